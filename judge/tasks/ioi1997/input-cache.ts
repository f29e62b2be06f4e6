import type { Task, TestFiles } from '../../model/task.js';

const MAX_INPUTS = 128;
const inputs = new Map<string, unknown>();

/** A test as plain data, for another thread or machine. */
export interface PortableTest {
  hash: string;
  files: TestFiles;
}

/** Parses a test once for all the submissions that a thread sees. */
export function inputOf(task: Task, test: PortableTest): unknown {
  const key = `${task.name} ${test.hash}`;
  if (!inputs.has(key)) {
    if (inputs.size >= MAX_INPUTS) inputs.clear();
    inputs.set(key, task.parse(test.files));
  }
  return inputs.get(key);
}
