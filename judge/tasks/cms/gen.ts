// gen/GEN or gen/cases.gen: how many tests there are, their subtasks, and what validates them. Nothing is generated.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { quote } from '../../../checkers/check.js';
import { InputError } from '../../../checkers/tokens.js';
import { MAX_TESTS } from '../../model/task.js';
import { UserError } from '../../support/errors.js';
import { decodeText } from '../../support/text/decode.js';
import { MIB, readBounded } from '../../support/text/files.js';

const MAX_SUBTASKS = 1000;

export interface GenSubtask {
  worth: number;
  name?: string;
  /** The names of the subtasks whose tests it has too; `*` for all. */
  includes: string[];
  /** The places of its own tests. */
  tests: number[];
  /** A path and its arguments, as cases.gen names them. */
  validator?: string[];
}

export interface Gen {
  file: string;
  /** For each test, the file that it is a copy of. */
  copies: (string | undefined)[];
  subtasks: GenSubtask[];
}

/** A command, `TEST` for the line of a generated test, or none; and what follows it. */
type Line = [command: string | undefined, rest: string];

function lineOfGen(line: string): Line {
  const [, command, rest = ''] = /^#\s*(ST|STNAME|STDEP|COPY):([^#]*)/.exec(line) ?? [];
  return [/^[^#]/.test(line) ? 'TEST' : command, rest];
}

function lineOfCases(line: string): Line {
  const [, command, rest = ''] = /^:\s*(\w+)([^#]*)/.exec(line) ?? [];
  return [/^[^#:]/.test(line) || command === 'RUN' ? 'TEST' : command, rest];
}

export function readGen(folder: string): Gen | undefined {
  const file = ['cases.gen', 'GEN'].map((name) => join(folder, 'gen', name)).find((path) => existsSync(path));
  if (file === undefined) return undefined;
  const gen: Gen = { file, copies: [], subtasks: [] };
  const validators = new Map<string, string[]>();
  const lines = decodeText(readBounded(file, 4 * MIB)).text.split('\n');
  for (const [i, line] of lines.entries()) {
    const refuse = (cause: string) => new UserError(new InputError(file, i + 1, cause).message);
    const [command, rest] = (file.endsWith('GEN') ? lineOfGen : lineOfCases)(line.trim());
    const words = rest.match(/\S+/g) ?? ([] as string[]);
    const [first = '', ...others] = words;
    const current = gen.subtasks.at(-1);
    if (command === 'TEST' || command === 'COPY') {
      if (gen.copies.length === MAX_TESTS) throw refuse(`more than the limit of ${MAX_TESTS} tests`);
      current?.tests.push(gen.copies.length);
      gen.copies.push(command === 'COPY' ? first : undefined);
    } else if (command === 'ST' || command === 'SUBTASK') {
      if (!/^\d{1,6}(\.\d+)?$/.test(first) || (command === 'ST' && others.length > 0))
        throw refuse(`${quote(rest.trim())} is no number of points`);
      if (!current && gen.copies.length > 0) throw refuse('there are tests before the first subtask');
      if (gen.subtasks.length === MAX_SUBTASKS) throw refuse(`more than ${MAX_SUBTASKS} subtasks`);
      const validator = validators.get('default') ?? [...validators.values()].at(0);
      gen.subtasks.push({
        worth: Number(first),
        name: others.join('') || undefined,
        includes: [],
        tests: [],
        validator,
      });
    } else if (command === 'VAL' && others.length > 0) validators.set(first, others);
    else if (command === 'STNAME' || command === 'STDEP' || command === 'VAL') {
      if (!current) throw refuse(`${command} must follow the start of a subtask`);
      if (command === 'STNAME') current.name = first;
      else if (command === 'VAL') current.validator = validators.get(first);
      else current.includes = current.includes.concat(words);
    }
  }
  return gen;
}

/** In order, the only thing that is read of gen.toml: task-maker has put the rest into task.yaml. */
export function subtaskNamesInToml(folder: string): string[] {
  const file = join(folder, 'gen/gen.toml');
  const text = existsSync(file) ? decodeText(readBounded(file, MIB)).text : '';
  return [...text.matchAll(/^[ \t]*\[subtask\.["']?([^\]"'.\n]+)["']?\]/gm)].map(([, name]) => name);
}
