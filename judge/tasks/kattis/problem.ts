// problem.yaml, in all its versions and with DOMjudge's additions, as one description.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { quote } from '../../../checkers/check.js';
import type { TimeRule } from '../../model/task.js';
import { startOf } from '../../support/content.js';
import { integerFrom, numberFrom } from '../../support/text/checked-json.js';
import { decodeText } from '../../support/text/decode.js';
import { FileError, MIB, readBounded, statOf } from '../../support/text/files.js';
import { readYaml } from '../../support/text/yaml.js';
import type { StatedTask } from '../stated.js';
import { filesUnder } from '../walk.js';

const VERSIONS = ['legacy', 'legacy-icpc', '2023-07-draft', '2023-07', '2025-09'];
const TYPES = ['pass-fail', 'scoring', 'interactive', 'multi-pass', 'submit-answer'];
const VALIDATIONS = ['default', 'custom', 'interactive', 'score', 'multi-pass'];
const DEFAULT_PASSES = 2;

const scalar = z.union([z.string(), z.number(), z.boolean()], 'must be a word or a number').transform(String);
/** One string of words, or a list. */
export const words = z.union(
  [scalar.transform((text) => text.split(/\s+/).filter(Boolean)), z.array(scalar)],
  'must be words',
);
const seconds = numberFrom(0.001, 3600);
const factor = numberFrom(1, 1000);
const mebibytes = integerFrom(1, 65_536);
const objective = z.looseObject({ objective: z.string().optional() }, 'must be a map');

// Keys that cannot change a score, such as the licence, are passed over.
const schema = z
  .looseObject(
    {
      problem_format_version: scalar,
      name: z.union([scalar, z.record(z.string(), scalar)], 'must be a name, or names by language'),
      type: words,
      validation: words,
      validator_flags: words,
      languages: words,
      grading: objective,
      scoring: objective,
      constants: z.record(z.string(), z.union([scalar, z.record(z.string(), scalar)])),
      limits: z
        .looseObject(
          {
            time_limit: seconds,
            time_resolution: seconds,
            time_multiplier: factor,
            time_safety_margin: factor,
            time_multipliers: z
              .looseObject({ ac_to_time_limit: factor, time_limit_to_tle: factor })
              .partial(),
            memory: mebibytes,
            output: mebibytes,
            validation_time: seconds,
            validation_memory: mebibytes,
            validation_passes: integerFrom(1, 1000),
          },
          'must be a map',
        )
        .partial(),
    },
    'must be a map of keys to values',
  )
  .partial();

export interface Problem {
  isLegacy: boolean;
  /** Whether its groups add up as DOMjudge has them. */
  isDomjudges: boolean;
  title?: string;
  scoring: boolean;
  interactive: boolean;
  outputsOnly: boolean;
  /** Undefined where only the presence of a validator says. */
  customValidator?: boolean;
  passes?: number;
  validatorFlags: string[];
  languages?: string[];
  cpuSeconds?: number;
  timeRule: TimeRule;
  memoryMiB?: number;
  outputMiB?: number;
  validatorLimits: { cpuMs: number; memoryKiB?: number };
  /** Puts the package's constants into a text. */
  fill: (text: string) => string;
}

/** DOMjudge keeps the limit in files of its own. */
function limitBeside(folder: string): number | undefined {
  const places = {
    '.timelimit': /^\s*(\S+)/,
    'domjudge-problem.ini': /^\s*timelimit\s*=\s*['"]?([^'"\s]+)/m,
  };
  for (const [name, pattern] of Object.entries(places)) {
    const file = join(folder, name);
    const [, given] = (existsSync(file) && pattern.exec(decodeText(readBounded(file, MIB)).text)) || [];
    if (given === undefined) continue;
    if (!seconds.safeParse(Number(given)).success)
      throw new FileError(file, `${quote(given)} is no time limit in seconds`);
    return Number(given);
  }
  return undefined;
}

function filler(constants: z.infer<typeof schema>['constants'] = {}): Problem['fill'] {
  const values = new Map(
    Object.entries(constants).flatMap(([name, given]): [string, string][] => {
      const variants = typeof given === 'string' ? { value: given } : given;
      return [
        [name, variants.value],
        ...Object.entries(variants).map(([variant, value]): [string, string] => [
          `${name}.${variant}`,
          value,
        ]),
      ];
    }),
  );
  return (text) =>
    values.size === 0
      ? text
      : text.replace(/\{\{([\w.]+)\}\}/g, (whole, name: string) => values.get(name) ?? whole);
}

/** Only DOMjudge has this file, and reads this note in a submission. */
function showsDomjudge(folder: string): boolean {
  const hasNote = (path: string) =>
    existsSync(path) && startOf({ path, bytes: statOf(path).size }, 4096).includes('@EXPECTED_SCORE@');
  const submissions = join(folder, 'submissions');
  return (
    existsSync(join(folder, 'domjudge-problem.ini')) ||
    filesUnder(submissions).some((name) => hasNote(join(submissions, name)))
  );
}

export function readProblem(folder: string, scoredAs?: StatedTask['scoredAs']): Problem {
  const file = join(folder, 'problem.yaml');
  const stated = existsSync(file) ? readYaml(file, schema) : {};
  const {
    problem_format_version: version = 'legacy',
    type = [],
    validation = [],
    limits = {},
    name,
    languages,
  } = stated;
  const refuseOthers = (key: string, given: readonly string[], known: readonly string[]) => {
    const other = given.find((word) => !known.includes(word));
    if (other !== undefined)
      throw new FileError(file, `${key} ${quote(other)} is not supported, only ${known.join(', ')}`);
  };
  refuseOthers('problem_format_version', [version], VERSIONS);
  refuseOthers('type', type, TYPES);
  refuseOthers('validation', validation, VALIDATIONS);
  refuseOthers('objective', [stated.grading?.objective ?? stated.scoring?.objective ?? 'max'], ['max']);

  const isLegacy = version.startsWith('legacy');
  const is = (word: string) => type.includes(word) || validation.includes(word);
  return {
    isLegacy,
    isDomjudges: is('scoring') && (scoredAs ? scoredAs === 'domjudge' : showsDomjudge(folder)),
    title: typeof name === 'object' ? (name.en ?? Object.values(name)[0]) : name,
    scoring: is('scoring'),
    interactive: is('interactive'),
    outputsOnly: is('submit-answer'),
    customValidator: isLegacy ? validation.includes('custom') || undefined : undefined,
    passes: is('multi-pass') ? (limits.validation_passes ?? DEFAULT_PASSES) : undefined,
    validatorFlags: stated.validator_flags ?? [],
    languages: languages?.includes('all') ? undefined : languages,
    cpuSeconds: limits.time_limit ?? limitBeside(folder),
    timeRule: {
      factor: limits.time_multipliers?.ac_to_time_limit ?? limits.time_multiplier ?? (isLegacy ? 5 : 2),
      margin: limits.time_multipliers?.time_limit_to_tle ?? limits.time_safety_margin ?? (isLegacy ? 2 : 1.5),
      resolution: limits.time_resolution ?? 1,
    },
    memoryMiB: limits.memory,
    outputMiB: limits.output && Math.min(limits.output, 1024),
    validatorLimits: {
      cpuMs: Math.round(1000 * (limits.validation_time ?? 60)),
      memoryKiB: limits.validation_memory && 1024 * limits.validation_memory,
    },
    fill: filler(stated.constants),
  };
}
