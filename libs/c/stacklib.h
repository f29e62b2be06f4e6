/* StackLib. Positions start at 1. An illegal call changes nothing and costs nothing. */
#ifndef CAPEJUDGE_STACKLIB_H
#define CAPEJUDGE_STACKLIB_H

#ifdef __cplusplus
extern "C" {
#endif

int GetX(void);
int GetY(void);
int GetZ(void);
int GetNextContainer(void);                        /* 0 when all is done */
int GetNextAction(void);                           /* 1 store, 2 remove */
int GetNextStorageTime(void);                      /* the announced stay, when storing */
int MoveContainer(int x1, int y1, int x2, int y2); /* 1, or 0 if impossible */
void StoreArrivingContainer(int x, int y);
void RemoveContainer(int x, int y);
void RefuseContainer(void);

#ifdef __cplusplus
}
#endif
#endif
