// Turbo Pascal added and multiplied integers in 16 bits, and fpc does so in 64. This finds the expressions that
// could tell the two apart, and has them watched as the program runs.
import type { Edit } from '../../code.js';
import type { Outline } from './outline.js';
import { isName, type Tokens } from './tokens.js';

/** A `constant` or a `byte` takes the width of the other operand. */
type Width = 'constant' | 'byte' | 'integer' | 'word' | 'wide';

const BUILT_IN: Record<string, Width> = {
  ...{ integer: 'integer', shortint: 'integer', word: 'word', byte: 'byte' },
  ...{ maxint: 'constant', length: 'byte' },
};
const MAX_DEPTH = 100;
const KEYWORD =
  /^(begin|end|if|then|else|while|do|for|to|downto|repeat|until|case|of|with|in|goto|and|or|xor|div|mod|shl|shr)$/;
/** From the loosest binding to the tightest. */
const OPERATORS = [/^(\+|-|or|xor)$/, /^(\*|\/|div|mod|and|shl|shr)$/];

const isShort = (word: string) =>
  /^(\d+|\$[\da-f]+)$/.test(word) && Number(word.replace('$', '0x')) < 2 ** 15;

/** The width of each variable, field, function, constant and type. A name with two meanings counts as wide. */
export function widthsOf(outlines: readonly Outline[]): Map<string, Width> {
  const widths = new Map(Object.entries(BUILT_IN));
  const isConstant = (word: string) => isShort(word) || widths.get(word) === 'constant';
  const widthAt = (tokens: Tokens, start: number): Width => {
    const { words } = tokens;
    let at = start;
    while (/^(packed|array|\[|of|\^|-)$/.test(words[at])) at = tokens.after(at);
    if (words[at + 1] === '..')
      return isConstant(words[at]) && isConstant(words[at + 2]) ? 'integer' : 'wide';
    if (!/^([;)=]|end)$/.test(words[at + 1])) return 'wide';
    return isShort(words[at]) ? 'constant' : (widths.get(words[at]) ?? 'wide');
  };
  const declare = (name: string, width: Width) =>
    widths.set(name, (widths.get(name) ?? width) === width ? width : 'wide');
  for (const { tokens, bodies } of outlines) {
    const { words } = tokens;
    const ends = new Map(bodies.map(({ begin, end }) => [begin, end]));
    for (let index = 0; index < words.length; index = (ends.get(index) ?? index) + 1) {
      if (!/^[:=]$/.test(words[index]) || (words[index] === '=' && /^(:|of)$/.test(words[index - 2])))
        continue;
      const width = widthAt(tokens, index + 1);
      for (let name = index - 1; isName(words[name]); name -= 2) {
        declare(words[name], width);
        if (words[name - 1] !== ',') break;
      }
    }
  }
  for (const { name, result } of outlines.flatMap(({ headings }) => headings)) {
    if (result) declare(name, widths.get(result) ?? 'wide');
  }
  return widths;
}

/** From the token `first` up to `end`. It `grows` if its value may have left its width. */
interface Expression {
  first: number;
  end: number;
  width: Width;
  grows?: boolean;
}

function common(a: Width, b: Width): Width {
  if (a === b && a !== 'byte') return a;
  const decisive = [a, b].filter((each) => each !== 'constant' && each !== 'byte');
  return decisive.length === 2 ? 'wide' : (decisive.at(0) ?? 'integer');
}

class Watcher {
  readonly edits: Edit[] = [];

  constructor(
    private readonly tokens: Tokens,
    private readonly widths: ReadonlyMap<string, Width>,
    private readonly mark: (line: number) => number,
    private readonly watchesSums: boolean,
  ) {}

