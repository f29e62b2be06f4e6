// What a file's or folder's name says about its task and contestant.
import { languageOf, plain, sameName, SEPARATORS, stemOf, withoutCopyNumber } from './names.js';
import { TestNames } from './test-names.js';

/** As much of a task as finding its submissions takes. */
export interface NamedTask {
  name: string;
  aliases: readonly string[];
  /** The names of its tests, if contestants hand in an output for each rather than a program. */
  outputs?: readonly string[];
  /** Set for the six of 1997, whose answers are all ASCII. */
  builtin?: object;
}

export interface EntryName {
  task: string;
  /** `ada` in `ada_mars`. */
  prefix?: string;
}

export class TaskNames {
  /** For each task whose outputs are handed in. */
  readonly tests = new Map<string, TestNames>();
  private readonly bySpelling = new Map<string, string | undefined>();
  private readonly narrowed = new Map<string, TaskNames>();

  /** `only` is the task of whatever names none. */
  constructor(
    readonly tasks: readonly NamedTask[],
    readonly only?: string,
  ) {
    for (const { name, aliases } of tasks)
      for (const alias of aliases) this.bySpelling.set(plain(alias), name);
    for (const { name, outputs } of tasks) {
      const alike = tasks.filter((other) => plain(other.name) === plain(name));
      this.bySpelling.set(plain(name), alike.length === 1 ? name : undefined);
      if (outputs) this.tests.set(name, new TestNames(name, outputs));
    }
  }

  /** The names inside a folder that is all for one task, where `Stack` can only be a person. */
  within(task: string): TaskNames {
    const names =
      this.narrowed.get(task) ??
      new TaskNames(
        this.tasks.filter(({ name }) => name === task),
        task,
      );
    this.narrowed.set(task, names);
    return names;
  }

  /** Of tasks as alike as `1-1` and `11`, each answers only to its own spelling. */
  called(text: string): string | undefined {
    const own =
      this.tasks.find(({ name }) => name === text) ?? this.tasks.find(({ name }) => sameName(name, text));
    return own?.name ?? this.bySpelling.get(plain(text));
  }

  /** Reads `mars`, `CharRec`, `mars (1)`, `ada_mars` or `de_la_cruz-game_of_hex`. */
  inStem(stem: string): EntryName | undefined {
    const first = withoutCopyNumber(stem);
    const task = this.called(stem) ?? this.called(first);
    return task === undefined ? (this.afterPrefix(stem) ?? this.afterPrefix(first)) : { task };
  }

  /** What a source's name says, or nothing if it is not a source or its task takes none. */
  inSourceName(fileName: string): EntryName | undefined {
    const entry = languageOf(fileName) && this.inStem(stemOf(fileName));
    return entry && !this.tests.has(entry.task) ? entry : undefined;
  }

  /** `map.py` may be an entry for maps, but may as well be a module. `maps.py` is always an entry. */
  isOwnName(fileName: string): boolean {
    const task = this.inSourceName(fileName)?.task;
    const stem = stemOf(fileName);
    return task !== undefined && (sameName(task, stem) || sameName(task, withoutCopyNumber(stem)));
  }

  /** The tasks that have a test which a file of this name answers. */
  answeredBy(fileName: string): string[] {
    return [...this.tests].flatMap(([task, tests]) => (tests.testOf(fileName) === undefined ? [] : task));
  }

  mayBeOutput(fileName: string): boolean {
    return [...this.tests.values()].some((tests) => tests.mayAnswer(fileName));
  }

  /** `ada` of `mars_ada`. */
  afterTask(stem: string): string | undefined {
    const cut = [...stem.matchAll(SEPARATORS)].findLast(({ index }) => this.called(stem.slice(0, index)));
    return (cut && stem.slice(cut.index + cut[0].length)) || undefined;
  }

  private afterPrefix(stem: string): EntryName | undefined {
    for (const { index, 0: separator } of stem.matchAll(SEPARATORS)) {
      const task = this.called(stem.slice(index + separator.length));
      if (task !== undefined && index > 0) return { task, prefix: stem.slice(0, index) };
    }
    return undefined;
  }
}
