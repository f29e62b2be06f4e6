// Rewrites for what Turbo Pascal 7 had and Free Pascal on Linux has not. Each keeps the lines where they are.
import { codeOnly, replaceInCode } from '../../code.js';

/** Comments, directives and strings. Each may run to the end, so that matching never backs up. */
export const PROSE = /\{[^}]*\}?|\(\*[^]*?(?:\*\)|$)|\/\/.*|'[^'\n]*'?/g;
const DIRECTIVE = /^(\{\$|\(\*\$)([^]*?)(\}|\*\))$/;
const ADDRESS = String.raw`([\w$]+)\s*:\s*([\w$]+)`;
/** An index with at most two more levels of brackets in it. */
const INDEX = String.raw`(?:[^\[\]:;]|\[(?:[^\[\];]|\[[^\[\];]{0,99}\]){0,99}\]){1,200}`;

export function pascalCode(text: string): string {
  return codeOnly(text, PROSE);
}

/** The sizes of {$M}, and the stack check of {$S+}, were meant for 16-bit frames; the memory limit replaces them. */
function withoutStackLimits(text: string): string {
  return text.replace(PROSE, (prose) => {
    const [, opening, directive, closing] = DIRECTIVE.exec(prose) ?? [];
    if (directive === undefined) return prose;
    if (/^m\s*[\d$]/i.test(directive)) return prose.replace(/[^\n]/g, ' ');
    if (!/^[a-z][+-]/i.test(directive)) return prose;
    return opening + directive.replace(/\bs\+/i, 'S-') + closing;
  });
}

type Rewrite = [pattern: RegExp, replacement: (...groups: string[]) => string];

const REWRITES: Rewrite[] = [
  [
    new RegExp(String.raw`\bmem([wl]?)\s*\[(${INDEX}):(${INDEX})\]`, 'gi'),
    (size, segment, offset) => `CapeMem${size}(${segment},${offset})^`,
  ],
  [
    new RegExp(String.raw`\babsolute\s+${ADDRESS}`, 'gi'),
    (segment, offset) => `absolute CapeMemory[${segment}*16+${offset}]`,
  ],
  // A loop that does nothing but wait for a key ends at once. Any other KeyPressed is left to the emulation.
  [/\brepeat[\s;]+until[\s(]+(?:crt\.)?keypressed\)?(?=\s*(?:;|end\b|else\b))/gi, () => 'repeat until True'],
  [
    /\bwhile[\s(]+not[\s(]+(?:crt\.)?keypressed[\s)]+do(?=\s*(?:;|end\b|begin[\s;]+end\b))/gi,
    () => 'while False do',
  ],
  [/\bwincrt\b(?<=\buses\s[\w\s,]{0,500})/gi, () => 'Crt'],
  [/;\s*interrupt\s*;/gi, () => ';'],
  [/\bdos\.(?=gettime|[gs]etintvec|registers|intr|msdos)/gi, () => 'CapeDos.'],
  // The later unit's GetTime hides the earlier one's.
  [/\bdos\b(?<=\buses\s[\w\s,]{0,500})(?!\.)/gi, () => 'Dos, CapeDos'],
];

export function forFreePascal(text: string): string {
  return REWRITES.reduce(
    (rewritten, [pattern, replacement]) => replaceInCode(rewritten, PROSE, pattern, replacement),
    withoutStackLimits(text),
  );
}

/** Makes a unit use another before all its own, as the compiler's -Fa does for a program. */
export function usingFirst(text: string, unit: string): string {
  const heading = /\binterface\b(?<=^\s*unit\s[^;]{1,200};\s*interface)(\s+uses\b)?/gi;
  return replaceInCode(text, PROSE, heading, (uses) => `interface uses ${unit}${uses ? ',' : ';'}`);
}
