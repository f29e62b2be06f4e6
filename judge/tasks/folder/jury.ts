// The jury's programs in a plain folder, which are known by their names.
import { extname, join, parse } from 'node:path';
import type { Grader, JuryProgram } from '../../model/rules.js';
import type { JurySolution } from '../../model/task.js';
import { UserError } from '../../support/errors.js';
import { listFolder } from '../../support/text/files.js';
import { compareNaturally, isLitter } from '../../support/text/names.js';
import { demandOfFolder, usualName } from '../demands.js';
import type { TaskPlace } from '../format.js';
import { isProgramFile, languageOfFile, readProgramFile, Shelf } from '../shelf.js';
import { isFolder } from '../walk.js';

export type Role = keyof typeof ROLES;

const ROLES = {
  checker: /^(checker|check|scorer)$/i,
  interactor: /^interactor$/i,
  grader: /^grader$/i,
  validator: /^validator$/i,
  generator: /^generator$/i,
  visualiser: /^visuali[sz]er$/i,
  solution: /^(solution|sol)$/i,
};

/** AtCoder's names for its tools, and where they are looked for: cargo leaves them in the second place. */
const TOOLS: Partial<Record<Role, string>> = {
  checker: 'vis',
  interactor: 'tester',
  generator: 'gen',
  visualiser: 'vis',
};
const TOOL_FOLDERS = ['', 'target/release'];

/** What people call a solution that is not the one to trust. */
const SUSPECT =
  /(?<![a-z])(bad|brute|bug|greedy|incorrect|naive|partial|slow|wrong|(wa|tle?|re|mle)(?![a-z]))/i;

const namesIn = (folder: string) =>
  listFolder(folder)
    .map(({ name }) => name)
    .filter((name) => !isLitter(name))
    .sort(compareNaturally);

export function isJuryName(name: string): boolean {
  return Object.values(ROLES).some((role) => role.test(parse(name).name));
}

export class FolderJury {
  readonly shelf: Shelf;
  private readonly names: string[];

  constructor(private readonly place: TaskPlace) {
    this.shelf = new Shelf([place.folder, ...place.around]);
    this.names = namesIn(place.folder);
  }

  /** The built tool that has this role among AtCoder's. */
  tool(role: Role): JuryProgram | undefined {
    const name = TOOLS[role];
    const path = name && TOOL_FOLDERS.map((each) => join(this.place.folder, each, name)).find(isProgramFile);
    return path ? this.shelf.add(path) : undefined;
  }

  /** A source goes before what was built from it. */
  program(role: Role): JuryProgram | undefined {
    const all = this.filesOf(role);
    const sources = all.filter((name) => languageOfFile(name));
    const [first, second] = sources.length > 0 ? sources : all;
    const { path, folder } = this.place;
    if (second !== undefined)
      throw new UserError(`${join(path, first)} and ${join(path, second)} are both the ${role}; remove one`);
    if (first !== undefined) return this.shelf.add(join(folder, first));
    // Judging without it would give wrong scores in silence.
    const unusable = this.names.find(
      (name) => ROLES[role].test(parse(name).name) && !/\.(h|hpp|md|txt|in|out)$/i.test(name),
    );
    if (unusable === undefined || (role !== 'checker' && role !== 'interactor')) return undefined;
    throw new UserError(
      `${join(path, unusable)}: the ${role} must be a source in a known language, or an executable for Linux`,
    );
  }

  /** By language. Each comes with all the headers beside it, which the contestant's source may want too. */
  graders(): Map<string, Grader> {
    const { folder, name: task } = this.place;
    const graders = new Map<string, Grader>();
    for (const name of this.filesOf('grader')) {
      const language = languageOfFile(name);
      if (language === undefined)
        throw new UserError(`${join(this.place.path, name)}: a grader must be a source`);
      const main = readProgramFile(join(folder, name));
      const text = Buffer.from(main.content).toString();
      const solution = /\b(import|from|require|uses|mod)\b.*\bsolution\b/i.test(text) ? 'solution' : task;
      const isHeader = (file: string) =>
        /^\.h/.test(extname(file)) && language.companionExtensions.includes(extname(file));
      const used = this.shelf
        .companionsOf(main, language, folder)
        // A module of the name that the contestant's file gets is the jury's solution.
        .filter(({ name }) => !isJuryName(name) && !isHeader(name) && parse(name).name !== solution);
      const headers = this.names.filter(
        (file) =>
          isHeader(file) &&
          file !== 'testlib.h' &&
          (!isJuryName(file) || ROLES.grader.test(parse(file).name)),
      );
      const companions = [...used, ...headers.map((file) => readProgramFile(join(folder, file)))];
      graders.set(language.name, { source: this.shelf.put({ main, companions }), starts: true, solution });
    }
    return graders;
  }

  /** The likeliest to be right come first, since the first may make the answers. */
  solutions(): JurySolution[] {
    const { folder } = this.place;
    const at = (path: string, expected?: string): JurySolution | [] => {
      const program = this.shelf.addIfUsable(join(folder, path), path);
      const demand = expected === undefined ? undefined : demandOfFolder(expected);
      return program ? { path, expected, demands: demand && [demand], program } : [];
    };
    const under = (within: string, expected?: string): JurySolution[] =>
      namesIn(join(folder, within)).flatMap((name) => {
        const path = join(within, name);
        if (!isFolder(join(folder, path))) return languageOfFile(name) ? at(path, expected) : [];
        return expected === undefined ? under(path, usualName(name)) : at(path, expected);
      });
    const beside = this.filesOf('solution').filter((name) => languageOfFile(name));
    const isSuspect = ({ path, expected }: JurySolution) => !expected && SUSPECT.test(parse(path).name);
    return [
      ...beside.flatMap((path) => at(path)),
      ...(isFolder(join(folder, 'solutions')) ? under('solutions') : []),
    ].sort((a, b) => Number(isSuspect(a)) - Number(isSuspect(b)));
  }

  private filesOf(role: Role): string[] {
    return this.names.filter(
      (name) => ROLES[role].test(parse(name).name) && isProgramFile(join(this.place.folder, name)),
    );
  }
}
