// An int had 16 bits and a long 32. This has the values that a program stores and multiplies watched as it runs.
import { applyEdits, C_PROSE, codeOnly, type Edit } from '../../code.js';
import { declarationsIn } from './declarations.js';
import { isName, Tokens } from './tokens.js';

const KEYWORD =
  /^(return|if|while|for|switch|else|do|case|char|short|int|long|float|double|unsigned|void|const)$/;
const BEFORE_STATEMENT = /^([;{}):]|else|do)$/;
const BEFORE_PRODUCT = /^([=(,<>?:+-]|[<>=!]=|return)$/;
const AFTER_PRODUCT = /^([;,)<>?:+\-/%&|^]|[<>=!]=)$/;
const WHOLE_TYPE = /^((un)?signed|int|long|const| )+$/;
const SIZED_CALL = /^(memset|memcpy|memmove|memcmp|setmem|qsort|fread|fwrite)$/;

const isWord = (word: string | undefined): word is string =>
  /^\w/.test(word ?? '') && !KEYWORD.test(word ?? '');
/** A number that was an int then too. */
const isShort = (word: string) => /^\d{1,5}$/.test(word) && Number(word) < 2 ** 15;

/** Each macro with its text. */
export function macrosIn(texts: readonly string[]): Map<string, string> {
  const definitions = texts.flatMap((text) => [
    ...codeOnly(text, C_PROSE).matchAll(/#[ \t]*define[ \t]+(\w+)(.*)/g),
  ]);
  return new Map(definitions.map(([, name, text]) => [name, text.trim()]));
}

class Watcher {
  readonly edits: Edit[] = [];
  private readonly words: readonly string[];

  constructor(
    private readonly tokens: Tokens,
    private readonly macros: ReadonlyMap<string, string>,
    private readonly mark: (line: number) => number,
  ) {
    const words = (this.words = tokens.words);
    const declarations = declarationsIn(tokens);
    // An operator of the program's own may do anything, and give anything.
    const isPlain = !words.includes('operator');
    words.forEach((word, index) => {
      if (!/^[=*+-]$/.test(word) || !this.isInStatement(index)) return;
      const declaration = declarations.get(index - 1);
      if (word === '=' && declaration) this.declared(index - 1, declaration.type, declaration.first);
      else if (word === '=') this.assignment(index);
      else if (isPlain && word === '*') this.product(index);
      else if (isPlain && words[index + 1] === word) this.step(index);
    });
  }

  /** In a function, but in no subscript, which may have to be constant, and in no argument of a macro. */
  private isInStatement(index: number): boolean {
    const { words, parents } = this.tokens;
    let bracket = parents[index];
    for (; words[bracket] === '(' && !this.macros.has(words[bracket - 1]); bracket = parents[bracket])
      this.tokens.step();
    return words[bracket] === '{' && BEFORE_STATEMENT.test(words[bracket - 1]);
  }

  /** Where the operand that ends at a token starts: a name, a number or a bracket, with what selects from it. */
  private startOf(last: number): number | undefined {
    const { words, parents } = this.tokens;
    for (let at = last; at >= 0;) {
      this.tokens.step();
      if (words[at] === ')' || words[at] === ']') {
        at = parents[at];
        if (/^(if|while|for|switch)$/.test(words[at - 1])) return undefined;
        if (!isWord(words[at - 1]) && words[at - 1] !== ']') return at;
        at--;
      } else if (!isWord(words[at])) return undefined;
      else if (words[at - 1] === '.' || words[at - 1] === '->') at -= 2;
      else return at;
    }
    return undefined;
  }

  /** The token after the operand that starts at one. */
  private endOf(first: number): number | undefined {
    const { words, tokens } = this;
    if (!isWord(words[first]) && words[first] !== '(') return undefined;
    let at = tokens.after(first);
    while (/^([[(.]|->)$/.test(words[at]) && (/[[(]/.test(words[at]) || isWord(words[at + 1]))) {
      at = /[[(]/.test(words[at]) ? tokens.after(at) : at + 2;
    }
    return at;
  }

  private opening(index: number): string {
    return ` __capejudge_watch(${this.mark(this.tokens.lineOf(index))}, `;
  }

  private watch(first: number, end: number): void {
    if (end >= this.words.length) return;
    this.edits.push(this.tokens.insertBefore(first, this.opening(first)), this.tokens.insertBefore(end, ')'));
  }

  private endOfExpression(start: number, ends: RegExp): number {
    let end = start;
    while (end < this.words.length && !ends.test(this.words[end])) end = this.tokens.after(end);
    return end;
  }

  private declared(name: number, type: string, first: number): void {
    const { words, tokens } = this;
    if (!WHOLE_TYPE.test(type) || words[tokens.parents[first]] !== '{') return;
    const end = this.endOfExpression(name, /^[;}]$/);
    if (words[end] === ';') this.edits.push(tokens.insertAfter(end, `${this.opening(name)}${words[name]});`));
  }

  private assignment(equals: number): void {
    const { words } = this;
    let first = this.startOf(equals - (/^[-+*|^]$/.test(words[equals - 1]) ? 2 : 1));
    if (first === undefined || this.macros.has(words[first])) return;
    if (words[first - 1] === '*') first--;
    if (BEFORE_STATEMENT.test(words[first - 1])) this.watch(first, this.endOfExpression(equals, /^[,;)}]$/));
  }

  /** `n++;` becomes `++n`, which gives the value that is stored. */
  private step(sign: number): void {
    const { words, tokens } = this;
    const end = this.endOf(sign + 2);
    if (BEFORE_STATEMENT.test(words[sign - 1]) && end !== undefined && words[end] === ';')
      this.watch(sign, end);
    const first = this.startOf(sign - 1);
    if (first === undefined || words[sign + 2] !== ';' || !BEFORE_STATEMENT.test(words[first - 1])) return;
    if (this.macros.has(words[first]) || tokens.gapBefore(sign + 1) + tokens.gapBefore(sign + 2).trim())
      return;
    const prefix = tokens.insertBefore(first, this.opening(first) + words[sign].repeat(2));
    this.edits.push(prefix, tokens.replace(sign, sign + 1, ')'));
  }

  private product(star: number): void {
    const { words } = this;
    const first = this.startOf(star - 1);
    if (first === undefined || !BEFORE_PRODUCT.test(words[first - 1])) return;
    // After a sign or a cast, the product may not be one at all: `x / -a * b`.
    if (/^[+-]$/.test(words[first - 1]) && !/^([A-Za-z_]\w*|\d+|\])$/.test(words[first - 2])) return;
    let end: number | undefined = star;
    while (end !== undefined && words[end] === '*') end = this.endOf(end + 1);
    if (
      end === undefined ||
      !AFTER_PRODUCT.test(words[end]) ||
      /^(\+\+|--)$/.test(words[end] + words[end + 1])
    )
      return;
    const parts = words.slice(first, end).map((word) => (this.tokens.step(), this.macros.get(word) ?? word));
    const isSafe = parts.every(
      (part, index) => isShort(part) || (part === words[first + index] && !/^\d/.test(part)),
    );
    if (isSafe && parts.some(isName)) this.watch(first, end);
  }
}

export function watchWidths(
  text: string,
  macros: ReadonlyMap<string, string>,
  mark: (line: number) => number,
): string {
  return applyEdits(text, new Watcher(new Tokens(text), macros, mark).edits);
}

/** The line of the first call that is given a size of ints or longs in bytes, with no `sizeof`. */
export function sizeInBytes(text: string, macros: ReadonlyMap<string, string>): number | undefined {
  const tokens = new Tokens(text);
  const { words } = tokens;
  const wholes = new Set(
    [...declarationsIn(tokens)].flatMap(([name, { type }]) => (WHOLE_TYPE.test(type) ? words[name] : [])),
  );
  const call = words.findIndex((word, index) => {
    const allocates = /^(far)?[mc]alloc$/.test(word);
    if (words[index + 1] !== '(' || !(allocates || SIZED_CALL.test(word))) return false;
    const equals = words[index - 1] === ')' ? tokens.parents[index - 1] - 1 : index - 1;
    const target = allocates ? words[equals - 1] : words[index + (words[index + 2] === '&' ? 3 : 2)];
    const given = words.slice(index, tokens.after(index + 1));
    return (
      wholes.has(target) && !given.some((each) => (tokens.step(), /sizeof/.test(macros.get(each) ?? each)))
    );
  });
  return call === -1 ? undefined : tokens.lineOf(call);
}
