// Gives each container a stack of its own, and refuses it when no stack is free.
import * as depot from 'stacklib';

const stacks: { x: number; y: number; container: number }[] = [];
for (let x = 1; x <= depot.GetX(); x++) {
  for (let y = 1; y <= depot.GetY(); y++) stacks.push({ x, y, container: 0 });
}
while (depot.GetNextContainer() !== 0) {
  const container = depot.GetNextContainer();
  const removing = depot.GetNextAction() === 2;
  const stack = stacks.find((each) => each.container === (removing ? container : 0));
  if (stack === undefined) {
    depot.RefuseContainer();
  } else if (removing) {
    depot.RemoveContainer(stack.x, stack.y);
    stack.container = 0;
  } else {
    console.log(`${container} stays for about ${depot.GetNextStorageTime()} hours`);
    depot.StoreArrivingContainer(stack.x, stack.y);
    stack.container = container;
  }
}
