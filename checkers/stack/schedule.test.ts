import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../tokens.js';
import { formatSchedule, parseSchedule } from './schedule.js';

const fileOf = (events: string[]) =>
  `2 1 3\n${events.length}\n${events.map((event) => `${event}\n`).join('')}`;
const arrivals = (from: number, to: number) =>
  Array.from({ length: to - from + 1 }, (_, at) => `1 ${from + at} 200`);

test('tabs, blank lines and CRLF give the same clean copy', () => {
  const clean = fileOf(['1 7 2', '1 32767 1', '2 7']);
  expect(formatSchedule(parseSchedule(clean.replaceAll(' ', '\t').replaceAll('\n', '\r\n\r\n')))).toBe(clean);
});

test.each([
  ['no events', []],
  ['150 arrivals that are never removed', arrivals(1, 150)],
  ['a stay 5 hours short', ['1 1 6', '1 2 9', '2 1', '1 3 9']],
  ['a stay 5 hours long', ['1 1 1', ...arrivals(2, 7), '2 1', '1 8 1']],
  ['removals after the last arrival, in any order', ['1 1 90', '1 2 1', '2 1', '2 2']],
])('a schedule may have %s', (_, events) => {
  expect(parseSchedule(fileOf(events)).requests).toHaveLength(events.length);
});

test.each([
  ['33 1 1\n0', 'line 1: X must be an integer from 1 to 32'],
  ['1 1 1\n999999999', 'line 2: the number of events must be an integer from 0 to 300'],
  ['1 1 1\n2\n1 1 1', 'line 3: the file ends before the kind of event 2'],
  ['1 1 1\n1\n1 1 1\n2 1', 'line 4: unexpected "2" after 1 event'],
  [fileOf(['3 1']), 'line 3: the kind of event 1 must be'],
  [fileOf(['1 32768 1']), 'line 3: the container of event 1 must be an integer from 1 to 32767'],
  [fileOf(['1 1 0']), 'line 3: the stay of container 1 must be'],
  [fileOf(['1 1 1', '2 1', '1 1 1']), 'line 5: container 1 arrives twice'],
  [fileOf(['2 1']), 'line 3: container 1 is removed before it arrives'],
  [fileOf(['1 1 1', '2 1', '2 1']), 'line 5: container 1 is removed twice'],
  [fileOf(arrivals(1, 151)), 'line 153: more than 150 containers arrive'],
  [
    fileOf(['1 1 7', '1 2 9', '2 1', '1 3 9']),
    'container 1 left on line 5 at hour 2, more than 5 hours before',
  ],
  [
    fileOf(['1 1 1', ...arrivals(2, 8)]),
    'line 10: container 1 is still there at hour 8, more than 5 hours after',
  ],
])('bad schedule %# is refused', (text, message) => {
  expect(() => parseSchedule(text)).toThrow(message);
});

test('a damaged file gives an InputError, or a schedule that survives a round trip', () => {
  const words = fileOf(['1 1 2', '1 2 2', '2 1', '1 3 7', '2 2', '2 3']).split(/\s/);
  const word = fc.oneof(fc.integer({ min: -1, max: 9 }).map(String), fc.string({ unit: 'binary' }));
  const property = fc.property(
    fc.nat(words.length),
    fc.nat(2),
    fc.array(word, { maxLength: 2 }),
    (at, dropped, added) => {
      let schedule;
      try {
        schedule = parseSchedule(words.toSpliced(at, dropped, ...added).join(' '));
      } catch (error) {
        return void expect(error).toBeInstanceOf(InputError);
      }
      expect(parseSchedule(formatSchedule(schedule))).toEqual(schedule);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
