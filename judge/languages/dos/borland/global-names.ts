import { isName, Tokens } from './tokens.js';

export const NEW_KEYWORDS = (
  'and and_eq bitand bitor bool catch compl explicit export false inline mutable namespace not not_eq or or_eq ' +
  'restrict throw true try typeid typename typeof using wchar_t xor xor_eq'
).split(' ');
const RESERVED =
  /^(char|short|int|long|float|double|signed|unsigned|void|const|volatile|struct|union|enum|class|operator|main)$/;

/** The names that a source defines outside all functions: variables, functions, types and enumerators. */
export function globalNames(text: string): string[] {
  const tokens = new Tokens(text);
  const { words, parents } = tokens;
  const names: string[] = [];
  let inValue = false;
  /** Within an extern declaration, or a list of bases or of member initialisers, nothing is defined. */
  let onlyUses = false;
  for (let index = 0; index < words.length; index = tokens.after(index)) {
    const word = words[index];
    const next = words[index + 1];
    if (word === 'extern' || (word === 'using' && isName(next)) || word === ':') onlyUses = true;
    else if (word === '=' || word === ',') inValue = word === '=';
    else if (word === ';' || word === '{') inValue = onlyUses = false;

    if (word === '{' && (words[index - 1] === 'enum' || words[index - 2] === 'enum')) {
      const startsEnumerator = (each: number) => each === index + 1 || words[each - 1] === ',';
      for (let each = index + 1; each < tokens.after(index) - 1; each++) {
        if (parents[each] === index && startsEnumerator(each)) names.push(words[each]);
      }
    }
    if (!isName(word) || inValue || onlyUses || words[index - 1] === '::') continue;
    const hasBody = next === '(' && !/^[;,]$/.test(words[tokens.after(index + 1)]);
    if (hasBody || /^[[,;={:]$/.test(next)) names.push(word);
  }
  return names.filter((name) => !RESERVED.test(name));
}

/** The later keywords that a source declares as names, wherever it does so. */
export function keywordsAsNames(text: string): string[] {
  const { words } = new Tokens(text);
  return words.filter((word, index) => {
    const [before, after] = [words[index - 1], words[index + 1]];
    const followsType = /^(char|short|int|long|float|double|unsigned|void|enum)$/.test(before);
    const isDeclared = after === '=' || (followsType && /^[,;()[{]$/.test(after)) || before + after === ',;';
    return isDeclared && NEW_KEYWORDS.includes(word);
  });
}
