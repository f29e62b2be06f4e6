import type { ContestPaths } from '../contest/contest.js';
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { UserError } from '../support/errors.js';
import { fileError } from '../support/files.js';
import { type Store, withStore } from '../store/store.js';
import { note, print, wantsColour, warn } from '../support/terminal/output.js';
import { resultsCsv, standingsCsv } from '../report/csv.js';
import { announceFaults, unjudgedIn } from '../report/faults.js';
import { describeEntry } from '../report/feedback.js';
import { formatJson } from '../report/json.js';
import type { Scoreboard } from '../report/scorekeeper.js';
import { onlyContestant, openScorekeeper } from '../report/scoreboard.js';
import { standingsTables } from '../report/tables.js';
import { withGoneFiles } from '../report/gone.js';

const DEFAULT_HTML_FOLDER = 'capejudge-report';

export interface ReportOptions extends ContestPaths {
  db: string;
  format: 'table' | 'json' | 'csv' | 'html';
  out?: string;
  contestant?: string;
  perTest: boolean;
  public: boolean;
  secretPictures: boolean;
  pictures: number;
  jobs: number;
}

function formatText(
  store: Store,
  { tasks, entries, standings, warnings }: Scoreboard,
  options: ReportOptions,
): string {
  const results = () => entries.flatMap((entry) => entry.results.filter(({ pending }) => !pending));
  if (options.format === 'json') return formatJson(results(), standings, { warnings });
  if (options.format === 'csv') {
    return options.perTest
      ? resultsCsv(results())
      : standingsCsv(
          standings,
          tasks.map(({ task }) => task.name),
        );
  }
  const coloured = options.out === undefined && wantsColour();
  const detailed = options.perTest || options.contestant !== undefined ? entries : [];
  return [
    ...detailed.map((entry) => describeEntry(store, entry, coloured)),
    standingsTables({ standings, tasks, entries }, coloured),
  ].join('\n');
}

function deliver(text: string, out: string | undefined, store: Store): void {
  if (out === undefined) return print(text);
  if (resolve(out) === resolve(store.file)) throw new UserError(`--out ${out} would overwrite the results`);
  try {
    writeFileSync(out, text);
  } catch (error) {
    throw fileError('write', out, error);
  }
}

async function writeHtml(store: Store, everyone: Scoreboard, options: ReportOptions): Promise<string> {
  const { contestant, secretPictures, jobs, pictures } = options;
  const [{ writeHtmlReport }, { Runners }] = await Promise.all([
    import('../report/html/write.js'),
    import('../scheduling/runners.js'),
  ]);
  const runners = new Runners({ jobs }, [store.file]);
  try {
    return await writeHtmlReport(store, everyone, {
      out: options.out ?? DEFAULT_HTML_FOLDER,
      contestant: contestant && everyone.roster.nameOf(contestant),
      secretPictures,
      studio: { local: runners.local, jobs, mostPictures: pictures },
    });
  } finally {
    await runners.close();
  }
}

/** The `report` command. It runs no program but a visualiser. Returns its exit code. */
export function runReport(options: ReportOptions): Promise<number> {
  return withStore(options.db, 'read', async (store) => {
    const keeper = await openScorekeeper(store, options);
    const everyone = keeper.scoreboard(options.public ? keeper.timetable().publicView(Date.now()) : {});
    const shown =
      options.contestant === undefined
        ? withGoneFiles(everyone)
        : onlyContestant(everyone, options.contestant);
    if (options.format === 'html') {
      note(`the HTML report is at ${resolve(await writeHtml(store, everyone, options))}`);
    } else {
      deliver(formatText(store, shown, options), options.out, store);
    }
    shown.warnings.forEach(warn);
    return announceFaults(unjudgedIn(shown.entries));
  });
}
