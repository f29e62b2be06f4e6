import { type Direction, isBetter, type Objective } from './objective.js';

/** The best objective known for a test. */
export interface Best {
  objective: Objective;
  /** No legal answer is better than this; null if none is known. */
  bound: number | null;
  proven: boolean;
  /** The contestant whose answer it is; null for the jury's. */
  holder: string | null;
}

export interface Evidence {
  answer?: string;
  proof?: string;
}

/** A best with what backs it. */
export type Certificate = Best & Evidence;

export function beatsBound(
  aim: { better: Direction },
  objective: Objective,
  { bound }: Pick<Best, 'bound'>,
): boolean {
  return bound !== null && isBetter(aim, objective, bound);
}
