// Which test an output that was handed in is for. Names are compared by their words and numbers, without those
// that only say what kind of file it is, so `output_003.txt` answers `input_003` and `3`.
import { stemOf, withoutCopyNumber } from './names.js';

const OUTPUT = /^(out|ou|output|ans|answer|sol|solution|submission|res|result)$/;
const INPUT = /^(in|inp|input)$/;
const NEUTRAL = /^(txt|csv|json|dat|test|case|testcase)$/;

function wordsOf(name: string): string[] {
  return (name.toLowerCase().match(/\p{L}+|\d+/gu) ?? []).map((word) => word.replace(/^0+(?=\d)/, ''));
}

function telling(name: string): string[] {
  return wordsOf(name).filter((word) => ![OUTPUT, INPUT, NEUTRAL].some((kind) => kind.test(word)));
}

/** `a.out` is surely an output, while `a.txt` beside it may be the input. */
export function saysOutput(fileName: string): boolean {
  return wordsOf(fileName).some((word) => OUTPUT.test(word));
}

/** From the closest to the loosest: all of `secret/a_example`, then `a_example`, `a` and `example`. */
const SPELLINGS: ((test: string) => string[])[] = [
  telling,
  (test) => telling(test.replace(/^.*\//, '')),
  (test) => telling(test.replace(/^.*\//, '')).slice(0, 1),
  (test) => telling(test.replace(/^.*\//, '')).slice(1),
];

export class TestNames {
  /** Null where several tests are spelled so. */
  private readonly spellings: Map<string, string | null>[];
  private readonly exact: ReadonlySet<string>;
  private readonly groups: ReadonlySet<string>;

  constructor(
    private readonly task: string,
    readonly names: readonly string[],
  ) {
    this.exact = new Set(names);
    this.groups = new Set(names.flatMap((name) => name.toLowerCase().split('/').slice(0, -1)));
    this.spellings = SPELLINGS.map((spell, looseness) => {
      const tests = new Map<string, string | null>();
      for (const name of names) {
        const key = spell(name).join(' ');
        if (key !== '' || looseness === 0) tests.set(key, tests.has(key) ? null : name);
      }
      return tests;
    });
  }

  /** Whether tests lie in a folder of this name. */
  isGroup(folderName: string): boolean {
    return this.groups.has(folderName.toLowerCase());
  }

  /** Whether a file of this name would answer a test, in one folder or another. */
  mayAnswer(fileName: string): boolean {
    const key = telling(fileName).join(' ');
    return this.spellings.some((tests) => tests.has(key)) || this.testOf(fileName) !== undefined;
  }

  /** `path` is the file's name, after the folders of its group if it lies in any. */
  testOf(path: string): string | undefined {
    if (/^in(p|put)?(\P{L}|$)|\P{L}in(p|put)?\P{L}*(txt)?$/iu.test(path) && !saysOutput(path))
      return undefined;
    const stem = stemOf(path);
    const extension = path.slice(stem.length);
    if (this.exact.has(stem) && telling(extension).length === 0) return stem;
    const words = telling(path);
    if (words.length === 0 && !saysOutput(path)) return undefined;
    if (words.length === 0 && this.names.length === 1) return this.names[0];
    const task = wordsOf(this.task);
    const afterTask = task.every((word, at) => word === words[at]) ? words.slice(task.length) : words;
    const first = stem.endsWith(')') ? telling(withoutCopyNumber(stem) + extension) : words;
    return this.spelled(first) ?? (afterTask.length > 0 ? this.spelled(afterTask) : undefined);
  }

  private spelled(words: string[]): string | undefined {
    const key = words.join(' ');
    return this.spellings.find((tests) => tests.has(key))?.get(key) ?? undefined;
  }
}
