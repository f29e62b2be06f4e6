// The `submit` command: hands in to a server, and waits for the verdict.
import { createInterface } from 'node:readline/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { quote } from '../../../checkers/check.js';
import { OUTPUTS } from '../../model/source.js';
import { resultsTable } from '../../report/tables.js';
import { formatScore, type Result } from '../../scoring/scores.js';
import { findSubmissions } from '../../submissions/find.js';
import type { Submission } from '../../submissions/submission.js';
import type { NamedTask } from '../../submissions/task-names.js';
import { asBuffer } from '../../support/content.js';
import { JudgeError, UserError } from '../../support/errors.js';
import { EXIT } from '../../support/exit-codes.js';
import { note, print, wantsColour } from '../../support/terminal/output.js';
import { exactJson, indent, inertLine, inertText } from '../../support/terminal/text.js';
import { submissionUrl } from '../urls.js';
import { Client } from './client.js';

const POLL_MS = 300;
/** Long enough for a server to be started again. */
const TRIES_WHEN_AWAY = 200;

export interface SubmitOptions {
  paths: string[];
  task?: string;
  server: string;
  wait: boolean;
  json: boolean;
}

interface Answer {
  status: 'pending' | 'judged';
  points: number | null;
  verdict: string | null;
  practice: boolean;
  results: Omit<Result, 'job' | 'pending'>[];
  compilerOutput: string;
}

/** Never from an argument, which everyone on the machine can read. */
async function askForCode(): Promise<string> {
  if (process.env.CAPEJUDGE_CODE) return process.env.CAPEJUDGE_CODE.trim();
  if (!process.stdin.isTTY) throw new UserError('set CAPEJUDGE_CODE to the code on your slip');
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  try {
    return (await terminal.question('your code: ')).trim();
  } finally {
    terminal.close();
  }
}

async function findOne(
  { paths, task: given }: SubmitOptions,
  tasks: readonly NamedTask[],
): Promise<Submission> {
  const names = tasks.map(({ name }) => name).join(', ');
  const wanted = given?.normalize().toLowerCase();
  const task = tasks.find(({ name, aliases }) =>
    [name.toLowerCase(), ...aliases].includes(wanted ?? ''),
  )?.name;
  if (given !== undefined && task === undefined)
    throw new UserError(`there is no task ${quote(given)}; the tasks are ${names}`);
  const { submissions, ungraded } = await findSubmissions(paths, { tasks, task });
  if (submissions.length === 1) return submissions[0];
  if (submissions.length > 1)
    throw new UserError(`these are ${submissions.length} submissions; hand in one at a time`);
  const cause = ungraded.map(({ path, reason }) => `${path}: ${reason}`).at(0) ?? 'found nothing to hand in';
  throw new UserError(task === undefined ? `${cause}; --task names the task` : cause);
}

async function verdictOn(client: Client, id: number): Promise<Answer> {
  for (let failures = 0; ; await sleep(POLL_MS)) {
    try {
      const answer = await client.ask<Answer>(`/api${submissionUrl(id)}`);
      if (answer.status !== 'pending') return answer;
      failures = 0;
    } catch (error) {
      if (!(error instanceof JudgeError) || ++failures > TRIES_WHEN_AWAY) throw error;
    }
  }
}

function describe({ points, verdict, practice, results, compilerOutput }: Answer): string {
  const rows = results.map((result) => ({
    ...result,
    pending: false,
    job: result.memoryKiB > 0 ? '' : null,
  }));
  const summary = [
    verdict ?? 'received',
    points !== null && `${formatScore(points)} points`,
    practice && 'practice, which does not count',
  ];
  return [
    rows.length > 0 && verdict !== 'CE' ? resultsTable(rows, wantsColour()) : '',
    compilerOutput.trim() && `compiler:\n${indent(inertText(compilerOutput))}\n`,
    inertLine(summary.filter(Boolean).join(', ')),
  ].join('');
}

/** Returns the exit code. */
export async function runSubmit(options: SubmitOptions): Promise<number> {
  const client = new Client(options.server, await askForCode());
  const { tasks } = await client.ask<{ tasks: NamedTask[] }>('/api/tasks');
  const { task, language, path, main, companions } = await findOne(options, tasks);
  const files = [main, ...companions].map(({ name, content }) => ({
    name: language === OUTPUTS ? `${name}.out` : name,
    base64: asBuffer(content).toString('base64'),
  }));
  const { id } = await client.ask<{ id: number }>('/api/submissions', { task, files });
  note(inertLine(`handed in ${path} for ${task}: ${client.origin}${submissionUrl(id)}`));
  const answer = options.wait ? await verdictOn(client, id) : undefined;
  if (options.json) print(exactJson(answer ?? { id }));
  else if (answer) print(describe(answer));
  return answer?.results.some(({ verdict }) => verdict === 'JE') ? EXIT.notJudged : EXIT.done;
}
