// How the legacy format adds up: each group by its grader, with the flags of its testdata.yaml.
import { quote } from '../../../checkers/check.js';
import type { JuryProgram } from '../../model/rules.js';
import { type Group, isGroup, type Member } from '../../model/scheme.js';
import { FileError } from '../../support/text/files.js';
import { type DataGroup, isCase } from './data.js';

const RULES = { sum: 'sum', avg: 'mean', min: 'min', max: 'max' } as const;
const VERDICT_FLAGS = ['worst_error', 'no_errors', 'first_error', 'always_accept'];
const OTHER_FLAGS = ['ignore_sample', 'accept_if_any_accepted'];

export function ruleOf(flags: readonly string[]): (typeof RULES)[keyof typeof RULES] {
  return RULES[flags.findLast((flag): flag is keyof typeof RULES => Object.hasOwn(RULES, flag)) ?? 'sum'];
}

/** The upper end of a range, if it has one. */
export function mostOf(range: readonly string[] | undefined): number | null {
  return Number.isFinite(Number(range?.[1])) ? Number(range?.[1]) : null;
}

/** Whether anything in the tree asks for more than "all tests must pass". */
export function usesGraders({ settings, members }: DataGroup): boolean {
  const lenient = ['always_accept', ...OTHER_FLAGS].some((flag) => settings.grader_flags?.includes(flag));
  return (
    lenient ||
    settings.grading === 'custom' ||
    members.some((member) => !isCase(member) && usesGraders(member))
  );
}

export function hasLegacyKeys({ own = {}, members }: DataGroup): boolean {
  const keys = [own.on_reject, own.grading, own.grader_flags, own.accept_score, own.range];
  return (
    keys.some((value) => value !== undefined) ||
    members.some((member) => !isCase(member) && hasLegacyKeys(member))
  );
}

/** The most that its members can earn together, if that is known. */
export function worthOf(
  rule: (typeof RULES)[keyof typeof RULES],
  members: readonly (Member | Group)[],
): number | null {
  const worths = members.filter((member) => !(isGroup(member) && member.ignored)).map(({ worth }) => worth);
  if (!worths.every((worth) => worth !== null)) return null;
  if (worths.length === 0) return 0;
  if (rule === 'min' || rule === 'max') return worths.reduce((a, b) => Math[rule](a, b));
  return worths.reduce((a, b) => a + b) / (rule === 'mean' ? worths.length : 1);
}

export interface Graders {
  custom(path: string): JuryProgram;
  /** Whether the validator may name a test's score. */
  validatorScores: boolean;
}

export function legacyGroup(data: DataGroup, graders: Graders): Group {
  const { name, path, settings, own } = data;
  const { grader_flags: flags = [], accept_score: worth = 1, reject_score: consolation } = settings;
  const isCustom = settings.grading === 'custom';
  const ignoresSample = !isCustom && name === '' && flags.includes('ignore_sample');
  const members = data.members.map((member): Member | Group => {
    if (isCase(member)) return { test: member.place, worth, consolation };
    return { ...legacyGroup(member, graders), ignored: ignoresSample && member.name === 'sample' };
  });
  const [stated, inherited] = [own?.range, settings.range].map(mostOf);
  const common = { name, members, onlyIfAccepted: true, stopAtFailure: settings.on_reject !== 'continue' };
  if (isCustom) return { ...common, worth: inherited, rule: { program: graders.custom(path), args: flags } };

  const unknown = flags.find(
    (flag) => !Object.hasOwn(RULES, flag) && ![...VERDICT_FLAGS, ...OTHER_FLAGS].includes(flag),
  );
  if (unknown !== undefined) throw new FileError(path, `the default grader has no flag ${quote(unknown)}`);
  const rule = ruleOf(flags);
  const verdicts = flags.findLast((flag) => VERDICT_FLAGS.includes(flag));
  const isOpen = graders.validatorScores && data.members.some(isCase);
  return {
    ...common,
    rule,
    worth: stated ?? (isOpen ? inherited : worthOf(rule, members)),
    accept:
      verdicts === 'always_accept' ? 'always' : flags.includes('accept_if_any_accepted') ? 'any' : undefined,
    worstVerdict: verdicts !== 'first_error',
  };
}
