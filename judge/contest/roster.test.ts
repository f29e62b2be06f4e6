import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { folderWith } from '../support/text/fixtures/folder.js';
import { Roster } from './roster.js';

const rosterOf = (content: string | Buffer) =>
  Roster.in([folderWith({}), folderWith({ 'roster.csv': content })]);

const PLAIN = 'name,also,group,hidden,role\n"Müller, Jürgen",jm|007,10a,,\nbo,,,yes,organiser\n';

test.each([
  ['plain', PLAIN],
  ['a mark and CR LF', `\ufeff${PLAIN.replaceAll('\n', '\r\n')}`],
  ['CR', PLAIN.replaceAll('\n', '\r')],
  ['decomposed', PLAIN.normalize('NFD')],
  [
    'German Excel',
    iconv.encode(
      'sep=;\nName;Also;Group;Hidden;Role\nMüller, Jürgen;jm|007;10a;FALSCH;\nbo;;;WAHR;Organizer\n;;;;\n',
      'cp1252',
    ),
  ],
  [
    'Unicode text',
    iconv.encode(
      'name\talso\tgroup\thidden\trole\nMüller, Jürgen\tjm|007\t10a\t\t\nbo\t\t\tx\torganiser',
      'utf-16le',
      { addBOM: true },
    ),
  ],
  [
    'a title, and other columns',
    'The "Cup", 1997\n\n,role,Mail, HIDDEN ,name,group,also\n1,,a@b,no, "Müller,\nJürgen",10a, jm | 007 \n\n2,organiser,,TRUE,bo\u00a0\n',
  ],
])('%s', async (_, content) => {
  expect((await rosterOf(content)).people).toEqual([
    { name: 'Müller, Jürgen', also: ['jm', '007'], group: '10a', hidden: false, role: 'contestant' },
    { name: 'bo', also: [], hidden: true, role: 'organiser' },
  ]);
});

test('a person answers to any spelling that is nobody else’s', async () => {
  const roster = await rosterOf('name,also\nAda Lovelace,7\nBo,\nbo,\n');
  const names = ['ada_lovelace', '007', 'Bo', 'bo', 'BO', 'cy'].map((name) => roster.nameOf(name));
  expect(names).toEqual(['Ada Lovelace', 'Ada Lovelace', 'Bo', 'bo', 'BO', 'cy']);
});

test('nobody is missed for a doubt about the code page', async () => {
  const roster = await rosterOf(iconv.encode('name,hidden\nKovač,yes\n', 'cp1250'));
  expect([roster.isHidden('Kovač'), roster.isHidden('Kovaè'), roster.isHidden('Kovac')]).toEqual([
    true,
    true,
    false,
  ]);
  expect(roster.warnings).toEqual([expect.stringContaining('"encoding" setting')]);
});

test.each([
  ['who,group\nada,1', 'no line has the heading "name"'],
  ['name,hidden,Hidden\n', 'line 1: two columns are headed "hidden"'],
  ['Cup\n\nname,hidden\nada,maybe', 'line 4: "hidden" must be yes, no or empty, not "maybe"'],
  ['name,role\nada,judge', 'line 2: "role" must be'],
  ['name,also\nada,al\nbo,al', 'line 3: "al" is already on line 2'],
  ['name,hidden\n,yes', 'line 2: the name is missing'],
  ['name,group\nLovelace, Ada,10a', 'line 2: there are more cells than headings'],
  ['name,also\nada,1.23457E+11', 'line 2: the spreadsheet has rounded an id'],
  ['name\nada\n"bo\ncy\n', 'line 3: a quotation mark is not closed'],
  ['PK\x03\x04', 'save it as CSV'],
])('%j is refused', async (content, reason) => {
  await expect(rosterOf(content)).rejects.toThrow(reason);
});
