// The contest that the server is measured on: six tasks of ten tests, and programs that earn every usual verdict.
import { write } from '../workbench.js';

export const CONTESTANTS = Array.from({ length: 300 }, (_, i) => `contestant${i}`);
export const TASKS = ['a', 'b', 'c', 'd', 'e', 'f'];
const TESTS = 10;
const CPU_SECONDS = 0.2;

const CHECKER = `#include <stdio.h>
int main(int n, char **v) { int x = 0; fscanf(fopen(v[2], "r"), "%d", &x); printf("Score = %d\\n", x); }`;

/** What each kind of program does before it prints `a + b`. The slow one uses three quarters of its time. */
const HABITS = {
  right: '',
  wrong: 'if (a % 3 == 0) a--;',
  crashing: 'if (a == 7) abort();',
  endless: 'while (a == 5) clock();',
  slow: `while (a < 4 && clock() < ${0.75 * CPU_SECONDS} * CLOCKS_PER_SEC);`,
};
export type Kind = keyof typeof HABITS;
export const KINDS = Object.keys(HABITS) as Kind[];

/** Programs with different `serial`s share no run. */
export function program(kind: Kind, serial: number): string {
  const includes = ['stdio', 'stdlib', 'time'].map((name) => `#include <${name}.h>\n`).join('');
  const main = `int main(void) { int a, b; scanf("%d %d", &a, &b); ${HABITS[kind]} printf("%d\\n", a + b); }`;
  return `${includes}${main} // ${serial}\n`;
}

/** Every submission is scored, and one task has groups and another a best that moves: the most work for standings. */
export function writeSettings(end?: number): void {
  const groups = { 0: { points: 40 }, 1: { points: 60 } };
  const own: Record<string, object> = { e: { groups }, f: { objective: 'higher' } };
  const tasks = Object.fromEntries(TASKS.map((name) => [name, { cpuSeconds: CPU_SECONDS, ...own[name] }]));
  write('capejudge.json', JSON.stringify({ counts: 'best', tasks, schedule: { end: end && new Date(end) } }));
}

export function writeContest(): void {
  write('roster.csv', ['name,role', 'organiser,organiser', ...CONTESTANTS].join('\n'));
  write('tasks/f/checker.c', CHECKER);
  TASKS.forEach((task, b) => {
    for (let a = 1; a <= TESTS; a++) {
      write(`tasks/${task}/${a % 2}-${a}.in`, `${a} ${b}\n`);
      if (task !== 'f') write(`tasks/${task}/${a % 2}-${a}.out`, `${a + b}\n`);
    }
    for (const kind of KINDS) write(`quiet/${kind}/${task}.c`, program(kind, 0));
  });
}
