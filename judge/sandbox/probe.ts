// Quick, real trials of a sandbox, aimed only at a file and a listener that are made here.
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { once } from 'node:events';
import { messageOf } from '../support/errors.js';
import { MIB } from '../support/text/files.js';
import type { Limits, RunFacts, Sandbox } from './types.js';

export interface Probe {
  name: string;
  ok: boolean;
  detail: string;
}

type Finding = Omit<Probe, 'name'>;

const LIMITS: Limits = {
  cpuMs: 5000,
  wallMs: 20_000,
  memoryKiB: 128 * 1024,
  outputBytes: MIB,
  scratchBytes: MIB,
  processes: 64,
};

/** Node is the one toolchain that is sure to be here. */
function runScript(sandbox: Sandbox, script: string, limits: Partial<Limits> = {}): Promise<RunFacts> {
  const node = process.execPath;
  return sandbox.run({ command: [node, '-e', script], visible: [node], limits: { ...LIMITS, ...limits } });
}

/** Passes only if the program ran, made the attempt and was refused. */
async function expectRefusal(sandbox: Sandbox, attempt: string): Promise<Finding> {
  const script = `(async () => ${attempt})().then(() => 'allowed', (e) => 'refused with ' + e.code)
    .then((outcome) => { fs.writeSync(1, outcome); process.exit(); })`;
  const { stdout, stderr } = await runScript(sandbox, script);
  const detail = stdout.toString() || `the probe did not run: ${stderr.toString().trim()}`;
  return { ok: detail.startsWith('refused'), detail };
}

async function probeReading(sandbox: Sandbox, folder: string): Promise<Finding> {
  const secret = join(folder, 'secret');
  writeFileSync(secret, 'secret');
  return expectRefusal(sandbox, `fs.readFileSync(${JSON.stringify(secret)})`);
}

async function probeWriting(sandbox: Sandbox, folder: string): Promise<Finding> {
  const target = join(folder, 'written');
  const finding = await expectRefusal(sandbox, `fs.writeFileSync(${JSON.stringify(target)}, '')`);
  return { ...finding, ok: finding.ok && !existsSync(target) };
}

async function probeNetwork(sandbox: Sandbox): Promise<Finding> {
  const listener = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  try {
    await once(listener, 'listening');
    const { port } = listener.address() as AddressInfo;
    return await expectRefusal(sandbox, `events.once(net.connect(${port}, '127.0.0.1'), 'connect')`);
  } finally {
    listener.close();
  }
}

async function probeCpu(sandbox: Sandbox): Promise<Finding> {
  const { exceeded, cpuMs } = await runScript(sandbox, 'while (process.cpuUsage().user < 3e6);', {
    cpuMs: 200,
  });
  return { ok: exceeded === 'cpu', detail: `a busy loop ended after ${cpuMs} ms, with a limit of 200 ms` };
}

async function probeMemory(sandbox: Sandbox): Promise<Finding> {
  const { exceeded, memoryKiB } = await runScript(sandbox, `Buffer.alloc(${256 * MIB}, 1)`);
  const detail = `filling 256 MiB ended at ${Math.round(memoryKiB / 1024)} MiB, with a limit of 128 MiB`;
  return { ok: exceeded === 'memory', detail };
}

const PROBES = {
  'secret file': probeReading,
  'writing outside': probeWriting,
  network: probeNetwork,
  'CPU limit': probeCpu,
  'memory limit': probeMemory,
};

export async function probeSandbox(sandbox: Sandbox): Promise<Probe[]> {
  const folder = mkdtempSync(join(tmpdir(), 'capejudge-probe-'));
  try {
    const probes: Probe[] = [];
    for (const [name, probe] of Object.entries(PROBES)) {
      const finding = await probe(sandbox, folder).catch((error) => ({
        ok: false,
        detail: messageOf(error),
      }));
      probes.push({ name, ...finding });
    }
    return probes;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
