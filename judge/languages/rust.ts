import { join } from 'node:path';
import { installCommand } from '../support/install.js';
import { firstThatCompiles } from './attempts.js';
import { explainer, type TraceStyle } from './crash.js';
import { type Language, sourceOf } from './language.js';
import { locate } from './locate.js';
import { EXECUTABLE } from './native.js';
import { type Parts, partsOf } from './parts.js';
import { programOf } from './runtime.js';
import type { SourceFile } from './source-file.js';

const FLAGS = [
  ...['--crate-name=program', '--cfg=ONLINE_JUDGE', '--error-format=short', '-o', EXECUTABLE],
  ...['-Copt-level=3', '-Ccodegen-units=1', '-Ctarget-feature=+crt-static', '-Cstrip=symbols'],
  // To search PATH for its linker, rustc wants a kind of socket that the sandbox refuses.
  '-Clinker=/usr/bin/cc',
];
const TRACE: TraceStyle = {
  // Since 1.73 the message follows the place.
  error: /panicked at (?:'(.*)', .*\d$|.*:\n(.*))/gm,
  frame: /(?<=panicked at |', )([^\s']+):(\d+):\d+:?$/gm,
};

/** The module that a grader declares and that has no file is the contestant's, under another name. */
function withModuleOfGrader({ entry, main, files }: Parts): SourceFile[] {
  const declared = entry === main ? [] : [...entry.text.matchAll(/^\s*(?:pub\s+)?mod\s+(\w+)\s*;/gm)];
  const has = (module: string) =>
    files.some(({ name }) => [`${module}.rs`, `${module}/mod.rs`].includes(name));
  const missing = declared.find(([, module]) => !has(module));
  return missing ? [...files, { ...main, name: `${missing[1]}.rs` }] : files;
}

export const rust: Language = {
  name: 'rust',
  title: 'Rust',
  extensions: ['.rs'],
  companionExtensions: ['.rs'],
  install: installCommand('rust'),
  probe: sourceOf(
    'probe.rs',
    'fn main() { let mut line = String::new(); std::io::stdin().read_line(&mut line).unwrap(); print!("{}", line); }',
  ),
  revision: 1,
  syntaxError: /error: (expected|unexpected|.*delimiter)|unterminated/,
  libraries: [],
  locate: () =>
    locate('rustc', async (ask) => {
      const root = (await ask('--print', 'sysroot')).trim();
      const path = join(root, 'bin/rustc');
      return { path, version: (await ask('--version')).trim(), visible: [path, join(root, 'lib')] };
    }),

  async build(source, workshop) {
    const { toolchain, folder } = workshop;
    const { flags = [] } = source;
    const files = withModuleOfGrader(partsOf(source, /\.rs$/i));
    const hasEdition2024 = Number(/1\.(\d+)/.exec(toolchain.version)?.[1]) >= 85;
    const editions = flags.some((flag) => flag.startsWith('--edition'))
      ? [[]]
      : [2021, ...(hasEdition2024 ? [2024] : []), 2015].map((year) => [`--edition=${year}`]);
    const attempts = editions.map((edition) => () => {
      const command = [toolchain.path, ...FLAGS, ...edition, ...flags, files[0].name];
      return workshop.run({ command, files, collect: [EXECUTABLE] });
    });
    await workshop.keep(await firstThatCompiles(attempts));
    return programOf({
      launch: ({ memoryKiB }) => ({
        command: [join(folder, EXECUTABLE)],
        env: { RUST_MIN_STACK: String(memoryKiB * 1024) },
        visible: [folder],
      }),
      outOfMemory: /^memory allocation of \d+ bytes failed/m,
      explain: explainer(TRACE, files, folder),
    });
  },
};
