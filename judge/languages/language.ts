import type { Source } from './program.js';

export interface Language {
  name: string;
  title: string;
  /** Of a main source: in lower case, with the dot. */
  extensions: readonly string[];
  /** Of the headers, units and modules that a main source may use. */
  companionExtensions: readonly string[];
  /** The command that installs its toolchain. */
  install: string;
  /** Copies the first line of its standard input to its standard output. */
  probe: Source;
}

/** A source of one file. */
export function sourceOf(name: string, text: string): Source {
  return { main: { name, content: Buffer.from(text) }, companions: [] };
}
