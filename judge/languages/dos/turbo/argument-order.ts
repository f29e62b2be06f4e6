// Turbo Pascal worked out a call's arguments from left to right. fpc chooses its own order, often the opposite.
import type { Edit } from '../../code.js';
import { type Body, type Heading, type Outline, outlineOf } from './outline.js';
import { isName, type Tokens } from './tokens.js';

/** The routines of the system and of the contest's libraries whose arguments may well be calls. */
const KNOWN = outlineOf(`interface
  function Copy(s: string; first, count: longint): string;
  procedure Insert(part: string; var s: string; at: longint);
  procedure Delete(var s: string; first, count: longint);
  function Pos(part, s: string): longint;
  procedure PutHex(row, column: longint);
  function LookAtBoard(row, column: longint): longint;
  function MoveContainer(x1, y1, x2, y2: longint): longint;
  procedure StoreArrivingContainer(x, y: longint);
  procedure RemoveContainer(x, y: longint);`).headings;
const EFFECTS =
  'read readln write writeln blockread blockwrite seek new dispose getmem freemem delete insert val str move ' +
  'fillchar include exclude inc dec random readkey with puthex makelibmove movecontainer';

/** Whether a body stores into anything but the routine's own variables. */
function storesOutside({ words }: Tokens, { heading, locals, begin, end }: Body): boolean {
  const own = new Set([heading?.name, ...locals]);
  for (const { name, byReference } of heading?.parameters ?? []) if (!byReference) own.add(name);
  for (let index = begin; index < end; index++) {
    if (words[index] !== ':=') continue;
    if (!own.has(words[index - 1]) || words[index - 2] === '.') return true;
  }
  return false;
}

/** The names whose mention may change something. */
function namesWithEffects(outlines: readonly Outline[]): Set<string> {
  const names = new Set(EFFECTS.split(' '));
  const callers = new Map<string, string[]>();
  for (const { tokens, bodies } of outlines) {
    for (const body of bodies) {
      if (body.heading === undefined) continue;
      if (storesOutside(tokens, body)) names.add(body.heading.name);
      for (const word of new Set(tokens.words.slice(body.begin, body.end))) {
        if (!callers.has(word)) callers.set(word, []);
        callers.get(word)?.push(body.heading.name);
      }
    }
  }
  for (const name of names) for (const caller of callers.get(name) ?? []) names.add(caller);
  return names;
}

/** Each routine that has parameters; null where its name does not tell how to call it. */
function signatures(outlines: readonly Outline[]): Map<string, Heading | null> {
  const shape = (heading?: Heading | null) =>
    JSON.stringify([
      heading?.result,
      heading?.parameters.map(({ byReference, type }) => [byReference, type]),
    ]);
  const own = new Map<string, Heading | null>();
  for (const heading of outlines.flatMap(({ headings }) => headings)) {
    const { name, isMethod, parameters } = heading;
    if (parameters.length === 0) continue;
    const isPlain = !isMethod && parameters.every(({ type }) => !/ |^openstring$/.test(type));
    own.set(name, isPlain && (!own.has(name) || shape(own.get(name)) === shape(heading)) ? heading : null);
  }
  return new Map([...KNOWN.map((heading) => [heading.name, heading] as const), ...own]);
}

/**
 * `P(a, b)` becomes `Call(Keep1(a) and Keep2(b))`, since `and` goes from left to right. These are declared in
 * the calling routine, so that what they keep survives a recursion.
 */
function inOrder(tokens: Tokens, body: Body, name: number, { parameters, result }: Heading): Edit[] {
  const call = `CapeCall${name}`;
  const kept = parameters.map(({ byReference, type }, index) => {
    const [keep, slot] = [`CapeKeep${name}_${index}`, `CapeKept${name}_${index}`];
    const formal = `${byReference ? 'var' : 'const'} Cape${type && `: ${type}`}`;
    const declaration = `var ${slot}: ${byReference ? 'Pointer' : type};
      function ${keep}(${formal}): Boolean; begin ${slot} := ${byReference ? '@' : ''}Cape; ${keep} := True end;`;
    return { keep, declaration, actual: byReference ? `${type}(${slot}^)` : slot };
  });
  const statement = `${tokens.words[name]}(${kept.map(({ actual }) => actual).join(', ')})`;
  const caller = result
    ? `function ${call}(Cape: Boolean): ${result}; begin ${call} := ${statement} end; `
    : `procedure ${call}(Cape: Boolean); begin ${statement} end; `;
  const declarations = [...kept.map(({ declaration }) => declaration), caller].join(' ').replace(/\s+/g, ' ');
  return [
    tokens.insertBefore(body.begin, ` ${declarations}`),
    tokens.replace(name, `${call}(${kept[0].keep}`),
    ...tokens
      .items(name + 1)
      .map(([, end], index) =>
        tokens.replace(end, index + 1 < kept.length ? `) and ${kept[index + 1].keep}(` : '))'),
      ),
  ];
}

/** A call whose result may depend on the order. It has no edits if it cannot be mended. */
export interface OrderedCall {
  line: number;
  edits: Edit[];
}

/** For each of a program's files. */
export function orderedCalls(outlines: readonly Outline[], isOld: boolean): OrderedCall[][] {
  const effects = namesWithEffects(outlines);
  const routines = signatures(outlines);
  // Order hardly matters to these, and today's recursions would pay for it with twice their time.
  if (!isOld) for (const name of routines.keys()) if (/^(min|max)/.test(name)) routines.delete(name);
  return outlines.map(({ tokens, bodies }) => {
    const { words } = tokens;
    // Running counts, so that nested calls are not read again and again.
    const [named, effective] = [[0], [0]];
    words.forEach((word, index) => {
      named.push(named[index] + Number(isName(word)));
      effective.push(effective[index] + Number(effects.has(word)));
    });
    const callAt = (body: Body, name: number): OrderedCall | [] => {
      const heading = routines.get(words[name]);
      if (heading === undefined || words[name + 1] !== '(') return [];
      const items = tokens.items(name + 1);
      const having = (counts: number[]) => items.filter(([first, end]) => counts[end] > counts[first]).length;
      if (having(effective) < 1 || having(named) < 2) return [];
      const isMendable = heading?.parameters.length === items.length && words[name - 1] !== '.';
      return { line: tokens.lines[name], edits: isMendable ? inOrder(tokens, body, name, heading) : [] };
    };
    return bodies.flatMap((body) =>
      words.slice(body.begin, body.end).flatMap((_, step) => callAt(body, body.begin + step)),
    );
  });
}
