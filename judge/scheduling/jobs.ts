// From a task and a source to the jobs that judge it.
import { isUtf8 } from 'node:buffer';
import type { Settings } from '../contest/settings.js';
import { outputLimitFor } from '../grading/limits.js';
import { languageNamed, toolchainKey } from '../grading/toolchains.js';
import { flagsFor, offeredAmong } from '../languages/choice.js';
import { languages } from '../languages/index.js';
import { type Job, type JobTest, keyOf, type Materials, sourceHash } from '../model/job.js';
import { OUTPUTS, type Source } from '../model/source.js';
import { answeringSolution, type Task } from '../model/task.js';
import type { Test } from '../model/test.js';
import { cleanBytes } from '../support/clean-file.js';
import type { Content } from '../support/content.js';
import { JudgeError } from '../support/errors.js';
import { MIB } from '../support/text/files.js';

/** What a contest sets for all its runs. */
export interface Conditions {
  settings: Settings;
  sandboxed: boolean;
}

/** A contestant's files or the jury's. With the language OUTPUTS they are outputs, named after their tests. */
export type Work = Pick<Source, 'main' | 'companions'> & {
  language: string;
  /** The jury may write in any language. By default, whether the task has this very source. */
  jurys?: boolean;
};

/** The jobs of one source on one task. */
export interface Jobs {
  /** By the test's place in the task. */
  at(test: number): Job;
  materials(test: number): Materials;
}

function jobTest({ inputs, answer, beside, args }: Test): JobTest {
  const hashes = beside && Object.entries(beside).map(([name, { hash }]) => [name, hash] as const);
  return {
    inputs: inputs.map(({ hash }) => hash),
    answer: answer?.hash,
    beside: hashes && Object.fromEntries(hashes),
    args,
  };
}

/** Changes with anything of a task's own that can change a run, but for its limits. A built-in task has none. */
export function digestOf(task: Task): string | null {
  if (task.builtin) return null;
  const tests = task.tests.map((test) => [
    test.name,
    test.rules,
    jobTest(test.made ? { ...test, answer: undefined } : test),
  ]);
  const answerer =
    task.tests.some(({ answer, made }) => made || !answer) &&
    !task.scheme.objective &&
    answeringSolution(task.solutions)?.program;
  return keyOf([task.rules, [...(task.graders ?? [])], tests, answerer]);
}

/** In words, so that a report can tell if contestants were not graded alike. */
export function describeConditions(task: Task, settings: Settings, digest = digestOf(task)): string {
  const { run } = task.rules;
  return [
    `${task.cpuSeconds} s`,
    `${task.memoryMiB} MiB`,
    ...(task.outputMiB ? [`${task.outputMiB} MiB of output`] : []),
    ...Object.entries(run.kind === 'referee' ? run.options : {}).map(([name, value]) => `${name} ${value}`),
    ...Object.entries(settings.timeFactors ?? {}).flatMap(([language, factor]) =>
      factor === 1 ? [] : `${language} ×${factor}`,
    ),
    ...Object.entries(settings.compilerFlags ?? {}).map(([language, flags]) =>
      [language, flags].flat().join(' '),
    ),
    ...(settings.pythonPackages ?? []),
    ...(settings.crlfInputs ? ['CR LF'] : []),
    ...(settings.ignoreExitCodes ? ['any exit code'] : []),
    ...(digest === null ? [] : [`version ${digest.slice(0, 6)}`]),
  ].join(', ');
}

/** Runs that were made under different versions of a task may have been judged differently. The six have none. */
export function versionIn(conditions: string): string | undefined {
  return /version (\w+)$/.exec(conditions)?.[1];
}

function unlessAmong(allowed: readonly string[] | undefined, language: string, who: string) {
  if (allowed === undefined || allowed.includes(language)) return undefined;
  const offered = offeredAmong(languages, allowed);
  if (offered.some(({ name }) => name === language)) return undefined;
  return `${who} takes no ${languageNamed(language).title}, only ${offered.map(({ title }) => title).join(', ')}`;
}

function refusalOf(task: Task, settings: Settings, language: string, isJurys: boolean): string | undefined {
  if ((task.handIn === 'output') !== (language === OUTPUTS))
    return task.handIn === 'output'
      ? 'this task takes output files, not a program'
      : 'this task takes a program';
  if (language === OUTPUTS) return undefined;
  return (
    unlessAmong(task.languages, language, 'this task') ??
    (isJurys ? undefined : unlessAmong(settings.languages, language, 'this contest'))
  );
}

function found<T>(value: T | undefined): T {
  if (value === undefined) throw new JudgeError('a job names something that its task does not have');
  return value;
}

export function sourcesOf(task: Task): Pick<Materials, 'source'> {
  return { source: (hash) => found(task.sources.get(hash)) };
}

export async function jobsOf(task: Task, work: Work, { settings, sandboxed }: Conditions): Promise<Jobs> {
  const { language, main, companions } = work;
  const source = sourceHash(work);
  const handedIn = language === OUTPUTS;
  const outputs = new Map(
    handedIn ? [main, ...companions].map(({ name, content }) => [name, cleanBytes(content)]) : [],
  );
  const largestAnswer = task.tests.reduce((most, { answer }) => Math.max(most, answer?.bytes ?? 0), 0);
  const flags = flagsFor(language, settings);
  const common = {
    language,
    toolchain: handedIn ? '' : await toolchainKey(language, flags),
    flags,
    grader: task.graders?.get(language),
    refusal: refusalOf(task, settings, language, work.jurys ?? task.sources.has(source)),
    anyExitCode: settings.ignoreExitCodes || undefined,
    encoding:
      handedIn || [main, ...companions].every(({ content }) => isUtf8(content))
        ? undefined
        : settings.encoding,
    cpuMs: Math.max(1, Math.round(1000 * task.cpuSeconds * (settings.timeFactors?.[language] ?? 1))),
    memoryKiB: Math.round(task.memoryMiB * 1024),
    outputBytes: task.outputMiB ? task.outputMiB * MIB : outputLimitFor(largestAnswer),
    sandboxed,
  };
  return {
    at(place) {
      const test = task.tests[place];
      const { run, check } = test.rules ?? task.rules;
      return {
        ...common,
        run: settings.crlfInputs && run.kind === 'batch' ? { ...run, crlf: true } : run,
        check: check.kind === 'compare' ? { ...check, codePage: settings.encoding } : check,
        source: handedIn ? (outputs.get(test.name)?.hash ?? '') : source,
        test: jobTest(test),
      };
    },
    materials(place) {
      const { name, inputs, answer, beside = {} } = task.tests[place];
      const contents: (Content | undefined)[] = [
        ...inputs,
        answer,
        ...Object.values(beside),
        outputs.get(name),
      ];
      return {
        source: (hash) => (hash === source ? { main, companions } : found(task.sources.get(hash))),
        content: (hash) => found(contents.find((content) => content?.hash === hash)),
      };
    },
  };
}
