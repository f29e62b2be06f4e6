// Turns the candidates for one contestant's task into a submission, or says why there is none.
import { FileError } from '../support/text/files.js';
import { compareNaturally } from '../support/text/names.js';
import { type Candidate, type Choice, groupsOf, type NameOf } from './candidate.js';
import { type Claims, type Part, readParts } from './companions.js';
import { refuseDoubtfulEncoding } from './encoding.js';
import { isMainName, languageOf } from './names.js';
import { chooseOutputs } from './outputs.js';
import type { Submission } from './submission.js';
import type { TaskNames } from './task-names.js';
import type { File } from './tree.js';

interface Reading extends Candidate {
  parts: Part[];
  /** The submission that it would be, or why it cannot be read. */
  outcome: Submission | string;
}

function read(names: TaskNames, candidate: Candidate, claims: Claims): Reading {
  const { contestant, task, file } = candidate;
  const language = languageOf(file.name);
  if (!language) throw new Error(`${file.path} is not a source`);
  try {
    const parts = readParts(candidate, language.companionExtensions, claims);
    const isAscii = names.tasks.some(({ name, builtin }) => name === task && builtin);
    for (const part of parts) refuseDoubtfulEncoding(part, language.name, isAscii);
    const [main, ...companions] = parts.map(({ name, content }) => ({ name, content }));
    companions.sort((a, b) => (a.name < b.name ? -1 : 1));
    const outcome = { contestant, task, language: language.name, path: file.path, main, companions };
    return { ...candidate, parts, outcome };
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { ...candidate, parts: [], outcome: error.path === file.path ? error.reason : error.message };
  }
}

function isNamedAsProgram(names: TaskNames, { file, task }: Candidate): boolean {
  return isMainName(file.name) || names.inSourceName(file.name)?.task === task;
}

/** In a task's folder, `main.cpp` or `mars.cpp` is the program, whatever lies beside it. */
function withoutBystanders<T extends Candidate>(
  names: TaskNames,
  candidates: T[],
  settles: (candidate: T) => boolean,
): T[] {
  const placeOf = ({ folder, contestant, task }: Candidate) => [folder.path, contestant, task].join('\0');
  const settled = new Set(
    candidates.filter((candidate) => isNamedAsProgram(names, candidate) && settles(candidate)).map(placeOf),
  );
  return candidates.filter(
    (candidate) => isNamedAsProgram(names, candidate) || !settled.has(placeOf(candidate)),
  );
}

function isPlainlyNamed(names: TaskNames, file: File): boolean {
  return isMainName(file.name) || names.isOwnName(file.name);
}

/** Leaves out the sources that only serve another. Of two that use each other, main or mars stays. */
function withoutCompanions(names: TaskNames, readings: Reading[]): Reading[] {
  const users = new Map<File, Reading>();
  for (const reading of readings) {
    for (const { file } of reading.parts.slice(1)) users.set(file, reading);
  }
  return readings.filter(({ file, task, parts }) => {
    const user = users.get(file);
    if (!user) return true;
    const mutual = parts.some((part) => part.file === user.file);
    if (mutual) return isPlainlyNamed(names, file) || !isPlainlyNamed(names, user.file);
    return user.task !== task && names.isOwnName(file.name);
  });
}

/** As when a zip lies beside what it was unpacked to. */
function isSameProgram(a: Reading, b: Reading): boolean {
  const isSamePart = (part: Part, index: number) =>
    Buffer.compare(part.content, b.parts[index].content) === 0;
  const comparable = a.parts.length > 0 && a.parts.length === b.parts.length;
  return comparable && languageOf(a.file.name) === languageOf(b.file.name) && a.parts.every(isSamePart);
}

/** A choice for each contestant's task. `claims` also covers entries that are not to be graded. */
export function chooseAll(
  names: TaskNames,
  candidates: Candidate[],
  claims: Claims,
  nameOf: NameOf,
): Choice[] {
  const entryOf = ({ contestant, task }: Candidate) => `${nameOf(contestant) ?? contestant}\0${task}`;
  const sources = candidates.filter(({ test }) => test === undefined);
  const outputs = candidates.filter(({ test }) => test !== undefined);
  // mars.py is the program even if a test imports it; rover.py is the program only if nothing does.
  const likely = withoutBystanders(names, sources, ({ file }) => isPlainlyNamed(names, file));
  const readings = withoutCompanions(
    names,
    likely.map((candidate) => read(names, candidate, claims)),
  );
  return [
    ...groupsOf(
      withoutBystanders(names, readings, () => true),
      entryOf,
    ).map(choose),
    ...groupsOf(outputs, entryOf).map(chooseOutputs),
  ];
}

function choose(programs: Reading[]): Choice {
  programs.sort((a, b) => compareNaturally(a.file.path, b.file.path));
  const used = programs.flatMap(({ file, parts }) => [file, ...parts.map((part) => part.file)]);
  const [first, ...others] = programs;
  const entry = { contestant: first.contestant, task: first.task };

  if (!others.every((other) => isSameProgram(first, other))) {
    const ungraded = programs.map(({ file }, index) => {
      const rival = programs[index === 0 ? 1 : 0].file.path;
      const reason = `one of ${programs.length} candidates for ${entry.task}, with ${rival}; keep only one`;
      return { path: file.path, reason, entry };
    });
    return { ...entry, ungraded, used };
  }
  if (typeof first.outcome === 'string') {
    return { ...entry, ungraded: [{ path: first.file.path, reason: first.outcome, entry }], used };
  }
  const copies = others.filter(({ file }) => file.path !== first.file.path);
  const ungraded = copies.map(({ file }) => ({ path: file.path, reason: `a copy of ${first.file.path}` }));
  return { ...entry, submission: first.outcome, ungraded, used };
}
