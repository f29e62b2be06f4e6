// Where the same Pascal meant something else to Turbo Pascal: made to mean it again, or watched and reported.
import type { RunFacts } from '../../../sandbox/types.js';
import { applyEdits, type Edit } from '../../code.js';
import { type Locator, markOf, noteIn } from '../../notes.js';
import type { SourceFile } from '../../source-file.js';
import { orderedCalls } from './argument-order.js';
import { type Outline, outlineOf } from './outline.js';
import { watchWidths, widthsOf } from './widths.js';

const COPROCESSOR_SWITCH = /(?:\{|\(\*)\$(?:[a-z][+-],){0,26}n([+-])/i;
const COPROCESSOR_TYPE = /^(single|double|extended|comp)$/;

/** Without the coprocessor, Round took a half away from zero; with it, to the even number, as fpc does. */
function roundingOf(files: readonly SourceFile[], outlines: readonly Outline[], isOld: boolean) {
  const setting = files.map(({ text }) => COPROCESSOR_SWITCH.exec(text)?.[1]).find(Boolean);
  const usesTypes = outlines.some(({ tokens }) => tokens.words.some((word) => COPROCESSOR_TYPE.test(word)));
  const isOwn = outlines.some(({ headings }) => headings.some(({ name }) => name === 'round'));
  if (isOwn || setting === '+' || (setting === undefined && usesTypes)) return undefined;
  return { away: isOld, isGuess: setting === undefined };
}

function watchRounding({ tokens, bodies }: Outline, away: boolean, mark: (line: number) => number): Edit[] {
  const { words, lines } = tokens;
  return bodies.flatMap(({ begin, end }) =>
    words.slice(begin, end).flatMap((word, step) => {
      const index = begin + step;
      if (word !== 'round' || words[index + 1] !== '(') return [];
      const start = words[index - 1] === '.' ? [tokens.replace(index - 2, 'CapeWatch')] : [];
      return [
        ...start,
        tokens.replace(index, 'CapeRound'),
        tokens.replace(index + 1, `(${mark(lines[index])}, ${String(away)}, `),
      ];
    }),
  );
}

export interface Meaning {
  files: SourceFile[];
  /** `mended` is false if these files did not compile, so that the originals were used. */
  remarks(facts: RunFacts, locator: Locator, mended: boolean): string[];
}

/** `isOld` is true for a source that is known to be for Turbo Pascal, and false for one that only may be. */
export function turboMeaning(originals: readonly SourceFile[], isOld: boolean): Meaning {
  let files = [...originals];
  let outlines = files.map(({ text }) => outlineOf(text));
  const rewrite = (edits: (outline: Outline, mark: (line: number) => number, index: number) => Edit[]) => {
    files = files.map((file, index) => ({
      ...file,
      text: applyEdits(
        file.text,
        edits(outlines[index], (line) => markOf(index, line), index),
      ),
    }));
    outlines = files.map(({ text }) => outlineOf(text));
  };
  const widths = widthsOf(outlines);
  const rounding = roundingOf(files, outlines, isOld);
  rewrite((outline, mark) => watchWidths(outline, widths, mark, isOld));
  if (rounding) rewrite((outline, mark) => watchRounding(outline, rounding.away, mark));
  const calls = orderedCalls(outlines, isOld);
  rewrite((_, __, index) => calls[index].flatMap(({ edits }) => edits));
  const marks = calls.flatMap((some, index) =>
    some.map(({ line, edits }) => ({ mark: markOf(index, line), isMended: edits.length > 0 })),
  );
  const [away, even] = ['away from zero, as Turbo Pascal did', 'to the even number, as Free Pascal does'];
  const tieWords = rounding?.isGuess && (isOld ? `${away}, not ${even}` : `${even}, not ${away}`);

  return {
    files,
    remarks(facts, locator, mended) {
      const [overflow, tie] = [noteIn(facts, 'overflow'), noteIn(facts, 'tie')];
      const unordered = marks.find(({ isMended }) => !mended || !isMended);
      return [
        overflow &&
          `an expression${locator.atMark(Number(overflow.at))} passed 16 bits, where Turbo Pascal's would have overflowed`,
        tie && tieWords && `Round${locator.atMark(Number(tie.at))} took a half ${tieWords}`,
        unordered &&
          `the arguments of a call${locator.atMark(unordered.mark)} may not be worked out from left to right, as on DOS`,
      ].filter((remark) => typeof remark === 'string');
    },
  };
}
