import { expect, test } from 'vitest';
import { replayTranscript } from './transcript.js';

test.each([
  ['a b', 'a b\n', 3],
  ['a b', 'A B', 3],
  ['a b', '\ufeffa b\r\n\x1a', 3],
  ['a b', 'a b\x1a', 3],
  ['a b', '\r\n \t\r\na b\r\n\r\n', 3],
  ['a b', '?\tb', 1],
  ['a b', ' a b', 0],
  ['a b', '', 0],
  ['a b', '😀 b', 2],
  ['k', '\u212a', 0],
  [' a ', ' a \n', 3],
  [' a ', '\ufeff a \r', 3],
  [' a ', ' a\n', 2],
  [' a ', 'a\n', 0],
  [' a ', '\n   \n', 2],
  ['   ', '   \r\n', 3],
  ['   ', '\n   \ndone\n', 3],
  ['   ', '\n', 0],
  ['   ', '\x1a', 0],
])('against %j, the output %j has %i right', (text, output, objective) => {
  expect(replayTranscript(text, output).check).toMatchObject({ valid: true, objective });
});

test.each([
  ['cape\n\x1a', '4 of 4 characters right'],
  ['coPo', '2 of 4 characters right; character 2 should be "a", but the output has "o"'],
  ['ca', '2 of 4 characters right; the answer stops after 2'],
  ['cape town', '4 of 4 characters right; " town" past the end earns nothing'],
  ['cape\ntown', '4 of 4 characters right; further lines earn nothing'],
  ['\x1bape', '3 of 4 characters right; character 1 should be "c", but the output has "\\u{1b}"'],
])('explains %j', (output, message) => {
  expect(replayTranscript('cape', output).check.message).toBe(message);
});

test('the replay holds what was answered at each position', () => {
  expect(replayTranscript('cape', 'C?😀ex').answered).toEqual(['c', '?', '😀', 'e']);
});
