import { isNode, isPair, LineCounter, parseDocument, visit } from 'yaml';
import type { z } from 'zod';
import { InputError } from '../../../checkers/tokens.js';
import { UserError } from '../errors.js';
import { complaintAbout } from './checked-json.js';
import { decodeText } from './decode.js';
import { MIB, readBounded } from './files.js';

/** What lies under these keys goes to a program, to which 1.0 is not 1, nor 007 7. */
const FOR_PROGRAMS = /^(constants|(\w+_)?args)$/;

/** An empty file is an empty map, and a key with no value is as good as none. Aliases are refused, not expanded. */
export function readYaml<T>(file: string, schema: z.ZodType<T>, rewrite = (text: string) => text): T {
  const lineCounter = new LineCounter();
  const document = parseDocument(rewrite(decodeText(readBounded(file, MIB)).text), {
    lineCounter,
    prettyErrors: false,
    logLevel: 'silent',
    uniqueKeys: false,
  });
  const refusal = (offset = 0, cause: string) =>
    new UserError(new InputError(file, lineCounter.linePos(offset).line || 1, cause).message);
  const [fault] = document.errors;
  if (fault) throw refusal(fault.pos[0], `not valid YAML: ${fault.message}`);
  visit(document, {
    Alias(_, { range, source }) {
      throw refusal(range?.[0], `the alias *${source} is not expanded; write its value out`);
    },
    Scalar(_, node, above) {
      if (node.value !== null && above.some((each) => isPair(each) && FOR_PROGRAMS.test(String(each.key))))
        node.value = node.source;
    },
    Pair: (_, { value }) =>
      value === null || (isNode(value) && 'value' in value && value.value === null)
        ? visit.REMOVE
        : undefined,
  });
  const { data, error } = schema.safeParse(document.toJS() ?? {});
  if (error === undefined) return data;
  const { path, complaint } = complaintAbout(error);
  const node = document.getIn(path, true);
  throw refusal(isNode(node) ? node.range?.[0] : 0, complaint);
}
