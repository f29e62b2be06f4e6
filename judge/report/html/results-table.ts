// One submission's result on each test.
import type { Verdict } from '../../model/run.js';
import { readRunDetails } from '../../store/reading.js';
import type { TaskOutline } from '../../model/task.js';
import type { ContestTask, ContestTest } from '../scorekeeper.js';
import { type Entry, hasRun, type Result } from '../../scoring/scores.js';
import type { RunData } from './browser/contract.js';
import { html, type Markup } from './markup.js';
import { drawAnswer, mayReveal, revealTest, type Site } from './site.js';
import { type Column, scoreChip, type TestRow, testsTable } from './tables.js';

export const MEANINGS: Record<Verdict, string> = {
  OK: 'a right or legal answer',
  WA: 'a wrong or illegal answer',
  NO: 'no output',
  TLE: 'time limit exceeded',
  MLE: 'memory limit exceeded',
  OLE: 'output limit exceeded',
  RE: 'run-time error',
  CE: 'compile error',
  JE: 'not judged, through no fault of the program',
  SK: 'skipped, as it could no longer change the score',
};

type Row = TestRow & Result;

export function verdictBadge({ verdict, pending }: Pick<Result, 'verdict' | 'pending'>): Markup {
  if (pending) return html`<span class="verdict unjudged">pending</span>`;
  const kinds: Partial<Record<Verdict, string>> = { OK: 'passed', JE: 'unjudged', SK: 'skipped' };
  const kind = kinds[verdict] ?? 'failed';
  return html`<abbr class="verdict ${kind}" title="${MEANINGS[verdict]}">${verdict}</abbr>`;
}

const COLUMNS: Column<Row>[] = [
  { title: 'Group', kind: 'number', cell: ({ group }) => group, isFor: ({ group }) => group !== null },
  { title: 'Verdict', kind: 'mark', cell: verdictBadge },
  { title: 'Score', kind: 'mark', cell: ({ score, verdict }) => verdict !== 'SK' && scoreChip(score, 100) },
  {
    title: 'Objective',
    kind: 'number',
    cell: ({ objective }) => objective,
    isFor: ({ best }) => best !== null,
  },
  { title: 'Best', kind: 'number', cell: ({ best }) => best, isFor: ({ best }) => best !== null },
  { title: 'CPU', kind: 'number', cell: (row) => hasRun(row) && `${(row.cpuMs / 1000).toFixed(2)} s` },
  {
    title: 'Memory',
    kind: 'number',
    cell: (row) => hasRun(row) && `${(row.memoryKiB / 1024).toFixed(1)} MiB`,
  },
  { title: 'Message', kind: 'message', cell: ({ message }) => message },
];

function revealRun(site: Site, task: TaskOutline, test: ContestTest, result: Result): RunData | undefined {
  const testData = revealTest(site, task, test);
  if (testData === undefined) return undefined;
  const { output, outputCut, stderr, transcript, difference } =
    (result.job !== null && readRunDetails(site.store, result.job)) || {};
  const legal = result.verdict === 'OK';
  const answer = output ? site.data.ofAnswer(output, legal, task, test) : undefined;
  const attach = (hash?: string | null) => (hash ? site.data.ofAttachment(hash) : undefined);
  const run = {
    legal,
    answer: answer?.path,
    drawing: output && !outputCut ? drawAnswer(site, task, test, output, legal) : undefined,
    cut: answer?.cut,
    stderr: attach(stderr),
    transcript: attach(transcript),
    difference: attach(difference),
  };
  return { ...testData, run };
}

export function resultsTable(site: Site, { task, tests }: ContestTask, entry: Entry): Markup {
  const rows = entry.results.map((result, i): Row => {
    // A message may quote the right answer, or whatever of the input the program chose to print.
    // So may a checker that failed, though that leaves no run.
    const checkerSpoke = result.verdict === 'JE' && !result.pending && !task.builtin;
    const withheld =
      (checkerSpoke || (result.job !== null && result.verdict !== 'CE')) && !mayReveal(site, tests[i]);
    const message = withheld ? `${MEANINGS[result.verdict]} (secret test)` : result.message;
    return { ...result, name: result.test, message, data: revealRun(site, task, tests[i], result) };
  });
  return testsTable(task.name, COLUMNS, rows);
}
