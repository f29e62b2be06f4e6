// Tests whose paths a package's own files give, and the files on which a program meets them.
import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Batch } from '../model/rules.js';
import type { Test } from '../model/test.js';
import { cleanFile } from '../support/clean-file.js';
import { FileError } from '../support/text/files.js';
import type { TaskPlace } from './format.js';
import { pathWithin } from './links.js';

export const PLAIN_NAME = /^(?!\.\.?$)[^/\\*\p{Cc}]{1,100}$/u;

export interface TestFiles {
  name: string;
  sample: boolean;
  /** Within the package. */
  input: string;
  answer?: string;
}

/** `source` is the file that names the test, and `remedy` says how a missing one is made. */
export function testAt(
  place: TaskPlace,
  { name, sample, ...files }: TestFiles,
  source: string,
  remedy: string,
): Test {
  const input = pathWithin(place, files.input, source);
  const answer = files.answer === undefined ? undefined : pathWithin(place, files.answer, source);
  const within = relative(place.folder, input);
  if (!existsSync(input)) throw new FileError(join(place.path, within), `this test is missing; ${remedy}`);
  const content = cleanFile(input);
  return {
    name,
    sample,
    path: join(place.path, within),
    hash: content.hash,
    inputs: [content],
    answer: answer !== undefined && existsSync(answer) ? cleanFile(answer) : undefined,
    bestPrefix: join(place.bests, `${within.replace(/\.(in|txt)$/, '')}.`),
  };
}

export function requireAnswers(tests: readonly Test[], remedy: string): void {
  const unanswered = tests.find(({ answer }) => answer === undefined);
  if (unanswered) throw new FileError(unanswered.path, `there is no answer to go with this input; ${remedy}`);
}

/** With no name, the standard stream. A package that names a file takes only that, as its own judge does. */
export function batchOn(input?: string, output?: string): Batch {
  return {
    kind: 'batch',
    inputFiles: input ? [[input]] : [],
    outputFiles: output ? [output] : [],
    strict: Boolean(input || output) || undefined,
  };
}
