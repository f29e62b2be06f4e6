// Each test follows every link that a contestant has, and looks for what must not be there.
import { expect, test } from 'vitest';
import { adding, inMinutes, servedHere, SUM } from './testing/served.js';

const SECRET = /7100|8200/;

async function placesWith(visitor, pattern) {
  const everything = await visitor.everything();
  // Times and hashes hold any digits.
  const plain = (text) => text.replace(/[\da-f]{13,}|\d\d(:\d\d)+/g, '');
  return [...everything]
    .filter(([, text]) => pattern.test(plain(text)))
    .map(([path]) => path.replace(/=.*/, ''));
}

const TELLING = 'fprintf(stderr, "error %d\\n", a); printf("%d\\n", a); if (b == 5) return 1;';

test('a secret test shows only as far as the feedback allows', async () => {
  const checker = 'import sys\nprint(open(sys.argv[1]).read(), file=sys.stderr)\nsys.exit(7)\n';
  const files = { ...SUM, 'tasks/bad/1.in': '710001 4\n', 'tasks/bad/checker.py': checker };
  const { as, settle, path } = await servedHere(files);
  const [ada, olga] = [as('ada'), as('olga')];
  const { id, results } = await ada.solve('sum', 'a.c', adding(TELLING));
  expect(results.map(({ verdict, message, memoryKiB }) => [verdict, message, memoryKiB > 0])).toEqual([
    ['WA', expect.stringContaining('3'), true],
    ['WA', 'a wrong or illegal answer (secret test)', false],
    ['RE', 'run-time error (secret test)', false],
  ]);
  expect((await ada.solve('sum', 'b.c', `#include "${path('tasks/sum/1.in')}"\n`)).verdict).toBe('CE');
  expect(await ada.solve('bad', 'a.c', adding(TELLING))).toMatchObject({ verdict: 'JE', points: null });
  expect(await placesWith(ada, /error 1\n/)).toEqual([`/submissions/${id}?text`]);
  expect(await placesWith(ada, SECRET)).toEqual([]);

  // Knowing where an organiser gets a text is no help.
  const texts = [...(await olga.everything())].filter(
    ([at, text]) => at.includes('?text') && SECRET.test(text),
  );
  expect(texts.length).toBeGreaterThan(5);
  for (const [at] of texts) expect(await ada.status(at), at).toBeGreaterThanOrEqual(403);
  for (const name of ['1.in', 'samples/1.in', 'inputs/1.in', '..%2F1.in', 'figures/..%2F1.in'])
    expect(await ada.status(`/tasks/sum/files/${name}`)).toBe(404);

  await settle({ feedback: 'full' });
  expect(await placesWith(ada, /error 820002/)).toEqual(
    expect.arrayContaining([`/submissions/${id}?text`, `/api/submissions/${id}`]),
  );
  expect(await placesWith(as('bo'), SECRET)).toEqual([]);

  await settle({ feedback: 'samples', schedule: { end: inMinutes(60) } });
  const good = await ada.solve('sum', 'c.c', adding('printf("%d\\n", b == 5 ? 0 : a + b);'));
  expect(good).toMatchObject({ points: null, verdict: 'OK', results: [{ test: 'sample1' }] });
  expect(await ada.standings()).toEqual([]);
  expect(await placesWith(ada, /50\.00|:50\b(?![:.])|secret test|7100|8200/)).toEqual([]);
  await settle({ feedback: 'samples', schedule: { end: inMinutes(0) } });
  expect(await ada.judged(good.id)).toMatchObject({ points: 50, verdict: 'WA' });
  expect(await placesWith(ada, SECRET)).toEqual([]);
});

