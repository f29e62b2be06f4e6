import type { RunVerdict } from './run.js';

/** Something that a task promises of one of its jury's solutions. All that it states must hold. */
export interface Demand {
  /** Where it comes from, for people: `wrong_answer`, `@EXPECTED_SCORE@: 60`. */
  label: string;
  /** The group that it is about. By default, the whole task. */
  group?: string;
  /** The verdict of that group must be one of these. */
  overall?: readonly RunVerdict[];
  /** The places of the tests that the next three are about. By default, all of that group's. */
  tests?: readonly number[];
  /** Every test must have one of these. */
  permitted?: readonly RunVerdict[];
  /** Some test must have one of these. */
  required?: readonly RunVerdict[];
  /** Some test's message must hold this. */
  message?: string;
  /** The least and the most points of that group, in the task's own units. */
  points?: readonly [number, number];
  /** How much of what that group is worth it must earn. `short` is less than all. */
  share?: 'all' | 'short' | 'some' | 'none';
}

/** Most judges tell fewer verdicts apart than this one. */
export const WRONG: readonly RunVerdict[] = ['WA', 'NO', 'OLE'];
export const CRASHED: readonly RunVerdict[] = ['RE', 'MLE', 'OLE'];
export const FAILED: readonly RunVerdict[] = ['WA', 'NO', 'TLE', 'MLE', 'OLE', 'RE'];
