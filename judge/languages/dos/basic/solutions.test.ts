import { expect, test } from 'vitest';
import { tasks } from '../../../tasks/ioi1997/index.js';
import { play, read, run } from '../../fixtures/harness.js';

const solution = (task: string) =>
  read(`judge/languages/dos/basic/fixtures/solutions/${task.toUpperCase()}.BAS`);

/** Glyph number n shows n in binary, four times a row. */
const glyph = (n: number, rows = 20) => `${n.toString(2).padStart(5, '0').repeat(4)}\n`.repeat(rows);
const font = `540\n${Array.from({ length: 27 }, (_, n) => glyph(n)).join('')}`;

test.each([
  ['mars', 6, { 'MARS.DAT': '2\n3\n3\n0 2 2\n2 1 0\n2 0 0\n' }],
  ['maps', 2, { 'MAPS.DAT': '3\n0 0 1 1 Paarl\n999 999 2 2 Durban\n500 500 100 1 Kimberley\n' }],
  ['toxic', 8, { 'TOXIC.DAT': '2 3 2\n' }],
  ['image', 3, { 'FONT.DAT': font, 'IMAGE.DAT': `60\n${glyph(9)}${glyph(15, 19)}${glyph(26, 21)}` }],
])('a solution to %s reaches %i', async (name, objective, inputs) => {
  const task = tasks.find((candidate) => candidate.name === name)!;
  const { exitCode, files } = await run(solution(name), { inputs });
  const [, answer] = Object.entries(files).find(([file]) => /\.out$/i.test(file))!;
  expect(exitCode).toBe(0);
  expect(task.check(task.parse(inputs), answer)).toMatchObject({ valid: true, objective });
});

test("a Hex player with the statement's own declarations wins, waiting for a key after each move", async () => {
  const game = await play(solution('hex'), 'hexlib');
  expect(game).toMatchObject({ exitCode: 0, valid: true, objective: 1 });
  expect(game.stderr).toContain('They took 3  3 - press a key');
});

test('TESTHEX.BAS wins along the first row', async () => {
  const game = await play(read('libs/basic/TESTHEX.BAS'), 'hexlib');
  expect(game).toMatchObject({ exitCode: 0, valid: true, objective: 1 });
  expect(game.stderr).toContain('Won');
});

test('TESTSTK.BAS stores two containers and refuses the third', async () => {
  const cost = 2 + 5 + 2;
  expect(await play(read('libs/basic/TESTSTK.BAS'), 'stacklib')).toMatchObject({
    exitCode: 0,
    valid: true,
    objective: cost,
  });
});
