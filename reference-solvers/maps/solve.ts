import type { City } from '../../checkers/maps/cities.js';
import { Random } from '../random.js';
import type { Search, Solution } from '../reference.js';
import { type Allowance, Budget } from './budget.js';
import { Component } from './component.js';
import { connectedGroups } from './graph.js';
import { kernelOf } from './kernel.js';
import { conflictGraph, findPlaces, formatAnswer, type Place } from './places.js';

const QUICK_SWEEPS = 100;
const THOROUGH_SWEEPS = 2000;
const DIVES = 8;

/** Where labels cross, annealing settles on patches of each direction. Starting from the flat or the narrow ones does not. */
const SIDES = [({ top, bottom }: Place) => top - bottom, ({ left, right }: Place) => right - left];

/** The shares of the budget by which the steps must end. */
const KERNEL_END = 0.2;
const QUICK_END = 0.3;
const RELAXING_END = 0.72;
const DIVING_END = 0.8;
const PROVING_END = 0.95;

/**
 * The most labels are a maximum independent set of the places where a label can go. The search ends early if the
 * bound falls to `goal`.
 */
export async function solveMaps(cities: City[], search: Search, goal = -1): Promise<Solution> {
  const budget = new Budget(search);
  const random = new Random(search.seed, search.lane);
  const places = findPlaces(cities);
  const { graph, gain, restore } = kernelOf(conflictGraph(places), budget.until(KERNEL_END));
  // Smallest first, so that what the easy ones leave of the budget goes to the hard ones.
  const components = connectedGroups(graph, [...graph.keys()])
    .sort((a, b) => a.length - b.length)
    .map((vertices) => new Component(graph, vertices, random));
  const withAPlace = new Set(places.map(({ city }) => city)).size;
  const total = (figure: 'bound' | 'size') => components.reduce((sum, each) => sum + each[figure], gain);
  const bound = () => Math.min(withAPlace, total('bound'));
  const isDone = () => bound() <= Math.max(goal, total('size'));

  /** Takes a step on each open component, until `end`. If `fairly`, each gets an equal part of what is left. */
  const inTurn = async (
    end: number,
    fairly: boolean,
    step: (component: Component, mayGoOn: Allowance) => unknown,
  ) => {
    const waiting = components.filter((component) => component.isOpen);
    for (const [turn, component] of waiting.entries()) {
      const spent = budget.spent();
      const allowed = budget.until(fairly ? spent + (end - spent) / (waiting.length - turn) : end);
      if (spent < end && !isDone())
        await step(component, (work) => allowed(work) && component.isOpen && bound() > goal);
    }
  };
  const anneal = (end: number, sweeps: number) =>
    inTurn(end, true, (each, mayGoOn) => each.anneal(sweeps, mayGoOn));

  for (const component of components) component.anneal(QUICK_SWEEPS, budget.until(QUICK_END));
  await inTurn(RELAXING_END, false, (component, mayGoOn) => component.relax(mayGoOn));
  await anneal(PROVING_END, THOROUGH_SWEEPS);
  for (let dives = 0; dives < DIVES; dives++)
    await inTurn(DIVING_END, true, (each, mayGoOn) => each.dive(mayGoOn));
  const ranks = SIDES.map((sideOf) => (vertex: number) => sideOf(places[restore([vertex])[0]]));
  await inTurn(PROVING_END, true, (component, mayGoOn) => component.favour(ranks, mayGoOn));
  await anneal(PROVING_END, 8 * THOROUGH_SWEEPS);
  await inTurn(PROVING_END, true, (component, mayGoOn) => component.branchAndCut(mayGoOn));
  for (let sweeps = THOROUGH_SWEEPS; !isDone() && budget.spent() < 1; sweeps *= 1.5) await anneal(1, sweeps);

  const chosen = restore(components.flatMap((component) => component.chosen())).map((place) => places[place]);
  return { answer: formatAnswer(cities, chosen), objective: chosen.length, bound: bound() };
}
