#include "channel.h"

enum { SIZE, OUTCOME, LAST_ROW, LAST_COLUMN, FIELDS };

static int fields[FIELDS];
static const char *cells;

static inline int state(int field) {
  if (!copy_is_current) cells = fetch_state(fields, FIELDS);
  return fields[field];
}

EXPORT(long, GetMax, "_Z6GetMaxv", (void)) { return state(SIZE); }
EXPORT(long, GameIsOver, "_Z10GameIsOverv", (void)) { return state(OUTCOME); }
EXPORT(long, GetRow, "_Z6GetRowv", (void)) { return state(LAST_ROW); }
EXPORT(long, GetColumn, "_Z9GetColumnv", (void)) { return state(LAST_COLUMN); }

EXPORT(long, LookAtBoard, "_Z11LookAtBoardii", (int row, int column)) {
  int size = state(SIZE);
  if (row < 1 || row > size || column < 1 || column > size) return -1;
  return cells[(row - 1) * size + column - 1] - '0';
}

EXPORT(void, PutHex, "_Z6PutHexii", (int row, int column)) { act("PutHex %d %d\n", row, column); }
EXPORT(void, MakeLibMove, "_Z11MakeLibMovev", (void)) { act("MakeLibMove\n"); }
