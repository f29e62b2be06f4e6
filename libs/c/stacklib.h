/* StackLib. Positions start at 1. An illegal call changes nothing and costs nothing. */
#ifndef CAPEJUDGE_STACKLIB_H
#define CAPEJUDGE_STACKLIB_H

/* A program may have made macros of `int`, and of any name that a parameter could have. */
#pragma push_macro("int")
#undef int
#ifdef __cplusplus
extern "C" {
#endif

int GetX(void);
int GetY(void);
int GetZ(void);
int GetNextContainer(void);            /* 0 when all is done */
int GetNextAction(void);               /* 1 store, 2 remove */
int GetNextStorageTime(void);          /* the announced stay, when storing */
int MoveContainer(int, int, int, int); /* (x1, y1, x2, y2): 1, or 0 if impossible */
void StoreArrivingContainer(int, int); /* (x, y) */
void RemoveContainer(int, int);        /* (x, y) */
void RefuseContainer(void);

#ifdef __cplusplus
}
#endif
#pragma pop_macro("int")
#endif
