// A <testset> of problem.xml: the task's own tests, or those of its checker or a validator.
import { basename } from 'node:path';
import { quote } from '../../../checkers/check.js';
import { MAX_TESTS } from '../../model/task.js';
import type { Test } from '../../model/test.js';
import type { XmlElement } from '../../support/text/xml.js';
import type { TaskPlace } from '../format.js';
import { testAt } from '../package-tests.js';

export const REMEDY = 'download the full package for Linux from Polygon, or run its doall script';

export interface Listed {
  /** Older packages give only a count. */
  element?: XmlElement;
  group?: string;
  /** Of its file that the pattern of this kind names. */
  pathOf(kind: 'input' | 'output' | 'answer'): string | undefined;
}

function namer(pattern?: XmlElement): ((number: number) => string) | undefined {
  if (pattern === undefined) return undefined;
  const [, before, width, after] = /^([^%]*)%(0\d)?d([^%]*)$/.exec(pattern.text) ?? [];
  if (before === undefined) throw pattern.refusal(`${quote(pattern.text)} is no pattern like tests/%02d`);
  return (number) => before + String(number).padStart(Number(width ?? 0), '0') + after;
}

export function listed(testset: XmlElement): Listed[] {
  const elements = testset.all('tests/test');
  const stated = testset.first('test-count');
  const count = stated?.number(0, MAX_TESTS) ?? elements.length;
  if (count > MAX_TESTS) throw testset.refusal(`more than the limit of ${MAX_TESTS} tests`);
  if (stated && (!Number.isInteger(count) || (elements.length > 0 && elements.length !== count)))
    throw stated.refusal(`<test-count> is ${count}, but ${elements.length} tests are listed`);
  const [input, output, answer] = ['input', 'output', 'answer'].map((kind) =>
    namer(testset.first(`${kind}-path-pattern`)),
  );
  return Array.from({ length: count }, (_, i) => ({
    element: elements.at(i),
    group: elements.at(i)?.attribute('group'),
    pathOf: (kind) => ({ input, output, answer })[kind]?.(i + 1),
  }));
}

/** What testlib's validators and checkers are told of a test. */
export function placeArgs(testset: string, group?: string): string[] {
  return ['--testset', testset, ...(group === undefined ? [] : ['--group', group])];
}

export function testOf(place: TaskPlace, testset: XmlElement, entry: Listed): Test {
  const input = entry.pathOf('input');
  if (input === undefined) throw testset.refusal('<testset> has no <input-path-pattern>');
  const name = /\d+(?=\D*$)/.exec(input)?.[0] ?? basename(input);
  const files = {
    name,
    sample: entry.element?.attribute('sample') === 'true',
    input,
    answer: entry.pathOf('answer'),
  };
  const set = entry.element?.attribute('testset') ?? testset.attribute('name');
  return {
    ...testAt(place, files, testset.file, REMEDY),
    validatorArgs: { '*': set || entry.group ? placeArgs(set ?? 'tests', entry.group) : [] },
  };
}
