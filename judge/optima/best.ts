// best.json, and the answer and proof that lie beside it.
import type { Best, Certificate, Evidence } from '../model/best.js';
import { existsSync, rmSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { InputError } from '../../checkers/tokens.js';
import { messageOf, UserError } from '../support/errors.js';
import { writeAtomically } from '../support/files.js';
import type { Test } from '../model/test.js';
import { decodeText } from '../support/text/decode.js';
import { MIB, readBounded } from '../support/text/files.js';
import { parseJson } from '../support/text/json.js';

const FORMAT = 1;
const MAX_EVIDENCE_BYTES = 256 * MIB;
const COMPRESS_ABOVE_BYTES = 4096;

type Place = Pick<Test, 'bestPrefix' | 'hash'>;

export function bestPath(test: Place): string {
  return `${test.bestPrefix}best.json`;
}

/** Not by zod, which would take longer to load than `report` takes to run. */
function parseBest(path: string, text: string): Best & { input: string | null } {
  const { value, lineOf } = parseJson(path, text);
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

  if ((integer('format') ?? FORMAT) > FORMAT) {
    throw new UserError(`${path}: written by a newer capejudge; upgrade to read it`);
  }
  const objective = integer('objective') ?? fail('objective', 'is missing');
  const proven = field('proven', 'true or false', (v) => typeof v === 'boolean') ?? false;
  const bound = integer('bound') ?? (proven ? objective : null);
  return { objective, bound, proven, holder: string('holder'), input: string('input') };
}

/** A best is stale when the test's input has changed since it was found. */
export function readBest(test: Place): Best | 'missing' | 'stale' {
  const path = bestPath(test);
  if (!existsSync(path)) return 'missing';
  try {
    const { input, ...best } = parseBest(path, decodeText(readBounded(path, MIB)).text);
    return input === null || input === test.hash ? best : 'stale';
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
  const json = { format: FORMAT, objective, bound, proven, holder, input: test.hash };
  writeAtomically([...evidence, { path: bestPath(test), content: `${JSON.stringify(json, null, 2)}\n` }]);
  for (const path of kinds.flatMap((kind) => evidencePaths(test, kind))) {
    if (!evidence.some((written) => written.path === path)) rmSync(path, { force: true });
  }
}
