// roster.csv, as spreadsheets save it and as people type it.
import { CsvError, parse } from 'csv-parse/sync';
import { quote } from '../../checkers/check.js';
import type { Person } from '../model/person.js';
import { UserError } from '../support/errors.js';
import { likelyTexts } from '../support/text/decode.js';
import { FileError, MIB, readBounded } from '../support/text/files.js';

const MAX_BYTES = 4 * MIB;
const MAX_NAME = 200;
const DELIMITERS = [',', ';', '\t'];
const COLUMNS = ['name', 'also', 'group', 'hidden', 'role'] as const;

/** With what spreadsheets of other languages write for a ticked box. */
const YES =
  /^(yes|y|true|1|1[.,]0+|x|✓|✔|hidden|ja|wahr|oui|vrai|s[íì]|verdadero|vero|sim|да|истина|tak|prawda|ano|예|是|はい)$/;
const NO =
  /^(|no|n|false|0|0[.,]0+|-|nein|falsch|non|faux|falso|não|нет|ложь|nie|fałsz|ne|아니요|否|いいえ)$/;

interface Row {
  line: number;
  cells: string[];
}

class RosterError extends UserError {
  constructor(file: string, line: number, reason: string) {
    super(`${file}, line ${line}: ${reason}`);
  }
}

/** `="007"` and `'007` are how a spreadsheet is told to keep the zeros. */
function cleanCell(cell: string): string {
  const text = cell
    .normalize()
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  return text.replace(/^="(.*)"$|^'(\d+)$/, '$1$2');
}

function rowsOf(file: string, text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  const on_record = (cells: string[], { lines }: { lines: number }) => {
    rows.push({ line: lines, cells: cells.map(cleanCell) });
    return null;
  };
  try {
    parse(text, {
      delimiter,
      ltrim: delimiter !== '\t',
      relax_quotes: true,
      relax_column_count: true,
      on_record,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new RosterError(file, (rows.at(-1)?.line ?? 0) + 1, 'a quotation mark is not closed');
  }
  return rows.filter(({ cells }) => cells.some(Boolean));
}

/** The headings and the rows below them. A title may stand above. */
function tableIn(file: string, text: string): Row[] {
  const lines = text.split('\n');
  const headingsBy = (line: string, delimiter: string) =>
    line.split(delimiter).map((cell) => cleanCell(cell.replaceAll('"', '')).toLowerCase());
  for (const [at, line] of lines.entries()) {
    const [delimiter] = DELIMITERS.filter((each) => headingsBy(line, each).includes('name'));
    // Blank lines keep the numbers of those below.
    if (delimiter) return rowsOf(file, '\n'.repeat(at) + lines.slice(at).join('\n'), delimiter);
  }
  throw new FileError(file, `no line has the heading "name"; the headings are ${COLUMNS.join(', ')}`);
}

function peopleIn(file: string, text: string): Person[] {
  const [top, ...rows] = tableIn(file, text);
  const headings = top.cells.map((cell) => cell.toLowerCase());
  const twice = COLUMNS.find((column) => headings.indexOf(column) !== headings.lastIndexOf(column));
  if (twice) throw new RosterError(file, top.line, `two columns are headed ${quote(twice)}`);

  const lineOf = new Map<string, number>();
  const isHeadings = ({ cells }: Row) => cells.join().toLowerCase() === headings.join();
  return rows
    .filter((row) => !isHeadings(row))
    .flatMap(({ line, cells }): Person | [] => {
      const refuse = (reason: string) => new RosterError(file, line, reason);
      const [name, others, group, hidden, role] = COLUMNS.map(
        (column) => cells[headings.indexOf(column)] ?? '',
      );
      if (cells.slice(headings.length).some(Boolean))
        throw refuse('there are more cells than headings; put a name with a comma in double quotes');
      // A rule of dashes, or a heading for a group.
      if (!/[\p{L}\p{N}\p{So}]/u.test(name + others + hidden + role)) return [];
      if (name === '') throw refuse('the name is missing');
      if (!YES.test(hidden.toLowerCase()) && !NO.test(hidden.toLowerCase()))
        throw refuse(`"hidden" must be yes, no or empty, not ${quote(hidden)}`);
      const isOrganiser = /^organi[sz]er$/i.test(role);
      if (!isOrganiser && !/^(|-|contestant|participant|student)$/i.test(role))
        throw refuse(`"role" must be organiser, contestant or empty, not ${quote(role)}`);

      const also = others.split('|').map(cleanCell).filter(Boolean);
      for (const each of new Set([name, ...also])) {
        if (each.length > MAX_NAME || /[\p{Cc}\ufffd]/u.test(each))
          throw refuse(`${quote(each)} must be up to ${MAX_NAME} printable characters`);
        if (/^\d[.,]\d+E\+\d+$/.test(each))
          throw refuse(
            `the spreadsheet has rounded an id to ${each}; make that column text, and type it again`,
          );
        if (lineOf.has(each)) throw refuse(`${quote(each)} is already on line ${lineOf.get(each)}`);
        lineOf.set(each, line);
      }
      return {
        name,
        also,
        group: group || undefined,
        hidden: YES.test(hidden.toLowerCase()),
        role: isOrganiser ? 'organiser' : 'contestant',
      };
    });
}

/** Where its code page is in doubt, a person answers to their names in each, so that no score hangs on the guess. */
export function readRosterFile(file: string): { people: Person[]; warnings: string[] } {
  const bytes = readBounded(file, MAX_BYTES);
  if (/^(504b0304|d0cf11e0)/.test(bytes.toString('hex', 0, 4)))
    throw new FileError(file, "this is a spreadsheet's own format; save it as CSV");
  const [{ text, encoding }, ...rivals] = likelyTexts(bytes);
  const people = text.trim() === '' ? [] : peopleIn(file, text);
  const warnings: string[] = [];
  for (const rival of rivals) {
    for (const [at, other] of readingOf(file, rival.text, people.length).entries()) {
      const { name, also } = people[at];
      people[at].also = [...new Set([...also, other.name, ...other.also])].filter((each) => each !== name);
      if (other.name === name || warnings.length > 0) continue;
      warnings.push(
        `${file} was read as ${encoding} (${quote(name)}), but may be ${rival.encoding} (${quote(other.name)}); ` +
          'save it as UTF-8, or say which with the "encoding" setting',
      );
    }
  }
  return { people, warnings };
}

/** Nobody, if it makes no sense in this code page. */
function readingOf(file: string, text: string, rows: number): Person[] {
  try {
    const people = peopleIn(file, text);
    return people.length === rows ? people : [];
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return [];
  }
}
