import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { decodeText } from './decode.js';

const cities = (...names: string[]) =>
  `${names.length}\n${names.map((name) => `5 7 1 1 ${name}\n`).join('')}`;
const decoded = (text: string, encoding = 'latin1') => decodeText(iconv.encode(text, encoding)).text;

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
  ])('%s %s, as the only evidence', (encoding, name) => {
    expect(decoded(cities('Paarl', name), encoding)).toBe(cities('Paarl', name));
  });

  test('doubtful words follow the rest', () => {
    expect(decoded(cities('똠', '서울', '부산'), 'cp949')).toBe(cities('똠', '서울', '부산'));
    expect(decoded(cities('ÄÖ', 'Köln', 'Zürich'), 'cp1252')).toBe(cities('ÄÖ', 'Köln', 'Zürich'));
  });

  test('a no-break space between numbers stays one', () => {
    expect(decoded('1\u00a02', 'cp1252')).toBe('1\u00a02');
  });

  test('any names of everyday Hangul keep their number of letters', () => {
    const syllable = fc.tuple(fc.integer({ min: 0xb0, max: 0xc8 }), fc.integer({ min: 0xa1, max: 0xfe }));
    const name = fc
      .array(syllable, { minLength: 1, maxLength: 4 })
      .map((pairs) => iconv.decode(Buffer.from(pairs.flat()), 'cp949'));
    const property = fc.property(fc.array(name, { minLength: 1, maxLength: 3 }), (names) => {
      expect([...decoded(cities(...names), 'cp949')].length).toBe(cities(...names).length);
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
