// The ways in which a tunnel can fill a small window of a fruit. A filling lists the roles of the window's blocks.
import { LEAF, PATH, UNEATEN } from './frontier.js';

export type Filling = readonly number[];

const byBlocks: Filling[][] = [[[]]];

function everyFilling(blocks: number): Filling[] {
  return (byBlocks[blocks] ??= everyFilling(blocks - 1).flatMap((roles) =>
    [UNEATEN, LEAF, PATH].map((role) => [...roles, role]),
  ));
}

export function countOf(roles: Filling, role: number): number {
  return roles.reduce((count, each) => count + Number(each === role), 0);
}

/**
 * What the middle of a star is to its tunnel. Any tunnel can be made to end in a block that has no leaves, by
 * moving on into one of them. So one block is the start, another the tail, and all the rest are plain.
 */
export type Middle = 'plain' | 'start' | 'tail';

function middlesOf([role, ...around]: Filling, atCorner: boolean): Middle[] {
  const [leaves, path] = [countOf(around, LEAF), countOf(around, PATH)];
  if (role === UNEATEN) return ['plain'];
  if (role === LEAF) return path === 1 && leaves === 0 ? ['plain'] : [];
  if (path !== 1) return path === 2 ? ['plain'] : [];
  return [...(atCorner ? ['start' as const] : []), ...(leaves === 0 ? ['tail' as const] : [])];
}

/** A star is a block, which comes first, and its neighbours. */
export function starFillings(neighbours: number, atCorner: boolean): { roles: Filling; middle: Middle }[] {
  return everyFilling(1 + neighbours).flatMap((roles) =>
    middlesOf(roles, atCorner).map((middle) => ({ roles, middle })),
  );
}

/** A cube is two blocks long on each of its axes. A block's number has a bit for each axis. */
export function cubeFillings(axes: number): Filling[] {
  const steps = Array.from({ length: axes }, (_, axis) => 1 << axis);
  const touchesTooMuch = (roles: Filling, block: number) => {
    const around = steps.map((step) => roles[block ^ step]);
    if (roles[block] === LEAF) return countOf(around, LEAF) > 0 || countOf(around, PATH) > 1;
    return roles[block] === PATH && countOf(around, PATH) > 2;
  };
  const hasRing = (path: number[]): boolean => {
    const inner = path.filter((block) => steps.filter((step) => path.includes(block ^ step)).length > 1);
    return inner.length < path.length ? hasRing(inner) : path.length > 0;
  };
  return everyFilling(2 ** axes).filter(
    (roles) =>
      !roles.some((_, block) => touchesTooMuch(roles, block)) &&
      !hasRing([...roles.keys()].filter((block) => roles[block] === PATH)),
  );
}
