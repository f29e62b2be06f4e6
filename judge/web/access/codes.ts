// A code is 80 random bits, so it cannot be guessed, nor found from its hash.
import { randomBytes } from 'node:crypto';
import { sha256 } from '../../support/hash.js';

/** Without i, l, o and u, which are easily misread. */
const ALPHABET = '0123456789abcdefghjkmnpqrstvwxyz';
const [GROUPS, GROUP_LENGTH] = [4, 4];

export function newCode(): string {
  const group = () => [...randomBytes(GROUP_LENGTH)].map((byte) => ALPHABET[byte % ALPHABET.length]).join('');
  return Array.from({ length: GROUPS }, group).join('-');
}

/** Forgives what happens to a code on its way from a slip: case, blanks, dashes, and letters for digits. */
export function hashOfCode(typed: string): string {
  const plain = typed
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s\p{Pd}]/gu, '');
  return sha256(`code ${plain.replaceAll('o', '0').replace(/[il]/g, '1')}`);
}
