import fc from 'fast-check';
import { expect, test } from 'vitest';
import { answerCall } from '../../checkers/referee.js';
import { tasks } from '../tasks/ioi1997/index.js';
import { scratchContest } from '../testing/scratch-contest.js';
import { loadTests } from '../tasks/ioi1997/testdata/load.js';
import { packagePath } from '../support/paths.js';
import { Transcript } from './transcript.js';

const speaker = (body) => `#include <stdio.h>
#include <stdlib.h>
int call(const char *line) { int reply = -9; puts(line); fflush(stdout); scanf("%d", &reply); return reply; }
int main(void) { ${body} return 0; }`;

const ONE_CELL = { 'testdata/hex/1/HEX.DAT': '1\n0\n' };

test('where a run ends badly in two ways, a whole protocol error comes first, then a limit, then a crash', async () => {
  const programs = {
    won: ['OK', 'call("PutHex 1 1");'],
    'won with no last newline': ['OK', 'printf("PutHex 1 1");'],
    unfinished: ['WA', 'call("GetMax");'],
    'nonsense, then a crash': ['WA', 'puts("Hello"); fflush(stdout); abort();'],
    'nonsense, then a loop': ['WA', 'puts("PutHex 1"); fflush(stdout); for (;;);'],
    'nonsense after a win': ['WA', 'call("PutHex 1 1"); printf("I win");'],
    'half a line, then a crash': ['RE', 'printf("PutH"); fflush(stdout); abort();'],
    'half a line, then a loop': ['TLE', 'printf("PutH"); fflush(stdout); for (;;);'],
    'a crash after a win': ['RE', 'call("PutHex 1 1"); abort();'],
    'waits for a key after a win': ['OK', 'call("PutHex 1 1"); while (getchar() != 27);'],
    'a loop after a win': ['TLE', 'call("PutHex 1 1"); for (;;);'],
    'never flushes': ['TLE', 'int n; puts("GetMax"); scanf("%d", &n);'],
  };
  const contest = scratchContest(ONE_CELL);
  for (const [name, [, body]] of Object.entries(programs))
    contest.write({ [`in/${name}/hex.c`]: speaker(body) });
  const { results } = await contest.json('grade in --json --time-limit 0.3');
  expect(Object.fromEntries(results.map((r) => [r.contestant, r.verdict]))).toEqual(
    Object.fromEntries(Object.entries(programs).map(([name, [verdict]]) => [name, verdict])),
  );
  const message = (name) => results.find(({ contestant }) => contestant === name).message;
  expect(message('nonsense, then a crash')).toBe('line 1: unknown call "Hello"');
  expect(message('never flushes')).toContain('flush');
});

test('show gives the calls with their replies, and standard error as plain text', async () => {
  const contest = scratchContest({
    ...ONE_CELL,
    'in/ada/hex.c': speaker(
      'fputs("\\033[2Jthinking", stderr); call("GetMax"); call("PutHex 1 1"); call("GameIsOver");',
    ),
  });
  await contest.run('grade in');
  const { stdout } = await contest.run('show ada hex 1');
  expect(stdout).toContain('calls:\n    GetMax -> 1\n    PutHex 1 1 -> 0\n    GameIsOver -> 2');
  expect(stdout).toContain('standard error:\n    \\u{1b}[2Jthinking');
  expect((await contest.run('show ada hex 1 --output')).stdout).toBe('PutHex 1 1');
});

test('a long transcript keeps its start and its end', () => {
  const transcript = new Transcript();
  for (let i = 1; i <= 6000; i++) transcript.add(`Call ${i}`, '0');
  const lines = transcript.toString().trimEnd().split('\n');
  expect(lines).toHaveLength(5201);
  expect([0, 4999, 5000, 5001, 5200].map((i) => lines[i])).toEqual([
    'Call 1 -> 0',
    'Call 5000 -> 0',
    '… 800 more …',
    'Call 5801 -> 0',
    'Call 6000 -> 0',
  ]);
});

test.each(tasks.filter(({ kind }) => kind === 'interactive'))(
  'any lines get one-line replies from $name, and its play replays to the same result',
  async (task) => {
    const { input } = loadTests(packagePath('testdata'), task).find(({ sample }) => sample);
    const options = Object.fromEntries(
      Object.entries(task.options).map(([name, option]) => [name, option.default]),
    );
    const newReferee = () => task.referee(input, options, (think) => think());
    const word = fc.oneof(
      { weight: 20, arbitrary: fc.integer({ min: 0, max: 4 }) },
      fc.maxSafeInteger(),
      fc.string(),
    );
    const calls = [...(await newReferee()).functions].map(([name, { arity }]) =>
      fc.array(word, { minLength: arity, maxLength: arity }).map((args) => [name, ...args].join(' ')),
    );
    const line = fc.oneof(
      ...calls,
      fc.string({ unit: 'binary' }),
      fc.constantFrom('constructor', '__proto__ 1'),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(line, { maxLength: 80, size: 'max' }), async (lines) => {
        const referee = await newReferee();
        for (const each of lines) {
          const answer = answerCall(referee, each);
          if (answer) expect(answer.reply ?? answer.error).toMatch(answer.reply ? /^[-\d ]+$/ : /^\P{Cc}+$/u);
        }
        const [result, replayed] = [referee.result(), task.check(input, referee.play())];
        expect([replayed.valid, replayed.objective]).toEqual([result.valid, result.objective]);
      }),
      { seed: 1997, numRuns: 60 },
    );
  },
);
