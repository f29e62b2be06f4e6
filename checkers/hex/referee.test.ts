import fc from 'fast-check';
import { expect, test } from 'vitest';
import { answerCall } from '../referee.js';
import { CONTESTANT, EMPTY, LIBRARY, winningChain } from './board.js';
import { scoreGame } from './game.js';
import { parseBoard } from './input.js';
import { hexReferee, replayGame } from './referee.js';

const EMPTY_3 = parseBoard('3 000 000 000');

/** A game against a library that plays the given cells in turn. */
function start(...libraryCells: number[]) {
  const referee = hexReferee(EMPTY_3, () => libraryCells.shift()!);
  const call = (...lines: string[]) => lines.map((line) => Object.values(answerCall(referee, line)!)[0]);
  return { referee, call };
}

test('the diagonal from (r,c) to (r+1,c+1) joins, and the other does not', () => {
  const chain = (...cells: number[]) => winningChain({ size: 2, cells: Uint8Array.from(cells) }, CONTESTANT);
  expect(chain(1, 0, 0, 1)).toEqual([0, 3]);
  expect(chain(0, 1, 1, 0)).toBeUndefined();
  expect(chain(1, 0, 1, 0)).toBeUndefined();
});

test('a full board has exactly one winner', () => {
  const boards = fc
    .integer({ min: 1, max: 8 })
    .chain((size) => fc.uint8Array({ min: 1, max: 2, minLength: size * size, maxLength: size * size }));
  fc.assert(
    fc.property(boards, (cells) => {
      const board = { size: Math.sqrt(cells.length), cells };
      return !winningChain(board, CONTESTANT) !== !winningChain(board, LIBRARY);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('the queries follow the game', () => {
  const { call } = start(5);
  expect(call('GetMax', 'GetRow', 'GetColumn', 'GetState')).toEqual(['3', '-1', '-1', '3 0 -1 -1 000000000']);
  call('PutHex 1 2', 'MakeLibMove', 'PutHex 3 1');
  expect(call('GetRow', 'GetColumn', 'GameIsOver', 'GetState')).toEqual(['2', '3', '0', '3 0 2 3 010002100']);
  const looks = ['1 2', '2 3', '2 1', '0 1', '1 0', '4 1', '1 4'].map((at) => `LookAtBoard ${at}`);
  expect(call(...looks)).toEqual(['1', '2', '0', '-1', '-1', '-1', '-1']);
});

test('PutHex off the board or on a taken cell keeps the turn, and a second one does nothing', () => {
  const { referee, call } = start(0);
  call('MakeLibMove', 'PutHex 1 4', 'PutHex 0 0', 'PutHex 1 1', 'PutHex 2 2', 'PutHex 3 3');
  expect(referee.play()).toBe('MakeLibMove 1 1\nPutHex 2 2\n');
  expect(referee.result()).toEqual({ valid: false, message: 'the game was left unfinished after 1 move' });
});

test('a win scores 100, and calls after it do nothing', () => {
  const { referee, call } = start(1, 2, 3);
  call('PutHex 1 1', 'MakeLibMove', 'PutHex 2 2', 'MakeLibMove', 'PutHex 3 3', 'MakeLibMove', 'PutHex 3 1');
  expect(call('GetState')).toEqual(['3 2 1 3 122010001']);
  expect(referee.result()).toEqual({ valid: true, objective: 1, message: 'won in 3 moves' });
  expect(scoreGame(1)).toBe(100);
  expect(replayGame(EMPTY_3, referee.play()).game.end).toEqual({ winner: CONTESTANT, chain: [0, 4, 8] });
});

test('passing to the end is a legal loss, which scores 20', () => {
  const { referee, call } = start(0, 3, 6, 8);
  call('MakeLibMove', 'MakeLibMove', 'MakeLibMove', 'PutHex 2 2', 'MakeLibMove');
  expect(call('GetState')).toEqual(['3 3 3 1 200200200']);
  expect(referee.result()).toMatchObject({ valid: true, objective: 0 });
  expect(scoreGame(0)).toBe(20);
});

test("a program cannot choose the library's move", () => {
  const { referee } = start(0);
  expect(answerCall(referee, 'MakeLibMove 3 3')).toHaveProperty('error');
  expect(referee.play()).toBe('');
});

test("an opponent's illegal move is our failure, not a result", () => {
  expect(() => start(0).call('PutHex 1 1', 'MakeLibMove')).toThrow('not free');
});

test.each([
  ['PutHex 1 1\nMakeLibMove 1 1', 'line 2: the library cannot play (1,1)'],
  ['MakeLibMove 4 1', 'line 1: the library cannot play (4,1)'],
  ['PutHex 1 1\n\nMakeLibMove', 'line 3: MakeLibMove takes 2 integers'],
  ['PutHex 1 1\nPutHex 1 2\nPutHex 1 3', 'unfinished after 1 move'],
])('the stored game %j is illegal', (play, message) => {
  expect(replayGame(EMPTY_3, play).check).toMatchObject({
    valid: false,
    message: expect.stringContaining(message),
  });
});

test('whatever a program calls, its stored game replays to the same board and result', () => {
  const coordinate = fc.integer({ min: 0, max: 4 });
  const put = fc.tuple(coordinate, coordinate).map((at) => `PutHex ${at.join(' ')}`);
  fc.assert(
    fc.property(fc.array(fc.oneof(put, put, fc.constant('MakeLibMove')), { size: 'medium' }), (lines) => {
      const referee = hexReferee(EMPTY_3, ({ cells }) => cells.indexOf(EMPTY));
      for (const line of lines) answerCall(referee, line);
      const { game, check } = replayGame(EMPTY_3, referee.play());
      expect(check).toEqual(referee.result());
      expect(referee.functions.get('GetState')!.answer()).toContain(game.board.cells.join(''));
    }),
    { seed: 1, numRuns: 300 },
  );
});
