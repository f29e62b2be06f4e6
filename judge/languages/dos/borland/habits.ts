// Rewrites for habits of 1997. Each keeps the lines where they are.
import { applyEdits, C_PROSE, type Edit, replaceInCode } from '../../code.js';
import { isName, Tokens } from './tokens.js';

const TYPE_WORD = /^(char|short|int|long|float|double|signed|unsigned|void)$/;

/** The name and the opening brace of each definition of `main`. */
function definitionsOfMain(tokens: Tokens): { name: number; body: number }[] {
  return tokens.indexesOf('main').flatMap((name) => {
    if (tokens.parents[name] !== -1 || tokens.words[name + 1] !== '(') return [];
    let body = tokens.after(name + 1);
    if (tokens.words[body] === ';') return [];
    while (body < tokens.words.length && tokens.words[body] !== '{') body = tokens.after(body);
    return { name, body };
  });
}

export function hasVoidMain(text: string): boolean {
  const tokens = new Tokens(text);
  return definitionsOfMain(tokens).some(({ name }) => tokens.words[name - 1] === 'void');
}

/** The opening brace of the function, lambda or method that a token lies in. */
export function functionAround(tokens: Tokens, index: number): number {
  const { words, parents } = tokens;
  const isWithinFunction = (brace: number) =>
    words[brace] !== '{' ||
    /^([;{}:]|else|do|try)$/.test(words[brace - 1]) ||
    (words[brace - 1] === ')' && /^(if|for|while|switch|catch)$/.test(words[parents[brace - 1] - 1]));
  let brace = parents[index];
  while (brace !== -1 && parents[brace] !== -1 && isWithinFunction(brace)) {
    tokens.step();
    brace = parents[brace];
  }
  return brace;
}

/** Makes `void main` return int, and a bare `return` in `main` return 0. Valid modern code has neither. */
export function standardMain(text: string): string {
  const tokens = new Tokens(text);
  const edits = tokens
    .indexesOf('main')
    .filter((name) => tokens.parents[name] === -1 && tokens.match(name - 1, 'void main ('))
    .map((name) => tokens.replace(name - 1, name - 1, 'int '));
  const mains = new Set(definitionsOfMain(tokens).map(({ body }) => body));
  for (const index of tokens.indexesOf('return').filter((each) => tokens.words[each + 1] === ';')) {
    if (mains.has(functionAround(tokens, index))) edits.push(tokens.insertBefore(index + 1, ' 0'));
  }
  return applyEdits(text, edits);
}

/** A loop that does nothing but wait for a key ends at once. Any other `kbhit` is left to the emulation. */
export function skipKeyWaits(text: string): string {
  const tokens = new Tokens(text);
  const busy = tokens.indexesOf('do').filter((start) => !isEmpty(tokens, start + 1));
  const endsBusyLoop = new Set(busy.map((start) => tokens.afterStatement(start + 1)));
  const edits = tokens.indexesOf('while').flatMap((start) => {
    const negated = tokens.match(start, 'while ( ! kbhit ( ) )');
    const waits = negated || tokens.match(start, 'while ( kbhit ( ) == 0 )');
    if (!waits || endsBusyLoop.has(start) || !isEmpty(tokens, tokens.after(start + 1))) return [];
    return tokens.replace(start + 2, tokens.after(start + 1) - 2, '0');
  });
  return applyEdits(text, edits);
}

function isEmpty(tokens: Tokens, statement: number): boolean {
  return [';', '{ }', '{ ; }'].some((phrase) => tokens.match(statement, phrase));
}

/** `const N = 10;` and `static count;`, which g++ refuses even when it is permissive. */
export function explicitInt(text: string): string {
  const tokens = new Tokens(text);
  const { words } = tokens;
  const edits = words.flatMap((word, index): Edit | [] => {
    const startsDeclaration = index === 0 || /^([;{}:]|static|extern|const|volatile)$/.test(words[index - 1]);
    const name = words[index + 1];
    const untyped = isName(name) && !TYPE_WORD.test(name) && /^[=,;[]$/.test(words[index + 2]);
    const declares = /^(const|static|register|extern|volatile|auto)$/.test(word) && startsDeclaration;
    return declares && untyped ? tokens.insertBefore(index + 1, 'int ') : [];
  });
  return applyEdits(text, edits);
}

/** `friend Queue;`, which had no need to say that it is a class. */
export function explicitFriends(text: string): string {
  return replaceInCode(text, C_PROSE, /\bfriend\s+(\w+)\s*;/g, (name) => `friend class ${name};`);
}

/** `delete [n] p`, from when the size had to be given. */
export function deleteWithoutSize(text: string): string {
  return replaceInCode(text, C_PROSE, /\bdelete\s*\[[^\]]{1,80}\]/g, () => 'delete[]');
}

/** `cin = file;`, by which a standard stream was turned to another's buffer. */
export function assignableStreams(text: string): string {
  const assignment = /\b(cin|cout|cerr|clog)(?=\s*=[^=])(?<=(?:[;{})]|\belse)\s*\w+)/g;
  return replaceInCode(text, C_PROSE, assignment, (name) => `__capejudge_assignable(${name})`);
}

/** Points `(long far *) 0x0040006CL` at the emulated BIOS tick. */
export function emulatedTickAddress(text: string): string {
  const address = /(?<=\*[ \t]{0,9}\)[ \t(]{0,9})0x0{0,5}(?:46c|40006c)u?l?\b/gi;
  return replaceInCode(text, C_PROSE, address, () => '__capejudge_far_pointer(0x40, 0x6c)');
}

/** Gives `char *name = "TOXIC.1";` text that it can change, as any literal could be. */
export function writableLiterals(text: string): string {
  const tokens = new Tokens(text);
  const { words } = tokens;
  const edits = tokens.indexesOf('char').flatMap((start) => {
    const name = words[start + 2];
    const startsStatement = start === 0 || /^[;{}]$/.test(words[start - 1]);
    const isLiteral =
      tokens.match(start, `char * ${name} = ;`) &&
      tokens
        .gapBefore(start + 4)
        .trim()
        .startsWith('"');
    if (!startsStatement || !isLiteral) return [];
    return [
      tokens.replace(start, start + 2, `static char ${name}__text[]`),
      tokens.replace(start + 4, start + 4, `; char *${name} = ${name}__text;`),
    ];
  });
  return applyEdits(text, edits);
}