test('nothing of a task shows before the start, nor a kept-back test before the end', async () => {
  const files = { ...SUM, 'tasks/sum/statement.md': '# Tally\nAdd them.' };
  const tasks = { sum: { title: 'Tally', finalTests: ['2'] } };
  const { as, settle } = await servedHere(files, { tasks, schedule: { start: inMinutes(60) } });
  const ada = as('ada');
  await as('olga').solve('sum', 'a.c', adding());
  await ada.post('/questions', { question: 'Is it this?', task: 'sum' });
  expect(await placesWith(ada, /\bsum\b|Tally|Add them/)).toEqual([]);

  await settle({ tasks, feedback: 'full', schedule: { end: inMinutes(60) } });
  expect(await placesWith(ada, /Add them/)).toEqual(['/tasks/sum']);
  const judged = await ada.solve('sum', 'a.c', adding('printf("%d\\n", b == 5 ? 0 : a + b);'));
  expect(judged).toMatchObject({ points: 100, verdict: 'OK', results: [{ test: 'sample1' }, { test: '1' }] });
  await as('olga').judged(judged.id);
  expect([await ada.totals(), await as('olga').totals()]).toEqual([{ ada: 100 }, { ada: 50 }]);
  expect(await placesWith(ada, /8200|50\.00/)).toEqual([]);

  await settle({ tasks, schedule: { end: inMinutes(0) } });
  expect(await ada.totals()).toEqual({ ada: 50 });
});

