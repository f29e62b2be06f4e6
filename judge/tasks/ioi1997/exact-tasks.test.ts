// What holds for each of the three tasks whose best is computed exactly.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../checkers/tokens.js';
import { searchByEffort } from '../../../reference-solvers/reference.js';
import { image } from './image.js';
import { maps } from './maps.js';
import { mars } from './mars.js';
import type { BatchTask, TestFiles } from '../../model/builtin.js';

const mapFiles = (files: TestFiles, change: (text: string) => string) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text)]));

const junk = fc.oneof(
  fc.constantFrom('', ' ', '\n', '0', '1', '2', '-1', '999999999999999999999', '1e3', '\0', '\x1a'),
  fc.string({ unit: 'binary', maxLength: 4 }),
);

/** A function that overwrites a few short pieces of a text. */
const damage = fc.array(fc.tuple(fc.nat(), fc.nat(3), junk), { minLength: 1, maxLength: 3 }).map(
  (edits) => (text: string) =>
    edits.reduce((damaged, [place, length, piece]) => {
      const at = place % (damaged.length + 1);
      return damaged.slice(0, at) + piece + damaged.slice(at + length);
    }, text),
);

describe.each<BatchTask>([mars, maps, image])('$name', async (task) => {
  const reference = await task.reference();
  const tests = reference.generate(7);
  const sample = tests[0].input;
  const solve = (input: unknown) => reference.solve(input, searchByEffort(6));

  test('every generated test is valid, and its best is legal and proven', async () => {
    for (const { input } of tests) {
      expect(task.parse(task.format(input))).toEqual(input);
      const { answer, objective, bound } = await solve(input);
      expect(task.check(input, answer)).toMatchObject({ valid: true, objective: bound });
      expect(task.score(objective, bound)).toBe(100);
    }
  });

  test('a seed fixes the tests, and another keeps only the sample', () => {
    const texts = (set: typeof tests) => set.map(({ input }) => JSON.stringify(task.format(input)));
    const ours = texts(tests);
    expect(texts(reference.generate(7))).toEqual(ours);
    expect(texts(reference.generate(8)).filter((text) => ours.includes(text))).toEqual([ours[0]]);
  });

  test('an untidy copy of a test reads the same', () => {
    const untidy = (text: string) =>
      `\ufeff\n${text.replaceAll(' ', '\t ').replaceAll('\n', ' \r\n\r\n ')}\x1a`;
    expect(task.parse(mapFiles(task.format(sample), untidy))).toEqual(sample);
  });

  test('a damaged test is refused with an InputError, or else has a clean copy', () => {
    const files = task.format(sample);
    const property = fc.property(fc.constantFrom(...task.inputFiles), damage, (name, spoil) => {
      let input;
      try {
        input = task.parse({ ...files, [name]: spoil(files[name]) });
      } catch (error) {
        return void expect(error).toBeInstanceOf(InputError);
      }
      expect(task.parse(task.format(input))).toEqual(input);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test('a damaged answer never beats the best, and its message is short and printable', async () => {
    const { answer, bound } = await solve(sample);
    const property = fc.property(damage, (spoil) => {
      const check = task.check(sample, spoil(answer));
      if (check.valid) expect(check.objective).toBeLessThanOrEqual(bound);
      expect(check.message).toMatch(/^\P{C}{1,400}$/u);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test.each(['1 1\n', '\n', '7'])('a flood of %j gets a short message', (piece) => {
    expect(task.check(sample, piece.repeat(2 ** 22)).message.length).toBeLessThan(200);
  });
});
