// Which standard of C or C++ a source is compiled under. The likeliest comes first, so that one run is enough.
import { isRefusal } from '../compile-error.js';
import type { Toolchain } from '../installation.js';

export type Dialect = 'c' | 'cpp';

/** `likeliest` is true for the first standard that a source is tried under. */
type Compile<T> = (standard: string, likeliest: boolean) => Promise<T>;

/** Older standards stay, because the newer dropped things that contestants use, such as `cin >> text + 1`. */
const USUAL = { c: '-std=gnu17', cpp: '-std=gnu++17' };
const CPP20 = '-std=gnu++2a';
const NEWEST_CODE = {
  c: /\b(nullptr|constexpr|typeof_unqual)\b/,
  cpp: new RegExp(
    [
      String.raw`<=>|\b(ranges|views|numbers)\s*::|\b(consteval|constinit|co_await|co_yield|co_return)\b`,
      String.raw`\bconcept\s+\w+\s*=|\bspan\s*<|\(\s*this\s+auto\b|\.\s*(contains|starts_with|ends_with)\s*\(`,
      String.raw`\b(ssize|erase_if|bit_(width|ceil|floor|cast)|count[lr]_(zero|one)|has_single_bit)\s*[(<]`,
      String.raw`\bstd\s*::\s*(popcount|midpoint|format|print|println)\b`,
    ].join('|'),
  ),
};
/** How a program's own `print` or `expected` meets those that C++23 added. */
const NAME_CLASH = /is ambiguous|redeclared as/;

export function gccMajor({ version }: Toolchain): number {
  return Number(/\d+/.exec(version)?.[0]);
}

/** The ways to compile a source, in the order in which to try them. A contest's own -std leaves one. */
export function underEachStandard<T>(
  dialect: Dialect,
  { code, flags, toolchain }: { code: string; flags: readonly string[]; toolchain: Toolchain },
  compile: Compile<T>,
): (() => Promise<T>)[] {
  const chosen = flags.findLast((flag) => flag.startsWith('-std='));
  if (chosen !== undefined) return [() => compile(chosen, true)];
  const looksNew = NEWEST_CODE[dialect].test(code);
  const usual = () => compile(USUAL[dialect], !looksNew);
  const newest = async () => {
    if (dialect === 'c') return compile('-std=gnu2x', looksNew);
    if (gccMajor(toolchain) < 11) return compile(CPP20, looksNew);
    return compile('-std=gnu++2b', looksNew).catch((error: unknown) => {
      if (!isRefusal(error) || !NAME_CLASH.test(error.message)) throw error;
      return compile(CPP20, false);
    });
  };
  return looksNew ? [newest, usual] : [usual, newest];
}
