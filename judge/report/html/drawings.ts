// The pictures of a written report that tasks' own visualisers must draw. Pages ask for them, and they are drawn afterwards.
import { count } from '../../../checkers/check.js';
import type { LocalRunner } from '../../grading/local-runner.js';
import { type Drawing, hasVisualiser } from '../../scheduling/drawing.js';
import { pack } from '../../support/blob.js';
import { JudgeError } from '../../support/errors.js';
import { mapAtMost } from '../../support/lender.js';
import { note, Progress, warn } from '../../support/terminal/output.js';
import { inertLine } from '../../support/terminal/text.js';
import type { ContestTest, Scoreboard } from '../scorekeeper.js';
import { scriptOf } from './data.js';
import type { ReportFolder } from './folder.js';
import { dataPath } from './places.js';
import type { Drawings } from './site.js';

export interface Studio {
  local: () => Promise<LocalRunner>;
  jobs: number;
  /** For each task. */
  mostPictures: number;
}

export class DrawingFiles implements Drawings {
  private readonly wanted = new Set<number>();
  private readonly asked = new Map<string, { drawing: Drawing; legal: boolean }>();

  /** A test has everyone's picture or no one's, and the first tests have theirs first. */
  constructor(
    private readonly studio: Studio,
    { tasks, entries }: Scoreboard,
    secretPictures: boolean,
  ) {
    for (const { task, tests } of tasks) {
      if (!hasVisualiser(task) || studio.mostPictures === 0) continue;
      const shown = tests.filter(({ sample }) => sample || secretPictures);
      const perTest = 1 + entries.filter((entry) => entry.task === task.name).length;
      const drawn = shown.slice(0, Math.max(1, Math.floor(studio.mostPictures / perTest)));
      for (const { id } of drawn) this.wanted.add(id);
      if (drawn.length < shown.length)
        note(
          `${task.name}: drawing the first ${count(drawn.length, 'test')}; --pictures ${perTest * shown.length} draws all`,
        );
    }
  }

  wants({ id }: ContestTest): boolean {
    return this.wanted.has(id);
  }

  pathOf(drawing: Drawing, legal: boolean): string {
    this.asked.set(drawing.key, { drawing, legal });
    return dataPath(drawing.key);
  }

  /** A report does without the pictures that cannot be drawn. Only a legal answer is owed one. */
  async writeTo(folder: ReportFolder): Promise<void> {
    const { local, jobs } = this.studio;
    const progress = new Progress(this.asked.size);
    const faults: string[] = [];
    await mapAtMost([...this.asked.values()], 2 * jobs, async ({ drawing, legal }) => {
      const drawn = await drawing.draw(local).catch((error) => {
        if (!(error instanceof JudgeError)) throw error;
        return { fault: error.message };
      });
      if ('fault' in drawn && legal) faults.push(drawn.fault);
      folder.write(dataPath(drawing.key), scriptOf(pack('svg' in drawn ? drawn.svg : '')));
      progress.advance();
    }).finally(() => progress.end());
    if (faults.length > 0)
      warn(inertLine(`${count(faults.length, 'picture')} could not be drawn: ${faults[0]}`));
  }
}
