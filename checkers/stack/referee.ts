import { type Check, legal } from '../check.js';
import { type LibraryFunction, procedure, query, type Referee, replayCalls } from '../referee.js';
import type { Step } from './depot.js';
import { formatOrders, MAX_LISTED_STEPS, Play } from './play.js';
import { type Schedule, STORE } from './schedule.js';

/** What GetNextStorageTime gives: the stay in hours, or the hour at which that stay ends. */
export type StorageTime = 'stay' | 'hour';

/** The last line of a stored play that was cut short. It is no part of StackLib. */
const UNLISTED = 'UnlistedCost';

function stackLib(schedule: Schedule, play: Play, storageTime: StorageTime): Map<string, LibraryFunction> {
  const { depot } = play;
  const container = () => depot.request?.id ?? 0;
  const action = () => depot.request?.action ?? 0;
  const time = () => {
    const { request } = depot;
    if (request?.action !== STORE) return 0;
    return storageTime === 'stay' ? request.stay : depot.hour + 1 + request.stay;
  };
  const move = (x1: number, y1: number, x2: number, y2: number) =>
    Number(play.give({ kind: 'move', from: [x1, y1], to: [x2, y2] }));
  return new Map([
    ['GetX', query(() => schedule.x)],
    ['GetY', query(() => schedule.y)],
    ['GetZ', query(() => schedule.z)],
    ['GetNextContainer', query(container)],
    ['GetNextAction', query(action)],
    ['GetNextStorageTime', query(time)],
    ['GetState', query(() => [schedule.x, schedule.y, schedule.z, container(), action(), time()].join(' '))],
    ['MoveContainer', { arity: 4, answer: move }],
    ['RefuseContainer', procedure(0, () => play.give({ kind: 'refuse' }))],
    ['StoreArrivingContainer', procedure(2, (x, y) => play.give({ kind: 'store', to: [x, y] }))],
    ['RemoveContainer', procedure(2, (x, y) => play.give({ kind: 'remove', from: [x, y] }))],
  ]);
}

function listedCost({ steps }: Play): number {
  return steps.at(-1)?.cost ?? 0;
}

function written(play: Play): string {
  const rest = play.isCutShort() ? `${UNLISTED} ${play.cost() - listedCost(play)}\n` : '';
  return formatOrders(play.steps) + rest;
}

export function stackReferee(schedule: Schedule, storageTime: StorageTime = 'stay'): Referee {
  const play = new Play(schedule);
  return {
    functions: stackLib(schedule, play, storageTime),
    result: () => play.result(),
    isOver: () => play.depot.request === undefined,
    play: () => written(play),
  };
}

/**
 * Replays a list of calls, such as a referee's `play()`. What the objective exceeds the last step's cost by
 * is the penalty for exiting early or, after MAX_LISTED_STEPS steps, the cost of the rest.
 */
export function replayPlay(schedule: Schedule, calls: string): { steps: Step[]; check: Check } {
  const play = new Play(schedule);
  let total: number | undefined;
  const addUnlisted = procedure(1, (cost) => {
    if (play.isCutShort() && cost >= 0) total = listedCost(play) + cost;
  });
  const functions = stackLib(schedule, play, 'stay').set(UNLISTED, addUnlisted);
  const result = () =>
    total === undefined
      ? play.result()
      : legal(total, `cost ${total}: only the first ${MAX_LISTED_STEPS} steps are listed`);
  return { steps: play.steps, check: replayCalls({ functions, result }, calls) };
}
