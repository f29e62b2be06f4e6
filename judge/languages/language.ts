import type { Installation } from './installation.js';
import type { NamedFile, Source } from '../model/source.js';
import type { Program } from './program.js';
import type { Workshop } from './workshop.js';

export interface Language {
  name: string;
  title: string;
  /** Of a main source: in lower case, with the dot. */
  extensions: readonly string[];
  /** Of the headers, units and modules that a main source may use. */
  companionExtensions: readonly string[];
  /** The command that installs its toolchain. */
  install: string;
  /** Copies the first line of its standard input to its standard output. Empty if there is none. */
  probe: Source;
  /** Raised whenever `build` might make another program of the same source, so that it is run again. */
  revision: number | string;
  /** The folders under libs/ that go into its programs. An edit there needs no new revision. */
  libraries: readonly string[];
  /** Where a grader is compiled together with the contestant's file: what the compiler says of a syntax error. */
  syntaxError?: RegExp;
  /** What stands in for a contestant's file while a grader is tried alone, if an empty file will not do. */
  blankOf?(main: NamedFile): string;
  /** Undefined if the toolchain is missing. */
  locate(): Promise<Installation | undefined>;
  /** Throws a CompileError for a source that is at fault. */
  build(source: Source, workshop: Workshop): Promise<Program>;
}

export const hasProbe = ({ probe }: Language) => probe.main.content.length > 0;

/** A source of one file. */
export function sourceOf(name: string, text: string): Source {
  return { main: { name, content: Buffer.from(text) }, companions: [] };
}
