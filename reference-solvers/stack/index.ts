import { stackReferee } from '../../checkers/stack/referee.js';
import { type Schedule, STORE } from '../../checkers/stack/schedule.js';
import type { Library, Reference } from '../reference.js';
import { generate } from './generate.js';

/** Gives each container a stack of its own, and refuses it when none is free. */
function play(library: Library): void {
  const width = library('GetY');
  const floor = new Array<number>(library('GetX') * width).fill(0);
  for (let id = library('GetNextContainer'); id !== 0; id = library('GetNextContainer')) {
    const storing = library('GetNextAction') === STORE;
    const stack = floor.indexOf(storing ? 0 : id);
    if (stack < 0) {
      library('RefuseContainer');
      continue;
    }
    floor[stack] = storing ? id : 0;
    library(
      storing ? 'StoreArrivingContainer' : 'RemoveContainer',
      Math.floor(stack / width) + 1,
      (stack % width) + 1,
    );
  }
}

function solve(schedule: Schedule) {
  const referee = stackReferee(schedule);
  play((name, ...args) => Number(referee.functions.get(name)?.answer(...args)));
  const result = referee.result();
  if (!result.valid) throw new Error(result.message);
  return { answer: referee.play(), objective: result.objective, bound: schedule.requests.length };
}

export const reference: Reference<Schedule> = { parallel: true, solve, generate, play };
