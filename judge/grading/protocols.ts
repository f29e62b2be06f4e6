// Other judges' conventions for checkers: how one is called, and how its word becomes a ruling.
import { quote } from '../../checkers/check.js';
import { compareObjectives, type Objective, parseObjective } from '../model/objective.js';
import type { Arbiter, Protocol } from '../model/rules.js';
import type { Ruling } from '../model/run.js';
import type { RunFacts } from '../sandbox/types.js';
import { JuryFault } from './jury.js';
import { failed, passed } from './verdict.js';

/** The names of a checker's files in its own working folder. */
export const [INPUT, OUTPUT, ANSWER, FEEDBACK] = ['input', 'output', 'answer', 'feedback'];

const MAX_MESSAGE_LENGTH = 300;
const SCORE_LINE = /^(?:ok )?[ \t]*Score[ \t]*=[ \t]*(\S*)[ \t\r]*$/gm;
const CMS_STOCK: Record<string, string> = {
  'translate:success': 'the output is correct',
  'translate:wrong': 'the output is not correct',
  'translate:partial': 'the output is partly correct',
};

/** What a checker or an interactor said. An interactor's standard output went to the contestant, so it is empty. */
interface Word {
  exitCode: number | undefined;
  stdout: string;
  stderr: string;
  /** A file of the feedback folder. */
  file(name: string): string | undefined;
  /** Throws: the word makes no sense. */
  nonsense(cause: string): never;
}

interface Convention {
  /** A checker's arguments. */
  args: (hasAnswer: boolean) => string[];
  /** Whether it wants an answer file even if the test has none, the output on its standard input, and a folder. */
  needs?: { answer?: boolean; stdin?: boolean; feedback?: boolean };
  rule(word: Word, arbiter: Arbiter): Ruling;
}

function oneLine(text: string): string {
  const line = text
    .trim()
    .slice(0, 4 * MAX_MESSAGE_LENGTH)
    .replace(/\s*\n\s*/g, ' / ');
  return line.length > MAX_MESSAGE_LENGTH
    ? `${line.slice(0, MAX_MESSAGE_LENGTH).replace(/[\ud800-\udbff]$/, '')}…`
    : line;
}

function decimal(word: Word, text: string | undefined, what: string): Objective {
  return parseObjective(text?.trim() ?? '') ?? word.nonsense(`gave ${quote(text?.trim() ?? '')} as ${what}`);
}

function withCredit(word: Word, credit: number, message: string, hint = ''): Ruling {
  if (!(credit >= 0 && credit <= 1))
    word.nonsense(`gave ${credit} of a test, which is not from 0 to 1${hint}`);
  return credit === 0 ? failed('WA', message) : { ...passed(message), credit };
}

const lastScore = (text: string) => [...text.matchAll(SCORE_LINE)].at(-1)?.[1];

/** The last line `Score = X`, on either stream. */
function scoreLine(word: Word): Objective | undefined {
  const [first, second] = [word.stdout, word.stderr].flatMap((text) => {
    const given = lastScore(text);
    return given === undefined ? [] : decimal(word, given, 'its score');
  });
  if (second !== undefined && compareObjectives(first, second) !== 0)
    word.nonsense(`gave the score ${first} on one stream and ${second} on the other`);
  return first;
}

function testlib(word: Word, { objective, pointsAre = 'fraction' }: Arbiter): Ruling {
  const message = oneLine(word.stderr || word.stdout);
  // Its exit code is then the percentage, or 50 more. With any other, the words may be the contestant's.
  const [, percent] = /^partially correct \((\d+)\)/.exec(word.stderr) ?? [];
  if ([Number(percent), Number(percent) + 50].includes(word.exitCode ?? 0))
    return withCredit(word, Number(percent) / 100, message);
  if (word.exitCode === 0) return passed(message || 'accepted by the checker');
  if (word.exitCode === 1 || word.exitCode === 2 || (word.exitCode === 8 && /^unexpected eof/.test(message)))
    return failed('WA', message || 'rejected by the checker');
  if (word.exitCode !== 7) word.nonsense(`exited with code ${word.exitCode}${message && `: ${message}`}`);

  const said = `${word.stderr}\n${word.stdout}`;
  // testlib says them first, and may go on to quote the contestant. Others say them last.
  const named = [...said.matchAll(/^points (\S*)/gm)].at(said.startsWith('points ') ? 0 : -1);
  const given = decimal(word, named?.[1], 'its points');
  const points = Number(given);
  if (objective) return { ...passed(message), objective: given };
  if (pointsAre === 'points')
    return points < 0 ? word.nonsense(`gave ${points} points`) : { ...passed(message), points };
  const hint = '; if it counts otherwise, set "pointsAre" to "percent" or "points"';
  return withCredit(word, pointsAre === 'percent' ? points / 100 : points, message, hint);
}