test('the freeze hides results, also by way of a moving best, and extra time keeps it', async () => {
  const files = {
    'tasks/most/task.json': '{"objective": "higher"}',
    'tasks/most/sample1.in': '0 0\n',
    'tasks/most/1.in': '1 1\n',
    'tasks/most/checker.c':
      '#include <stdio.h>\nint main(int n, char **v) { int x; fscanf(fopen(v[2], "r"), "%d", &x); printf("Score = %d\\n", x); }',
  };
  const printing = (text) => adding(`puts("${text}");`);
  const { as, settle } = await servedHere(files, { feedback: 'full' });
  const [ada, bo, cy, olga] = ['ada', 'bo', 'cy', 'olga'].map(as);
  const first = await ada.solve('most', 'a.c', printing('100'));
  await bo.solve('most', 'a.c', printing('200 rival'));
  expect(await ada.totals()).toEqual({ ada: 50, bo: 100 });
  expect(await placesWith(ada, /rival/)).toEqual([]);

  const freeze = inMinutes(0);
  await settle({ feedback: 'full', schedule: { freeze, end: inMinutes(60) } });
  const seen = async () =>
    [...(await ada.everything())].map(([at, text]) => [at, text.replace(/now(&#34;|"):\d+/, '')]);
  const before = await seen();
  expect(await bo.solve('most', 'b.c', printing('400'))).toMatchObject({ points: 100, practice: false });
  expect(await cy.solve('most', 'a.c', printing('50'))).toMatchObject({
    points: 25,
    results: [{}, { best: 200 }],
  });
  expect(await seen()).toEqual(before);
  expect(await olga.totals()).toEqual({ ada: 25, bo: 100, cy: 12.5 });

  await olga.post('/organise/people/time', { name: 'cy', minutes: '30' });
  await settle({ feedback: 'full', schedule: { freeze, end: inMinutes(0) } });
  expect((await bo.solve('most', 'c.c', printing('9000'))).practice).toBe(true);
  expect((await cy.solve('most', 'b.c', printing('300'))).practice).toBe(false);
  expect(await ada.totals()).toEqual({ ada: 50, bo: 100 });
  expect(await olga.totals()).toEqual({ ada: 25, bo: 100, cy: 75 });

  await olga.post('/organise/people/time', { name: 'cy', minutes: '0' });
  expect(await ada.totals()).toEqual({ ada: 25, bo: 100, cy: 12.5 });
  expect((await ada.judged(first.id)).points).toBe(25);
});

test("a grader's source shows in no compiler's message, and in nothing that a program prints", async () => {
  const files = {
    ...SUM,
    'tasks/sum/sum.h': 'int add(int a, int b);\n',
    'tasks/sum/grader.c':
      '#include <stdio.h>\n#include "sum.h"\nint main(void) { int a, b, Hush42; scanf("%d %d", &a, &b); printf("%d\\n", add(a, b)); }\n',
    'tasks/sum/grader.py': 'from solution import add\nHush42 = print(add(*map(int, input().split())))\n',
    'tasks/sum/grader.java':
      'public class grader { public static void main(String[] a) { int Hush42 = sum.add(1, 2); } }\n',
  };
  const { as } = await servedHere(files);
  const ada = as('ada');
  const dumping =
    'import sys\nfor to in sys.stdout, sys.stderr: print(open(sys.modules["__main__"].__file__).read(), file=to)\n';
  const attempts = [
    ['a.c', 'int add(int a, int b) { return a + c; }\n'],
    ['a.c', '#include "grader.c"\n#error\n'],
    ['a.py', 'def add(a, b): return a // 0\n'],
    ['a.py', `${dumping}def add(a, b): return 0\n`],
    ['sum.java', 'public class sum {}\n'],
  ];
  const judged = await Promise.all(attempts.map(([name, source]) => ada.solve('sum', name, source)));
  expect(judged[0].compilerOutput).toMatch(/sum\.c:1:\d+: error: .c. undeclared/);
  expect(judged[4]).toMatchObject({
    verdict: 'CE',
    compilerOutput: expect.stringContaining("jury's grader"),
  });
  expect((await placesWith(as('olga'), /Hush42/)).length).toBeGreaterThan(2);
  expect(await placesWith(ada, /Hush42/)).toEqual([]);
  expect(await ada.text('/tasks/sum/files/attachments/sum.h')).toBe(files['tasks/sum/sum.h']);
});

test('outputs are handed in for inputs that all may have, and the answers stay secret', async () => {
  const files = { ...SUM, 'tasks/sum/task.json': '{"handIn": "output"}' };
  const { as } = await servedHere(files, { feedback: 'full', counts: 'best' });
  const ada = as('ada');
  expect(await ada.text('/tasks/sum/files/inputs/2.in')).toBe('820002 5\n');
  await ada.upload('sum', { 'output_1.txt': '0', '2.out': '0' });
  expect((await ada.judged(1)).points).toBe(0);
  expect(await placesWith(ada, /710005|820007/)).toEqual([]);
  await ada.solve('sum', '1.out', '710005');
  await ada.solve('sum', '2.out', '820007');
  expect(await ada.totals()).toEqual({ ada: 100 });
});

test("a question is its asker's until it is answered for everyone", async () => {
  const { as } = await servedHere(SUM);
  const [ada, bo, olga] = ['ada', 'bo', 'olga'].map(as);
  for (const question of ['First doubt', 'Second doubt']) await ada.post('/questions', { question });
  await olga.post('/questions/1', { answer: 'First reply', to: 'asker' });
  expect(await placesWith(bo, /doubt|reply/)).toEqual([]);
  await olga.post('/questions/2', { answer: 'Second reply', to: 'everyone' });
  expect(await bo.text('/questions')).toMatch(/Second doubt.*Second reply/s);
  expect(await placesWith(bo, /First|\bada\b/)).toEqual([]);
  expect(await ada.text('/questions')).toContain('First reply');
});

test('a statement brings only the pictures that it shows, and a PDF is served as it was read', async () => {
  const files = {
    ...SUM,
    'tasks/sum/statement.md': '![a](a%20b.png) ![b](../other/x.png) ![c](1.out)',
    'tasks/sum/a b.png': 'shown',
    'tasks/sum/solution.png': 'hidden',
    'tasks/other/x.png': 'hidden',
    'tasks/other/1.in': '',
    'tasks/other/1.out': '',
    'tasks/other/statement.pdf': '%PDF-1.4\r\n',
  };
  const { as, write } = await servedHere(files);
  const ada = as('ada');
  write({ 'tasks/other/statement.pdf': 'half written' });
  expect(await placesWith(ada, /^shown/)).toEqual(['/tasks/sum/files/figures/a%20b.png']);
  expect(await placesWith(ada, /^hidden|7100/)).toEqual([]);
  expect(await ada.status('/tasks/sum/files/figures/solution.png')).toBe(404);
  const pdf = await ada.send('/tasks/other/files/statement.pdf');
  expect([pdf.headers.get('content-type'), await pdf.text()]).toEqual(['application/pdf', '%PDF-1.4\r\n']);
});
