// The six tasks of 1997 as one source of Tasks among others.
import type { BuiltinTask } from '../../model/builtin.js';
import type { Rules } from '../../model/rules.js';
import type { Task, TaskOutline } from '../../model/task.js';
import type { StatedTask } from '../stated.js';
import { loadTests } from './testdata/load.js';

export function outlineOf(builtin: BuiltinTask): TaskOutline {
  const { name, title, objective, better } = builtin;
  const scheme = {
    samplesScore: true,
    objective: { name: objective, better, scoring: 'ratio', best: 'fixed' },
  } as const;
  return { name, title, scheme, handIn: 'program', builtin };
}

/** A value for every one of the task's options. */
export function optionsOf(
  { options = {} }: BuiltinTask,
  stated: StatedTask,
): Record<string, string | number> {
  const defaults = Object.entries(options).map(([name, option]) => [name, option.default] as const);
  return { ...Object.fromEntries(defaults), ...stated.options };
}

function rulesOf(builtin: BuiltinTask, stated: StatedTask): Rules {
  const own = { task: builtin.name, version: builtin.rulesVersion };
  if (builtin.kind === 'interactive') {
    const options = optionsOf(builtin, stated);
    return { run: { kind: 'referee', ...own, library: builtin.library, options }, check: { kind: 'none' } };
  }
  const inputFiles = builtin.inputFiles.map((name) => [name]);
  return {
    run: { kind: 'batch', inputFiles, outputFiles: [builtin.outputFile] },
    check: { kind: 'builtin', ...own },
  };
}

/** It has no tests if the folder has none for it. */
export function readBuiltin(builtin: BuiltinTask, testdata: string, stated: StatedTask = {}): Task {
  const tests = loadTests(testdata, builtin);
  return {
    ...outlineOf(builtin),
    path: testdata,
    points: 100,
    cpuSeconds: builtin.cpuSeconds,
    memoryMiB: builtin.memoryMiB,
    rules: rulesOf(builtin, stated),
    tests,
    solutions: [],
    validators: [],
    sources: new Map(),
    notes: tests.flatMap(({ name, input }) => {
      const remark = builtin.remark?.(input);
      return remark === undefined ? [] : `test ${name}: ${remark}`;
    }),
  };
}
