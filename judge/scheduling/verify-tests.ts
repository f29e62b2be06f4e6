// Holds a task's own tests to its validators and its checker, and those to what they must refuse.
import { count } from '../../checkers/check.js';
import { keyOf } from '../model/job.js';
import type { Ruling } from '../model/run.js';
import type { Task, Validator } from '../model/task.js';
import type { Test } from '../model/test.js';
import { juryFact } from '../store/jury-facts.js';
import { type Content, contentOf } from '../support/content.js';
import { JudgeError } from '../support/errors.js';
import { mapAtMost } from '../support/lender.js';
import type { Bench } from './jury-trials.js';
import { judgeOutput } from './outputs.js';
import { objectionTo, validatorArgs } from './validation.js';

export interface Finding {
  /** Only an error fails the task. */
  severity: 'error' | 'warning';
  message: string;
}

/** A checker that takes one of these on this many tests will take anything. */
const JUNK_TESTS = 10;
const JUNK = {
  'an empty output': contentOf(''),
  'words of junk': contentOf('this is junk, not an answer }{ %s%n ~\n'.repeat(3)),
  'binary junk': contentOf(Uint8Array.from({ length: 256 }, (_, i) => (i * 167 + 13) % 256)),
};
const AT_A_TIME = 8;

/** One finding for all the tests that have a complaint, with the first of them in full. */
async function complaints(
  tests: readonly Test[],
  severity: Finding['severity'],
  what: string,
  complain: (test: Test) => Promise<string | null>,
): Promise<Finding[]> {
  let said: (string | null)[];
  try {
    said = await mapAtMost(tests, AT_A_TIME, complain);
  } catch (error) {
    if (!(error instanceof JudgeError)) throw error;
    return [{ severity: 'error', message: error.message }];
  }
  const first = said.findIndex(Boolean);
  const more = said.filter(Boolean).length - 1;
  if (first < 0) return [];
  return [
    {
      severity,
      message: `${tests[first].path}: ${what}: ${said[first]}${more > 0 ? ` (and ${count(more, 'more test')})` : ''}`,
    },
  ];
}

export async function verifyTests(task: Task, { store, runners }: Bench): Promise<Finding[]> {
  const { validators, trials = [], freeAnswers, scheme } = task;
  const asked = new Map<string, Promise<string | null>>();
  const once = (question: unknown, ask: () => Promise<string | null>) => {
    const key = keyOf(question);
    const answer = asked.get(key) ?? juryFact(store, key, ask);
    asked.set(key, answer);
    return answer;
  };
  const objection = (test: Test, validator: Validator) =>
    once(
      [
        validator.program,
        Object.values(validator.beside ?? {}).map(({ hash }) => hash),
        validatorArgs(validator, test),
        test.hash,
      ],
      async () => objectionTo(task, test, validator, await runners.local()),
    );
  const isWorthless = ({ verdict, credit, points }: Ruling) =>
    verdict !== 'OK' || credit === 0 || points === 0;
  /** Null if it earns something. With `orNothing`, to be accepted is enough. */
  const rejection = (test: Test, output: Content, orNothing = false) =>
    once([test.rules ?? task.rules, test.hash, test.answer?.hash, output.hash, orNothing], async () => {
      const ruling = await judgeOutput(task, test, output, runners.local);
      return ruling && (orNothing ? ruling.verdict !== 'OK' : isWorthless(ruling)) ? ruling.message : null;
    });

  const checked = task.tests.filter((test) => {
    const { run, check } = test.rules ?? task.rules;
    return run.kind !== 'interactor' && check.kind === 'checker' && !check.passes;
  });
  const hasAnswers = checked.some(({ answer }) => answer?.bytes);
  const ofAnswer = (test: Test) =>
    test.answer?.bytes ? rejection(test, test.answer, true) : Promise.resolve(null);
  const junkFindings = async ([what, junk]: [string, Content]): Promise<Finding[]> => {
    // Where an answer is empty, so may an output be, unless they all are and so say nothing.
    const tried = checked
      .filter(({ answer }) => junk.bytes > 0 || answer?.bytes !== 0 || !hasAnswers)
      .slice(0, JUNK_TESTS);
    const taken = new Set<Test>();
    const failures = await complaints(tried, 'error', '', async (test) => {
      if ((await rejection(test, junk)) === null) taken.add(test);
      return null;
    });
    if (failures.length > 0)
      return failures.map(({ severity, message }) => ({ severity, message: `given ${what}, ${message}` }));
    const severity = scheme.objective && junk.bytes === 0 ? 'warning' : 'error';
    return taken.size > 0 && taken.size === tried.length
      ? [{ severity, message: `the checker accepts ${what}` }]
      : [];
  };
  const ofTrial = async (test: Test) => {
    const { output, valid } = trials.find((trial) => trial.test === test) ?? {};
    const said = output
      ? [await rejection(test, output, true)]
      : await Promise.all(validators.map((it) => objection(test, it)));
    const refusal = said.find(Boolean) ?? null;
    return valid ? refusal : refusal === null && said.length > 0 ? 'it is not valid, but was accepted' : null;
  };
  const [bound, free] = freeAnswers
    ? [checked.filter(({ sample }) => sample), checked.filter(({ sample }) => !sample)]
    : [checked, []];
  const asWarning = (findings: Finding[]) =>
    findings.map(({ message }): Finding => ({ severity: 'warning', message }));

  const findings = await Promise.all([
    ...validators.map((validator) =>
      complaints(
        validator.tests?.map((place) => task.tests[place]) ?? task.tests,
        'error',
        'not a valid input',
        (test) => objection(test, validator),
      ),
    ),
    complaints(bound, 'error', 'the checker rejects its answer', ofAnswer),
    complaints(free, 'warning', 'the checker does not take its answer file for an output', ofAnswer).then(
      asWarning,
    ),
    ...Object.entries(JUNK).map(junkFindings),
    complaints(
      trials.map(({ test }) => test),
      'error',
      'the validators misjudge it',
      ofTrial,
    ),
  ]);
  return [...new Map(findings.flat().map((finding) => [finding.message, finding])).values()];
}
