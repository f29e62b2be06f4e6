/** A source's own fault. The message is what the compiler said. */
export class CompileError extends Error {}

/** The compiler broke one of its limits, so no other dialect is tried. */
export class CompileLimitError extends CompileError {}
