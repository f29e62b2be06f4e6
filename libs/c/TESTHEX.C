/* Plays Hex by taking the first free cell, row by row. */
#include <stdio.h>
#include "hexlib.h"

int main(void) {
  int size = GetMax(), row, column;
  for (row = 1; row <= size; row++)
    for (column = 1; column <= size; column++)
      if (!GameIsOver() && LookAtBoard(row, column) == 0) {
        PutHex(row, column);
        MakeLibMove();
        printf("I took %d %d; the library's last move is %d %d\n", row, column, GetRow(), GetColumn());
      }
  puts(GameIsOver() == 2 ? "I won" : "I lost");
  return 0;
}
