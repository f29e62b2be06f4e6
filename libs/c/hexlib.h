/* HexLib. You move first and join column 1 to column N; the library joins row 1 to row N. */
#ifndef CAPEJUDGE_HEXLIB_H
#define CAPEJUDGE_HEXLIB_H

/* A program may have made macros of `int`, and of any name that a parameter could have. */
#pragma push_macro("int")
#undef int
#ifdef __cplusplus
extern "C" {
#endif

int GetMax(void);          /* N */
int LookAtBoard(int, int); /* (row, column): -1 off the board, 0 empty, 1 yours, 2 the library's */
int GameIsOver(void);      /* 0 no, 2 you won, 3 the library won */
int GetRow(void);          /* of the library's last move; -1 before it */
int GetColumn(void);
void PutHex(int, int);     /* (row, column) */
void MakeLibMove(void);

#ifdef __cplusplus
}
#endif
#pragma pop_macro("int")
#endif
