// What contestants may have of a task of one's own.
import { extname } from 'node:path';
import type { Arbiter } from '../model/rules.js';
import type { Task } from '../model/task.js';
import type { Bytes } from '../support/content.js';
import type { StatedTask } from '../tasks/stated.js';

/** A name that is safe in any folder, with the file's bytes. */
export type HandedOut = [name: string, content: Bytes];

const held = (data: Uint8Array): Bytes => ({ data, bytes: data.length });

/** The samples; where outputs are handed in, every input too. An interactor's input is its own secret. */
export function testFiles({ tests, handIn, rules, sharesJury }: Task): HandedOut[] {
  const isSecret = rules.run.kind === 'interactor' && !sharesJury;
  return tests.flatMap((test): HandedOut[] => {
    const stem = test.name.replaceAll('/', '-');
    if (!test.sample) return handIn === 'output' ? [[`${stem}.in`, test.inputs[0]]] : [];
    const { input, answer } = {
      ...(!isSecret && { input: test.inputs[0], answer: test.answer }),
      ...test.shown,
    };
    if (input === undefined) return [];
    return answer?.bytes || rules.check.kind === 'compare'
      ? [
          [`${stem}.in`, input],
          [`${stem}.out`, answer ?? held(new Uint8Array())],
        ]
      : [[`${stem}.in`, input]];
  });
}

/** The task's attachments, and the headers that a source needs to be built with its grader. */
export function attachments({ attachments = [], graders, sources }: Task): HandedOut[] {
  const headers = [...(graders?.values() ?? [])]
    .flatMap(({ source }) => sources.get(source)?.companions ?? [])
    .filter(({ name }) => /^[^/]+\.h(pp)?$/.test(name))
    .map(({ name, content }): HandedOut => [name, held(content)]);
  return [...new Map([...headers, ...attachments.map(({ name, content }): HandedOut => [name, content])])];
}

/** The files that make a plain folder judge the samples as the task does. Undefined if that takes a secret. */
export function judgingFiles(task: Task): HandedOut[] | undefined {
  const { run, check } = task.tests.find(({ sample }) => sample)?.rules ?? task.rules;
  const arbiters = Object.entries({ interactor: run, checker: check }).flatMap(([role, part]) =>
    'program' in part ? { role, ...(part satisfies Arbiter) } : [],
  );
  const graders = [...(task.graders?.values() ?? [])];
  if (!task.sharesJury && (arbiters.length > 0 || graders.length > 0)) return undefined;
  if (check.kind === 'compare' && (check.by === 'spaces' || task.handIn === 'output')) return undefined;

  const { title, cpuSeconds, memoryMiB, handIn } = task;
  const named = (files: readonly string[] = []) => (files.length === 1 ? files[0] : undefined);
  const stated: StatedTask = {
    ...{ title, cpuSeconds, memoryMiB, handIn, objective: task.scheme.objective?.better },
    ...(run.kind === 'batch' && { inputFile: named(run.inputFiles[0]), outputFile: named(run.outputFiles) }),
    ...(check.kind === 'compare' &&
      check.by !== 'spaces' && {
        compare: check.by,
        ignoreCase: check.ignoreCase,
        tolerance: check.absolute ?? check.relative,
      }),
    ...(arbiters.length > 0 && { protocol: arbiters[0].protocol, pointsAre: arbiters[0].pointsAre }),
  };
  const programs = [
    ...arbiters.map(({ role, program }) => ({ role, source: program.source })),
    ...graders.map(({ source }) => ({ role: 'grader', source })),
    ...(task.sharesJury && task.visualiser ? [{ role: 'visualiser', source: task.visualiser.source }] : []),
  ];
  const files = programs.flatMap(({ role, source }): HandedOut[] => {
    const { main, companions = [] } = task.sources.get(source) ?? {};
    if (main === undefined) return [];
    return [
      [role + extname(main.name), held(main.content)],
      ...companions.map(({ name, content }): HandedOut => [name, held(content)]),
    ];
  });
  return [
    ['task.json', held(Buffer.from(`${JSON.stringify({ format: 1, ...stated }, null, 2)}\n`))],
    ...new Map(files),
  ];
}
