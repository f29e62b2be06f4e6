export interface Line {
  file: string;
  number: number;
  /** The line of the main file that it is, or that includes it. Run-time errors name this one. */
  mainNumber: number;
  text: string;
}

/** A compile error. Without a line, it is about the statement being translated. */
export class BasicError extends Error {
  constructor(
    message: string,
    readonly line?: Line,
  ) {
    super(message);
  }
}

export function fail(message: string, line?: Line): never {
  throw new BasicError(message, line);
}

export function unsupported(what: string): never {
  fail(`${what} is outside the supported subset of QuickBasic`);
}
