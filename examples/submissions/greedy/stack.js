// Always uses the lowest stack, whenever the containers are due.
const lib = require('stacklib');

const STORE = 1;
const stacks = [];
for (let x = 1; x <= lib.GetX(); x++) {
  for (let y = 1; y <= lib.GetY(); y++) stacks.push({ x, y, containers: [] });
}

function lowestStack(except) {
  const open = stacks.filter((stack) => stack !== except && stack.containers.length < lib.GetZ());
  return open.sort((a, b) => a.containers.length - b.containers.length)[0];
}

function store(container) {
  const free = stacks.reduce((sum, stack) => sum + lib.GetZ() - stack.containers.length, 0);
  // Some room must stay free, or the bottom of a stack could not be reached.
  if (free < lib.GetZ()) return lib.RefuseContainer();
  const target = lowestStack();
  lib.StoreArrivingContainer(target.x, target.y);
  target.containers.push(container);
}

function remove(container) {
  const source = stacks.find((stack) => stack.containers.includes(container));
  for (let top; (top = source.containers.pop()) !== container; ) {
    const target = lowestStack(source);
    lib.MoveContainer(source.x, source.y, target.x, target.y);
    target.containers.push(top);
  }
  lib.RemoveContainer(source.x, source.y);
}

while (lib.GetNextContainer() !== 0) {
  if (lib.GetNextAction() === STORE) store(lib.GetNextContainer());
  else remove(lib.GetNextContainer());
}
