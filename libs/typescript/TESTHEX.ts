// Plays Hex by taking the first free cell, row by row.
import { GameIsOver, GetColumn, GetMax, GetRow, LookAtBoard, MakeLibMove, PutHex } from 'hexlib';

for (let row = 1; row <= GetMax(); row++) {
  for (let column = 1; column <= GetMax(); column++) {
    if (GameIsOver() === 0 && LookAtBoard(row, column) === 0) {
      PutHex(row, column);
      MakeLibMove();
      console.log(`I took ${row} ${column}; the library's last move is ${GetRow()} ${GetColumn()}`);
    }
  }
}
console.log(GameIsOver() === 2 ? 'I won' : 'I lost');
