import { rmSync, statSync } from 'node:fs';
import type { Batch } from '../model/rules.js';
import type { Ruling } from '../model/run.js';
import type { RunFacts } from '../sandbox/types.js';
import { cachedContent, recall, remember } from '../support/content-cache.js';
import { type Bytes, chunksOf, type Content, NOTHING, startOf } from '../support/content.js';
import { chooseOutput, isEmpty } from './file-names.js';
import { asFile, asStream, launchOf, type Trial } from './trial.js';
import { badEnding } from './verdict.js';

const SPILL_ABOVE_BYTES = 1 << 20;
const WAITING_HINT = 'does it sleep, or wait for something that never comes?';

/** How a run on files and streams ended, before anything has judged its output. */
export interface Produced {
  facts: RunFacts;
  /** A broken limit or a crash. */
  ending?: Ruling;
  output: Bytes;
  /** Which of its outputs was taken, where that needs saying. */
  remark?: string;
  /** Set if it wrote no file and printed nothing: that in words. */
  silence?: string;
}

function* withCrLf(input: Content): Generator<Buffer> {
  for (const chunk of chunksOf(input))
    yield Buffer.from(chunk.toString('latin1').replaceAll('\n', '\r\n'), 'latin1');
}

function inDosForm(input: Content): Content {
  const key = `crlf ${input.hash}`;
  const known = recall(key);
  if (known) return known;
  const made = cachedContent(withCrLf(input));
  remember(key, made);
  return made;
}

function joined(inputs: readonly Content[]): Bytes {
  if (inputs.length === 1) return inputs[0];
  const data = Buffer.concat(inputs.map((input) => startOf(input, input.bytes)));
  return { data, bytes: data.length };
}

const bytesAt = (path: string | undefined, data: Uint8Array): Bytes =>
  path === undefined ? { data, bytes: data.length } : { path, bytes: statSync(path).size };

function outputOf({ outputFiles, strict }: Batch, facts: RunFacts): Omit<Produced, 'facts'> {
  const expectsFile = outputFiles.length === 1;
  const file = chooseOutput(facts.files, outputFiles);
  const output = bytesAt(facts.stdoutPath, facts.stdout);
  // Where the task asks for no file, one that a template opens and never uses is not the answer.
  if (file && (expectsFile || !isEmpty(file) || output.bytes === 0))
    return { output: bytesAt(file.path, file.content), remark: `read ${file.name}` };
  const [odd] = facts.irregular;
  const absence = odd
    ? `${odd.name} is ${odd.kind}, not a file`
    : expectsFile && `no ${outputFiles[0]} was written`;
  if (strict && absence) return { output: NOTHING, silence: absence };
  if (output.bytes === 0)
    return { output, silence: `${absence ? `${absence}, and ` : ''}nothing was printed` };
  return { output, remark: absence ? `read standard output; ${absence}` : undefined };
}

/** Runs a program on files and streams. A large output lies in a file that lasts only as long as `use`. */
export async function runBatch<T>(
  batch: Batch,
  trial: Trial,
  use: (produced: Produced) => Promise<T>,
): Promise<T> {
  const inputs = batch.crlf ? trial.inputs.map(inDosForm) : trial.inputs;
  const launch = launchOf({ ...trial, args: trial.job.test.args });
  const facts = await trial.sandbox.run({
    ...launch,
    files: [
      ...inputs.flatMap((input, i) => {
        const names = trial.spellings.of(batch.inputFiles[i] ?? []);
        const file = names.length > 0 ? asFile('', input) : undefined;
        return file ? names.map((name) => ({ ...file, name })) : [];
      }),
      ...trial.beside.map(({ name, content }) => asFile(name, content)),
    ],
    stdin: asStream(batch.strict && batch.inputFiles.length > 0 ? NOTHING : joined(inputs)),
    collect: batch.outputFiles,
    spill: { folder: trial.spill, aboveBytes: SPILL_ABOVE_BYTES },
  });
  try {
    const ending = badEnding(facts, trial.program, launch.limits, WAITING_HINT, trial.job);
    return await use({ facts, ending, ...outputOf(batch, facts) });
  } finally {
    for (const path of [facts.stdoutPath, ...facts.files.map((file) => file.path)])
      if (path) rmSync(path, { force: true });
  }
}
