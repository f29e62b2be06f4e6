// Each vehicle steps onto a rock when one is next to it, and never into a dead end.
const fs = require('node:fs');

const ROUGH = 1;
const ROCK = 2;
const [vehicles, width, height, ...ground] = fs.readFileSync('MARS.DAT', 'utf8').trim().split(/\s+/).map(Number);
const goal = width * height - 1;

const open = [];
const canGoEast = (cell) => (cell + 1) % width !== 0 && open[cell + 1];
const canGoSouth = (cell) => open[cell + width];
for (let cell = goal; cell >= 0; cell--) {
  open[cell] = ground[cell] !== ROUGH && (cell === goal || canGoEast(cell) || canGoSouth(cell));
}

const visits = ground.map(() => 0);
const appeal = (cell) => (visits[cell] === 0 && ground[cell] === ROCK ? 1 : -visits[cell]);
const moves = [];
for (let vehicle = 1; vehicle <= vehicles && open[0]; vehicle++) {
  for (let cell = 0; cell !== goal; visits[cell]++) {
    const east = canGoEast(cell) && (!canGoSouth(cell) || appeal(cell + 1) >= appeal(cell + width));
    moves.push(`${vehicle} ${east ? 1 : 0}\n`);
    cell += east ? 1 : width;
  }
}
fs.writeFileSync('MARS.OUT', moves.join(''));
