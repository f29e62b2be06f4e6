// Rewrites of old C++ that are made only when g++ has complained of the very thing that they mend.
import { applyEdits, type Edit } from '../../code.js';
import type { SourceFile } from '../../source-file.js';
import { declarationsIn } from './declarations.js';
import { isName, Tokens } from './tokens.js';

/** Gets the words of g++'s complaints. Made twice, it changes nothing more. */
type Repair = (tokens: Tokens, named: ReadonlySet<string>) => Edit[];

/** A comparison was an int, which any enumeration took: `enum boolean { no, yes } less = a < b`. */
const enumerationsAsInts: Repair = (tokens, named) =>
  tokens.indexesOf('enum').flatMap((start) => {
    const { words } = tokens;
    const tag = isName(words[start + 1]) ? words[start + 1] : undefined;
    const brace = start + (tag === undefined ? 1 : 2);
    if (words[brace] !== '{') return tag && named.has(tag) ? tokens.replace(start, start, '') : [];
    const end = tokens.after(brace) - 1;
    const before = /^(typedef|static|extern|const)$/.test(words[start - 1]) ? words[start - 1] : '';
    // g++ calls a type with no name <unnamed enum>.
    const name = tag ?? (before === 'typedef' ? words[end + 1] : 'enum');
    const isMeant = named.has(name) || (before === 'typedef' && named.has(words[end + 1]));
    if (words[end] !== '}' || !isMeant || tag?.startsWith('__')) return [];
    const type = tag === undefined ? '' : `; typedef int ${tag}`;
    const variables = words[end + 1] === ';' ? '' : `; ${before} int `;
    return [
      tokens.replace(before ? start - 1 : start, brace - 1, `enum __${words[brace + 1]}_and_others `),
      tokens.replace(end, end, `}${type}${variables}`),
    ];
  });

/** Whether a bracket lies directly in a file or a class, where parentheses hold parameters. */
function isAmongDeclarations({ words, parents }: Tokens, bracket: number): boolean {
  const brace = parents[bracket];
  if (brace === -1) return true;
  let index = brace - 1;
  while (isName(words[index]) || words[index] === ':' || words[index] === ',') {
    if (/^(class|struct|union)$/.test(words[index--])) return words[brace] === '{';
  }
  return false;
}

/** The opening brace of the function whose parameters start here, or -1 if it is only declared. */
function bodyAfter(tokens: Tokens, parameters: number): number {
  let index = parameters;
  while (index < tokens.words.length && !/^[{;}]$/.test(tokens.words[index])) index = tokens.after(index);
  return tokens.words[index] === '{' ? index : -1;
}

/** Any reference took a temporary. So `f(T &a) {…}` gets a `T const &a`, and its body an `a` without the `const`. */
const referencesToTemporaries: Repair = (tokens) =>
  tokens.indexesOf('&').flatMap((ampersand) => {
    const { words } = tokens;
    const list = tokens.parents[ampersand];
    let first = ampersand;
    while (isName(words[first - 1]) || /^(\*|::|<|>)$/.test(words[first - 1])) first--;
    const type = words.slice(first, ampersand);
    const name = isName(words[ampersand + 1]) ? words[ampersand + 1] : '';
    const isParameter = words[list] === '(' && /^[,)=]$/.test(words[ampersand + (name ? 2 : 1)]);
    const isConstant = type.slice(type.lastIndexOf('*') + 1).includes('const');
    if (!isParameter || isConstant || type.length === 0 || !isAmongDeclarations(tokens, list)) return [];
    const constant = tokens.insertBefore(ampersand, ' const ');
    const body = name ? bodyAfter(tokens, list) : -1;
    const end = body === -1 ? -1 : tokens.after(body) - 1;
    if (words[end] !== '}') return constant;
    const reference = `${type.join(' ')} &`;
    const writable = `const_cast<${reference}>(${name})`;
    const initialisers = [];
    for (let index = tokens.after(list); index < body; index++) {
      tokens.step();
      const isUse = words[index] === name && words[tokens.parents[index]] === '(';
      if (isUse && !/^(\.|->)$/.test(words[index - 1]))
        initialisers.push(tokens.replace(index, index, writable));
    }
    const shadow = `${reference}${name}__ = ${writable}; { ${reference}${name} = ${name}__;`;
    return [constant, ...initialisers, tokens.insertAfter(body, shadow), tokens.insertBefore(end, '}')];
  });

/** A `case` or a `goto` may jump past `int a; a = 1;` but not past `int a = 1;`. */
const assignmentsApart: Repair = (tokens, named) =>
  [...declarationsIn(tokens)].flatMap(([name, { type, first }]) => {
    const { words, parents } = tokens;
    const isPlain = words[name + 1] === '=' && words[name + 2] !== '{' && !/\b(static|const)\b/.test(type);
    const isStatement = words[parents[first]] === '{';
    if (!named.has(words[name]) || !isPlain || !isStatement) return [];
    let end = name;
    while (end < words.length && !/^[,;]$/.test(words[end])) end = tokens.after(end);
    const assignment = tokens.insertAfter(name, `; ${words[name]}`);
    return words[end] === ',' ? [assignment, tokens.replace(end, end, `; ${type} `)] : assignment;
  });

/** Each pattern captures the type or the variable that g++ names. */
const REPAIRS: [complaint: RegExp, repair: Repair][] = [
  [/(?:cannot|could not) convert .*\bbool\b.* to (.*)/g, enumerationsAsInts],
  [/(?:non-const (?:lvalue )?reference of type|no known conversion .* to) (.*?)&/g, referencesToTemporaries],
  [/crosses initialization of .*?(\w+)\W*$/gm, assignmentsApart],
];

export function repaired({ text }: SourceFile, messages: string): string {
  return REPAIRS.reduce((source, [complaint, repair]) => {
    const named = new Set([...messages.matchAll(complaint)].flatMap(([, what]) => what.match(/\w+/g) ?? []));
    return named.size === 0 ? source : applyEdits(source, repair(new Tokens(source), named));
  }, text);
}
