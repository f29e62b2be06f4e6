import type { SandboxFile } from '../../../sandbox/types.js';
import { decodeText } from '../../../support/text/decode.js';
import { fail } from './error.js';

const FAST_LOAD_MARK = 0xfc;

/**
 * A file's lines, one character a byte, as QuickBasic's strings have them. A DOS code page keeps its own
 * bytes, so that LEN and ASC of a literal give what they gave then; Unicode becomes UTF-8.
 */
export function linesOf({ name, content }: SandboxFile): string[] {
  if (content[0] === FAST_LOAD_MARK && content[1] === 0) {
    const line = { file: name, number: 1, mainNumber: 1, text: '' };
    fail("this file is in QuickBasic's binary format; save it as text", line);
  }
  const { text, encoding } = decodeText(content);
  const bytes = /^utf/i.test(encoding) ? Buffer.from(text) : Buffer.from(content);
  const [beforeCtrlZ] = bytes.toString('latin1').split('\x1a', 1);
  return beforeCtrlZ.split(/\r\n?|\n/);
}
