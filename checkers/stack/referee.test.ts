import fc from 'fast-check';
import { expect, test } from 'vitest';
import { answerCall, replayCalls } from '../referee.js';
import { MAX_LISTED_STEPS, scoreCost } from './play.js';
import { replayPlay, stackReferee, type StorageTime } from './referee.js';
import { parseSchedule } from './schedule.js';

// Container 40 is never removed.
const SCHEDULE = parseSchedule('1 2 2  7  1 10 3  1 20 4  1 30 2  2 10  1 40 9  2 30  2 20');
const TWO_STORED = ['StoreArrivingContainer 1 1', 'StoreArrivingContainer 1 1'];
const WHOLE_PLAY = [
  ...TWO_STORED,
  'RefuseContainer',
  'MoveContainer 1 1 1 2',
  'RemoveContainer 1 1',
  'StoreArrivingContainer 1 1',
  'RemoveContainer 1 2',
];

function after(calls: string[], storageTime?: StorageTime) {
  const referee = stackReferee(SCHEDULE, storageTime);
  const check = replayCalls(referee, calls.join('\n'));
  const ask = (line: string) => (answerCall(referee, line) as { reply: string }).reply;
  return { referee, check, ask };
}

test('a whole play costs 1 a lift and 5 a refusal, and the refused container is never asked for', () => {
  const { check, ask } = after(WHOLE_PLAY);
  expect(check).toEqual({
    valid: true,
    objective: 11,
    message: 'cost 11: 3 stores, 2 removals, 1 move, 1 refusal',
  });
  expect(ask('GetState')).toBe('1 2 2 0 0 0');
});

test.each([
  [0, 'stay', '1 2 2 10 1 3'],
  [0, 'hour', '1 2 2 10 1 4'],
  [3, 'hour', '1 2 2 10 2 0'],
  [5, 'stay', '1 2 2 40 1 9'],
  [5, 'hour', '1 2 2 40 1 13'],
] as const)('after %i calls, with the %s reading, the state is %s', (calls, storageTime, state) => {
  const { ask } = after(WHOLE_PLAY.slice(0, calls), storageTime);
  const queries = ['GetX', 'GetY', 'GetZ', 'GetNextContainer', 'GetNextAction', 'GetNextStorageTime'];
  expect(queries.map(ask).join(' ')).toBe(state);
  expect(ask('GetState')).toBe(state);
});

test('an early exit costs 5 for each container with a request unmet', () => {
  const costs = [0, 1, 2, 3, 4, 5, 6].map((calls) => after(WHOLE_PLAY.slice(0, calls)).check);
  expect(costs).toMatchObject([20, 21, 22, 22, 23, 19, 15].map((objective) => ({ objective })));
});

test.each([
  [2, 'StoreArrivingContainer 1 1', 'the stack at (1,1) is full'],
  [2, 'StoreArrivingContainer 2 1', '(2,1) is off the floor'],
  [2, 'RemoveContainer 1 1', 'the request is to store container 30'],
  [2, 'MoveContainer 1 1 1 1', 'the two stacks are the same'],
  [2, 'MoveContainer 1 2 1 1', 'the stack at (1,2) is empty'],
  [2, 'MoveContainer 1 1 1 0', '(1,0) is off the floor'],
  [3, 'RemoveContainer 1 1', 'container 20 is on top at (1,1), not container 10'],
  [3, 'RefuseContainer', 'the request is to remove container 10'],
  [7, 'RefuseContainer', 'no request is left'],
])('after %i calls, %s changes nothing', (at, call, reason) => {
  expect(after(WHOLE_PLAY.slice(0, at)).ask(call)).toBe('0');
  const { check, referee } = after(WHOLE_PLAY.toSpliced(at, 0, call));
  expect(check).toMatchObject({ objective: 11, message: expect.stringContaining(reason) });
  expect(referee.play()).toBe(`${WHOLE_PLAY.join('\n')}\n`);
});

test('a move answers 1, and none goes onto a full stack', () => {
  const { ask } = after([...TWO_STORED, 'StoreArrivingContainer 1 2']);
  expect([ask('MoveContainer 1 2 1 1'), ask('MoveContainer 1 1 1 2')]).toEqual(['0', '1']);
});

test('the replay gives each step its container and the running cost', () => {
  const { steps } = replayPlay(SCHEDULE, WHOLE_PLAY.join('\n'));
  expect(steps.map(({ kind, id, cost }) => `${kind} ${id} ${cost}`).join()).toBe(
    'store 10 1,store 20 2,refuse 30 7,move 20 8,remove 10 9,store 40 10,remove 20 11',
  );
});

test.each([MAX_LISTED_STEPS / 2 - 2, MAX_LISTED_STEPS / 2 - 1, 100_000])(
  'a play with %i moves there and back is stored short, and replays to the same cost',
  (trips) => {
    const { referee, ask } = after(TWO_STORED);
    const move = referee.functions.get('MoveContainer');
    for (let trip = 0; trip < trips; trip++) {
      move.answer(1, 1, 1, 2);
      move.answer(1, 2, 1, 1);
    }
    ask('RefuseContainer');
    const cost = { valid: true, objective: 22 + 2 * trips };
    expect(referee.result()).toMatchObject(cost);
    expect(referee.play().split('\n').length).toBeLessThanOrEqual(MAX_LISTED_STEPS + 2);
    expect(replayPlay(SCHEDULE, referee.play()).check).toMatchObject(cost);
  },
);

test('the line that ends a shortened play cannot make a play cheap', () => {
  expect(after(['UnlistedCost 0']).check).toMatchObject({ valid: false, line: 1 });
  expect(replayPlay(SCHEDULE, 'UnlistedCost 0').check).toMatchObject({ objective: 20 });
});

test('any calls replay from the stored play to the same cost', () => {
  const place = fc.constantFrom('1 1', '1 2', '1 1', '1 2', '0 1', '1 3');
  const call = fc.oneof(
    fc.constant('RefuseContainer'),
    place.map((to) => `StoreArrivingContainer ${to}`),
    place.map((from) => `RemoveContainer ${from}`),
    fc.tuple(place, place).map((places) => `MoveContainer ${places.join(' ')}`),
  );
  const property = fc.property(fc.array(call, { maxLength: 60, size: 'max' }), (calls) => {
    const { check, referee } = after(calls);
    const replayed = replayPlay(SCHEDULE, referee.play()).check;
    expect(replayed).toEqual({ ...check, message: check.message.replace(/; ignored.*/, '') });
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([
  [40, 40, 100],
  [39, 40, 100],
  [50, 40, 80],
  [79, 40, 4000 / 79],
  [80, 40, 0],
  [0, 0, 100],
])('cost %i against best %i scores %d', (cost, best, score) => {
  expect(scoreCost(cost, best)).toBe(score);
});
