import type { SandboxFile } from '../sandbox/types.js';

/** One contestant's program for one task, exactly as handed in. */
export interface Submission {
  contestant: string;
  task: string;
  language: string;
  /** Where it was found, for messages: `ada/mars.cpp`, or `entries.zip/ada/mars.cpp`. */
  path: string;
  main: SandboxFile;
  /** The headers, units and modules beside it that it may use, sorted by name. */
  companions: SandboxFile[];
  /** The jury's own is taken in any language. */
  jurys?: boolean;
}

/** A file that is not graded, and why. */
export interface Ungraded {
  path: string;
  reason: string;
  /** Set when it was plainly meant as this entry, such as one of two candidates: that is not judged, not 0. */
  entry?: { contestant: string; task: string };
  /** Set when it is an entry, but whose or for what can be read in two ways. */
  doubtful?: true;
}

export interface Found {
  submissions: Submission[];
  ungraded: Ungraded[];
  /** How the paths were read, and each guess that it took: a line each, for the organiser. */
  reading?: string[];
}
