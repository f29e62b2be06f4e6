// Mends what gcc only warns of, and then compiles into something that DOS would not have done.
import { applyEdits, type Edit, offsetsIn } from '../../code.js';
import type { SourceFile } from '../../source-file.js';
import { functionAround } from './habits.js';
import { Tokens } from './tokens.js';

const WARNING = /^(.+):(\d+):(\d+): warning: (.*)/gm;
const MISSING_RETURN = /^(no return statement|control reaches end)/;
const INT_INTO_SHORT = /^format .%\d*[diuox]. expects .* but argument (\d+) has type .*\bshort [\w ]+\*/;
/** A conversion of scanf that takes an argument, up to its letter. */
const CONVERSION = /(?<!%)(?:%%)*%\d*(?=[^%*\d])/g;

/** g++ takes the end of a function that should return a value for unreachable, and runs on into whatever follows. */
function returnAtEnd(tokens: Tokens, within: number): Edit | [] {
  const end = tokens.after(functionAround(tokens, within)) - 1;
  return tokens.words[end] === '}' ? tokens.insertBefore(end, 'return {};') : [];
}

/** A `short` was an `int`, and so read with %d, which would now overwrite its neighbour. */
function readAsShort(tokens: Tokens, within: number, argument: number): Edit | [] {
  const { words, parents } = tokens;
  const call = words[within] === '(' && words[within - 1]?.endsWith('scanf') ? within : parents[within];
  const formatArgument = /^[fs]scanf$/.test(words[call - 1]) ? 2 : 1;
  const commas = tokens.indexesOf(',').filter((comma) => parents[comma] === call);
  const afterFormat = commas.at(formatArgument - 1);
  if (!words[call - 1]?.endsWith('scanf') || afterFormat === undefined) return [];
  const format = tokens.gapBefore(afterFormat);
  const conversion = [...format.matchAll(CONVERSION)].at(argument - formatArgument - 1);
  if (conversion === undefined) return [];
  const start = tokens.offsets[afterFormat] - format.length + conversion.index + conversion[0].length;
  return { start, end: start, text: 'h' };
}

export function heeding(warnings: string, file: SourceFile): SourceFile {
  const tokens = new Tokens(file.text);
  const offsetOf = offsetsIn(file.text);
  const edits = [...warnings.matchAll(WARNING)].flatMap(([, name, line, column, words]) => {
    const argument = INT_INTO_SHORT.exec(words)?.[1];
    if (name !== (file.shownAs ?? file.name) || !(argument || MISSING_RETURN.test(words))) return [];
    const within = tokens.indexAt(offsetOf(line, column));
    return argument ? readAsShort(tokens, within, Number(argument)) : returnAtEnd(tokens, within);
  });
  const distinct = new Map(edits.map((edit) => [edit.start, edit]));
  return { ...file, text: applyEdits(file.text, [...distinct.values()]) };
}
