// Has a task's visualiser draw an answer. It runs once for each picture, which is then kept in the cache.
import { JuryFault } from '../grading/jury.js';
import type { LocalRunner } from '../grading/local-runner.js';
import { INPUT, OUTPUT } from '../grading/protocols.js';
import { asFile } from '../grading/trial.js';
import { keyOf } from '../model/job.js';
import type { JuryProgram } from '../model/rules.js';
import type { Task, TaskOutline } from '../model/task.js';
import { cachedContent, recall, remember } from '../support/content-cache.js';
import { type Content, contentOf, startOf } from '../support/content.js';
import { MIB } from '../support/text/files.js';
import { sourcesOf } from './jobs.js';

const MAX_PICTURE_BYTES = 8 * MIB;
/** Where AtCoder's `vis` leaves its picture, now and formerly. Any other visualiser prints it. */
const PICTURE_FILES = ['vis.html', 'out.svg'];

type Visualised = Task & { visualiser: JuryProgram };

export interface Drawing {
  /** The same for the same visualiser, input and answer. */
  key: string;
  /** An SVG, or why the visualiser gives none. It is anyone's markup, so it may only ever be shown as an image. */
  draw(local: () => Promise<LocalRunner>): Promise<{ svg: string } | { fault: string }>;
}

/** Only a task that is still as it was graded comes with its programs. */
export function hasVisualiser(task: TaskOutline): task is Visualised {
  return 'visualiser' in task && task.visualiser !== undefined;
}

/** By itself, and with the namespace that one within a page can do without. */
function svgIn(text: string): string | undefined {
  const [start, end] = [text.search(/<svg[\s>]/), text.lastIndexOf('</svg>')];
  if (start < 0) return undefined;
  const svg = end < 0 ? text.slice(start) : `${text.slice(start, end)}</svg>`;
  return /^[^>]*\sxmlns\s*=/.test(svg) ? svg : svg.replace('<svg', '<svg xmlns="http://www.w3.org/2000/svg"');
}

async function visualise(task: Visualised, input: Content, output: Content, runner: LocalRunner) {
  const { stdout, files, exitCode } = await runner.runJury(task.visualiser, sourcesOf(task), {
    args: [INPUT, OUTPUT],
    files: [asFile(INPUT, input), asFile(OUTPUT, output)],
    collect: PICTURE_FILES,
    bytes: input.bytes + output.bytes,
  });
  const svg = svgIn(Buffer.from(files.at(0)?.content ?? stdout).toString());
  const whose = `the jury's ${task.visualiser.name}`;
  if (svg === undefined) return `${whose} gave no SVG, and exited with code ${exitCode}`;
  return Buffer.byteLength(svg) > MAX_PICTURE_BYTES
    ? `${whose} drew more than ${MAX_PICTURE_BYTES / MIB} MiB`
    : svg;
}

/** `test` and `answer` are hashes. */
export function drawingOf(
  task: Visualised,
  test: string,
  answer: string,
  read: () => string | Uint8Array,
): Drawing {
  const key = keyOf(['drawing', task.visualiser.source, test, answer]);
  const afresh = async (runner: LocalRunner) => {
    const input = task.tests.find(({ hash }) => hash === test)?.inputs[0];
    if (input === undefined) return 'its test is gone';
    // One that does not compile may only lack its compiler today, which is nothing to remember.
    await runner.compileJury(task.visualiser, sourcesOf(task));
    const text = await visualise(task, input, contentOf(read()), runner).catch((error) => {
      if (!(error instanceof JuryFault)) throw error;
      return error.message;
    });
    remember(key, cachedContent([Buffer.from(text)]));
    return text;
  };
  return {
    key,
    async draw(local) {
      const known = recall(key);
      const text = known ? startOf(known, known.bytes).toString() : await afresh(await local());
      return text.startsWith('<svg') ? { svg: text } : { fault: text };
    },
  };
}
