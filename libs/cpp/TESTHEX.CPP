// Plays Hex by taking the first free cell, row by row.
#include <iostream>
#include "hexcpp.h"

int main() {
  const int size = GetMax();
  for (int row = 1; row <= size; row++)
    for (int column = 1; column <= size; column++)
      if (!GameIsOver() && LookAtBoard(row, column) == 0) {
        PutHex(row, column);
        MakeLibMove();
        std::cout << "I took " << row << ' ' << column << "; the library's last move is " << GetRow() << ' '
                  << GetColumn() << '\n';
      }
  std::cout << (GameIsOver() == 2 ? "I won\n" : "I lost\n");
}