function kattis(word: Word, { objective }: Arbiter): Ruling {
  const message = oneLine(word.file('judgemessage.txt') || word.file('teammessage.txt') || word.stderr);
  if (word.exitCode === 43) return failed('WA', message || 'rejected by the validator');
  if (word.exitCode !== 42)
    word.nonsense(`exited with code ${word.exitCode}, not 42 or 43${message && `: ${message}`}`);
  const ruling = passed(message || 'accepted by the validator');
  const [score, multiplier] = [word.file('score.txt'), word.file('score_multiplier.txt')];
  if (score !== undefined && multiplier !== undefined) word.nonsense('wrote both a score and a multiplier');
  if (multiplier !== undefined) {
    const credit = Number(decimal(word, multiplier, 'its multiplier'));
    // To Kattis, an accepted answer that earns nothing is still accepted.
    return credit === 0 ? { ...ruling, credit } : withCredit(word, credit, ruling.message);
  }
  if (score === undefined) return ruling;
  const given = decimal(word, score, 'its score');
  return objective ? { ...ruling, objective: given } : { ...ruling, points: Number(given) };
}

function cms(word: Word): Ruling {
  const said = word.stderr.trim().split('\n')[0].trim();
  if (word.exitCode !== 0) word.nonsense(`exited with code ${word.exitCode}${said && `: ${oneLine(said)}`}`);
  const credit = Number(decimal(word, word.stdout.trim().split('\n')[0], 'the outcome'));
  return withCredit(
    word,
    credit,
    Object.hasOwn(CMS_STOCK, said) ? CMS_STOCK[said] : oneLine(said) || `outcome ${credit}`,
  );
}

/** Its tools exit with 0 whatever they think, and give an illegal answer a score of 0. */
function atcoder(word: Word): Ruling {
  const reason = oneLine(`${word.stdout}\n${word.stderr}`.replace(SCORE_LINE, ''));
  const score = scoreLine(word) ?? word.nonsense(`printed no line "Score = N"${reason && `: ${reason}`}`);
  // A tool that has crashed may have quoted the contestant, but has given no score.
  if (score !== 0 && word.exitCode !== 0) word.nonsense(`exited with code ${word.exitCode}: ${reason}`);
  return score === 0 ? failed('WA', reason || 'Score = 0') : passed(`Score = ${score}`);
}

export const CONVENTIONS: Record<Protocol, Convention> = {
  testlib: { args: (hasAnswer) => [INPUT, OUTPUT, ...(hasAnswer ? [ANSWER] : [])], rule: testlib },
  kattis: {
    args: () => [INPUT, ANSWER, `${FEEDBACK}/`],
    needs: { answer: true, stdin: true, feedback: true },
    rule: kattis,
  },
  cms: { args: () => [INPUT, ANSWER, OUTPUT], needs: { answer: true }, rule: cms },
  atcoder: { args: () => [INPUT, OUTPUT], rule: atcoder },
};

/** The ruling of a checker or an interactor that has ended by itself. Throws a JuryFault for nonsense. */
export function rulingOfArbiter(arbiter: Arbiter, facts: RunFacts): Ruling {
  const word: Word = {
    exitCode: facts.exitCode,
    stdout: facts.stdout.toString(),
    stderr: facts.stderr.toString(),
    file(name) {
      const found = facts.files.find((file) => file.name === `${FEEDBACK}/${name}`);
      return found && Buffer.from(found.content).toString();
    },
    nonsense(cause) {
      throw new JuryFault(`the jury's ${arbiter.program.name} ${cause}`);
    },
  };
  const ruling = CONVENTIONS[arbiter.protocol].rule(word, arbiter);
  if (ruling.verdict !== 'OK' || !arbiter.objective) return ruling;
  const objective = scoreLine(word) ?? ruling.objective ?? word.nonsense('printed no line "Score = X"');
  return { ...passed(ruling.message), objective };
}
