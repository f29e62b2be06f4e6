// The routines of a Pascal source, and where their statements are.
import { isName, Tokens } from './tokens.js';

export interface Parameter {
  name: string;
  byReference: boolean;
  /** Empty if it has none. */
  type: string;
}

export interface Heading {
  name: string;
  isMethod: boolean;
  parameters: Parameter[];
  /** Empty for a procedure. */
  result: string;
}

/** The statements of a routine or of the program: from the index of `begin` to that of `end`. */
export interface Body {
  heading?: Heading;
  /** The names in its own declarations. */
  locals: Set<string>;
  begin: number;
  end: number;
}

export interface Outline {
  tokens: Tokens;
  headings: Heading[];
  bodies: Body[];
}

function parametersAt(tokens: Tokens, bracket: number): Parameter[] {
  return tokens.items(bracket, ';').flatMap(([first, end]) => {
    const [names, type = ''] = tokens.words.slice(first, end).join(' ').split(' : ');
    const byReference = names.startsWith('var ') || type === '';
    return names
      .replace(/^(var|const) /, '')
      .split(' , ')
      .map((name) => ({ name, byReference, type }));
  });
}

function headingAt(tokens: Tokens, start: number, inObject: boolean): { heading: Heading; next: number } {
  const { words } = tokens;
  const name = words[start + 2] === '.' ? start + 3 : start + 1;
  const hasParameters = words[name + 1] === '(';
  const rest = hasParameters ? tokens.after(name + 1) : name + 1;
  const heading = {
    name: words[name],
    isMethod: inObject || name > start + 1,
    parameters: hasParameters ? parametersAt(tokens, name + 1) : [],
    result: words[rest] === ':' ? words[rest + 1] : '',
  };
  let next = rest + (heading.result ? 3 : 1);
  while (/^(far|near)$/.test(words[next])) next += 2;
  return { heading, next };
}

/** The `end` of a `begin` or a `case`. */
export function endOf({ words }: Tokens, begin: number): number {
  let index = begin;
  for (let depth = 0; index < words.length; index++) {
    if (/^(begin|case|asm)$/.test(words[index])) depth++;
    else if (words[index] === 'end' && --depth === 0) break;
  }
  return index;
}

export function outlineOf(text: string): Outline {
  const tokens = new Tokens(text);
  const { words } = tokens;
  const outline: Outline = { tokens, headings: [], bodies: [] };
  const open: Pick<Body, 'heading' | 'locals'>[] = [];
  let inInterface = false;
  let inObject = false;
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    if (word === 'interface' || word === 'implementation') inInterface = word === 'interface';
    else if (word === 'object' || word === 'end') inObject = word === 'object';
    else if (/^(procedure|function|(con|de)structor)$/.test(word) && isName(words[index + 1])) {
      const { heading, next } = headingAt(tokens, index, inObject);
      outline.headings.push(heading);
      const hasBody = !inInterface && !inObject && !/^(forward|external)$/.test(words[next]);
      if (hasBody) open.push({ heading, locals: new Set() });
      index = next - 1;
    } else if (word === 'begin' || word === 'asm') {
      const end = endOf(tokens, index);
      outline.bodies.push({ locals: new Set(), ...open.pop(), begin: index, end });
      index = end;
    } else if (/^[,:]$/.test(words[index + 1])) open.at(-1)?.locals.add(word);
  }
  return outline;
}
