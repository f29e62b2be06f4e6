// The server judges by its own copies of the tests, so that an organiser's edit cannot change one under a run.
import type { Task } from '../../model/task.js';
import type { Test } from '../../model/test.js';
import { cachedContent, recall, remember } from '../../support/content-cache.js';
import { chunksOf, type Content } from '../../support/content.js';
import { UserError } from '../../support/errors.js';

export function copyOf(content: Content): Content {
  if (!('path' in content) || content.stamp === undefined) return content;
  const key = `copy ${content.hash}`;
  const known = recall(key);
  if (known) return known;
  const copy = cachedContent(chunksOf(content));
  if (copy.hash !== content.hash) throw new UserError(`${content.path} changed while it was read`);
  remember(key, copy);
  return copy;
}

function copyOfTest(test: Test): Test {
  const { inputs, answer, beside } = test;
  return {
    ...test,
    inputs: inputs.map(copyOf),
    answer: answer && copyOf(answer),
    beside: beside && Object.fromEntries(Object.entries(beside).map(([name, it]) => [name, copyOf(it)])),
  };
}

export function snapshot(task: Task): Task {
  return { ...task, tests: task.tests.map(copyOfTest) };
}
