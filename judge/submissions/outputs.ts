// A submission that is not a program but an output for each test.
import { dirname } from 'node:path';
import type { NamedFile } from '../model/source.js';
import { FileError, MIB } from '../support/text/files.js';
import type { Candidate, Choice } from './candidate.js';
import { MAX_OUTPUT_BYTES } from './names.js';
import { saysOutput } from './test-names.js';

const OUTPUTS = 'output';
const MAX_TOTAL_BYTES = 4 * MAX_OUTPUT_BYTES;

/** One contestant's files for one task. With two different ones for a test, none is judged. */
export function chooseOutputs(candidates: Candidate[]): Choice {
  const [{ contestant, task, file: first }] = candidates;
  const entry = { contestant, task };
  const answered = new Set(candidates.filter(({ file }) => saysOutput(file.name)).map(({ test }) => test));
  const chosen = candidates.filter(({ file, test }) => saysOutput(file.name) || !answered.has(test));
  const used = chosen.map(({ file }) => file);
  const outputs = new Map<string, NamedFile & { path: string }>();
  let total = 0;
  try {
    for (const { file, test: name = '' } of chosen) {
      const content = file.read(MAX_OUTPUT_BYTES);
      const rival = outputs.get(name);
      if (rival && Buffer.compare(rival.content, content) !== 0)
        throw new FileError(
          file.path,
          `one of two outputs for test ${name}, with ${rival.path}; keep only one`,
        );
      if (rival) continue;
      if ((total += content.length) > MAX_TOTAL_BYTES)
        throw new FileError(file.path, `with the other outputs, more than ${MAX_TOTAL_BYTES / MIB} MiB`);
      outputs.set(name, { name, content, path: file.path });
    }
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { ...entry, ungraded: [{ path: error.path, reason: error.reason, entry }], used };
  }
  const [main, ...companions] = [...outputs.values()]
    .map(({ name, content }) => ({ name, content }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  const path = outputs.size === 1 ? first.path : dirname(first.path);
  return {
    ...entry,
    submission: { ...entry, language: OUTPUTS, path, main, companions },
    ungraded: [],
    used,
  };
}
