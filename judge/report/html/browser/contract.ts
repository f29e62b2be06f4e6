// What the pages' writer and the browser must agree on.

/** The variable in which a loaded script leaves its content. The build gives pictures this name too. */
export const LOADED = 'capejudgeLoaded';

/** How much of an answer is drawn. The longest legal one, for Mars, is under half of this. */
export const MAX_ANSWER_BYTES = 8 * 1024 * 1024;

/** What there is to show of a test's row, as JSON in its `data-run`. The strings are paths within the report. */
export interface RunData {
  /** Missing if the task has no picture. */
  picture?: string;
  input: string;
  best?: string;
  /** What the task's own visualiser made of the best answer: an SVG, or nothing if it failed. */
  bestDrawing?: string;
  bestCaption?: string;
  /** Missing on a task's page, where only the best answer is shown. */
  run?: {
    legal: boolean;
    answer?: string;
    drawing?: string;
    /** Whether the report holds only the answer's start. */
    cut?: boolean;
    stderr?: string;
    transcript?: string;
    /** JSON: the answer and the output where they first differ. */
    difference?: string;
  };
}
