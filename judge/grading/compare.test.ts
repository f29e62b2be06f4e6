import fc from 'fast-check';
import iconv from 'iconv-lite';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { contentOf } from '../support/content.js';
import { folderWith } from '../support/text/fixtures/folder.js';
import { compareInAnyEncoding } from './code-pages.js';
import { compare } from './compare.js';

const judge = (answer, output, how) =>
  compare(contentOf(answer), contentOf(output), { by: 'tokens', ...how });

test.each([
  ['1 2\n3\n', '1\r\n2 3', {}, undefined],
  ['1\n', '\ufeff1', {}, undefined],
  ['', ' \n', {}, undefined],
  ['1 2\n3\n', '1 2\n4\n', {}, 'line 2: expected "3", but the program printed "4"'],
  ['12\n', '123\n', {}, 'line 1: expected "12", but the program printed "123"'],
  ['1 2', '1', {}, 'line 1: expected "2", but the output ended'],
  ['1', '1\n2', {}, 'line 2: expected the end of the output, but the program printed "2"'],
  ['YES', 'Yes', {}, 'line 1: expected "YES", but the program printed "Yes" (letter case counts)'],
  ['YES', 'Yes', { ignoreCase: true }, undefined],
  ['1.0', '1', {}, 'line 1: expected "1.0", but the program printed "1"'],
  ['0.3 x', '0.4 x', { absolute: 0.1 }, undefined],
  ['1000', '1.001e3', { relative: 0.001 }, undefined],
  [
    '1',
    '1.2',
    { absolute: 0.1 },
    'line 1: expected "1", but the program printed "1.2", off by 0.2 where 0.1 is allowed',
  ],
  ['1', 'nan', { absolute: 9 }, 'line 1: expected "1", but the program printed "nan", which is not a number'],
  ['1', '0x1', { absolute: 9 }, 'line 1: expected "1", but the program printed "0x1", which is not a number'],
  ['1 2\n3\n', '1  2 \n3\n\n\n', { by: 'lines' }, undefined],
  ['1\n2\n', '1 2\n', { by: 'lines' }, 'line 1: expected the end of the line, but the program printed "2"'],
  ['1 2\n', '1\n2\n', { by: 'lines' }, 'line 1: expected "2", but the program ended the line'],
  ['1\n2\n', '1\n\n2\n', { by: 'lines' }, 'line 2: expected "2", but the program ended the line'],
  ['1 2\n', '1  2\n', { by: 'spaces' }, 'line 1: expected "2", but the program printed " 2"'],
  ['a\n', 'a', { by: 'exact' }, 'line 1: expected the end of the line, but the output ended'],
  ['né\n', 'nè\n', { by: 'exact' }, 'line 1: expected "é", but the program printed "è"'],
])('%j against %j, %j', (answer, output, how, message) => {
  expect(judge(answer, output, how)?.message).toBe(message);
});

test('the two are shown around the difference', () => {
  expect(judge('a\nb\nc\nd\ne 5 f\ng\n', 'a b c d\ne 66 f').difference).toEqual({
    expected: { firstLine: 2, before: 'b\nc\nd\ne ', marked: '5', after: ' f\ng\n' },
    printed: { firstLine: 1, before: 'a b c d\ne ', marked: '66', after: ' f' },
  });
});

test('each way agrees with splitting both texts whole', () => {
  const piece = fc.constantFrom('a', 'A', 'ab', ' ', '\n', '\t', 'x'.repeat(70), `${'y '.repeat(200)}`);
  const words = (text) => text.split(/\s+/).filter(Boolean).join(' ');
  const normal = {
    tokens: words,
    lines: (text) => text.split('\n').map(words).join('\n').trimEnd(),
    spaces: (text) => text,
    exact: (text) => text,
  };
  const ways = fc.constantFrom(...Object.keys(normal));
  const property = fc.property(
    fc.array(piece),
    fc.nat(),
    fc.nat(2),
    fc.array(piece, { maxLength: 2 }),
    ways,
    fc.boolean(),
    (pieces, at, cut, put, by, ignoreCase) => {
      const [answer, output] = [
        pieces.join(''),
        pieces.toSpliced(at % (pieces.length + 1), cut, ...put).join(''),
      ];
      const form = (text) => normal[by](ignoreCase ? text.toLowerCase() : text);
      expect(judge(answer, output, { by, ignoreCase }) === undefined).toBe(form(answer) === form(output));
    },
  );
  fc.assert(property, { seed: 1997, numRuns: 3000 });
});

test('files are compared across the pieces in which they are read', () => {
  const lines = Array.from({ length: 400_000 }, (_, i) => `${i * 7}`);
  const files = {
    answer: lines.join('\n'),
    spaced: lines.join(' \n'),
    wrong: lines.with(333_333, '-1').join('\n'),
  };
  const root = folderWith(files);
  const file = (name) => ({ path: join(root, name), bytes: files[name].length });
  expect(compare(file('answer'), file('spaced'), { by: 'lines' })).toBeUndefined();
  expect(compare(file('answer'), file('wrong'), { by: 'tokens' }).message).toBe(
    'line 333334: expected "2333331", but the program printed "-1"',
  );
});

test.each([
  ['ДА\n', 'cp1251', 'ДА', {}, undefined],
  ['Нет решения', 'cp866', 'Нет  решения\n', {}, undefined],
  ['café crème', 'cp1252', 'café crème', {}, undefined],
  ['没有答案', 'gbk', '没有答案', {}, undefined],
  ['Нет решения', 'cp1251', 'Нет ответа', {}, 'WA'],
  ['Нет решения', 'cp1251', 'Нет решения', { by: 'exact' }, 'WA'],
  ['Нет решения', 'cp1251', 'Нет решения', { codePage: 'cp866' }, 'WA'],
  ['Нет решения', 'cp1251', 'Íåò ðåøåíèÿ', {}, 'doubt'],
  ['а', 'cp1251', 'р', {}, 'doubt'],
  ['а', 'cp1251', 'р', { codePage: 'cp1251' }, 'WA'],
  ['а', 'cp1251', 'а', { codePage: 'cp1251' }, undefined],
])('%j in %s against %j in UTF-8, either way round, %j', (text, page, other, how, outcome) => {
  const pair = [contentOf(iconv.encode(text, page)), contentOf(other)];
  for (const [answer, output] of [pair, pair.toReversed()]) {
    const said = compareInAnyEncoding(answer, output, { by: 'tokens', ...how });
    expect(said && (typeof said === 'string' ? 'doubt' : 'WA')).toBe(outcome);
  }
});
