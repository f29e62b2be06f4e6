// What tasks of one's own cost, each figure beside the same work done with no judge and no sandbox.
import {
  bwrapLaunch,
  capejudgeWithPeak,
  compare,
  folder,
  gradeAfresh,
  marginalCost,
  medians,
  millisecondsOf,
  printRow,
  run,
  runComparisons,
  write,
} from './workbench.js';

const HEADERS = ['stdio', 'stdlib', 'time', 'unistd'].map((name) => `#include <${name}.h>\n`).join('');
const c = (body: string) => `${HEADERS}int main(int argc, char **argv) { ${body} return 0; }\n`;
const shell = (script: string) => run('bash', '-ec', script);

const DOUBLER = 'long n; if (scanf("%ld", &n) != 1) return 1; printf("%ld\\n", 2 * n);';
const CHECKER = c(`long output, answer;
  if (fscanf(fopen(argv[2], "r"), "%ld", &output) != 1 || fscanf(fopen(argv[3], "r"), "%ld", &answer) != 1) return 2;
  if (output != answer) return 1;`);

/** Writes a contest of one task, `t`, and one solution, and returns the arguments that grade it. */
function contest(name: string, solution: string, files: Record<string, string>): string {
  write(`${name}/in/ada/t.c`, solution);
  for (const [file, content] of Object.entries(files)) write(`${name}/tasks/t/${file}`, content);
  return `${name}/in --task-dir ${name}/tasks`;
}

function doublingTests(count: number): Record<string, string> {
  const pair = (n: number) => [[`${n}.in`, `${n}\n`] as const, [`${n}.out`, `${2 * n}\n`] as const];
  return Object.fromEntries(Array.from({ length: count }, (_, i) => pair(i + 1)).flat());
}

function trivialTest(): void {
  const byTokens = (count: number) => contest(`tokens${count}`, c(DOUBLER), doublingTests(count));
  const byChecker = (count: number) =>
    contest(`checked${count}`, c(DOUBLER), { ...doublingTests(count), 'checker.c': CHECKER });
  const [tokens, checked, bwrap] = medians(
    3,
    marginalCost('--jobs 1', byTokens),
    marginalCost('--jobs 1', byChecker),
    bwrapLaunch(),
  );
  compare('one more trivial test by tokens, against a `bwrap` launch', [tokens, bwrap], 'ms', '≤ 0.33 ×');
  compare('the same with a compiled checker', [checked, bwrap], 'ms', '≤ 0.7 ×');
}

const LARGE_PROGRAMS = {
  'reads and prints numbers': 'for (int n; scanf("%d", &n) == 1;) printf("%d\\n", n);',
  'only copies':
    'static char b[65536]; for (size_t n; (n = fread(b, 1, sizeof b, stdin));) fwrite(b, 1, n, stdout);',
};

/** Each round has a new source and newly dated tests, so that nothing is recalled from the last. */
function largeTest(): void {
  const args = contest('large', '', { 'task.json': '{"cpuSeconds": 30}' });
  shell('cd large/tasks/t; seq 100000000 114999999 >1.in; cp 1.in 1.out');
  let [round, mostMiB] = [0, 0];
  for (const [habit, body] of Object.entries(LARGE_PROGRAMS)) {
    const judged = () => {
      write('large/in/ada/t.c', c(`${body} /* ${folder} ${round++} */`));
      shell('touch large/tasks/t/1.*; rm -f out');
      return millisecondsOf(() => {
        const { printed, peakMiB } = capejudgeWithPeak(`grade ${args} --json --db large${round}.db`);
        if (!printed.includes('"OK"')) throw new Error(printed);
        mostMiB = Math.max(mostMiB, peakMiB);
      });
    };
    const plain =
      'gcc -O2 -o t.bin large/in/ada/t.c; ./t.bin <large/tasks/t/1.in >out; cmp out large/tasks/t/1.out';
    const measured = medians(3, judged, () => millisecondsOf(() => shell(plain)));
    compare(
      `150 MB in and out of a program that ${habit}, against gcc and \`cmp\``,
      measured,
      'ms',
      '≤ 1.5 ×',
    );
  }
  printRow("… the judge's peak memory", `${Math.round(mostMiB)} MiB`, '', '', '≤ 300 MiB');
}

