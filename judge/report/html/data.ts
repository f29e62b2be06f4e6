// The texts that a page loads on demand: inputs, answers, standard error, transcripts.
// Each is one compressed file under its hash. It is a script, as a page opened from disk may fetch nothing else.
import { type Blob, pack } from '../../support/blob.js';
import { asBuffer } from '../../support/content.js';
import { readTestFiles } from '../../store/reading.js';
import type { Store } from '../../store/store.js';
import type { TaskOutline } from '../../model/task.js';
import type { ContestTest } from '../scorekeeper.js';
import { LOADED, MAX_ANSWER_BYTES } from './browser/contract.js';
import type { ReportFolder } from './folder.js';
import { dataPath } from './places.js';

const KIB = 1024;
/** Compressed. No legal answer needs more, unless it is padded on purpose. */
const MAX_LEGAL_BYTES = 2048 * KIB;
/** Compressed. Past this it is worth the time to look for the fault, and drop what follows it. */
const MAX_ILLEGAL_BYTES = 256 * KIB;
const KEPT_AFTER_FAULT = 16 * KIB;

export interface TestData {
  input: string;
  best: string | undefined;
}

export interface AnswerData {
  path: string;
  /** Whether the file holds only the answer's start. */
  cut: boolean;
}

function startOfLine(text: string, line: number): number {
  let start = 0;
  for (let passed = 1; passed < line; passed++) start = text.indexOf('\n', start) + 1;
  return start;
}

/** Gives each text the path from which a page loads it. */
export type Texts = Pick<DataFiles, 'ofTest' | 'ofAttachment' | 'ofAnswer'>;

export function scriptOf({ deflated }: Blob): string {
  return `var ${LOADED} = "${asBuffer(deflated).toString('base64')}";\n`;
}

/** Writes each text once, and gives its path. */
export class DataFiles {
  private readonly written = new Set<string>();
  private readonly tests = new Map<number, TestData>();

  constructor(
    private readonly store: Store,
    private readonly folder: ReportFolder,
  ) {}

  ofTest(test: ContestTest): TestData {
    let data = this.tests.get(test.id);
    if (data === undefined) {
      const best = test.bestAnswer();
      const input = this.write(pack(JSON.stringify(readTestFiles(this.store, test.id))));
      data = { input, best: best === undefined ? undefined : this.write(pack(best)) };
      this.tests.set(test.id, data);
    }
    return data;
  }

  /** A stored text whose length the judge has bounded already. */
  ofAttachment(hash: string): string {
    return this.written.has(hash) ? dataPath(hash) : this.write(this.store.packedBlob(hash));
  }

  ofAnswer(hash: string, legal: boolean, task: TaskOutline, test: ContestTest): AnswerData {
    if (this.written.has(hash)) return { path: dataPath(hash), cut: false };
    const whole = this.store.packedBlob(hash);
    const fits = whole.deflated.length <= (legal ? MAX_LEGAL_BYTES : MAX_ILLEGAL_BYTES);
    const kept = fits ? whole : this.upToFault(hash, task, test);
    return { path: this.write(kept), cut: kept.hash !== hash };
  }

  private upToFault(hash: string, task: TaskOutline, test: ContestTest): Blob {
    const text = this.store.blob(hash).toString('utf8', 0, MAX_ANSWER_BYTES);
    const check = task.builtin?.check(task.builtin.parse(readTestFiles(this.store, test.id)), text);
    const fault = check === undefined || check.valid ? 0 : startOfLine(text, check.line ?? 1);
    const kept = pack(text.slice(0, fault + KEPT_AFTER_FAULT));
    return kept.deflated.length <= MAX_LEGAL_BYTES ? kept : pack(text.slice(0, KEPT_AFTER_FAULT));
  }

  private write(blob: Blob): string {
    const path = dataPath(blob.hash);
    if (!this.written.has(blob.hash)) this.folder.write(path, scriptOf(blob));
    this.written.add(blob.hash);
    return path;
  }
}
