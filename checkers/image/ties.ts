// An image may have several right texts, too many to list. An output is held to the one that suits it best.
import { type Check, legal, quote } from '../check.js';
import { GLYPH_SIDE, type ReadScan, type ScannedCharacter, textOf } from './scan.js';
import { charactersOf, findAnswerLine, replayTranscript } from './transcript.js';

interface Start {
  right: number;
  reading: ScannedCharacter[];
}

/** For each length that a reading can have, the one that agrees with the most of these characters. */
function closestReadings(
  tied: ScannedCharacter[],
  rowCount: number,
  answered: string[],
): ScannedCharacter[][] {
  const upTo = Array.from({ length: rowCount + 1 }, () => new Map<number, Start>());
  upTo[0].set(0, { right: 0, reading: [] });
  for (const next of tied) {
    const byLength = upTo[next.firstRow + next.rowCount];
    for (const [length, before] of upTo[next.firstRow]) {
      const right = before.right + Number(answered[length] === next.character);
      if (right > (byLength.get(length + 1)?.right ?? -1))
        byLength.set(length + 1, { right, reading: [...before.reading, next] });
    }
  }
  return [...upTo[rowCount].values()].map(({ reading }) => reading);
}

/** The right text of which the output has the greatest share. */
export function readingFor({ reading, tied, rows }: ReadScan, output: string): ScannedCharacter[] {
  if (!tied) return reading;
  const { answered } = charactersOf(
    findAnswerLine(output, 'any').line,
    Math.ceil(rows.length / (GLYPH_SIDE - 1)),
  );
  // A text of only spaces may be compared with another line of the output.
  const spaces = tied.filter(({ character }) => character === ' ');
  const readings = [
    reading,
    ...closestReadings(tied, rows.length, answered),
    ...closestReadings(spaces, rows.length, []),
  ];
  const shares = readings.map(
    (each) =>
      replayTranscript(textOf(each), output).answered.filter(
        (character, at) => character === each[at].character,
      ).length / each.length,
  );
  return readings[shares.indexOf(Math.max(...shares))];
}

/** A test has one best, so the characters right are scaled where the chosen text has another length. */
export function checkTranscript(scan: ReadScan, output: string): Check {
  const text = textOf(readingFor(scan, output));
  const { check } = replayTranscript(text, output);
  if (!scan.tied || !check.valid) return check;
  const objective = (check.objective * scan.reading.length) / text.length;
  return legal(
    objective,
    `${check.message}; of the texts that tie, it is held to ${quote(text, text.length)}`,
  );
}

export function remarkOnTie({ tied, reading }: ReadScan): string | undefined {
  const flips = reading.reduce((sum, character) => sum + character.flips, 0);
  return tied && `several texts tie at ${flips} flips; each output is held to the one that suits it best`;
}
