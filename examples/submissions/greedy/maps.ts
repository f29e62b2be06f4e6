// Smallest labels first, each in the first corner that is free.
import { readFileSync } from 'node:fs';

interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

const MAP_SIZE = 1000;

const [, ...lines] = readFileSync(0, 'utf8').trim().split('\n');
const cities = lines.map((line, index) => {
  const words = line.split(' ');
  const [x, y, letterWidth, height] = words.map(Number);
  return { index, x, y, width: ([...words[4]].length + 1) * letterWidth, height };
});

const taken: Box[] = cities.map(({ x, y }) => ({ left: x, top: y, width: 1, height: 1 }));

function overlap(a: Box, b: Box): boolean {
  return a.left < b.left + b.width && b.left < a.left + a.width && a.top - a.height < b.top && b.top - b.height < a.top;
}

function isFree(box: Box): boolean {
  const onMap = box.left >= 0 && box.left + box.width <= MAP_SIZE && box.top < MAP_SIZE && box.top >= box.height - 1;
  return onMap && !taken.some((other) => overlap(box, other));
}

const answer = cities.map(() => '-1 -1');
for (const { index, x, y, width, height } of cities.sort((a, b) => a.width * a.height - b.width * b.height)) {
  const corners = [x + 1, x - width].flatMap((left) => [y + height, y - 1].map((top) => ({ left, top, width, height })));
  const label = corners.find(isFree);
  if (!label) continue;
  taken.push(label);
  answer[index] = `${label.left} ${label.top}`;
}
console.log(answer.join('\n'));
