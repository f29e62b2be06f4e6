import { expect, test } from 'vitest';
import { adding, inMinutes, servedHere } from './testing/served.js';

const FILES = {
  'tasks/most/task.json': '{"objective": "higher"}',
  'tasks/most/checker': '#!/bin/sh\nread a <"$2"; echo "Score = $a"\n',
  'tasks/most/visualiser': '#!/bin/sh\nread i <"$1"; read a <"$2"; echo "<svg><text>$i: $a</text></svg>"\n',
  'tasks/most/sample1.in': '1 2\n',
  'tasks/most/1.in': '70 4\n',
};

async function picturesOf(visitor) {
  const texts = [...(await visitor.everything()).values()];
  return [...new Set(texts.flatMap((text) => /^<svg.*<text>(.*)<\/text>/.exec(text)?.[1] ?? []))].sort();
}

test("a visualiser's pictures show no secret test, and no rival's answer", async () => {
  const schedule = { end: inMinutes(60) };
  const { as, settle } = await servedHere(FILES, { schedule });
  await as('ada').solve('most', 'a.c', adding('printf("%d\\n", a);'));
  await as('bo').solve('most', 'b.c', adding());
  expect(await picturesOf(as('ada'))).toEqual(['1 2: 1']);
  expect(await picturesOf(as('olga'))).toEqual(['1 2: 1', '1 2: 3', '70 4: 70', '70 4: 74']);
  await settle({ schedule, feedback: 'full' });
  expect(await picturesOf(as('ada'))).toEqual(['1 2: 1', '70 4: 70']);
});
