// The programs that problem.xml names. Its binaries are for Windows, so only sources are used.
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Language } from '../../languages/index.js';
import type { JuryProgram } from '../../model/rules.js';
import type { Trial } from '../../model/task.js';
import { cleanFile } from '../../support/clean-file.js';
import { FileError } from '../../support/text/files.js';
import type { XmlElement } from '../../support/text/xml.js';
import type { TaskPlace } from '../format.js';
import { pathWithin } from '../links.js';
import { hasExtensionOf, PackageJury } from '../package-jury.js';
import { listed, testOf } from './testset.js';

const PYTHON_2 = /^python\.(2|pypy2)/;
const NO_PYTHON_2 = 'Python 2 is not supported';
/** The verdicts of a checker's and a validator's own tests, by whether the file is to be accepted. */
const VALID = new Map([
  ['ok', true],
  ['valid', true],
  ['invalid', false],
  ['wrong-answer', false],
  ['presentation-error', false],
]);

export class Assets {
  readonly jury: PackageJury;

  constructor(private readonly place: TaskPlace) {
    this.jury = new PackageJury(place.folder, [join(place.folder, 'files'), place.folder, ...place.around]);
  }

  /** A checker or an interactor. */
  arbiter(element: XmlElement): JuryProgram {
    const { path, type } = this.sourceOf(element);
    if (PYTHON_2.test(type)) throw new FileError(path, NO_PYTHON_2);
    return this.jury.tools.add(path);
  }

  validator(element: XmlElement): JuryProgram | undefined {
    const { path, type } = this.sourceOf(element);
    return PYTHON_2.test(type) ? this.jury.leaveOut(path, NO_PYTHON_2) : this.jury.toolIfUsable(path);
  }

  solution(element: XmlElement, whyNot?: string): ReturnType<PackageJury['solution']> {
    const { path, type } = this.sourceOf(element);
    if (whyNot || PYTHON_2.test(type)) return this.jury.leaveOut(path, whyNot ?? NO_PYTHON_2);
    const solution = this.jury.solution(path);
    const isPypy = solution?.program.language === 'python' && type.includes('pypy');
    return isPypy ? { ...solution, program: { ...solution.program, language: 'pypy' } } : solution;
  }

  /** Resources that are marked for solutions are built with them. */
  addGraders(problem: XmlElement): void {
    const names = (file: XmlElement, path: string) =>
      file.all(path).map((each) => each.attribute('name')?.toLowerCase());
    const paths = problem.all('files/resources/file').flatMap((file) => {
      if (!names(file, 'assets/asset').includes('solution')) return [];
      if (names(file, 'stages/stage').includes('run'))
        throw file.refusal('a resource for the time when a solution runs is not supported');
      return this.pathOf(file);
    });
    const belongs = (language: Language, path: string) =>
      hasExtensionOf(language, path) || language.companionExtensions.some((ending) => path.endsWith(ending));
    this.jury.addGraders((language) => {
      const own = paths.filter((path) => belongs(language, path));
      const sources = own.filter((path) => hasExtensionOf(language, path));
      if (sources.length === 0 && (language.name !== 'cpp' || own.length === 0)) return undefined;
      // C and C++ link all their sources. In Python the contestant's file is the module `solution`.
      const links = language.companionExtensions.includes('.h');
      const start =
        sources.find((path) => /^(main|grader)\./i.test(basename(path))) ??
        (links ? sources.at(0) : undefined);
      const main = start ?? own[0];
      return {
        main,
        beside: own.filter((path) => path !== main),
        starts: start !== undefined,
        solution: main.endsWith('.py') ? 'solution' : undefined,
      };
    });
  }

  /** The own tests of a checker or a validator. People often leave their files out. */
  trials(element: XmlElement): Trial[] {
    return element.all('testset').flatMap((testset) =>
      listed(testset).flatMap((entry): Trial | [] => {
        const valid = VALID.get(entry.element?.attribute('verdict') ?? '');
        const [input, output] = [entry.pathOf('input'), entry.pathOf('output')].map(
          (path) => path && pathWithin(this.place, path, element.file),
        );
        if (valid === undefined || !input || !existsSync(input) || (output && !existsSync(output))) return [];
        return {
          test: testOf(this.place, testset, entry),
          output: output ? cleanFile(output) : undefined,
          valid,
        };
      }),
    );
  }

  pathOf(element: XmlElement): string {
    const path = element.attribute('path');
    if (path === undefined) throw element.refusal(`<${element.name}> has no path`);
    return pathWithin(this.place, path, element.file);
  }

  private sourceOf(element: XmlElement): { path: string; type: string } {
    const given = [...element.all('source'), ...element.all('copy')];
    const source = given.find((each) => existsSync(this.pathOf(each))) ?? element.only('source');
    return { path: this.pathOf(source), type: source.attribute('type') ?? '' };
  }
}
