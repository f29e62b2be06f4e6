import type { Candidate } from './candidate.js';
import type { TaskNames } from './task-names.js';
import type { Folder } from './tree.js';

/** What the rules for the folders inside a folder need of the whole, since each of those is read in its turn. */
export interface Reader {
  readonly names: TaskNames;
  /** Whether the roster has this name. */
  isListed(name: string): boolean;
  /** A folder that is known to hold several contestants' work. */
  ofSeveral(folder: Folder): Candidate[];
  /** `mars/`, holding `ada.cpp`, `bo/main.cpp` and so on. */
  inSharedTaskFolder(folder: Folder, task: string): Candidate[];
}
