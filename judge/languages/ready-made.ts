// For the jury alone: programs that are built already, and folders that build themselves.
import { join, posix } from 'node:path';
import type { NamedFile, Source } from '../model/source.js';
import { CompileError } from './compile-error.js';
import { type Language, sourceOf } from './language.js';
import { asData } from './parts.js';
import type { Program } from './program.js';
import { programOf } from './runtime.js';
import type { Workshop } from './workshop.js';

/** How a built Linux program begins. */
export const ELF = '\x7fELF';

const SHELL = '/bin/sh';
const ELF_MACHINES: Partial<Record<string, number>> = { x64: 62, arm64: 183 };
const BUILT_IN = '.built-in';
/** Only regular files come back from the sandbox, so links become copies. */
const BUILD = `"$@" && pwd > ${BUILT_IN} && find . -type l -exec sh -c 'cp -RL "$0" "$0~" && rm "$0" && mv "$0~" "$0"' {} ';'`;

const startsWith = ({ content }: NamedFile, magic: string) =>
  Buffer.from(content.subarray(0, magic.length)).toString('latin1') === magic;
const isElf = (file: NamedFile) => startsWith(file, ELF);
const commandOf = (file: NamedFile, path: string) =>
  isElf(file) || startsWith(file, '#!') ? [path] : [SHELL, path];

function rewritten(file: NamedFile, rewrite: (text: string) => string): NamedFile {
  return { ...file, content: Buffer.from(rewrite(asData(file).text), 'latin1') };
}

/** From the main file's folder. A script that was checked out on Windows would name an interpreter "sh\r". */
function filesIn({ main, companions }: Source): NamedFile[] {
  const home = `${posix.dirname(main.name)}/`;
  return [main, ...companions].map(({ name: path, content }) => {
    const file = { name: path.startsWith(home) ? path.slice(home.length) : path, content };
    const isScript = startsWith(file, '#!') || (/^(build|run)$/.test(file.name) && !isElf(file));
    return isScript ? rewritten(file, (text) => text.replaceAll('\r\n', '\n')) : file;
  });
}

async function started(main: NamedFile, files: readonly NamedFile[], workshop: Workshop): Promise<Program> {
  const machine = isElf(main) && main.content.length >= 20 ? Buffer.from(main.content).readUInt16LE(18) : 0;
  if (isElf(main) && machine !== ELF_MACHINES[process.arch]) {
    throw new CompileError(
      `${main.name}: error: it was built for another kind of processor than ${process.arch}`,
    );
  }
  await workshop.keep(files);
  const { folder } = workshop;
  return programOf({
    launch: () => ({ command: commandOf(main, join(folder, main.name)), visible: [folder] }),
  });
}

const withShell = {
  extensions: [],
  companionExtensions: [],
  install: `a POSIX shell at ${SHELL}`,
  probe: sourceOf('run', `#!${SHELL}\nread -r line; echo "$line"`),
  revision: 1,
  libraries: [],
  locate: () => Promise.resolve({ path: SHELL, version: 'sh', visible: [] }),
};

export const executable: Language = {
  name: 'executable',
  title: 'Executable',
  ...withShell,
  async build(source, workshop) {
    const files = filesIn(source);
    if (!isElf(files[0]) && !startsWith(files[0], '#!')) {
      throw new CompileError(
        `${source.main.name}: error: it is neither a Linux program nor a script that starts with #!`,
      );
    }
    return started(files[0], files, workshop);
  },
};

/** What the folder holds after its `build`. A script may have written down where it was built. */
async function built(
  build: NamedFile,
  files: readonly NamedFile[],
  workshop: Workshop,
): Promise<NamedFile[]> {
  const collected = await workshop.run({
    command: [SHELL, '-c', BUILD, 'build', ...commandOf(build, './build')],
    files: files.map(asData),
    collect: ['*'],
  });
  const scratch = collected.flatMap((file) => (file.name === BUILT_IN ? asData(file).text.trim() : [])).at(0);
  const here = Buffer.from(workshop.folder).toString('latin1');
  return collected.map((file) =>
    scratch && !file.content.includes(0)
      ? rewritten(file, (text) => text.replaceAll(scratch, () => here))
      : file,
  );
}

export const buildRun: Language = {
  name: 'build-run',
  title: 'Build and run scripts',
  ...withShell,
  async build(source, workshop) {
    const given = filesIn(source);
    const build = given.find(({ name }) => name === 'build');
    const files = build ? await built(build, given, workshop) : given;
    const run = files.find(({ name }) => name === 'run');
    if (run === undefined) throw new CompileError('build: error: it left no program named run');
    return started(run, files, workshop);
  },
};
