// Turbo Pascal let a `for` count with a variable of an enclosing routine, or with a `var` parameter.
import { applyEdits, type Edit, offsetsIn } from '../../code.js';
import type { SourceFile } from '../../source-file.js';
import { pascalCode } from './turbo.js';

const COMPLAINT = /^(.+)\((\d+),(\d+)\) Error: Illegal counter variable/gm;
const HEADING = /^for\s+(\w+)\s*:=([^;]+?)\b(to|downto)\b([^;]+?)\bdo\b/i;
const MAX_HEADING_LENGTH = 1000;

/** The `begin` of the routine in which this code ends. */
function startOfBody(code: string): number | undefined {
  let depth = 0;
  let start;
  for (const word of [...code.matchAll(/\b(begin|case|asm|end|procedure|function|var|type)\b/gi)].reverse()) {
    if (/^(procedure|function|var|type)$/i.test(word[0])) break;
    if (/^end$/i.test(word[0])) depth++;
    else if (depth > 0) depth--;
    else start = word.index;
  }
  return start;
}

function loopAt(code: string, counter: number): Edit[] {
  const start = code.slice(0, counter).search(/\bfor\s+$/i);
  const heading = start === -1 ? null : HEADING.exec(code.slice(start, start + MAX_HEADING_LENGTH));
  const body = startOfBody(code.slice(0, start));
  if (heading === null || body === undefined) return [];
  const [whole, name, first, direction, last] = heading;
  // The bounds stay in place, since they may hold literals, comments and line ends.
  const firstAt = start + whole.indexOf(':=') + ':='.length;
  const directionAt = firstAt + first.length;
  const loop = `CapeLoop${start}`;
  const step = /^to$/i.test(direction) ? 1 : -1;
  return [
    { start: body, end: body, text: `var ${loop}: CapeLoop; ` },
    { start, end: firstAt, text: `if CapeLoopIsEmpty(${loop}, ${name}, SizeOf(${name}), Ord(` },
    { start: directionAt, end: directionAt + direction.length, text: '), Ord(' },
    {
      start: directionAt + direction.length + last.length,
      end: start + whole.length,
      text: `), ${step}) then else while CapeLoopGoesOn(${loop}) do`,
    },
  ];
}

/** Turns each loop whose counter fpc has refused into a `while`. */
export function withAnyCounter({ name, shownAs = name, text }: SourceFile, messages: string): string {
  const code = pascalCode(text);
  const offsetOf = offsetsIn(text);
  const edits = [...messages.matchAll(COMPLAINT)].flatMap(([, file, line, column]) =>
    file === shownAs ? loopAt(code, offsetOf(line, column)) : [],
  );
  return applyEdits(text, edits);
}
