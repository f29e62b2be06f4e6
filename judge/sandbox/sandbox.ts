// Opens a sandbox in the strongest mode that really works on this machine.
import { JudgeError, messageOf } from '../support/errors.js';
import { cacheFolder, packagePath } from '../support/paths.js';
import { ensureLauncher } from './build.js';
import { caveatsOf } from './caveats.js';
import { Launcher } from './launcher.js';
import { Slot } from './slot.js';
import type { RunSpec, Sandbox, SandboxMode, SandboxOptions } from './types.js';
import { View } from './view.js';

export { ensureLauncher };
export type { Channel, Sandbox, SandboxOptions } from './types.js';

const REMEDIES: Record<SandboxMode, string> = {
  namespaces:
    'It needs user namespaces (sysctl user.max_user_namespaces above 0 and, on Ubuntu, ' +
    'kernel.apparmor_restrict_unprivileged_userns=0) and ptrace (kernel.yama.ptrace_scope at most 1).',
  landlock:
    'It needs Linux 5.13 or later with landlock among the lsm= boot options, ptrace, ' +
    'a writable TMPDIR and, in a container, Docker 23 or later.',
  none: 'It needs /proc and a writable TMPDIR.',
};

/** Some hosts grant a namespace and then refuse to mount in it, so only a whole run proves a mode. */
const TRIAL: RunSpec = {
  command: ['/bin/sh', '-c', ':'],
  visible: [],
  limits: {
    cpuMs: 5000,
    wallMs: 30_000,
    memoryKiB: 65_536,
    outputBytes: 4096,
    scratchBytes: 4096,
    processes: 1,
  },
};

async function openSlot(mode: SandboxMode, view: View | undefined): Promise<Slot> {
  const launcher = await Launcher.start(mode);
  const slot = new Slot(mode, view, launcher);
  try {
    const { exitCode, stderr } = await slot.run(TRIAL);
    if (exitCode !== 0) throw new JudgeError(`/bin/sh does not run in it: ${stderr.toString().trim()}`);
  } catch (error) {
    await slot.close();
    throw error;
  }
  slot.caveats.push(...caveatsOf(mode, launcher.greeting));
  return slot;
}

export async function openSandbox({ mode, hidden = [] }: SandboxOptions = {}): Promise<Sandbox> {
  if (process.platform !== 'linux') throw new JudgeError('programs can be run only on Linux');
  await ensureLauncher();
  const view = mode === 'none' ? undefined : new View([packagePath(), cacheFolder(), ...hidden]);
  const refusals: string[] = [];
  for (const candidate of mode ? [mode] : (['namespaces', 'landlock'] as const)) {
    try {
      const slot = await openSlot(candidate, view);
      slot.caveats.unshift(...refusals);
      return slot;
    } catch (error) {
      const why = messageOf(error instanceof JudgeError ? (error.cause ?? error) : error);
      refusals.push(`mode ${candidate} does not work here (${why}). ${REMEDIES[candidate]}`);
    }
  }
  const lastResort = mode === 'none' ? [] : ['For programs that you trust, --no-sandbox runs without one.'];
  throw new JudgeError(['cannot set up the sandbox:', ...refusals, ...lastResort].join('\n  '));
}
