// The programs of a CMS, TPS or Polygon package, where solutions lie side by side and graders are told by language.
import { extname, relative } from 'node:path';
import { type Language, languages } from '../languages/index.js';
import type { Grader, JuryProgram } from '../model/rules.js';
import type { NamedFile } from '../model/source.js';
import type { Task } from '../model/task.js';
import { readProgramFile, Shelf } from './shelf.js';

export const hasExtensionOf = ({ extensions }: Language, name: string) =>
  extensions.includes(extname(name).toLowerCase());

/** A grader, the files that go with it, and its name for the contestant's file. */
export interface GraderFiles {
  main: string;
  beside: readonly string[];
  solution?: string;
  /** By default it does. */
  starts?: boolean;
}

export class PackageJury {
  /** Checkers, managers and validators use the modules beside them. */
  readonly tools: Shelf;
  /** A solution must not be built with its neighbours. */
  private readonly solutions = new Shelf([], undefined, true);
  private readonly graders = new Map<string, Grader>();
  private onlyWithGrader = false;

  /** `shared` has the folders to look in for testlib.h and the like. */
  constructor(
    private readonly folder: string,
    shared: readonly string[],
  ) {
    this.tools = new Shelf(shared);
  }

  get hasGraders(): boolean {
    return this.graders.size > 0;
  }

  /** If any language has a grader that starts the program, the task takes only those that have one. */
  addGraders(filesFor: (language: Language) => GraderFiles | undefined): void {
    for (const language of languages) {
      const files = filesFor(language);
      if (files === undefined) continue;
      const { solution, starts = true } = files;
      const [main, ...companions]: NamedFile[] = [files.main, ...files.beside].map((path) =>
        readProgramFile(path),
      );
      this.graders.set(language.name, { source: this.tools.put({ main, companions }), starts, solution });
      this.onlyWithGrader ||= starts;
    }
  }

  leaveOut(path: string, reason: string): undefined {
    this.tools.leftOut.push(`${relative(this.folder, path)} is left out: ${reason}`);
  }

  /** For a validator, which judging can do without. */
  toolIfUsable(path: string): JuryProgram | undefined {
    return this.tools.addIfUsable(path, relative(this.folder, path));
  }

  /** Undefined for one that is left out. */
  solution(path: string): { path: string; program: JuryProgram } | undefined {
    const shown = relative(this.folder, path);
    const program = this.solutions.addIfUsable(path, shown);
    if (program && this.onlyWithGrader && !this.graders.has(program.language))
      return void this.leaveOut(path, 'there is no grader in its language');
    return program && { path: shown, program };
  }

  textOf(program: JuryProgram): string {
    return this.tools.textOf(program) || this.solutions.textOf(program);
  }

  /** To be asked for last. */
  collected(): Pick<Task, 'graders' | 'languages' | 'sources' | 'leftOut'> {
    return {
      graders: this.hasGraders ? this.graders : undefined,
      languages: this.onlyWithGrader ? [...this.graders.keys()] : undefined,
      sources: new Map([...this.tools.sources, ...this.solutions.sources]),
      leftOut: [...new Set([...this.tools.leftOut, ...this.solutions.leftOut])],
    };
  }
}
