import { contentOf } from '../../../support/content.js';
import { existsSync } from 'node:fs';
import { InputError } from '../../../../checkers/tokens.js';
import { UserError } from '../../../support/errors.js';
import { sha256 } from '../../../support/hash.js';
import type { BuiltinTask, BuiltinTest } from '../../../model/builtin.js';
import { decodeText, doubtAbout } from '../../../support/text/decode.js';
import { FileError, MIB, readBounded } from '../../../support/text/files.js';
import { locateTest, locateTests, type TestLocation } from './locate.js';

/** Several times the largest legal test, in the widest encoding. */
const MAX_TEST_BYTES = 8 * MIB;

/** A task's tests in natural order, or none. Throws a UserError for the first that is not valid. */
export function loadTests(folder: string, task: BuiltinTask): BuiltinTest[] {
  return existsSync(folder) ? locateTests(folder, task).map((location) => readTest(task, location)) : [];
}

/** The test in a test folder, or the one that an input file belongs to. */
export function loadTest(task: BuiltinTask, path: string): BuiltinTest {
  return readTest(task, locateTest(task, path));
}

function readTest(task: BuiltinTask, { paths, ...location }: TestLocation): BuiltinTest {
  const input = parse(task, paths);
  const files = task.format(input);
  const hash = sha256(task.inputFiles.map((name) => files[name]).join(''));
  const inputs = task.inputFiles.map((name) => contentOf(files[name]));
  return { task, ...location, inputs, sample: /^sample/i.test(location.name), input, files, hash };
}

function parse(task: BuiltinTask, paths: TestLocation['paths']): unknown {
  try {
    return task.parse(Object.fromEntries(task.inputFiles.map((name) => [name, readText(task, name, paths[name])])));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The task knows the file only as MARS.DAT.
    throw new UserError(new InputError(paths[error.file] ?? error.file, error.line, error.reason).message);
  }
}

/** Only the number of letters in a name can change a score. Undefined for a text that is no test. */
function lettersIn(task: BuiltinTask, inputFile: string, text: string): string | undefined {
  try {
    const files = task.format(task.parse({ [inputFile]: text }));
    return text.includes('\ufffd') ? undefined : files[inputFile].replace(/[^\s\d]/gu, 'x');
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return undefined;
  }
}

function readText(task: BuiltinTask, inputFile: string, path: string): string {
  const bytes = readBounded(path, MAX_TEST_BYTES);
  const doubt = task.inputFiles.length === 1 && doubtAbout(bytes, (text) => lettersIn(task, inputFile, text));
  if (doubt) throw new FileError(path, doubt);
  const { text, encoding } = decodeText(bytes);
  const damage = text.indexOf('\ufffd');
  if (damage < 0) return text;
  const line = text.slice(0, damage).split('\n').length;
  throw new InputError(inputFile, line, `a character is not valid ${encoding}; save the file as UTF-8`);
}