function roundTrip(): void {
  const trips = 200_000;
  const loop = (trip: string) =>
    c(`char b[64] = "1\\n"; for (int i = 0; i < ${trips}; i++) if (${trip}) return 1;`);
  const args = contest('talk', loop('read(0, b, 64) != 2 || write(1, b, 2) != 2'), {
    'interactor.c': loop('write(1, b, 2) != 2 || read(0, b, 64) != 2'),
    '1.in': '1\n',
    'task.json': '{"cpuSeconds": 30}',
  });
  shell('gcc -O2 -o asker.bin talk/tasks/t/interactor.c; gcc -O2 -o replier.bin talk/in/ada/t.c');
  // A FIFO has times to keep, which would flatter us.
  const plain = 'coproc ./replier.bin; exec ./asker.bin <&${COPROC[0]} >&${COPROC[1]}';
  const elapsed = () => {
    const start = performance.now();
    shell(plain);
    return performance.now() - start;
  };
  const microseconds = medians(5, () => gradeAfresh(args)[0].wallMs, elapsed).map(
    (ms) => (1000 * ms) / trips,
  );
  compare('a round trip with a C interactor, against plain pipes', microseconds, 'µs', '≤ 1.2 ×');
}

function printing(): void {
  const args = contest('print', c('for (int i = 0; i < 5000000; i++) printf("%d\\n", 100000000 + i);'), {
    '1.in': '1\n',
    'task.json': '{"cpuSeconds": 30}',
  });
  shell('gcc -O2 -static -o printer.bin print/in/ada/t.c; ./printer.bin >print/tasks/t/1.out');
  const timed = 'rm -f out; TIMEFORMAT="%3U %3S"; { time ./printer.bin >out; } 2>&1';
  const outside = () =>
    shell(timed)
      .split(' ')
      .reduce((sum, seconds) => sum + 1000 * Number(seconds), 0);
  const measured = medians(7, () => gradeAfresh(args)[0].cpuMs, outside);
  compare('CPU charged for printing 50 MB, against the same outside', measured, 'ms', '≤ 1.05 ×');
}

/** Whole commands. Both sides find their programs compiled, and the yardstick's are linked as the judge's are. */
function manyTests(count: number): void {
  const name = `many${count}`;
  const solution = c(`while (clock() < CLOCKS_PER_SEC / 100); ${DOUBLER}`);
  const args = contest(name, solution, { ...doublingTests(count), 'checker.c': CHECKER });
  shell(
    `gcc -O2 -static -o t.bin ${name}/in/ada/t.c; gcc -O2 -static -o checker.bin ${name}/tasks/t/checker.c; mkdir -p outs`,
  );
  const test = `${name}/tasks/t/$0`;
  const one = `./t.bin <${test}.in >outs/$0 && ./checker.bin ${test}.in outs/$0 ${test}.out`;
  const seconds = medians(
    3,
    () => millisecondsOf(() => gradeAfresh(`${args} --jobs 2`)),
    () => (shell('rm -f outs/*'), millisecondsOf(() => shell(`seq ${count} | xargs -P2 -n1 sh -c '${one}'`))),
  ).map((ms) => ms / 1000);
  compare(`${count} tests of 10 ms with a checker, against \`xargs -P2\``, seconds, 's', '≤ 1.25 ×');
}

await runComparisons({
  trivialTest,
  largeTest,
  roundTrip,
  printing,
  fewTests: () => manyTests(500),
  manyTests: () => manyTests(5000),
});
