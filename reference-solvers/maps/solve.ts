import type { City } from '../../checkers/maps/cities.js';
import { Random } from '../random.js';
import type { Search, Solution } from '../reference.js';
import { Budget } from './budget.js';
import { Component } from './component.js';
import { connectedGroups } from './graph.js';
import { conflictGraph, findPlaces, formatAnswer } from './places.js';
import { reduce } from './reduce.js';

const QUICK_SWEEPS = 100;
const THOROUGH_SWEEPS = 2000;

/** HiGHS stops when this share of the budget is gone: a proof not found by then is seldom near. */
const PROVING_SHARE = 0.55;

/** Smallest first, so that what the easy ones leave of the budget goes to the hard ones. */
function splitIntoComponents(cities: City[], random: Random): Component[] {
  const places = findPlaces(cities);
  const conflicts = conflictGraph(places);
  return connectedGroups(conflicts, reduce(conflicts))
    .sort((a, b) => a.length - b.length)
    .map((vertices) => new Component(places, conflicts, vertices, random));
}

/** The most labels are a maximum independent set of the places where a label can go. */
export async function solveMaps(cities: City[], search: Search): Promise<Solution> {
  const budget = new Budget(search);
  const components = splitIntoComponents(cities, new Random(search.seed, search.lane));
  const open = () => components.filter((component) => component.isOpen);

  /** Takes a step on each open component, giving each an equal part of what is left up to `share`. */
  const inTurn = async (share: number, step: (component: Component, until: number) => unknown) => {
    const waiting = open();
    for (const [turn, component] of waiting.entries()) {
      const spent = budget.spent();
      if (spent < share) await step(component, spent + (share - spent) / (waiting.length - turn));
    }
  };

  for (const component of components) component.anneal(QUICK_SWEEPS, budget.until(PROVING_SHARE / 4));
  await inTurn(PROVING_SHARE, (component) => component.relax(budget.until(PROVING_SHARE)));
  await inTurn(PROVING_SHARE, (component, until) => component.anneal(THOROUGH_SWEEPS, budget.until(until)));
  await inTurn(PROVING_SHARE, (component, until) => component.branchAndCut(budget.until(until)));
  for (let sweeps = THOROUGH_SWEEPS; open().length > 0 && budget.spent() < 1; sweeps *= 1.5) {
    await inTurn(1, (component) => component.anneal(sweeps, budget.until(1)));
  }

  const chosen = components.flatMap((component) => component.chosen());
  const bound = components.reduce((sum, component) => sum + component.bound, 0);
  return { answer: formatAnswer(cities, chosen), objective: chosen.length, bound };
}
