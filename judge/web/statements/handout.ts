// All of a task that contestants are given: its statement, and the files to download. Nothing else is ever served.
import { existsSync, realpathSync } from 'node:fs';
import { dirname, extname, relative, resolve, sep } from 'node:path';
import { unescape } from 'node:querystring';
import type { Contest } from '../../contest/contest.js';
import { attachments, type HandedOut, judgingFiles, testFiles } from '../../contest/hand-out.js';
import { copyOfFolder } from '../../contest/plan.js';
import { fillTemplate } from '../../contest/template.js';
import { isBuiltin } from '../../model/builtin.js';
import type { Task } from '../../model/task.js';
import type { Test } from '../../model/test.js';
import { readEvidence } from '../../optima/best.js';
import { cleanFile } from '../../support/clean-file.js';
import { type Bytes, contentOf } from '../../support/content.js';
import { packagePath } from '../../support/paths.js';
import { decodeText } from '../../support/text/decode.js';
import { MIB, readBounded } from '../../support/text/files.js';
import { optionsOf } from '../../tasks/ioi1997/read.js';
import { copyOf } from '../live/snapshot.js';
import { taskFileUrl } from '../urls.js';
import { renderMarkdown, type Statement } from './markdown.js';

export const PDF = 'statement.pdf';
/** What a browser may show. Everything else is only saved. */
export const SHOWN_TYPES: Readonly<Record<string, string>> = {
  '.pdf': 'application/pdf',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.jpeg': 'image/jpeg',
  '.gif': 'image/gif',
  '.webp': 'image/webp',
  '.svg': 'image/svg+xml',
};

export interface Handout {
  statement?: Statement;
  /** By name: `samples/…`, `inputs/…`, `attachments/…`, `libs/…`, `figures/…` and PDF. */
  files: ReadonlyMap<string, Bytes>;
  /** Each sample's files. */
  samples: readonly (readonly { name: string; label: string }[])[];
}

const copyOfFile = (path: string) => copyOf(cleanFile(path, true));

function sampleFiles(task: Task, test: Test): { name: string; label: string; content: Bytes }[] {
  if (!isBuiltin(test)) {
    const files = testFiles({ ...task, tests: [test] });
    return files.map(([name, content], i) => ({
      name: `samples/${name}`,
      label: i === 0 ? 'Input' : 'Answer',
      content,
    }));
  }
  const answer = test.task.kind === 'batch' ? readEvidence(test, 'answer') : undefined;
  const texts = Object.entries({ ...test.files, ...(answer !== undefined && { 'answer.txt': answer }) });
  return texts.map(([label, text]) => ({
    name: `samples/${test.name}/${label}`,
    label,
    content: contentOf(text),
  }));
}

function libraryFiles({ rules: { run } }: Task): HandedOut[] {
  if (run.kind !== 'referee') return [];
  const other = run.library === 'hexlib' ? /stack|stk/i : /hex/i;
  // The runtime is the judge's own.
  return copyOfFolder(packagePath('libs'), 'libs')
    .filter(
      ([name]) => !name.startsWith('libs/runtime/') && !name.includes('__pycache__') && !other.test(name),
    )
    .map(([name, content = '']) => [
      name,
      typeof content === 'object' && 'bytes' in content ? content : contentOf(content),
    ]);
}

/** Adds the pictures that it shows to `files`. Only those in the statement's own folder may be shown. */
function readStatement(task: Task, file: string, files: Map<string, Bytes>): Statement {
  const folder = realpathSync(dirname(file));
  return renderMarkdown(decodeText(readBounded(file, 4 * MIB)).text, (link) => {
    const path = resolve(folder, unescape(link));
    const isPicture = SHOWN_TYPES[extname(path).toLowerCase()]?.startsWith('image/');
    if (!isPicture || !existsSync(path) || !realpathSync(path).startsWith(folder + sep)) return undefined;
    const name = `figures/${relative(folder, path)}`;
    files.set(name, copyOfFile(path));
    return taskFileUrl(task.name, name);
  });
}

function statementOf(task: Task, contest: Contest, files: Map<string, Bytes>): Statement | undefined {
  const { name, builtin, statement, points, cpuSeconds, memoryMiB } = task;
  if (builtin) {
    const values = {
      points: points ?? 100,
      cpuSeconds,
      memoryMiB,
      ...optionsOf(builtin, contest.stated(name)),
    };
    return renderMarkdown(fillTemplate(name, values), () => undefined);
  }
  if (statement === undefined) return undefined;
  if (extname(statement).toLowerCase() !== '.pdf') return readStatement(task, statement, files);
  files.set(PDF, copyOfFile(statement));
  return undefined;
}

export function handoutOf(task: Task, contest: Contest): Handout {
  const samples = task.tests
    .flatMap((test) => (test.sample ? [sampleFiles(task, test)] : []))
    .filter(({ length }) => length > 0);
  const inputs = testFiles({ ...task, tests: task.tests.filter(({ sample }) => !sample) });
  const jurys = task.sharesJury ? (judgingFiles(task) ?? []).filter(([name]) => name !== 'task.json') : [];
  const files = new Map([
    ...samples.flat().map(({ name, content }): HandedOut => [name, content]),
    ...inputs.map(([name, content]): HandedOut => [`inputs/${name}`, content]),
    ...[...attachments(task), ...jurys].map(([name, content]): HandedOut => [
      `attachments/${name}`,
      'path' in content ? copyOfFile(content.path) : content,
    ]),
    ...libraryFiles(task),
  ]);
  return { statement: statementOf(task, contest, files), files, samples };
}
