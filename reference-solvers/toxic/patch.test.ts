import { expect, test } from 'vitest';
import type { Fruit } from '../../checkers/toxic/fruit.js';
import { replayTunnel } from '../../checkers/toxic/tunnel.js';
import { Random } from '../random.js';
import { buildColumns } from './columns.js';
import { formatTunnel, LeafPicker, sizeOf } from './leaves.js';
import { Patcher } from './patch.js';
import { Spine } from './spine.js';

test.each<[Fruit, number]>([
  [[6, 7, 8], 0],
  [[6, 7, 8], 1],
  [[12, 1, 11], 0],
  [[9, 10, 2], 1],
])('patching %j with nodes of colour %i gives legal tunnels, and a better one', (fruit, nodeColour) => {
  const random = new Random(1);
  const leafPicker = new LeafPicker(fruit);
  const start = buildColumns(fruit, random);
  const patcher = new Patcher(fruit, new Spine(fruit, start, nodeColour), random);
  const paths = Array.from({ length: 20 }, () => patcher.patch().better).filter((path) => path !== undefined);
  const tunnels = paths.map((path) => leafPicker.tunnelAlong(path));
  for (const tunnel of tunnels) {
    expect(replayTunnel(fruit, formatTunnel(tunnel)).check).toMatchObject({
      valid: true,
      objective: sizeOf(tunnel),
    });
  }
  expect(Math.max(...tunnels.map(sizeOf))).toBeGreaterThan(sizeOf(leafPicker.tunnelAlong(start)));
});
