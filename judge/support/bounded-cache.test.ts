import { expect, test } from 'vitest';
import { BoundedCache } from './bounded-cache.js';

function cacheOfTwo() {
  const log = [];
  const cache = new BoundedCache({ maxBytes: 2, bytesOf: () => 1, discard: (key) => log.push(`-${key}`) });
  const make = (key) => async () => (log.push(`+${key}`), key);
  return { cache, log, use: (key, work = async () => {}) => cache.use(key, make(key), work) };
}

test('a value is made once, and the least recently used goes first', async () => {
  const { log, use } = cacheOfTwo();
  await Promise.all([use('a'), use('a')]);
  for (const key of 'bacb') await use(key);
  expect(log).toEqual(['+a', '+b', '+c', '-b', '+b', '-a']);
});

test('a value in use is never discarded', async () => {
  const { log, use } = cacheOfTwo();
  await use('a', async () => {
    for (const key of 'bcd') await use(key);
  });
  expect(log).toEqual(['+a', '+b', '+c', '-b', '+d', '-c']);
});

test('a failure is not kept', async () => {
  const { cache, use } = cacheOfTwo();
  await expect(
    cache.use(
      'a',
      () => Promise.reject(new Error('no')),
      async () => {},
    ),
  ).rejects.toThrow('no');
  expect(await use('a', async (value) => value)).toBe('a');
});
