import type { LanguageChoice } from '../languages/choice.js';
import type { Regulations } from '../model/regulations.js';
import type { StatedTask } from '../tasks/stated.js';

export const SETTINGS_FILE = 'capejudge.json';
export const SETTINGS_FORMAT = 1;

/** What a settings file says. */
export interface Settings extends Regulations, LanguageChoice {
  title?: string;
  /** The contest's tasks, in order. By default one's own, or the six if there are none. */
  tasks?: Record<string, StatedTask>;
  /** What the CPU limit is multiplied by, for each language. The default is 1. */
  timeFactors?: Record<string, number>;
  /** By default they do on the six tasks, and not on one's own. */
  samplesScore?: boolean;
  /** Whether inputs reach programs with CR LF at the end of each line. */
  crlfInputs?: boolean;
  /** What contestants are told on the server: all about every test, only verdicts for secret ones, or only the samples. */
  feedback?: 'full' | 'summary' | 'samples';
  /** The code page of text that is not Unicode. By default it is guessed for each file. */
  encoding?: string;
  /** Whether a program may exit with any code. */
  ignoreExitCodes?: boolean;
}

export function formatSettings(settings: Settings): string {
  return `${JSON.stringify({ format: SETTINGS_FORMAT, ...settings }, null, 2)}\n`;
}
