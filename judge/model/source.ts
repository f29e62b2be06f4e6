export interface NamedFile {
  /** It may have folders in it. */
  name: string;
  content: Uint8Array;
}

/** A submission as a compiler gets it: the bytes that were handed in, in whatever encoding. */
export interface Source {
  main: NamedFile;
  /** Headers, units and modules that lie beside it. */
  companions: readonly NamedFile[];
  /** The contest library of its task, if that is interactive. */
  library?: 'hexlib' | 'stacklib';
}
