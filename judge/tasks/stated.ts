// What people may say of a task: in its task.json, or under tasks.T in the contest's settings, which wins.
import { placesNamed } from './selection.js';
import type { Direction } from '../model/objective.js';
import type { Arbiter, Protocol } from '../model/rules.js';
import type { Optimisation } from '../model/scheme.js';
import { type Task, withCpuSeconds } from '../model/task.js';
import { UserError } from '../support/errors.js';

export interface StatedGroup {
  points: number;
  rule?: 'min' | 'sum';
  needs?: string[];
}

/** The keys that hold for a task of any format. */
export interface StatedForAny {
  title?: string;
  points?: number;
  cpuSeconds?: number;
  memoryMiB?: number;
  outputMiB?: number;
  scoring?: Optimisation['scoring'];
  best?: Optimisation['best'];
  /** Names of tests or groups, in which * stands for anything. */
  finalTests?: string[];
}

export interface StatedTask extends StatedForAny {
  options?: Record<string, string | number>;
  inputFile?: string;
  outputFile?: string;
  compare?: 'tokens' | 'lines' | 'exact';
  ignoreCase?: boolean;
  tolerance?: number;
  protocol?: Protocol;
  pointsAre?: Arbiter['pointsAre'];
  jurySeconds?: number;
  groups?: Record<string, StatedGroup>;
  objective?: Direction;
  handIn?: Task['handIn'];
  shareJury?: boolean;
  scoredAs?: 'kattis' | 'domjudge';
}

export const KEYS_FOR_ANY = [
  'title',
  'points',
  'cpuSeconds',
  'memoryMiB',
  'outputMiB',
  'scoring',
  'best',
  'finalTests',
] as const;

export function withStated(task: Task, stated: StatedForAny): Task {
  const aim = task.scheme.objective;
  const refuse = (cause: string) => new UserError(`task ${task.name}: ${cause}`);
  const needsOne = (['scoring', 'best'] as const).find((key) => stated[key] !== undefined);
  if (aim === undefined && needsOne) throw refuse(`"${needsOne}" is set, but it has no "objective"`);
  const objective = aim && { ...aim, scoring: stated.scoring ?? aim.scoring, best: stated.best ?? aim.best };
  if (objective?.scoring === 'raw' && objective.better === 'lower')
    throw refuse('"raw" scoring adds objectives up, so the worst answer would win; use "ratio" or "rank"');
  if (stated.points !== undefined && task.scheme.groups?.worth === null)
    throw refuse('"points" is set, but the task has no full score for them to stand for');
  const keptBack = stated.finalTests?.length ? placesNamed(task, stated.finalTests) : task.scheme.keptBack;
  if (keptBack?.length === task.tests.length && task.tests.length > 0)
    throw refuse('"finalTests" keeps back every test');
  return {
    ...withCpuSeconds(task, stated.cpuSeconds),
    title: stated.title ?? task.title,
    points: stated.points ?? task.points,
    memoryMiB: stated.memoryMiB ?? task.memoryMiB,
    outputMiB: stated.outputMiB ?? task.outputMiB,
    scheme: { ...task.scheme, objective, keptBack },
  };
}
