import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scoreCost } from '../../checkers/stack/play.js';
import { stackReferee } from '../../checkers/stack/referee.js';
import { formatSchedule, parseSchedule, type Schedule, STORE } from '../../checkers/stack/schedule.js';
import { type Library, libraryOf } from '../reference.js';
import { generate } from './generate.js';
import { play } from './online.js';
import { placeOf } from './problem.js';

const BUNDLED = generate(1997).map(({ name, input }) => {
  const read = (file: string) =>
    readFileSync(new URL(`../../testdata/stack/${name}/${file}`, import.meta.url), 'utf8');
  return { input, text: read('STACK.DAT'), best: JSON.parse(read('best.json')).objective };
});

function run(player: (library: Library) => void, schedule: Schedule) {
  const referee = stackReferee(schedule);
  player(libraryOf(referee));
  return referee.result();
}

const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

/** Always uses the first stack with room, and refuses only what might make digging impossible. */
function firstFit(library: Library): void {
  const [y, z] = [library('GetY'), library('GetZ')];
  const stacks = Array.from({ length: library('GetX') * y }, (): number[] => []);
  const withRoom = (except?: number) => stacks.findIndex((stack, at) => at !== except && stack.length < z);
  for (let id = library('GetNextContainer'); id !== 0; id = library('GetNextContainer')) {
    const from = stacks.findIndex((stack) => stack.includes(id));
    const to = withRoom(from);
    if (library('GetNextAction') === STORE && stacks.length * z - stacks.flat().length < z) {
      library('RefuseContainer');
    } else if (from < 0) {
      stacks[to].push(id);
      library('StoreArrivingContainer', ...placeOf(to, y));
    } else if (stacks[from].at(-1) === id) {
      stacks[from].pop();
      library('RemoveContainer', ...placeOf(from, y));
    } else {
      stacks[to].push(stacks[from].pop());
      library('MoveContainer', ...placeOf(from, y), ...placeOf(to, y));
    }
  }
}

test('the bundled tests are those of seed 1997, and other seeds give other valid ones', () => {
  for (const { input, text } of BUNDLED) expect(formatSchedule(input)).toBe(text);
  for (let seed = 0; seed < 10; seed++) {
    for (const [index, { name, input }] of generate(seed).entries()) {
      expect(parseSchedule(formatSchedule(input))).toEqual(input);
      expect(formatSchedule(input) === BUNDLED[index].text).toBe(name === 'sample');
    }
  }
});

test('the online player finishes every bundled test, with a mean score of 90 or more', () => {
  const scores = BUNDLED.map(({ input, best }) => {
    const { objective, message } = run(play, input);
    expect(message).not.toMatch(/ignored|exited/);
    return scoreCost(objective, best);
  });
  expect(mean(scores)).toBeGreaterThanOrEqual(90);
});

test('first-fit stacking has a mean score below 65', () => {
  expect(
    mean(BUNDLED.map(({ input, best }) => scoreCost(run(firstFit, input).objective, best))),
  ).toBeLessThan(65);
});

test('in some bundled tests it pays to refuse a container although there is room for it', () => {
  // Without such a refusal a play stores whatever fits, whose cost even with no move is this.
  function costOfStoringAll({ x, y, z, requests }: Schedule): number {
    const stored = new Set<number>();
    let cost = 0;
    for (const { action, id } of requests) {
      if (action !== STORE) cost += Number(stored.delete(id));
      else if (stored.size === x * y * z) cost += 5;
      else cost += Number(stored.add(id).has(id));
    }
    return cost;
  }
  expect(BUNDLED.filter(({ input, best }) => best < costOfStoringAll(input)).length).toBeGreaterThanOrEqual(
    2,
  );
});

test('the online player exits when the last removals come in an order that it cannot serve', () => {
  const schedule = parseSchedule('1 1 2  4  1 1 14  1 2 1  2 1  2 2');
  expect(run(play, schedule)).toMatchObject({ objective: 12, message: expect.stringContaining('exited') });
});
