export interface NamedFile {
  /** It may have folders in it. */
  name: string;
  content: Uint8Array;
  /** What it is in if it is not Unicode, where the contest says. */
  codePage?: string;
}

/** A submission as a compiler gets it: the bytes that were handed in, in whatever encoding. */
export interface Source {
  main: NamedFile;
  /** Headers, units and modules that lie beside it. */
  companions: readonly NamedFile[];
  /** The jury's source that is built with it and starts it, in the same language. Its headers are companions. */
  grader?: NamedFile;
  /** The jury's own program: it is built as it stands, with no emulation of DOS. */
  jury?: boolean;
  /** A contest's own flags for the compiler, after ours. */
  flags?: readonly string[];
  /** The contest library of its task, if that is interactive. */
  library?: 'hexlib' | 'stacklib';
}

/** In place of a language: the submission's files are outputs, each named after its test. */
export const OUTPUTS = 'output';
