// Go's compiler and linker are run directly: `go build` would compile the standard library anew in every sandbox.
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { installCommand } from '../support/install.js';
import { C_PROSE, codeOnly } from './code.js';
import { CompileError } from './compile-error.js';
import { explainer, type TraceStyle } from './crash.js';
import { type Language, sourceOf } from './language.js';
import { locate } from './locate.js';
import { EXECUTABLE } from './native.js';
import { argumentOf, asData, partsOf, withoutOtherPrograms } from './parts.js';
import { memoryMiB, programOf } from './runtime.js';
import type { SourceFile } from './source-file.js';
import type { Workshop } from './workshop.js';

const SOURCES = /\.go$/i;
/** Of no use in a sandbox, and most of what there is to compile. */
const LEFT_OUT =
  /^(net|crypto\/(tls|x509)|database|debug|expvar|go|html|log\/syslog|mime|os\/user|plugin|runtime\/(cgo|race|[am]san)|testing|vendor)\b|internal/;
const TRACE: TraceStyle = { error: /^(?:panic|fatal error): (.+)/gm, frame: /^\t(.+):(\d+)(?: \+0x\w+)?/gm };

/** The standard library's archives, and the list of them that the compiler and the linker read. */
async function standardLibrary(workshop: Workshop): Promise<{ folder: string; list: SourceFile }> {
  const folder = await workshop.once('library', async (run, draft) => {
    const go = [
      'env',
      `GOCACHE=${draft}`,
      `GOPATH=${draft}/path`,
      'CGO_ENABLED=0',
      join(rootOf(workshop), 'bin/go'),
    ];
    const wanted = (await run(...go, 'list', 'std'))
      .split('\n')
      .filter((name) => /^\S+$/.test(name) && !LEFT_OUT.test(name));
    const format = '{{if .Export}}packagefile {{.ImportPath}}={{.Export}}{{end}}';
    const list = await run(...go, 'list', '-export', '-deps', '-f', format, ...wanted);
    await writeFile(
      join(draft, 'list'),
      list.replaceAll(draft, '$FOLDER').replace(/^(?!packagefile ).*/gm, ''),
    );
  });
  const text = (await readFile(join(folder, 'list'), 'utf8')).replaceAll('$FOLDER', () => folder);
  return { folder, list: { name: '.imports', text, encoding: 'utf8' } };
}

const rootOf = ({ toolchain }: Workshop) => toolchain.visible[0];

export const go: Language = {
  name: 'go',
  title: 'Go',
  extensions: ['.go'],
  companionExtensions: ['.go'],
  install: installCommand('go'),
  probe: sourceOf(
    'probe.go',
    `package main\nimport ("bufio"; "os")\nfunc main() { line, _ := bufio.NewReader(os.Stdin).ReadString('\\n'); os.Stdout.WriteString(line) }`,
  ),
  revision: 1,
  syntaxError: /syntax error/,
  libraries: [],
  locate: () =>
    locate('go', async (ask) => {
      const [root, tools, version] = (await ask('env', 'GOROOT', 'GOTOOLDIR', 'GOVERSION')).split('\n');
      return { path: join(tools, 'compile'), version, visible: [root] };
    }),

  async build(source, workshop) {
    const { toolchain, folder } = workshop;
    const files = withoutOtherPrograms(partsOf(source, SOURCES), SOURCES, /^func\s+main\s*\(/m);
    const { folder: library, list } = await standardLibrary(workshop);
    const step = { env: { GOMAXPROCS: '2', GOROOT: rootOf(workshop) }, visible: [library] };
    const [archive] = await workshop.run({
      ...step,
      command: [
        ...[
          toolchain.path,
          '-p',
          'main',
          '-complete',
          '-dwarf=false',
          '-pack',
          '-o',
          'main.a',
          '-importcfg',
          list.name,
        ],
        ...(source.flags ?? []),
        ...files.map(argumentOf),
      ],
      files: [...files, list],
      collect: ['main.a'],
    });
    if (!/^\s*package\s+main\b/.test(codeOnly(files[0].text, C_PROSE))) {
      throw new CompileError(`${files[0].shownAs}: error: a program must be in package main`);
    }
    const linker = join(toolchain.path, '../link');
    const collected = await workshop.run({
      ...step,
      command: [linker, '-s', '-w', '-o', EXECUTABLE, '-importcfg', list.name, archive.name],
      files: [asData(archive), list],
      collect: [EXECUTABLE],
    });
    await workshop.keep(collected);
    return programOf({
      launch: (limits) => ({
        command: [join(folder, EXECUTABLE)],
        env: {
          // With no collector at work beside it, a program's clock shows the time that it is charged.
          GOMAXPROCS: '1',
          GOMEMLIMIT: `${Math.ceil(memoryMiB(limits) * 0.85)}MiB`,
          // A panic exits with 2, which from a checker would mean "wrong format".
          GOTRACEBACK: source.jury ? 'crash' : 'single',
        },
        visible: [folder],
      }),
      outOfMemory: /^(fatal error: (runtime: )?out of memory|runtime: goroutine stack exceeds)/m,
      explain: explainer(TRACE, files, folder),
    });
  },
};
