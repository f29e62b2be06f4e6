import { isName, type Tokens } from './tokens.js';

/** `int i = 0, *p = a`, by token index. */
export interface Declaration {
  type: string;
  first: number;
  declarators: { first: number; name: number }[];
}

const STARTS_EXPRESSION = /^(return|else|do|case|delete|sizeof|goto|throw)$/;

function declarationAt(tokens: Tokens, first: number): Declaration | undefined {
  const { words } = tokens;
  let index = first;
  while (isName(words[index]) && (isName(words[index + 1]) || words[index + 1] === '*')) index++;
  if (index === first || STARTS_EXPRESSION.test(words[first])) return undefined;
  const type = words.slice(first, index).filter((word) => word !== 'register');
  const declarators = [];
  do {
    const start = index;
    while (words[index] === '*') index++;
    if (!isName(words[index]) || !/^[=,;[]$/.test(words[index + 1])) return undefined;
    declarators.push({ first: start, name: index });
    while (index < words.length && words[index] !== ',' && words[index] !== ';') index = tokens.after(index);
  } while (words[index++] === ',');
  return { type: type.join(' ') || 'int', first, declarators };
}

/** Every declaration that starts a statement or a `for`, under the index of each name that it declares. */
export function declarationsIn(tokens: Tokens): Map<number, Declaration> {
  const declarations = new Map<number, Declaration>();
  const add = (declaration?: Declaration) => {
    for (const { name } of declaration?.declarators ?? []) declarations.set(name, declaration as Declaration);
  };
  add(declarationAt(tokens, 0));
  let inConditional = false;
  tokens.words.forEach((word, index) => {
    if (/^[?;{}]$/.test(word)) inConditional = word === '?';
    const starts = (/^[;{}:]$/.test(word) && !inConditional) || tokens.match(index - 1, 'for (');
    if (starts) add(declarationAt(tokens, index + 1));
  });
  return declarations;
}
