// What `grade --dry-run` shows.
import type { Found } from '../submissions/submission.js';
import { formatTable } from '../support/terminal/table.js';
import { exactJson, inertLine } from '../support/terminal/text.js';
import { OUTPUTS } from '../model/source.js';

export function formatFound({ submissions, ungraded, reading = [] }: Found, json: boolean): string {
  const entries = submissions.map(({ contestant, task, language, path, main, companions }) => {
    const files = [...(language === OUTPUTS ? [main] : []), ...companions].map(({ name }) => name);
    return { contestant, task, language, path, with: files };
  });
  const left = ungraded.map(({ path, reason }) => ({ path, reason }));
  if (json) return exactJson({ reading, submissions: entries, ungraded: left });
  const columns = ['contestant', 'task', 'language', 'path', 'with'].map((title) => ({ title }));
  const rows = entries.map((each) => [
    each.contestant,
    each.task,
    each.language,
    each.path,
    each.with.join(' '),
  ]);
  return [
    ...reading.map((line) => `${inertLine(line)}\n`),
    formatTable(columns, rows, false),
    ...left.map(({ path, reason }) => `${inertLine(`not graded: ${path}: ${reason}`)}\n`),
  ].join('');
}
