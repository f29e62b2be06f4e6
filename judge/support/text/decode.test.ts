import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { decodeText, doubtAbout, punctuationOf } from './decode.js';

const cities = (...names: string[]) =>
  `${names.length}\n${names.map((name) => `5 7 1 1 ${name}\n`).join('')}`;
const decoded = (text: string, encoding = 'latin1') => decodeText(iconv.encode(text, encoding)).text;

const widths = (text: string) => text.replace(/\S/gu, 'x');

describe('Unicode', () => {
  const texts = ['7', '2 3 2\n', cities('서울', 'Zürich', '😀'), cities('가'.repeat(200), '각'.repeat(200))];
  test.each(['utf-8', 'utf-16le', 'utf-16be'])('%s, with and without a mark', (encoding) => {
    for (const text of texts) {
      for (const addBOM of [false, true]) {
        expect(decodeText(iconv.encode(text, encoding, { addBOM }))).toEqual({ text, encoding });
      }
    }
  });

  test('a stray zero byte does not make UTF-16', () => {
    for (const text of ['hello\0', '1\0 and more text\n', '\0\0\0\0']) expect(decoded(text)).toBe(text);
  });

  test('one damaged character does not make a code page', () => {
    const bytes = Buffer.concat([Buffer.from('서울 부산 대구 '), Buffer.of(0xff)]);
    expect(decodeText(bytes)).toEqual({ text: '서울 부산 대구 \ufffd', encoding: 'utf-8' });
  });
});

describe('code pages', () => {
  const western = ['Zürich', 'Genève', 'Málaga', 'Århus', 'Köln', 'Besançon', 'Évry', 'Hämeenkylä'];
  test.each([
    ...western.flatMap((name) => [
      ['cp437', name],
      ['cp1252', name],
    ]),
    ...['Conceição', 'L’Aquila', 'Šibenik', 'Þórshöfn', 'Ii–Oulu'].map((name) => ['cp1252', name]),
    ...['서울', '부산', '제주도', '똠방각하', '漢城', 'LA갈비', '제2도시', '읍'].map((name) => [
      'cp949',
      name,
    ]),
    ['cp437', '╔════════╗'],
    ...['cp1251', 'cp866', 'koi8-r'].flatMap((page) =>
      ['Новгород', 'Москва', 'Тверь', 'Нижний Тагил'].map((name) => [page, name]),
    ),
    ...['МОСКВА', 'Уфа', 'Київ', 'Београд', 'Пловдив'].map((name) => ['cp1251', name]),
    ...['Łódź', 'Wrocław', 'Dvořák', 'Děčín'].map((name) => ['cp1250', name]),
    ['cp852', 'Białystok Częstochowa'],
    ['iso-8859-2', 'Elbląg Świnoujście'],
    ...['北京', '上海', '乌鲁木齐', '广州市'].map((name) => ['gbk', name]),
    ...['臺北', '高雄市'].map((name) => ['big5', name]),
    ...['shift_jis', 'euc-jp'].flatMap((page) =>
      ['東京都', 'さいたま', 'ニセコ'].map((name) => [page, name]),
    ),
  ])('%s %s, as the only evidence', (encoding, name) => {
    expect(decoded(cities('Paarl', name), encoding)).toBe(cities('Paarl', name));
  });

  test('doubtful words follow the rest', () => {
    expect(decoded(cities('똠', '서울', '부산'), 'cp949')).toBe(cities('똠', '서울', '부산'));
    expect(decoded(cities('ÄÖ', 'Köln', 'Zürich'), 'cp1252')).toBe(cities('ÄÖ', 'Köln', 'Zürich'));
  });

  test('a name that reads well at two widths is in doubt, until the page is stated', () => {
    const bytes = iconv.encode(cities('Paarl', 'Крёз'), 'cp1251');
    expect(doubtAbout(bytes, widths)).toMatch(/^line 3 may be cp1251 \("Крёз"\) or gbk .*"encoding" setting/);
    expect(doubtAbout(bytes, punctuationOf)).toBeUndefined();
    expect(decodeText(bytes, 'gbk').text).toBe(cities('Paarl', '署哥'));
    expect(decodeText(Buffer.from('Крёз'), 'gbk').text).toBe('Крёз');
  });

  test.each([
    ...['Zürich', 'Genève', 'Málaga', 'Köln', 'Besançon'].flatMap((name) => [
      ['cp1252', name],
      ['cp437', name],
    ]),
    ...['서울', '부산', '제주도'].map((name) => ['cp949', name]),
    ['cp1251', 'Новгород'],
    ['gbk', '北京'],
  ])('%s %s leaves no doubt about its width', (encoding, name) => {
    expect(doubtAbout(iconv.encode(cities(name), encoding), widths)).toBeUndefined();
  });

  test.each([
    ['shift_jis', 'x = 1; // 可能\ny = 2;'],
    ['shift_jis', 'puts("表示");'],
    ['shift_jis', '{ 日本語の倍数 }'],
    ['big5', '// 成功\n'],
    ['cp1252', 'puts("café\\n");'],
    ['cp437', 'puts("█\\n"); puts("╚══╝\\n");'],
    ['cp437', '{ ungültig: zu groß}'],
    ['cp1252', 'puts("\\"café\\"");'],
    ['shift_jis', 'puts("可能");'],
    ['cp866', '{Ввод данных}'],
    ['cp1251', 'printf("Ответ\\n");'],
  ])('in %s, the backslashes and braces of %j are the real ones', (encoding, source) => {
    const bytes = iconv.encode(source, encoding);
    expect([punctuationOf(decodeText(bytes).text), doubtAbout(bytes, punctuationOf)]).toEqual([
      punctuationOf(source),
      undefined,
    ]);
  });

  test('a no-break space between numbers stays one', () => {
    expect(decoded('1\u00a02', 'cp1252')).toBe('1\u00a02');
  });

  test('any names of everyday Hangul keep their number of letters, or are in doubt', () => {
    const syllable = fc.tuple(fc.integer({ min: 0xb0, max: 0xc8 }), fc.integer({ min: 0xa1, max: 0xfe }));
    const name = fc
      .array(syllable, { minLength: 1, maxLength: 4 })
      .map((pairs) => iconv.decode(Buffer.from(pairs.flat()), 'cp949'));
    const property = fc.property(fc.array(name, { minLength: 1, maxLength: 3 }), (names) => {
      const bytes = iconv.encode(cities(...names), 'cp949');
      if (doubtAbout(bytes, widths) === undefined)
        expect(widths(decodeText(bytes).text)).toBe(widths(cities(...names)));
    });
    fc.assert(property, { seed: 1997, numRuns: 3000 });
  });
});

test.each([
  ['a\r\nb\rc\nd\r\r\n', 'a\nb\nc\nd\n'],
  ['a\r\n\x1a', 'a\n'],
  ['a \x1a\x1a\0\0\r\n', 'a '],
  ["'\x1a' \n", "'\x1a' \n"],
  ['', ''],
])('line ends and Ctrl-Z: %j', (text, clean) => {
  expect(decoded(text)).toBe(clean);
});

test('any bytes give text with no carriage return', () => {
  const property = fc.property(
    fc.uint8Array({ maxLength: 40 }),
    (bytes) => !decodeText(bytes).text.includes('\r'),
  );
  fc.assert(property, { seed: 1997, numRuns: 2000 });
});
