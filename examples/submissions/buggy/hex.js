// Takes the first free cell. Bug: the `if` should have been a `while`, so it walks away after one move.
const { GameIsOver, GetMax, LookAtBoard, MakeLibMove, PutHex } = require('hexlib');

const lines = Array.from({ length: GetMax() }, (_, index) => index + 1);
const cells = lines.flatMap((row) => lines.map((column) => [row, column]));

if (GameIsOver() === 0) {
  PutHex(...cells.find(([row, column]) => LookAtBoard(row, column) === 0));
  MakeLibMove();
}
