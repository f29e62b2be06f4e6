/** A source's own fault. The message is what the compiler said. */
export class CompileError extends Error {}

/** The compiler broke one of its limits, so no other dialect is tried. */
export class CompileLimitError extends CompileError {}

/** Whether a compiler finished and refused the source, so that another way of compiling it is worth a try. */
export function isRefusal(error: unknown): error is CompileError {
  return error instanceof CompileError && !(error instanceof CompileLimitError);
}
