// best.json, and the answer and proof that lie beside it.
import { existsSync, rmSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { messageOf, UserError } from '../errors.js';
import { readUpTo, writeAtomically } from '../files.js';
import type { Test } from '../testdata/test.js';
import { decodeText } from '../text/decode.js';

const FORMAT = 1;
const MAX_BEST_BYTES = 64 * 1024;
const MAX_EVIDENCE_BYTES = 256 * 1024 * 1024;
const COMPRESS_ABOVE_BYTES = 4096;

/** The best objective known for a test. */
export interface Best {
  objective: number;
  /** No legal answer is better than this; null if a hand-written file gives none. */
  bound: number | null;
  proven: boolean;
  /** The contestant whose answer it is; null for the reference solver's. */
  holder: string | null;
}

export interface Evidence {
  answer?: string;
  proof?: string;
}

/** A best with what backs it. */
export type Certificate = Best & Evidence;

type Place = Pick<Test, 'bestPrefix' | 'hash'>;

export function bestPath(test: Place): string {
  return `${test.bestPrefix}best.json`;
}

function readText(path: string, maxBytes: number): Buffer {
  const bytes = readUpTo(path, maxBytes);
  if (bytes === undefined) throw new UserError(`${path}: larger than ${maxBytes / 1024} KiB`);
  return bytes;
}

function parseBest(path: string, text: string): Best & { input: string | null } {
  const fail = (at: number, cause: string): never => {
    const line = text.slice(0, Math.max(at, 0)).split('\n').length;
    throw new UserError(`${path}, line ${line}: ${cause}; mend it, or delete it and run capejudge optima`);
  };
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    fail(Number(/position (\d+)/.exec(messageOf(error))?.[1] ?? text.trimEnd().length), 'not valid JSON');
  }
  const fields = new Map<string, unknown>(Object.entries(parsed ?? {}));
  const field = <T>(name: string, kind: string, is: (value: unknown) => value is T): T | null => {
    const value = fields.get(name) ?? null;
    return value === null || is(value) ? value : fail(text.indexOf(`"${name}"`), `"${name}" must be ${kind}`);
  };
  const integer = (name: string) => field(name, 'an integer', (v): v is number => Number.isSafeInteger(v));
  const string = (name: string) => field(name, 'a string', (v) => typeof v === 'string');

  if ((integer('format') ?? FORMAT) > FORMAT) {
    throw new UserError(`${path}: written by a newer capejudge; upgrade to read it`);
  }
  const objective = integer('objective') ?? fail(0, '"objective" is missing');
  const proven = field('proven', 'true or false', (v) => typeof v === 'boolean') ?? false;
  const bound = integer('bound') ?? (proven ? objective : null);
  return { objective, bound, proven, holder: string('holder'), input: string('input') };
}

/** A best is stale when the test's input has changed since it was found. */
export function readBest(test: Place): Best | 'missing' | 'stale' {
  const path = bestPath(test);
  if (!existsSync(path)) return 'missing';
  const { input, ...best } = parseBest(path, decodeText(readText(path, MAX_BEST_BYTES)).text);
  return input === null || input === test.hash ? best : 'stale';
}

function evidencePaths(test: Place, kind: keyof Evidence): [plain: string, compressed: string] {
  return [`${test.bestPrefix}${kind}.txt`, `${test.bestPrefix}${kind}.txt.gz`];
}

export function readEvidence(test: Place, kind: keyof Evidence): string | undefined {
  const path = evidencePaths(test, kind).find((each) => existsSync(each));
  if (path === undefined) return undefined;
  const bytes = readText(path, MAX_EVIDENCE_BYTES);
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
