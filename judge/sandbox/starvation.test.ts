import { execFileSync, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { openConversation } from './conversation.js';
import { compiled, descendantsOf, shell, suiteSandbox } from './fixtures/harness.js';

const consume = compiled('consume.c');
const sandbox = suiteSandbox({});

/** Runs a program that needs this much CPU time, and does something to its processes just before it begins. */
async function hindered(cpuMs: number, wallMs: number, hinder: (launcher: number, program: number) => void) {
  const { facts } = await sandbox().converse(
    consume(`cpu-when-told ${cpuMs}`, { limits: { wallMs } }),
    () => {
      const { parent, pid } = descendantsOf(process.pid).find(({ command }) =>
        command[0].endsWith('consume'),
      )!;
      return Promise.resolve(hinder(parent, pid));
    },
  );
  return facts;
}

it('time spent waiting for a core does not count against the wall limit', async () => {
  const core = /Cpus_allowed_list:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))![1];
  for (let rivals = 0; rivals < 5; rivals++) {
    // Each in its own session, as the program is, since the kernel shares a core out by sessions.
    const loop = ['-c', core, 'sh', '-c', 'ulimit -t 5; while :; do :; done'];
    const rival = spawn('taskset', loop, { detached: true });
    onTestFinished(() => void rival.kill());
  }
  const facts = await hindered(400, 700, (_, program) =>
    execFileSync('taskset', ['-pc', core, `${program}`]),
  );
  expect(facts.wallMs).toBeGreaterThan(700);
  expect(facts.exceeded === undefined || facts.starved).toBe(true);
});

it('a run that is kept from finishing for far too long ends as starved', async () => {
  const facts = await hindered(100, 500, (launcher, program) => {
    // Both are frozen just after the clock has started, as when the whole machine is suspended.
    process.kill(program, 'SIGSTOP');
    setTimeout(() => process.kill(launcher, 'SIGSTOP'), 100);
    setTimeout(() => process.kill(launcher, 'SIGCONT'), 7500);
  });
  expect(facts).toMatchObject({ exceeded: 'wall', starved: true });
});

it('a program is not blamed for waiting on a judge that is stopped, as by Ctrl-Z', async () => {
  const spec = shell('echo; read reply', { limits: { wallMs: 300 } });
  const { facts } = await sandbox().converse(spec, (channel) => {
    const conversation = openConversation(channel);
    conversation.readLine();
    execFileSync('sh', ['-c', 'kill -STOP $PPID; sleep 1; kill -CONT $PPID']);
    conversation.writeLine('');
    return Promise.resolve(conversation.close());
  });
  expect(facts.wallMs).toBeGreaterThan(1000);
  expect([facts.exitCode, facts.exceeded]).toEqual([0, undefined]);
});
