// The data/ folder: its tree of groups, each with the settings that it inherits, and its test cases.
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { MAX_TESTS } from '../../model/task.js';
import type { Test } from '../../model/test.js';
import { cleanFile } from '../../support/clean-file.js';
import type { Content } from '../../support/content.js';
import { FileError, onPath } from '../../support/text/files.js';
import { readYaml } from '../../support/text/yaml.js';
import type { TaskPlace } from '../format.js';
import { filesUnder, isFolder, namesIn } from '../walk.js';
import { type Problem, words } from './problem.js';

const MAX_DEPTH = 16;
const GROUP_FILES = ['test_group.yaml', 'testdata.yaml'];
/** The first of these stands in for a sample's own file, which may hold what only the validator should see. */
const SHOWN: Record<keyof NonNullable<Test['shown']>, string[]> = {
  input: ['.in.download', '.in.statement'],
  answer: ['.ans.download', '.out', '.ans.statement'],
};

const score = z.union([z.number(), z.string().transform(Number).pipe(z.number())], 'must be a number');
const most = z.union([z.literal('unbounded'), score], 'must be a number or "unbounded"');
const aggregation = z.enum(['pass-fail', 'sum', 'min'], 'must be pass-fail, sum or min');
const forValidators = z.union([words, z.record(z.string(), words)], 'must be words, or words by validator');

/** These pass from a group to all within it. */
const inherited = z
  .object({
    args: words,
    output_validator_flags: words,
    output_validator_args: words,
    input_validator_flags: forValidators,
    input_validator_args: forValidators,
    on_reject: z.enum(['break', 'continue'], 'must be break or continue'),
    grading: z.enum(['default', 'custom'], 'must be default or custom'),
    grader_flags: words,
    accept_score: score,
    reject_score: score,
    range: words,
  })
  .partial();

const groupSchema = inherited.extend({
  max_score: most.optional(),
  score_aggregation: aggregation.optional(),
  require_pass: words.optional(),
  scoring: z
    .object({ score: most, aggregation, require_pass: words, 'require-pass': words })
    .partial()
    .optional(),
  static_validation_score: z.never('is not supported').optional(),
});

export type Inherited = z.infer<typeof inherited>;
export type GroupSettings = z.infer<typeof groupSchema>;

export interface Case {
  /** Its place among all the cases. */
  place: number;
  test: Test;
  settings: Inherited;
}

export interface DataGroup {
  /** Within data/, and empty for data/ itself. */
  name: string;
  /** Its file of settings, if it has one, and otherwise its folder. */
  path: string;
  /** What that file says. */
  own?: GroupSettings;
  settings: Inherited;
  members: (Case | DataGroup)[];
}

export const isCase = (member: Case | DataGroup): member is Case => 'place' in member;

export function casesOf(member: Case | DataGroup): Case[] {
  return isCase(member) ? [member] : member.members.flatMap(casesOf);
}

export class DataReader {
  private cases = 0;
  /** Most packages link one test into many groups. */
  private readonly contents = new Map<string, Content>();

  constructor(
    private readonly place: TaskPlace,
    private readonly problem: Problem,
  ) {}

  /** With no name, data/ with its samples and secret tests. */
  group(name = '', above: Inherited = {}): DataGroup {
    const folder = join(this.place.folder, 'data', name);
    if (name.split('/').length > MAX_DEPTH)
      throw new FileError(folder, `more than ${MAX_DEPTH} folders deep`);
    const file = GROUP_FILES.map((each) => join(folder, each)).find((each) => existsSync(each));
    const own = file === undefined ? undefined : readYaml(file, groupSchema, this.problem.fill);
    const settings = { ...above, ...inherited.parse(own ?? {}) };
    const names = name === '' ? ['sample', 'secret'] : namesIn(folder);
    const present = new Set(names);
    const members = names.flatMap((entry): (Case | DataGroup)[] => {
      const stem = entry.replace(/\.(in|ans|files)$/, '');
      if (entry.endsWith('.in')) return [this.case(join(name, stem), settings, present)];
      // A sample may be only there to be shown.
      if (entry.endsWith('.ans') && !present.has(`${stem}.in`) && name.startsWith('secret'))
        throw new FileError(join(folder, entry), 'there is no input to go with this answer');
      if (entry.endsWith('.files') || !isFolder(join(folder, entry))) return [];
      const group = this.group(join(name, entry), settings);
      return group.members.length > 0 ? [group] : [];
    });
    return { name, path: file ?? folder, own, settings, members };
  }

  content(path: string): Content {
    const real = onPath(path, () => realpathSync.native(path));
    const content = this.contents.get(real) ?? cleanFile(real);
    this.contents.set(real, content);
    return content;
  }

  private case(name: string, above: Inherited, present: ReadonlySet<string>): Case {
    if (this.cases === MAX_TESTS)
      throw new FileError(this.place.path, `more than the limit of ${MAX_TESTS} tests`);
    const stem = join(this.place.folder, 'data', name);
    const has = (ending: string) => present.has(name.slice(name.lastIndexOf('/') + 1) + ending);
    // In the legacy format a file of that name is only a description.
    const own =
      has('.yaml') && !this.problem.isLegacy ? readYaml(`${stem}.yaml`, inherited, this.problem.fill) : {};
    const settings = { ...above, ...own };
    const input = this.content(`${stem}.in`);
    const beside = has('.files')
      ? filesUnder(`${stem}.files`).map(
          (file) => [file, cleanFile(join(`${stem}.files`, file), true)] as const,
        )
      : undefined;
    const sample = name.startsWith('sample/');
    const shown = (sample ? Object.entries(SHOWN) : []).flatMap(([part, endings]) =>
      endings
        .filter(has)
        .slice(0, 1)
        .map((ending) => [part, this.content(stem + ending)] as const),
    );
    const test: Test = {
      name,
      path: join(this.place.path, 'data', `${name}.in`),
      sample,
      hash: input.hash,
      inputs: [input],
      answer: has('.ans') ? this.content(`${stem}.ans`) : undefined,
      shown: Object.fromEntries(shown),
      beside: beside && Object.fromEntries(beside),
      args: settings.args,
      validatorArgs: validatorArgsOf(settings),
      bestPrefix: join(this.place.bests, 'data', `${name}.`),
    };
    return { place: this.cases++, test, settings };
  }
}

export function validatorArgsOf(settings: Inherited): Test['validatorArgs'] {
  const given = settings.input_validator_args ?? settings.input_validator_flags;
  return Array.isArray(given) ? { '*': given } : given;
}
