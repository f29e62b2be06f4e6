import { expect, test } from 'vitest';
import { parseBoard } from './input.js';
import { refuteProof } from './proof.js';

// The middle of the empty 3×3 board reaches each edge in two ways.
const PROOF = `hex-proof-1 3
link 9 4 0 0 4 ; 3 3 4 ;
link 4 10 5 5 10 ; 8 8 10 ;
win #0 #1 ;
`;
const EMPTY_3 = parseBoard('3 000 000 000');

test('a proof holds on every board that leaves its cells free', () => {
  expect(refuteProof(EMPTY_3, PROOF)).toBeUndefined();
  expect(refuteProof(parseBoard('3 120 000 000'), PROOF)).toBeUndefined();
});

test.each([
  ['3 210 000 000', "library's counters"],
  ['3 010 020 000', "library's counters"],
  ['2 00 00', 'not for a board of size 2'],
])('it fails on the board %s', (board, reason) => {
  expect(refuteProof(parseBoard(board), PROOF)).toContain(reason);
});

test.each([
  ['hex-proof-1', 'hex-proof-2', 'does not start with hex-proof-1'],
  [' 3 3 4 ;', '', 'more than one new counter'],
  ['3 3 4 ;', '0 0 4 ;', 'more than one new counter'],
  ['3 3 4 ;', '6 3 4 ;', 'more than one new counter'],
  ['3 3 4 ;', '6 6 4 ;', 'line 2: "4" is no neighbour of 6'],
  ['3 3 4 ;', '3 3 ;', 'line 2: a route ends at 3, not at 4'],
  ['3 3 4 ;', '3 #0 ;', 'line 2: "#0" is no earlier link'],
  ['3 3 4 ;', '11 3 4 ;', 'a key must be an integer from 0 to 10'],
  ['#0 #1', '#1 #0', 'line 4: "#1" is no earlier link with an end at 9'],
  ['#0 #1', '#0', 'a route ends at 4, not at 10'],
  ['#0 #1', '3 4 5 10', 'more than one new counter'],
  ['win #0 #1 ;', '', 'ends before the winning route'],
  ['#1 ;', '#1 ; win', 'unexpected "win"'],
])('replacing %j by %j spoils it', (right, wrong, reason) => {
  expect(refuteProof(EMPTY_3, PROOF.replace(right, wrong))).toContain(reason);
});

test('two links of one route cannot both count on the same free cells', () => {
  expect(refuteProof(EMPTY_3, PROOF.replace('#0 #1', '#0 #1 #1 #1'))).toContain('more than one new counter');
});
