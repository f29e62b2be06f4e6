import { isName, Tokens } from './tokens.js';

const BUILT_IN = /^(char|short|int|long|float|double|signed|unsigned|void|const|operator|main)$/;

/** The names that a source defines outside all functions: variables, functions, types and enumerators. */
export function globalNames(text: string): string[] {
  const tokens = new Tokens(text);
  const { words, parents } = tokens;
  const names: string[] = [];
  /** Within an initial value, a list of bases or an extern declaration, names are only used. */
  let onlyUses = false;
  let external = false;
  for (let index = 0; index < words.length; index = tokens.after(index)) {
    const word = words[index];
    const next = words[index + 1];
    if (word === 'extern' || word === 'using') external = true;
    else if (word === '=' || word === ':') onlyUses = true;
    else if (word === ',') onlyUses = false;
    else if (word === ';' || word === '{') onlyUses = external = false;

    if (word === '{' && (words[index - 1] === 'enum' || words[index - 2] === 'enum')) {
      const startsEnumerator = (each: number) => each === index + 1 || words[each - 1] === ',';
      for (let each = index + 1; each < tokens.after(index) - 1; each++) {
        if (parents[each] === index && startsEnumerator(each)) names.push(words[each]);
      }
    }
    if (!isName(word) || onlyUses || external || words[index - 1] === '::') continue;
    const hasBody = next === '(' && !/^[;,]$/.test(words[tokens.after(index + 1)]);
    if (hasBody || /^[[,;={:]$/.test(next)) names.push(word);
  }
  return names.filter((name) => !BUILT_IN.test(name));
}
