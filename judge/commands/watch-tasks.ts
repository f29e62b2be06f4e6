// For `grade --watch`: tells when an edit to one's own tasks, or to the settings, may have changed a score.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { Contest, type ContestOptions } from '../contest/contest.js';
import { keyOf } from '../model/job.js';
import { digestOf } from '../scheduling/jobs.js';
import { stampOf } from '../support/content.js';
import { messageOf } from '../support/errors.js';
import { filesUnder, isFolder } from '../tasks/walk.js';

function stampsUnder(path: string): string {
  try {
    const files = isFolder(path) ? filesUnder(path).map((name) => join(path, name)) : [path];
    const stats = files.map((file) => statSync(file, { throwIfNoEntry: false }));
    return files.map((file, i) => `${file} ${stats[i] && stampOf(stats[i])}`).join();
  } catch (error) {
    return messageOf(error);
  }
}

/** What cannot be read has its cause for a version, so that grading comes to say it. */
async function versionOf(options: ContestOptions): Promise<string> {
  const contest = await Contest.open(options);
  const tasks = contest.tasks
    .filter(({ builtin }) => !builtin)
    .map(({ name }) =>
      contest
        .task(name)
        .then((task) => [
          digestOf(task),
          task.scheme,
          task.points,
          task.cpuSeconds,
          task.memoryMiB,
          task.outputMiB,
        ])
        .catch(messageOf),
    );
  return keyOf([contest.settings, await Promise.all(tasks)]);
}

/** Tasks are read only when a file has changed. That alone is not enough: grading writes bests there too. */
export function tasksVersion({ paths }: Contest, options: ContestOptions): () => Promise<string> {
  let last: { stamps: string; version: Promise<string> } | undefined;
  return () => {
    const stamps = [paths.taskDir, paths.settings].map((path) => path && stampsUnder(path)).join();
    if (stamps !== last?.stamps) last = { stamps, version: versionOf(options).catch(messageOf) };
    return last.version;
  };
}
