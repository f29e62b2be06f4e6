// best.json, and the answer and proof that lie beside it.
import type { Best, Certificate, Evidence } from '../model/best.js';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { InputError } from '../../checkers/tokens.js';
import { messageOf, UserError } from '../support/errors.js';
import { parseObjective } from '../model/objective.js';
import { fileError, writeAtomically } from '../support/files.js';
import type { Test } from '../model/test.js';
import { decodeText } from '../support/text/decode.js';
import { MIB, readBounded } from '../support/text/files.js';
import { parseJson } from '../support/text/json.js';

/** Format 2 differs only in that the objective may be any decimal. It is written only for one that needs it. */
const [WHOLE_FORMAT, FORMAT] = [1, 2];
const MAX_EVIDENCE_BYTES = 256 * MIB;
const COMPRESS_ABOVE_BYTES = 4096;

type Place = Pick<Test, 'bestPrefix' | 'hash' | 'judgedBy'>;

/** A best is stale when the test's input has changed since it was found, and unchecked when what judges it has. */
export type Absence = 'missing' | 'stale' | 'unchecked';

export function bestPath(test: Place): string {
  return `${test.bestPrefix}best.json`;
}

/** Not by zod, which would take longer to load than `report` takes to run. */
function parseBest(path: string, text: string): Best & Record<'input' | 'checker', string | null> {
  const { value, lineOf, spellingOf } = parseJson(path, text);
  const fields = new Map<string, unknown>(Object.entries(value ?? {}));
  const fail = (name: string, cause: string): never => {
    throw new InputError(path, lineOf([name]), `"${name}" ${cause}`);
  };
  const field = <T>(name: string, kind: string, is: (value: unknown) => value is T): T | null => {
    const stated = fields.get(name) ?? null;
    return stated === null || is(stated) ? stated : fail(name, `must be ${kind}`);
  };
  const integer = (name: string) => field(name, 'an integer', (v): v is number => Number.isSafeInteger(v));
  const string = (name: string) => field(name, 'a string', (v) => typeof v === 'string');

  const format = integer('format') ?? WHOLE_FORMAT;
  if (format > FORMAT) throw new UserError(`${path}: written by a newer capejudge; upgrade to read it`);
  if ((fields.get('objective') ?? null) === null) fail('objective', 'is missing');
  const objective = parseObjective(spellingOf(['objective']) ?? '') ?? fail('objective', 'must be a number');
  const whole = typeof objective === 'number' && Number.isSafeInteger(objective) ? objective : undefined;
  if (whole === undefined && format < FORMAT)
    fail('objective', `must be an integer of at most 15 digits, unless "format" is ${FORMAT}`);
  const proven = field('proven', 'true or false', (v) => typeof v === 'boolean') ?? false;
  const bound =
    integer('bound') ?? (proven ? (whole ?? fail('proven', 'needs a "bound", which is an integer')) : null);
  return {
    objective,
    bound,
    proven,
    holder: string('holder'),
    input: string('input'),
    checker: string('checker'),
  };
}

export function readBest(test: Place): Best | Absence {
  const path = bestPath(test);
  if (!existsSync(path)) return 'missing';
  try {
    const { input, checker, ...best } = parseBest(path, decodeText(readBounded(path, MIB)).text);
    if (input !== null && input !== test.hash) return 'stale';
    return checker === null || checker === (test.judgedBy ?? checker) ? best : 'unchecked';
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new UserError(`${error.message}; mend it, or delete it and run capejudge optima`);
  }
}

function evidencePaths(test: Place, kind: keyof Evidence): [plain: string, compressed: string] {
  return [`${test.bestPrefix}${kind}.txt`, `${test.bestPrefix}${kind}.txt.gz`];
}

export function readEvidence(test: Place, kind: keyof Evidence): string | undefined {
  const path = evidencePaths(test, kind).find((each) => existsSync(each));
  if (path === undefined) return undefined;
  const bytes = readBounded(path, MAX_EVIDENCE_BYTES);
  try {
    return decodeText(
      path.endsWith('.gz') ? gunzipSync(bytes, { maxOutputLength: MAX_EVIDENCE_BYTES }) : bytes,
    ).text;
  } catch (error) {
    throw new UserError(
      `${path}: damaged (${messageOf(error)}); restore it, or delete it and run capejudge optima`,
    );
  }
}

/** best.json moves in last, so a reader never sees a value before the answer that reaches it. */
export function writeCertificate(test: Place, certificate: Certificate): void {
  const { objective, bound, proven, holder } = certificate;
  const kinds = ['answer', 'proof'] as const;
  const evidence = kinds.flatMap((kind) => {
    const text = certificate[kind];
    if (text === undefined) return [];
    const [plain, compressed] = evidencePaths(test, kind);
    const small = text.length <= COMPRESS_ABOVE_BYTES;
    return { path: small ? plain : compressed, content: small ? text : gzipSync(text, { level: 9 }) };
  });
  const format = Number.isSafeInteger(objective) ? WHOLE_FORMAT : FORMAT;
  const json = { format, objective, bound, proven, holder, input: test.hash, checker: test.judgedBy };
  const content = `${JSON.stringify(json, null, 2).replace(/(?<="objective": )"(.*)"/, '$1')}\n`;
  const path = bestPath(test);
  try {
    // The bests of a zip lie in a folder of their own.
    mkdirSync(dirname(path), { recursive: true });
  } catch (error) {
    throw fileError('write', path, error);
  }
  writeAtomically([...evidence, { path, content }]);
  for (const path of kinds.flatMap((kind) => evidencePaths(test, kind))) {
    if (!evidence.some((written) => written.path === path)) rmSync(path, { force: true });
  }
}
