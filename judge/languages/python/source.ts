import type Iconv from 'iconv-lite';
import { createRequire } from 'node:module';
import type { NamedFile } from '../../model/source.js';
import { asCharacters, type SourceFile } from '../source-file.js';

const DECLARATION = /^((?:.*\r?\n)??[ \t\f]*#.*?coding[:=][ \t]*)([-\w.]+)/;

/** The source in UTF-8, if it declares a code page in which it is sound. */
function asDeclared(content: Uint8Array): Buffer | undefined {
  const bytes = Buffer.from(content);
  const page = DECLARATION.exec(bytes.toString('latin1', 0, 1000))?.[2].replace(/-(unix|dos|mac)$/, '');
  if (page === undefined || /^(utf|ucs|hex|base64)/i.test(page)) return undefined;
  const iconv = createRequire(import.meta.url)('iconv-lite') as typeof Iconv;
  const text = iconv.encodingExists(page) ? iconv.decode(bytes, page) : '\ufffd';
  return text.includes('\ufffd') ? undefined : Buffer.from(text);
}

/** The working copy is UTF-8, and says so. */
export function asModule(source: NamedFile): SourceFile {
  const file = asCharacters({ ...source, content: asDeclared(source.content) ?? source.content });
  const head = file.text.slice(0, 1000);
  return { ...file, text: head.replace(DECLARATION, '$1utf-8') + file.text.slice(head.length) };
}
