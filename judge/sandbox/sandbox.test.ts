import {
  mkdirSync,
  readFileSync,
  readlinkSync,
  renameSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { JudgeError } from '../support/errors.js';
import { packagePath } from '../support/paths.js';
import {
  CONFINING_MODES,
  descendantsOf,
  type Extras,
  MIB,
  shell,
  spec,
  suiteSandbox,
  temporaryFolder,
} from './fixtures/harness.js';
import { probeSandbox } from './probe.js';
import { openSandbox } from './sandbox.js';

const file = (name: string, text: string) => ({ name, content: Buffer.from(text) });

describe.each([...CONFINING_MODES, 'none'] as const)('a run in mode %s', (mode) => {
  const sandbox = suiteSandbox({ mode });
  const run = (script: string, extras?: Extras) => sandbox().run(shell(script, extras));

  it('has its input, files and environment, and none of the judge’s', async () => {
    const facts = await run('cat /dev/stdin a/b.txt >/dev/stdout; echo $NAME$VITEST >/dev/stderr; exit 7', {
      stdin: Buffer.from('one\n'),
      files: [file('a/b.txt', 'two\n')],
      env: { NAME: '세' },
    });
    expect(facts).toMatchObject({ exitCode: 7, stopped: false, starved: false });
    expect([facts.stdout.toString(), facts.stderr.toString()]).toEqual(['one\ntwo\n', '세\n']);
    expect(facts.signal ?? facts.exceeded).toBeUndefined();
  });

  it('can use the devices, change its input files and be one of them', async () => {
    const script =
      '#!/bin/sh\nexec 3<>in; cat <&3; echo >/dev/null; head -c3 /dev/urandom | wc -c; cp in $TMPDIR/c';
    const facts = await sandbox().run(
      spec(['./go'], { files: [file('in', 'text '), { ...file('go', script), executable: true }] }),
    );
    expect([facts.stdout.toString(), facts.stderr.toString(), facts.exitCode]).toEqual(['text 3\n', '', 0]);
  });

  it('carries large contents both ways unchanged', async () => {
    const content = Buffer.alloc(3 * MIB, 'seven b');
    const extras = { stdin: content, collect: ['copy'], limits: { outputBytes: content.length } };
    const facts = await run('tee copy', extras);
    expect(facts.exceeded).toBeUndefined();
    expect([facts.stdout.equals(content), facts.files[0].content.equals(content)]).toEqual([true, true]);
  });

  it('keeps the start and the end of a long standard error', async () => {
    const whole = Array.from({ length: 50_000 }, (_, i) => `${i + 1}\n`).join('');
    const { stderr } = await run('seq 50000 >&2');
    expect(stderr.toString()).toBe(whole.slice(0, 32_768) + whole.slice(-32_768));
  });

  it('collects regular files in any letter case, and names the others', async () => {
    const script =
      'echo 1 >a.OUT; echo 2 >other; ln -s /etc/passwd B; mkfifo c; mkdir d; umask 777; echo 3 >e';
    const facts = await run(script, { collect: ['A.out', 'b', 'c', 'd', 'e', 'missing'] });
    expect(facts.files).toEqual([file('a.OUT', '1\n'), file('e', '3\n')]);
    expect(facts.irregular).toEqual([
      { name: 'B', kind: 'a symbolic link' },
      { name: 'c', kind: 'a named pipe' },
      { name: 'd', kind: 'a folder' },
    ]);
  });

  it('starts with an empty folder, whatever the last run left', async () => {
    const first = await run('umask 477; mkdir locked; echo 1 >locked/f', { collect: ['*'] });
    expect(first.files).toEqual([file('locked/f', '1\n')]);
    expect((await run(`mkdir -p ${'d/'.repeat(200)}`)).exceeded).toBe('output');
    expect((await run('ls -A')).stdout.toString()).toBe('');
  });

  it.each([
    ['a missing program', spec(['/no/such/program']), /cannot start \/no\/such\/program: No such file/],
    ['a file outside the folder', shell(':', { files: [file('../x', '')] }), /no name within/],
    ['a NUL in an argument', shell('\0'), /NUL/],
    ['a limit that is no number', shell(':', { limits: { cpuMs: NaN } }), /no limit for cpuMs/],
  ])('throws for %s, and then works again', async (_, bad, message) => {
    const error: unknown = await sandbox()
      .run(bad)
      .catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(JudgeError);
    expect(String(error)).toMatch(message);
    expect((await run('exit 3')).exitCode).toBe(3);
  });

  it('passes the probes, unless nothing confines it', async () => {
    const failed = (await probeSandbox(sandbox())).filter(({ ok }) => !ok).map(({ name }) => name);
    expect(failed).toEqual(mode === 'none' ? ['secret file', 'writing outside'] : []);
  });
});

describe.each(CONFINING_MODES)('the view in mode %s', (mode) => {
  const home = temporaryFolder();
  const at = (name: string) => join(home, name);
  mkdirSync(at('tools/contest/kit'), { recursive: true });
  for (const name of ['other', 'tools/cc', 'tools/contest/answer', 'tools/contest/kit/lib']) {
    writeFileSync(at(name), `${name} `);
  }
  symlinkSync(at('tools'), at('link'));
  symlinkSync('contest/answer', at('tools/shortcut'));
  const sandbox = suiteSandbox({ mode, hidden: [at('link/contest'), '/usr/include/stdio.h'] });

  async function readable(paths: string[], visible: string[]): Promise<string> {
    const facts = await sandbox().run(spec(['/bin/cat', ...paths], { visible }));
    return facts.stdout.toString();
  }

  it('holds what is visible to this run, and not to the last', async () => {
    const both = [at('other'), at('tools/cc')];
    expect(await readable(both, [at('other')])).toBe('other ');
    expect(await readable(both, [at('tools')])).toBe('tools/cc ');
    expect(await readable([...both, '/etc/passwd', packagePath('package.json')], [])).toBe('');
  });

  it('reaches a path through its links', async () => {
    expect(await readable([at('link/cc'), at('tools/cc')], [at('link/cc')])).toBe('tools/cc tools/cc ');
  });

  it('lacks what is hidden, even among system files, but for visible paths within it', async () => {
    const paths = ['tools/cc', 'tools/shortcut', 'tools/contest/answer', 'tools/contest/kit/lib'].map(at);
    const visible = [at('tools'), at('tools/contest/kit')];
    expect(await readable(paths, visible)).toBe('tools/cc tools/contest/kit/lib ');
    expect(await readable(['/usr/include/stdio.h'], [])).toBe('');
    expect(await readable(['/usr/include/stdlib.h'], [])).toContain('malloc');
  });

  it('follows a file that is replaced between runs', async () => {
    for (const text of ['old', 'new']) {
      writeFileSync(at('draft'), text);
      renameSync(at('draft'), at('program'));
      expect(await readable([at('program')], [at('program')])).toBe(text);
    }
  });

  it('is read-only, modes and times included', async () => {
    const target = at('other');
    const before = statSync(target);
    const attempts = [
      'echo x >>$F',
      'chmod 777 $F',
      'touch $F',
      'truncate -s0 $F',
      'ln $F here',
      'mv $F .',
      'rm -f $F',
    ];
    const facts = await sandbox().run(
      shell(`${attempts.join(';')}; cat $F`, { visible: [target], env: { F: target } }),
    );
    expect(facts.stdout.toString()).toBe('other ');
    expect(statSync(target)).toMatchObject({ mode: before.mode, ctimeMs: before.ctimeMs });
    expect(readFileSync(target, 'utf8')).toBe('other ');
  });

  it('gives no capability, and no way into the launcher', async () => {
    const script =
      'ls /proc/$PPID/fd/ /proc/$PPID/root/ 2>&-; exec grep -E "CapPrm|NoNewPrivs" /proc/self/status';
    expect((await sandbox().run(shell(script))).stdout.toString()).toMatch(/^CapPrm:\s0+\nNoNewPrivs:\s1\n$/);
  });

  const nextSlot = suiteSandbox({ mode });

  it('holds nothing of the run in the next slot, which cannot be signalled either', async () => {
    const script = 'echo note >note; read go; exit 3';
    const { facts, heard } = await nextSlot().converse(shell(script), async () => {
      const pid = await vi.waitFor(() => {
        const found = descendantsOf(process.pid).find(({ command }) => command[2] === script)!.pid;
        statSync(`/proc/${found}/cwd/note`);
        return found;
      }, 60_000);
      const folder = readlinkSync(`/proc/${pid}/cwd`);
      return sandbox().run(shell(`cat ${folder}/note /proc/${pid}/cwd/note; kill -9 ${pid}`));
    });
    expect([heard.stdout.toString(), heard.exitCode, facts.exitCode]).toEqual(['', 1, 3]);
  });

  it('refuses a visible path that is missing, and a hidden one that programs need', async () => {
    await expect(readable([], [at('missing')])).rejects.toThrow(/cannot show .*missing/);
    await expect(openSandbox({ mode, hidden: ['/usr'] })).rejects.toThrow(/cannot hide \/usr /);
  });
});
