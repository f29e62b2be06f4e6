import type { SandboxFile } from '../../../sandbox/types.js';
import { fail, type Line } from './error.js';
import { linesOf } from './source.js';

export interface Token {
  /** `data` is all that follows DATA; `end` is the end of a line; `meta` is $DYNAMIC or $STATIC. */
  kind: 'word' | 'number' | 'string' | 'symbol' | 'data' | 'meta' | 'end';
  /** In capitals, with any type suffix, except for `string` and `data`. */
  text: string;
  line: Line;
}

const MAX_SOURCE_BYTES = 1 << 20;
const MAX_INCLUDES = 100;
const MAX_LINE_BYTES = 4096;
const MAX_LINE_TOKENS = 2000;

const PATTERNS = [
  ['blank', /[ \t\f\0]+/y],
  ['comment', /(?:'|REM(?![\w.$%&!#]))(.*)/isy],
  ['continuation', /_[ \t]*$/y],
  ['data', /DATA(?![\w.$%&!#])((?:"[^"]*"?|[^":])*)/iy],
  ['string', /"([^"]*)"?/y],
  ['number', /(?:\d+\.?\d*|\.\d+)(?:[ED][+-]?\d+)?[%&!#]?|&(?:H[\dA-F]+|O?[0-7]+)[%&]?/iy],
  // In PRINT#1 the # is no type suffix.
  ['word', /(?:PRINT|INPUT|WRITE|CLOSE|AS|GET|PUT|FIELD|SEEK)(?=#)|[A-Z][\w.]*[$%&!#]?/iy],
  ['symbol', /<>|><|<=|=<|>=|=>|[-+*/\\^=<>(),;:#.?]/y],
] as const;

const SPELLINGS = new Map([
  ['><', '<>'],
  ['=<', '<='],
  ['=>', '>='],
  ['?', 'PRINT'],
]);

function matchAt(line: Line, at: number) {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = at;
    const match = pattern.exec(line.text);
    if (match) return { kind, match };
  }
  return fail(`unexpected character in column ${at + 1}`, line);
}

/** The tokens of a program, with its $INCLUDE files in place. The last is an `end`. */
export function tokenize(main: SandboxFile, includable: readonly SandboxFile[]): Token[] {
  const tokens: Token[] = [];
  let bytes = 0;
  let includes = 0;
  let lineStart = 0;

  function endLine(line: Line): void {
    lineStart = tokens.push({ kind: 'end', text: '', line });
  }

  function readComment(comment: string, line: Line): void {
    if (!/^\s*\$/.test(comment)) return;
    for (const [, storage, path] of comment.matchAll(/(\$DYNAMIC|\$STATIC)|\$INCLUDE\s*:\s*'([^']*)'/gi)) {
      endLine(line);
      if (storage) tokens.push({ kind: 'meta', text: storage.toUpperCase(), line });
      else include(path, line);
    }
  }

  function include(path: string, line: Line): void {
    const name = path.split(/[\\/:]/).at(-1) ?? '';
    const wanted = [name, `${name}.BAS`].map((spelling) => spelling.trim().toUpperCase());
    const file = includable.find((candidate) => wanted.includes(candidate.name.toUpperCase()));
    if (!file) fail('the file to $INCLUDE was not found', line);
    if (++includes > MAX_INCLUDES) fail(`more than ${MAX_INCLUDES} uses of $INCLUDE`, line);
    readFile(file, line);
  }

  function readLine(line: Line): void {
    if (line.text.length > MAX_LINE_BYTES) fail(`the line is longer than ${MAX_LINE_BYTES} bytes`, line);
    for (let at = 0; at < line.text.length;) {
      const { kind, match } = matchAt(line, at);
      at += match[0].length;
      if (kind === 'continuation') return;
      if (kind === 'comment') {
        // After THEN, a REM makes a one-line IF, where an apostrophe leaves a block IF.
        if (match[0][0] !== "'") tokens.push({ kind: 'word', text: 'REM', line });
        readComment(match[1], line);
      } else if (kind !== 'blank') {
        const text = match[1] ?? SPELLINGS.get(match[0]) ?? match[0].toUpperCase();
        tokens.push({ kind, text, line });
      }
      if (tokens.length - lineStart > MAX_LINE_TOKENS) fail('the line is too complex', line);
    }
    endLine(line);
  }

  function readFile(file: SandboxFile, includedAt?: Line): void {
    const lineOf = (text: string, index: number): Line => ({
      file: file.name,
      number: index + 1,
      mainNumber: includedAt?.mainNumber ?? index + 1,
      text,
    });
    bytes += file.content.length;
    if (bytes > MAX_SOURCE_BYTES) fail('the program is larger than 1 MiB', includedAt ?? lineOf('', 0));
    const lines = linesOf(file).map(lineOf);
    lines.forEach(readLine);
    endLine(lines[lines.length - 1]);
  }

  readFile(main);
  return tokens;
}
