#include "channel.h"

enum { X, Y, Z, CONTAINER, ACTION, STORAGE_TIME, FIELDS };

static int state(int field) {
  static int fields[FIELDS];
  if (!copy_is_current) fetch_state(fields, FIELDS);
  return fields[field];
}

EXPORT(long, GetX, "_Z4GetXv", (void)) { return state(X); }
EXPORT(long, GetY, "_Z4GetYv", (void)) { return state(Y); }
EXPORT(long, GetZ, "_Z4GetZv", (void)) { return state(Z); }
EXPORT(long, GetNextContainer, "_Z16GetNextContainerv", (void)) { return state(CONTAINER); }
EXPORT(long, GetNextAction, "_Z13GetNextActionv", (void)) { return state(ACTION); }
EXPORT(long, GetNextStorageTime, "_Z18GetNextStorageTimev", (void)) { return state(STORAGE_TIME); }

EXPORT(long, MoveContainer, "_Z13MoveContaineriiii", (int x1, int y1, int x2, int y2)) {
  return act("MoveContainer %d %d %d %d\n", x1, y1, x2, y2);
}

EXPORT(void, StoreArrivingContainer, "_Z22StoreArrivingContainerii", (int x, int y)) {
  act("StoreArrivingContainer %d %d\n", x, y);
}

EXPORT(void, RemoveContainer, "_Z15RemoveContainerii", (int x, int y)) { act("RemoveContainer %d %d\n", x, y); }
EXPORT(void, RefuseContainer, "_Z15RefuseContainerv", (void)) { act("RefuseContainer\n"); }
