import type { Link, Route } from '../../checkers/hex/links.js';
import { PROOF_FORMAT } from '../../checkers/hex/proof.js';

/** The text of a winning route, with each link that it rests on written once, before its first use. */
export function writeProof(size: number, win: Route): string {
  const lines: string[] = [];
  const numbers = new Map<Link, number>();

  function writeRoute({ hops }: Route): string {
    return [...hops.map(({ to, link }) => (link === undefined ? to : `#${numberOf(link)}`)), ';'].join(' ');
  }

  function numberOf(link: Link): number {
    const known = numbers.get(link);
    if (known !== undefined) return known;
    const branches = link.branches.map(({ key, route }) => `${key} ${writeRoute(route)}`);
    numbers.set(link, lines.length);
    return lines.push(`link ${link.from} ${link.to} ${branches.join(' ')}\n`) - 1;
  }

  const route = writeRoute(win);
  return `${PROOF_FORMAT} ${size}\n${lines.join('')}win ${route}\n`;
}
