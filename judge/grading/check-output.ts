import type { Check } from '../../checkers/check.js';
import { type Blob, pack } from '../support/blob.js';
import { inputOf, type PortableTest } from '../tasks/ioi1997/input-cache.js';
import { taskNamed } from '../tasks/ioi1997/lookup.js';
import { decodeText } from '../support/text/decode.js';

export interface CheckRequest {
  task: string;
  test: PortableTest;
  output: Uint8Array;
}

/** Checks an output, and packs for the store exactly the text that was checked. */
export function checkOutput(request: CheckRequest): { check: Check; output: Blob } {
  const task = taskNamed(request.task);
  const { text } = decodeText(request.output);
  return { check: task.check(inputOf(task, request.test), text), output: pack(text) };
}
