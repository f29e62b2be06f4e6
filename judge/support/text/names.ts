/** What editors, archivers and file managers leave behind. */
const LITTER =
  /^(\..*|__macosx|__pycache__|node_modules|\$recycle\.bin|thumbs\.db|desktop\.ini|icon\r|#.*#|~\$.*|.*~|.*\.(bak|bk!|swp|swo|tmp|orig|\$\$\$|~\w+)|.*:zone\.identifier)$/is;

export function isLitter(name: string): boolean {
  return LITTER.test(name);
}

function padNumbers(name: string): string {
  return name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, '0'));
}

/** 2 before 10, and the same in every locale. */
export function compareNaturally(a: string, b: string): number {
  const [left, right] = [padNumbers(a), padNumbers(b)];
  if (left !== right) return left < right ? -1 : 1;
  return a === b ? 0 : a < b ? -1 : 1;
}
