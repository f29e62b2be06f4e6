// How a task is drawn. The build makes a script of each TASK.picture.ts here, which exports `picture`,
// and a report uses it if it is there. Pictures run in the browser, and take the rules from checkers/.
import type { Check } from '../../../../checkers/check.js';
import type { TestFiles } from '../../../model/builtin.js';

/** In the coordinates of a drawing. */
export type Point = readonly [x: number, y: number];

/** The moments of a replay, or the parts of a drawing, numbered from 0 to `last`. */
export interface Steps {
  /** What one step is: "move", "layer". */
  name: string;
  last: number;
  /** The step to open at. */
  start: number;
  /** Redraws, and says what the step shows. */
  show(step: number): string;
}

/** One answer to one test, drawn up to its first fault. */
export interface Scene {
  check: Check;
  drawing: SVGSVGElement | HTMLElement;
  steps?: Steps;
  /** For an SVG drawing whose coordinates depend only on the test. */
  zoom?: { max: number; fault?: () => Point };
  /** What lies at a point, for the pointer. */
  describe?: (point: Point) => string | undefined;
}

export interface Picture<Input = unknown> {
  /** How an answer goes with the best one: stepped together, each with its own steps, or needing none. */
  pairing: 'together' | 'apart' | 'alone';
  parse(files: TestFiles): Input;
  draw(input: Input, answer: string): Scene;
  /** Each sample is drawn within the unit square. */
  key(): [sample: SVGElement, meaning: string][];
}
