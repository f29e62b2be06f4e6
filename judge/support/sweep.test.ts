import { readdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { markUsed, sweep } from './sweep.js';
import { folderWith } from './text/fixtures/folder.js';

test('what has not been used for a month leaves the cache', () => {
  const cache = folderWith({
    'content/old': '',
    'content/used': '',
    'unpacked/old/1.in': '',
    'launcher/old': '',
  });
  for (const name of ['content/old', 'content/used', 'unpacked/old', 'launcher/old'])
    utimesSync(join(cache, name), 0, 0);
  markUsed(join(cache, 'content/used'));
  sweep(cache);
  const left = ['content', 'unpacked', 'launcher'].map((name) => readdirSync(join(cache, name)));
  expect(left).toEqual([['used'], [], ['old']]);
});
