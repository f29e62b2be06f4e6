import { type Content, startOf } from '../../support/content.js';
import type { BuiltinTask, TestFiles } from '../../model/builtin.js';

const MAX_INPUTS = 128;
const inputs = new Map<string, unknown>();

/** A test as plain data, for another thread or machine. */
export interface PortableTest {
  hash: string;
  files: TestFiles;
}

/** Parses a test once for all the submissions that a thread sees. */
export function inputOf(task: BuiltinTask, test: PortableTest): unknown {
  const key = `${task.name} ${test.hash}`;
  if (!inputs.has(key)) {
    if (inputs.size >= MAX_INPUTS) inputs.clear();
    inputs.set(key, task.parse(test.files));
  }
  return inputs.get(key);
}

/** The test that a job's inputs make up. */
export function portable(task: BuiltinTask, contents: readonly Content[]): PortableTest {
  return {
    hash: contents.map(({ hash }) => hash).join(),
    get files() {
      const texts = contents.map((content) => startOf(content, content.bytes).toString());
      return Object.fromEntries(task.inputFiles.map((name, i) => [name, texts[i]]));
    },
  };
}
