// An objective is any decimal, kept exactly: two different ones never compare equal.

/** A number if that prints as the same decimal, and otherwise the decimal's digits. */
export type Objective = number | string;

export type Direction = 'higher' | 'lower';

const DECIMAL = /^([-+]?)(?=\.?\d)(\d{0,100})(?:\.(\d{0,100}))?(?:e([-+]?\d{1,2}))?$/i;

/** `units` × 10^`exponent`, with no zero at the end of `units`. */
function exactly(text: string): { units: bigint; exponent: number } | undefined {
  const [, sign, whole, fraction = '', power = '0'] = DECIMAL.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const digits = (whole + fraction).replace(/0+$/, '');
  if (!/[1-9]/.test(digits)) return { units: 0n, exponent: 0 };
  return { units: BigInt(sign + digits), exponent: Number(power) + whole.length - digits.length };
}

/** Undefined for what is no decimal, such as `nan`, `0x10` or `1,5`. */
export function parseObjective(text: string): Objective | undefined {
  const exact = exactly(text);
  if (exact === undefined) return undefined;
  const { units, exponent } = exact;
  const number = Number(text) + 0;
  const printed = exactly(String(number));
  if (printed?.units === units && printed.exponent === exponent) return number;
  if (exponent >= 0) return `${units}${'0'.repeat(exponent)}`;
  const digits = String(units < 0n ? -units : units).padStart(1 - exponent, '0');
  return `${units < 0n ? '-' : ''}${digits.slice(0, exponent)}.${digits.slice(exponent)}`;
}

export function compareObjectives(a: Objective, b: Objective): number {
  // Rounding keeps order, so only two that round alike need their digits looked at.
  const rounded = Math.sign(Number(a) - Number(b));
  if (rounded !== 0 || a === b) return rounded;
  const [left, right] = [exactly(String(a)), exactly(String(b))];
  if (left === undefined || right === undefined) return 0;
  const least = Math.min(left.exponent, right.exponent);
  const scaled = ({ units, exponent }: typeof left) => units * 10n ** BigInt(exponent - least);
  return Math.sign(Number(scaled(left) - scaled(right)));
}

export function isBetter({ better }: { better: Direction }, objective: Objective, than: Objective): boolean {
  return compareObjectives(objective, than) === (better === 'higher' ? 1 : -1);
}
