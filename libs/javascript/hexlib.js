// HexLib. ../typescript/hexlib.d.ts describes the functions.
const { act, state } = require('./capechannel.js');

const ZERO = '0'.charCodeAt(0);

exports.GetMax = () => state().numbers[0];
exports.GameIsOver = () => state().numbers[1];
exports.GetRow = () => state().numbers[2];
exports.GetColumn = () => state().numbers[3];

exports.LookAtBoard = (row, column) => {
  const { numbers, lastWord: cells } = state();
  const size = numbers[0];
  const onBoard = row >= 1 && row <= size && column >= 1 && column <= size;
  return onBoard ? cells.charCodeAt((row - 1) * size + (column - 1)) - ZERO : -1;
};

exports.PutHex = (row, column) => void act('PutHex', row, column);
exports.MakeLibMove = () => void act('MakeLibMove');
