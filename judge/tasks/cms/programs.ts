// The programs of a CMS folder, which are known by their names: in check/ or cor/, in sol/ and in gen/.
import { existsSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { quote } from '../../../checkers/check.js';
import type { JurySolution, Validator } from '../../model/task.js';
import { cleanFile } from '../../support/clean-file.js';
import { UserError } from '../../support/errors.js';
import type { TaskPlace } from '../format.js';
import { pathWithin } from '../links.js';
import { hasExtensionOf, type PackageJury } from '../package-jury.js';
import { isProgramFile, languageOfFile, readProgramFile } from '../shelf.js';
import { isFolder, namesIn } from '../walk.js';
import { ACCEPTED, checksIn } from './checks.js';
import type { Gen } from './gen.js';
import type { Subtask } from './subtasks.js';

const HEADER = /\.(h|hpp|hh)$/;
const PASCAL_LIBRARY = /lib\.pas$/;
const NO_PROGRAM = /\.(h|hpp|hh|o|md|txt|ya?ml|toml|pyc|class)$/;
const IMPORTS_SOLUTION = /^(?:from|import) +(solution|soluzione)\b/m;
const VALIDATED = 'tm_validation_file';
const CONSTRAINTS = ['limiti.yaml', 'constraints.yaml', 'gen.toml'];

const pathsIn = (folder: string) =>
  namesIn(folder)
    .map((name) => join(folder, name))
    .filter((path) => !isFolder(path));

/** The one file of these names, whatever its extension. A source goes before what was built from it. */
export function fileNamed(
  folder: string,
  within: readonly string[],
  names: readonly string[],
): string | undefined {
  const all = within
    .flatMap((each) => pathsIn(join(folder, each)))
    .filter((path) => names.includes(parse(path).name) && !NO_PROGRAM.test(path));
  const sources = all.filter((path) => languageOfFile(path));
  if (sources.length > 1)
    throw new UserError(`${sources[0]} and ${sources[1]} are both the ${names[0]}; remove one`);
  return sources.at(0) ?? all.find(isProgramFile) ?? all.at(0);
}

/** `names` are those that a grader may have, the likelier first. `solution` is its name for the contestant's file. */
export function addGraders(
  jury: PackageJury,
  folders: readonly string[],
  names: readonly string[],
  solution: string,
): void {
  const paths = folders.flatMap(pathsIn);
  jury.addGraders((language) => {
    const main = names
      .flatMap((name) => paths.filter((path) => parse(path).name === name && hasExtensionOf(language, path)))
      .at(0);
    if (main === undefined) return undefined;
    const file = readProgramFile(main);
    // Contestants are handed a grader's headers, so those of the jury's solutions must stay out.
    const included = jury.tools.companionsOf(file, language, dirname(main)).map(({ name }) => name);
    const isOwn = (path: string) =>
      included.includes(basename(path)) || [solution, ...names].includes(parse(path).name);
    const beside = paths.filter((path) =>
      language.companionExtensions.includes('.h')
        ? HEADER.test(path) && isOwn(path)
        : language.name === 'pascal' && PASCAL_LIBRARY.test(path),
    );
    const imported = IMPORTS_SOLUTION.exec(Buffer.from(file.content).toString())?.[1];
    return { main, beside, solution: imported ?? solution };
  });
}

export const isOfficial = (path: string) => /^(solution|soluzione)$/.test(parse(path).name);

/** The official ones come first, since the first makes missing answers. */
export function readSolutions(
  jury: PackageJury,
  folder: string,
  subtasks: readonly Subtask[],
): JurySolution[] {
  // What has no extension was built from one of the others, and a template is what contestants start from.
  const paths = pathsIn(join(folder, 'sol')).filter(
    (path) =>
      parse(path).ext &&
      !NO_PROGRAM.test(path) &&
      !PASCAL_LIBRARY.test(path) &&
      !/^(grader\.|stub\.|template)/.test(basename(path)),
  );
  return [...paths.filter(isOfficial), ...paths.filter((path) => !isOfficial(path))].flatMap(
    (path): JurySolution | [] => {
      const solution = jury.solution(path);
      if (solution === undefined) return [];
      const { demands, unknown } = checksIn(
        Buffer.from(jury.textOf(solution.program), 'latin1').toString(),
        subtasks,
      );
      for (const check of unknown)
        jury.tools.leftOut.push(`${solution.path}: ${quote(check)} is not checked: no such check or subtask`);
      if (demands.length === 0)
        return isOfficial(path) ? { ...solution, expected: 'accepted', demands: [ACCEPTED] } : solution;
      const passed = demands.filter(({ label }) => label.startsWith('@check-accepted:'));
      const passesAll = passed.length === Math.max(subtasks.length, 1);
      return { ...solution, expected: isOfficial(path) || passesAll ? 'accepted' : 'by subtask', demands };
    },
  );
}

/** Each is told the input's file and the subtask, which GEN counts from 1 and cases.gen from 0. */
export function readValidators(
  jury: PackageJury,
  place: TaskPlace,
  gen: Gen | undefined,
  count: number,
): Validator[] {
  const { folder } = place;
  const constraints = CONSTRAINTS.filter((name) => existsSync(join(folder, 'gen', name)));
  const beside = Object.fromEntries(constraints.map((name) => [name, cleanFile(join(folder, 'gen', name))]));
  const validator = (path: string, args: string[], tests?: number[]): Validator | [] => {
    const program = jury.toolIfUsable(path);
    return program
      ? {
          program,
          validExit: 0,
          args,
          tests: tests?.filter((test) => test < count),
          inputFile: VALIDATED,
          beside,
        }
      : [];
  };
  if (gen?.file.endsWith('cases.gen'))
    return gen.subtasks.flatMap(({ validator: [path, ...args] = [], name = '', tests }, i) => {
      if (!path) return [];
      const values = new Map([
        ['INPUT', VALIDATED],
        ['ST_NUM', String(i)],
        ['ST_NAME', name],
      ]);
      const given = (args.length > 0 ? args : ['INPUT', 'ST_NUM']).map(
        (arg) => values.get(arg.replace(/^\$/, '')) ?? arg,
      );
      return validator(pathWithin(place, path, gen.file), given, tests);
    });
  const path = fileNamed(folder, ['gen'], ['validator', 'valida']);
  if (path === undefined) return [];
  if (constraints.includes('gen.toml'))
    return jury.leaveOut(path, 'its arguments are in gen.toml, which is not read') ?? [];
  const subtasks = gen?.subtasks.length ? gen.subtasks : [{ tests: undefined }];
  return subtasks.flatMap(({ tests }, i) => validator(path, [VALIDATED, String(i + 1)], tests));
}
