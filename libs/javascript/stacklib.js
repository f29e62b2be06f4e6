// StackLib. ../typescript/stacklib.d.ts describes the functions.
const { act, state } = require('./capechannel.js');

exports.GetX = () => state().numbers[0];
exports.GetY = () => state().numbers[1];
exports.GetZ = () => state().numbers[2];
exports.GetNextContainer = () => state().numbers[3];
exports.GetNextAction = () => state().numbers[4];
exports.GetNextStorageTime = () => state().numbers[5];

exports.MoveContainer = (x1, y1, x2, y2) => act('MoveContainer', x1, y1, x2, y2);
exports.StoreArrivingContainer = (x, y) => void act('StoreArrivingContainer', x, y);
exports.RemoveContainer = (x, y) => void act('RemoveContainer', x, y);
exports.RefuseContainer = () => void act('RefuseContainer');
