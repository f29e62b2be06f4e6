import type { Settings } from '../../contest/settings.js';
import { offeredAmong } from '../../languages/choice.js';
import { type Language, languages } from '../../languages/index.js';
import { findToolchain } from '../../languages/toolchain.js';
import type { Task } from '../../model/task.js';

export type Offer = Pick<Language, 'name' | 'title' | 'extensions'>;

/** Those in which a task can be handed in. Workers may have compilers that this machine lacks. */
export async function offeredLanguages(task: Task, settings: Settings, onWorkers: boolean): Promise<Offer[]> {
  if (task.handIn === 'output') return [];
  const ofContest = offeredAmong(languages, settings.languages);
  const allowed = offeredAmong(languages, task.languages).filter((language) => ofContest.includes(language));
  const installed = await Promise.all(allowed.map(findToolchain));
  return allowed.filter((_, i) => onWorkers || installed[i]);
}
