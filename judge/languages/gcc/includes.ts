// Lets #include find files as it did on DOS: in any letter case, and with backslashes.
import { posix } from 'node:path';
import { decodeText } from '../../support/text/decode.js';
import { applyEdits, C_PROSE, codeOnly, type Edit } from '../code.js';
import { folded, libraryNamed, type SourceFile } from '../source-file.js';

export interface Include extends Pick<Edit, 'start' | 'end'> {
  /** With its quotes or angle brackets. */
  written: string;
  /** In lower case, without them. */
  path: string;
}

export function includesOf({ text }: SourceFile): Include[] {
  return [...codeOnly(text, C_PROSE).matchAll(/^[ \t]*#[ \t]*include\b/gm)].flatMap((directive) => {
    const after = directive.index + directive[0].length;
    const found = /^([ \t]*)(["<]([^">\n]+)[">])/.exec(text.slice(after, after + 300));
    if (found === null) return [];
    const [whole, blanks, written, path] = found;
    const decoded = decodeText(Buffer.from(path, 'latin1')).text;
    return { start: after + blanks.length, end: after + whole.length, written, path: folded(decoded) };
  });
}

function spell({ written, path }: Include, asker: SourceFile, names: ReadonlyMap<string, string>): string {
  const library = libraryNamed(path);
  if (library !== undefined) return `<${library}.h>`;
  const beside = folded(posix.join(posix.dirname(asker.name), path));
  const companion = names.get(beside) ?? names.get(path);
  if (companion === undefined && path.startsWith('/')) return written;
  return written[0] + Buffer.from(companion ?? path).toString('latin1') + written.at(-1);
}

export function resolveIncludes(files: readonly SourceFile[]): SourceFile[] {
  const names = new Map(files.map(({ name }) => [folded(name), name]));
  return files.map((file) => {
    const edits = includesOf(file).map((include) => ({ ...include, text: spell(include, file, names) }));
    return { ...file, text: applyEdits(file.text, edits) };
  });
}