  /** Reads statements, or what a bracket holds. */
  scan(first: number, end: number, depth: number, isWatched = true): void {
    let previous: Expression | undefined;
    for (let index = first; index < end && depth < MAX_DEPTH;) {
      const expression = this.expression(index, 0, depth);
      // Stored in 16 bits, a sum or a product is the same however it was worked out.
      const isCut =
        this.tokens.words[index - 1] === ':=' && /^(byte|integer|word)$/.test(previous?.width ?? '');
      if (isWatched && !isCut) this.watch(expression);
      if (expression.end > index) previous = expression;
      index = Math.max(expression.end, index + 1);
    }
  }

  private watch({ first, end, width, grows }: Expression): void {
    if (!grows || end <= first || end > this.tokens.words.length) return;
    const { tokens } = this;
    const check = width === 'word' ? 'CapeWord' : 'CapeInteger';
    this.edits.push(tokens.insertBefore(first, ` ${check}(${this.mark(tokens.lines[first])}, `));
    this.edits.push(tokens.insertAfter(end - 1, ')'));
  }

  private expression(first: number, level: number, depth: number): Expression {
    if (level === OPERATORS.length) return this.factor(first, depth);
    const { words } = this.tokens;
    let left = this.expression(first, level + 1, depth);
    while (OPERATORS[level].test(words[left.end])) {
      const operator = words[left.end];
      // A sign counts as a sum with nothing.
      if (left.end === first) left.width = 'constant';
      const right = this.expression(left.end + 1, level + 1, depth);
      const width = operator === '/' ? 'wide' : common(left.width, right.width);
      const wraps = width !== 'wide' && width !== 'constant' && /^([-+*]|shl)$/.test(operator);
      // A negative number was shifted as the word of the same bits.
      if (operator === 'shr' && width === 'integer')
        left = { ...left, width: 'word', grows: this.watchesSums };
      if (!wraps) for (const operand of [left, right]) this.watch(operand);
      // A small step is hardly ever the first to overflow, and is found in the hottest loops.
      const isStep =
        level === 0 &&
        (!this.watchesSums ||
          left.end === first ||
          (right.end === right.first + 1 && /^\d\d?$/.test(words[right.first])));
      left = { first, end: right.end, width, grows: wraps && (!isStep || left.grows || right.grows) };
    }
    return left;
  }

  private factor(first: number, depth: number): Expression {
    const { tokens } = this;
    const { words } = tokens;
    let at = first;
    while (words[at] === 'not' || words[at] === '@') at++;
    if (words[at] === '(' && depth < MAX_DEPTH && tokens.after(at) > at + 1) {
      const [inner, end] = [this.expression(at + 1, 0, depth + 1), tokens.after(at)];
      if (inner.end === end - 1 && at === first) return { ...inner, first, end };
      this.watch(inner);
      this.scan(inner.end, end - 1, depth + 1);
      return { first, end, width: 'wide' };
    }
    if (!/^[\w$#']/.test(words[at] ?? '') || KEYWORD.test(words[at]))
      return { first, end: at, width: 'wide' };
    let name = words[at];
    let end = at + 1;
    for (; /^[[(^.]$/.test(words[end]); end = tokens.after(end)) {
      if (words[end] === '.' && isName(words[end + 1])) name = words[++end];
      else this.scan(end + 1, tokens.after(end) - 1, depth + 1, words[end] === '(');
    }
    const width = isShort(name) ? 'constant' : (this.widths.get(name) ?? 'wide');
    // Sqr keeps the width of its argument.
    const squared = name === 'sqr' && end === at + 4 ? this.widths.get(words[at + 2]) : undefined;
    if (at === first && (squared === 'integer' || squared === 'word'))
      return { first, end, width: squared, grows: true };
    return { first, end, width: at === first ? width : 'wide' };
  }
}

/** Watching every sum slows a tight loop by more than a program of today can afford. */
export function watchWidths(
  { tokens, bodies }: Outline,
  widths: ReadonlyMap<string, Width>,
  mark: (line: number) => number,
  watchesSums: boolean,
): Edit[] {
  const watcher = new Watcher(tokens, widths, mark, watchesSums);
  for (const { begin, end } of bodies) watcher.scan(begin, end, 0);
  return watcher.edits;
}
