// Some groups are added up by a program of the jury's. What it says is a fact, so scores stay derived.
import { quote } from '../../checkers/check.js';
import { JuryFault } from '../grading/jury.js';
import type { LocalRunner } from '../grading/local-runner.js';
import type { RunVerdict } from '../model/run.js';
import type { StoredSubmission, SubmissionFacts } from '../model/stored.js';
import type { Task } from '../model/task.js';
import { allGroups, type Graded, type Question } from '../scoring/groups.js';
import { Scorer } from '../scoring/scores.js';
import { readJuryFact, saveJuryFact } from '../store/jury-facts.js';
import { readResults, readTests } from '../store/reading.js';
import type { Store } from '../store/store.js';
import { JudgeError } from '../support/errors.js';
import { sourcesOf } from './jobs.js';

const VERDICTS: Record<string, RunVerdict> = {
  AC: 'OK',
  WA: 'WA',
  TLE: 'TLE',
  RTE: 'RE',
  MLE: 'MLE',
  OLE: 'OLE',
};

async function ask(
  task: Task,
  { program, args, input }: Question,
  local: () => Promise<LocalRunner>,
): Promise<Graded> {
  try {
    const { exitCode, stdout } = await (
      await local()
    ).runJury(program, sourcesOf(task), { args, stdin: Buffer.from(input) });
    const [, verdict, score] = /^\s*(AC|WA|TLE|RTE|MLE|OLE)\s+(\S+)\s*$/.exec(stdout.toString()) ?? [];
    if (exitCode === 0 && Number.isFinite(Number(score)))
      return { verdict: VERDICTS[verdict], points: Number(score) };
    return {
      fault: `the jury's ${program.name} exited with code ${exitCode} after printing ${quote(stdout.toString())}`,
    };
  } catch (error) {
    if (error instanceof JuryFault || error instanceof JudgeError) return { fault: error.message };
    throw error;
  }
}

export function hasGroupGraders({ scheme: { groups } }: Task): boolean {
  return groups !== undefined && allGroups(groups).some(({ rule }) => typeof rule !== 'string');
}

/** Has the task's graders add up these submissions' groups, as far as their tests are judged. False if it has none. */
export async function gradeGroups(
  store: Store,
  task: Task,
  submissions: readonly (StoredSubmission | SubmissionFacts)[],
  local: () => Promise<LocalRunner>,
): Promise<boolean> {
  if (!hasGroupGraders(task)) return false;
  const asked = new Map<string, Promise<void>>();
  // A failure of an earlier command is not believed until it has happened again.
  const graded = (key: string) => {
    const fact = readJuryFact<Graded>(store, key);
    return fact && 'fault' in fact && !asked.has(key) ? undefined : fact;
  };
  const scorer = new Scorer({ task, points: null, tests: readTests(store, task.name), graded }, []);
  const settle = (question: Question) => {
    const answer =
      asked.get(question.key) ??
      ask(task, question, local).then((fact) => saveJuryFact(store, question.key, fact));
    asked.set(question.key, answer);
    return answer;
  };
  await Promise.all(
    submissions.map(async (submission) => {
      const facts =
        'results' in submission ? submission : { ...submission, results: readResults(store, submission.id) };
      // A group's answer may be what the group above it was waiting for.
      for (let open; (open = scorer.entry(facts).questions);) await Promise.all(open.map(settle));
    }),
  );
  return true;
}
