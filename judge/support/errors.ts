/** Bad usage or bad input. The message names the file, the line and the cause; the command exits with 2. */
export class UserError extends Error {}

/** Our own failure, or the machine's: never a contestant's zero. The command exits with 3. */
export class JudgeError extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The code of a system or SQLite error, such as ENOENT. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}
