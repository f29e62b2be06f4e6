import { type Check, count, illegal, legal, quote } from '../check.js';
import { parseInteger, Tokens } from '../tokens.js';
import { type Block, type Fruit, volumeOf } from './fruit.js';

/** One line of an output: eat a block, or move to it. */
export interface Action {
  kind: 'E' | 'M';
  block: Block;
}

export interface TunnelReplay {
  /** The legal actions, up to the first fault. */
  actions: Action[];
  /** The action that broke a rule, if it could be read. Its block may lie outside the fruit. */
  offence?: Action;
  check: Check;
}

const OPENING = ['E', 'M'] as const;
const OPENING_RULE = 'the output must start with "E 1 1 1" and "M 1 1 1"';

const WHOLE = 0;
const EATEN = 1;
const VISITED = 2;

const show = (block: Block) => `(${block.join(',')})`;

function distance(a: Block, b: Block): number {
  return Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]) + Math.abs(a[2] - b[2]);
}

function neighboursOf([l, w, h]: Block): Block[] {
  return [
    [l - 1, w, h],
    [l + 1, w, h],
    [l, w - 1, h],
    [l, w + 1, h],
    [l, w, h - 1],
    [l, w, h + 1],
  ];
}

class Millipede {
  readonly actions: Action[] = [];
  eaten = 0;
  private at: Block = [1, 1, 1];
  private readonly states: Uint8Array;

  constructor(private readonly fruit: Fruit) {
    this.states = new Uint8Array(volumeOf(fruit));
  }

  /** Why the action is illegal now, or undefined if it is legal. */
  objection({ kind, block }: Action): string | undefined {
    if (this.actions.length < OPENING.length) {
      return kind === OPENING[this.actions.length] && distance(block, this.at) === 0
        ? undefined
        : OPENING_RULE;
    }
    const reason = this.reasonAgainst(kind, block);
    const verb = kind === 'E' ? 'eats' : 'moves to';
    return reason && `the millipede at ${show(this.at)} ${verb} ${show(block)}, which ${reason}`;
  }

  perform(action: Action): void {
    this.actions.push(action);
    this.states[this.indexOf(action.block)] = action.kind === 'E' ? EATEN : VISITED;
    if (action.kind === 'E') this.eaten++;
    else this.at = action.block;
  }

  private reasonAgainst(kind: Action['kind'], block: Block): string | undefined {
    if (!this.isInside(block)) return `is outside the ${this.fruit.join('×')} fruit`;
    const state = this.states[this.indexOf(block)];
    if (kind === 'E' && state !== WHOLE) return 'is already eaten';
    if (kind === 'M' && state === VISITED) return 'it has already visited';
    if (distance(block, this.at) !== 1) return 'shares no face with the block it is in';
    if (kind === 'M') return state === WHOLE ? 'is not eaten' : undefined;
    const touched = neighboursOf(block).find(
      (other) =>
        this.isInside(other) && this.states[this.indexOf(other)] !== WHOLE && distance(other, this.at) > 0,
    );
    return touched && `shares a face with the eaten block ${show(touched)}`;
  }

  private isInside(block: Block): boolean {
    return block.every((place, axis) => place >= 1 && place <= this.fruit[axis]);
  }

  private indexOf([l, w, h]: Block): number {
    return ((l - 1) * this.fruit[1] + w - 1) * this.fruit[2] + h - 1;
  }
}

/** The action that starts with `word`, or why there is none. */
function readAction(word: string, tokens: Tokens): Action | string {
  if (!/^[EM]$/i.test(word)) return `an action starts with E or M, not ${quote(word)}`;
  const places = [];
  while (places.length < 3) {
    const token = tokens.next();
    if (token === undefined) return `the output ends before the three coordinates of ${quote(word)}`;
    const place = parseInteger(token);
    if (place === undefined) return `a coordinate must be an integer, not ${quote(token)}`;
    places.push(place);
  }
  return { kind: word.toUpperCase() === 'E' ? 'E' : 'M', block: [places[0], places[1], places[2]] };
}

/** Follows an output up to its first fault. No block is eaten or visited twice, so that bounds the work. */
export function replayTunnel(fruit: Fruit, output: string): TunnelReplay {
  const millipede = new Millipede(fruit);
  const { actions } = millipede;
  const tokens = new Tokens(output);
  for (let word = tokens.next(); word !== undefined; word = tokens.next()) {
    const { line } = tokens;
    const action = readAction(word, tokens);
    if (typeof action === 'string') return { actions, check: illegal(line, action) };
    const objection = millipede.objection(action);
    if (objection !== undefined) return { actions, offence: action, check: illegal(line, objection) };
    millipede.perform(action);
  }
  if (actions.length < OPENING.length) return { actions, check: illegal(undefined, OPENING_RULE) };
  const { eaten } = millipede;
  return { actions, check: legal(eaten, `ate ${eaten} of ${count(volumeOf(fruit), 'block')}`) };
}
