// What a package promises of its submissions: by their folders, by submissions.yaml, and by notes in their sources.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { CRASHED, type Demand, WRONG } from '../../model/demand.js';
import type { RunVerdict } from '../../model/run.js';
import { type Group, isGroup } from '../../model/scheme.js';
import type { Test } from '../../model/test.js';
import { allGroups } from '../../scoring/groups.js';
import { readYaml } from '../../support/text/yaml.js';
import { demandOfFolder } from '../demands.js';

const VERDICTS: Record<string, readonly RunVerdict[]> = {
  AC: ['OK'],
  ACCEPTED: ['OK'],
  CORRECT: ['OK'],
  WA: WRONG,
  WRONG_ANSWER: WRONG,
  NO_OUTPUT: ['NO'],
  TLE: ['TLE'],
  TIMELIMIT: ['TLE'],
  TIME_LIMIT_EXCEEDED: ['TLE'],
  RTE: CRASHED,
  RUN_ERROR: CRASHED,
  RUN_TIME_ERROR: CRASHED,
  MLE: ['MLE'],
  OUTPUT_LIMIT: ['OLE'],
  COMPILER_ERROR: ['CE'],
};
/** In the legacy format these folders give the verdict of the whole, whatever the single tests get. */
const LEGACY_FOLDERS = [
  'accepted',
  'partially_accepted',
  'wrong_answer',
  'time_limit_exceeded',
  'run_time_error',
];
const MAX_STARS = 8;

const verdictsOf = (word: string) => VERDICTS[word.toUpperCase().replaceAll('-', '_')] ?? [];
const verdicts = z
  .array(z.enum(['AC', 'WA', 'TLE', 'RTE'], 'must be AC, WA, TLE or RTE'), 'must be a list')
  .transform((all) => all.flatMap(verdictsOf));
const promised = z
  .object({
    permitted: verdicts,
    required: verdicts,
    score: z.union(
      [z.number().transform((it) => [it, it] as const), z.tuple([z.number(), z.number()])],
      'must be a number or two',
    ),
    message: z.string(),
    use_for_time_limit: z.union([z.boolean(), z.string()]),
  })
  .partial();
const glob = z
  .string()
  .refine(
    (text) => text.length <= 300 && text.split(/[*{]/).length <= MAX_STARS + 1,
    'is too intricate a pattern',
  );
const about = promised.extend({ language: z.string().optional(), entrypoint: z.string().optional() });
const schema = z.record(
  glob,
  about.catchall(z.unknown()).transform((all, context) => {
    const parts = Object.entries(all).filter(([key]) => /^(sample|secret|\*|\{)/.test(key));
    const { data, error } = z.record(glob, promised).safeParse(Object.fromEntries(parts));
    if (error)
      context.issues.push({
        code: 'custom',
        input: all,
        ...{ path: error.issues[0].path, message: error.issues[0].message },
      });
    return { ...all, parts: data ?? {} };
  }),
);

/** A pattern for a folder holds for all that is in it. */
function matches(pattern: string, path: string): boolean {
  let depth = 0;
  const source = pattern.replace(/[^\w/]/g, (mark) => {
    if (mark === '{') return (depth++, '(?:');
    if (mark === '}' && depth > 0) return (depth--, ')');
    return mark === '*' ? '[^/]*' : mark === ',' && depth > 0 ? '|' : `\\${mark}`;
  });
  return new RegExp(`^${source}${')'.repeat(depth)}(/|$)`).test(path);
}

export class Expectations {
  private readonly rules: [string, z.infer<typeof schema>[string]][];

  constructor(
    folder: string,
    private readonly isLegacy: boolean,
    private readonly root: Group,
    private readonly tests: readonly Test[],
  ) {
    const file = join(folder, 'submissions/submissions.yaml');
    this.rules = existsSync(file) ? Object.entries(readYaml(file, schema)) : [];
  }

  /** `path` is within submissions/. */
  about(path: string): z.infer<typeof about> {
    return this.rules.reduce(
      (all, [pattern, rule]) => (matches(pattern, path) ? { ...all, ...rule } : all),
      {},
    );
  }

  demands(path: string, source: string): Demand[] {
    const [folder] = path.split('/');
    const noted = this.noted(source);
    const own = this.rules.find(([pattern]) => pattern === folder)?.[1];
    const usual = this.ofFolder(folder);
    const amended = usual && {
      ...usual,
      ...(own?.permitted && { permitted: undefined }),
      ...(own?.required && { required: undefined }),
    };
    const stated = this.rules.flatMap(([pattern, rule]) => {
      if (!matches(pattern, path)) return [];
      return [
        this.stated(pattern, rule),
        ...Object.entries(rule.parts).flatMap(([part, it]) => this.ofPart(pattern, part, it)),
      ];
    });
    const replaced = noted.some(({ overall, group }) => overall && group === undefined);
    const says = ({ permitted, required, points, message }: Demand) =>
      [permitted, required, points, message].some(Boolean);
    return [...(amended && !replaced ? [amended] : []), ...stated.filter(says), ...noted];
  }

  private ofFolder(name: string): Demand | undefined {
    if (!this.isLegacy || !LEGACY_FOLDERS.includes(name)) return demandOfFolder(name);
    return { label: name, overall: verdictsOf(name.replace('partially_', '')) };
  }

  private stated(label: string, { permitted, required, score, message }: z.infer<typeof promised>): Demand {
    return { label, permitted, required, points: score, message };
  }

  private ofPart(pattern: string, part: string, rule: z.infer<typeof promised>): Demand[] {
    const demand = this.stated(`${pattern}: ${part}`, rule);
    const tests = this.tests.flatMap(({ name }, place) => (matches(part, name) ? place : []));
    const groups = allGroups(this.root).filter(
      ({ name }) => matches(part, name) && name.split('/').length === part.split('/').length,
    );
    return [
      ...(tests.length > 0 ? [{ ...demand, points: undefined, tests }] : []),
      ...groups.map(({ name }) => ({ label: demand.label, group: name, points: demand.points })),
    ];
  }

  private noted(source: string): Demand[] {
    const note = (name: string) =>
      new RegExp(`@EXPECTED_${name}@:?[ \\t]*([\\w., \\t-]*)`).exec(source)?.[1].trim();
    const [results, score, grades] = ['RESULTS', 'SCORE', 'GRADES'].map(note);
    const secret =
      allGroups(this.root)
        .find(({ name }) => name === 'secret')
        ?.members.filter(isGroup) ?? [];
    const overall = results?.split(/[,\s]+/).flatMap(verdictsOf) ?? [];
    // It is right to the decimals that it has.
    const [points, slack] = [parseFloat(score ?? ''), 0.5 / 10 ** (score?.match(/\.(\d+)/)?.[1].length ?? 6)];
    return [
      ...(overall.length > 0 ? [{ label: `${results}`, overall }] : []),
      ...(Number.isFinite(points)
        ? [{ label: `${points} points`, points: [points - slack, points + slack] as const }]
        : []),
      ...(grades?.split(/\s+/) ?? []).flatMap((grade, i) =>
        secret[i] && verdictsOf(grade).length > 0
          ? { label: `${grades}`, group: secret[i].name, overall: verdictsOf(grade) }
          : [],
      ),
    ];
  }
}
