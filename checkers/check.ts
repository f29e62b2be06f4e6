/** What the rules say about one answer. The message says where and why, in the task's words. */
export type Check =
  | { valid: true; objective: number; message: string }
  | { valid: false; message: string; /** The answer's offending line, if it has one. */ line?: number };

export function legal(objective: number, message: string): Check {
  return { valid: true, objective, message };
}

export function illegal(line: number | undefined, cause: string): Check {
  return line === undefined
    ? { valid: false, message: cause }
    : { valid: false, message: `line ${line}: ${cause}`, line };
}

/** The score, 0 to 100, of an objective where more is better. */
export function ratioScore(objective: number, best: number): number {
  if (objective >= best) return 100;
  return best <= 0 ? 0 : Math.max(0, (100 * objective) / best);
}

/** A piece of someone's text for a message: short, quoted, and with nothing that a terminal would obey. */
export function quote(text: string, maxLength = 60): string {
  const shown = text.length > maxLength ? `${text.slice(0, maxLength)}…` : text;
  const escaped = shown.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (c) => `\\u{${c.codePointAt(0)?.toString(16)}}`);
  return `"${escaped}"`;
}

/** "1 rock", "2 rocks". */
export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount} ${amount === 1 ? noun : plural}`;
}
