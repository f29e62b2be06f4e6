// The `doctor` command: tries the sandbox, the store and every toolchain for real.
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { quote } from '../../checkers/check.js';
import { messageOf } from '../support/errors.js';
import { EXIT } from '../support/exit-codes.js';
import { Contest, type ContestPaths } from '../contest/contest.js';
import { flagsFor, type LanguageChoice, offeredAmong } from '../languages/choice.js';
import { hasProbe } from '../languages/language.js';
import { hasPackage, packagesIn } from '../languages/python/packages.js';
import { compile } from '../languages/compile.js';
import { type Language, languages } from '../languages/index.js';
import { findToolchain } from '../languages/toolchain.js';
import { probeSandbox } from '../sandbox/probe.js';
import { openSandbox, type Sandbox } from '../sandbox/sandbox.js';
import type { SandboxMode } from '../sandbox/types.js';
import { print, wantsColour } from '../support/terminal/output.js';
import { type Colour, formatTable } from '../support/terminal/table.js';
import { inertJson } from '../support/terminal/text.js';
import { makeProgramsFolder, removeFolder } from '../grading/programs-folder.js';
import { launchOf } from '../grading/trial.js';

interface Finding {
  name: string;
  status: 'ok' | 'note' | 'missing' | 'failed';
  detail: string;
}

const COLOURS: Record<Finding['status'], Colour> = {
  ok: 'green',
  note: 'yellow',
  missing: 'yellow',
  failed: 'red',
};
const PROBE_LINE = 'Cape Town 1997';
const PROBE_LIMITS = { cpuMs: 10_000, memoryKiB: 256 * 1024 };

async function attempt(name: string, probe: () => Promise<string>): Promise<Finding> {
  try {
    return { name, status: 'ok', detail: await probe() };
  } catch (error) {
    return { name, status: 'failed', detail: messageOf(error).replace(/\s*\n\s*/g, ' ') };
  }
}

async function probeLanguage(
  sandbox: Sandbox,
  language: Language,
  choice: LanguageChoice,
  folder: string,
): Promise<Finding> {
  const toolchain = await findToolchain(language);
  if (!toolchain)
    return { name: language.title, status: 'missing', detail: `install it with: ${language.install}` };
  if (!hasProbe(language))
    return { name: language.title, status: 'note', detail: `${toolchain.version}; it has no probe to try` };
  const flags = flagsFor(language.name, choice);
  const isOffered = offeredAmong(languages, choice.languages).includes(language);
  return attempt(language.title, async () => {
    const absent = isOffered
      ? packagesIn(flags ?? []).find((name) => !hasPackage(toolchain, name))
      : undefined;
    if (absent !== undefined) throw new Error(`the package ${absent} is not installed for ${toolchain.path}`);
    const { program, messages } = await compile(
      sandbox,
      language,
      { ...language.probe, flags },
      mkdtempSync(join(folder, 'p')),
    );
    if (program === undefined) throw new Error(`a tiny program does not compile: ${quote(messages, 200)}`);
    const facts = await sandbox.run({
      ...launchOf({ program, limits: PROBE_LIMITS }),
      stdin: Buffer.from(`${PROBE_LINE}\n`),
    });
    if (facts.stdout.toString().trim() !== PROBE_LINE) {
      throw new Error(
        `a tiny program does not run: ${facts.exceeded ?? facts.signal ?? quote(facts.stderr.toString(), 200)}`,
      );
    }
    return `${toolchain.version}; a tiny program takes ${Math.round(facts.cpuMs)} ms and ${(facts.memoryKiB / 1024).toFixed(1)} MiB`;
  });
}

async function probeStore(folder: string): Promise<string> {
  const { withStore } = await import('../store/store.js');
  return withStore(join(folder, 'probe.db'), 'write', (store) => {
    return `SQLite ${store.get<{ version: string }>('SELECT sqlite_version() AS version')?.version}`;
  });
}

async function examine(sandbox: Sandbox, choice: LanguageChoice, folder: string): Promise<Finding[]> {
  const findings: Finding[] = [
    ...sandbox.caveats.map((detail): Finding => ({ name: 'sandbox', status: 'note', detail })),
    ...(await probeSandbox(sandbox)).map(({ name, ok, detail }): Finding => ({
      name,
      status: ok ? 'ok' : 'failed',
      detail,
    })),
    await attempt('database', () => probeStore(folder)),
  ];
  const wanted = choice.languages ? offeredAmong(languages, choice.languages) : languages;
  for (const language of wanted) findings.push(await probeLanguage(sandbox, language, choice, folder));
  return findings;
}

/** Returns the exit code. A language that is not installed is no failure; one that does not work is. */
export async function runDoctor(
  options: ContestPaths & { mode?: SandboxMode; json: boolean },
): Promise<number> {
  const { settings } = await Contest.open(options);
  const sandbox = await openSandbox({ mode: options.mode });
  const folder = makeProgramsFolder();
  try {
    const findings = await examine(sandbox, settings, folder);
    const rows = findings.map(({ name, status, detail }) => [
      name,
      { text: status, colour: COLOURS[status] },
      detail,
    ]);
    const table = formatTable(
      [{ title: 'probe' }, { title: 'status' }, { title: 'detail' }],
      rows,
      wantsColour(),
    );
    print(
      options.json
        ? inertJson({ sandbox: sandbox.mode, findings })
        : `sandbox mode: ${sandbox.mode}\n\n${table}`,
    );
    return findings.some(({ status }) => status === 'failed') ? EXIT.notJudged : EXIT.done;
  } finally {
    await sandbox.close();
    removeFolder(folder);
  }
}
