import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pack, unpack } from './blob.js';

test('text and bytes come back whole, on both sides of the length from which they are compressed', () => {
  const content = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 100, size: 'max' }),
    fc.uint8Array({ maxLength: 100, size: 'max' }),
  );
  fc.assert(
    fc.property(content, (given) => void expect(unpack(pack(given))).toEqual(Buffer.from(given))),
    { seed: 1997, examples: [[''], ['한'.repeat(63)]] },
  );
});
