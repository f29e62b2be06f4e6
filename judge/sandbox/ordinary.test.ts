// What ordinary programs do in passing, and a sandbox is apt to get wrong.
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  compiled,
  CONFINING_MODES,
  type Extras,
  MIB,
  shell,
  spec,
  suiteSandbox,
  temporaryFolder,
} from './fixtures/harness.js';

const consume = compiled('consume.c');
const shown = join(temporaryFolder(), 'shown');
writeFileSync(shown, 'shown\n');

const PYTHON = `
import concurrent.futures, multiprocessing as m, resource, tempfile
resource.setrlimit(resource.RLIMIT_STACK, (resource.RLIM_INFINITY, resource.RLIM_INFINITY))
m.set_start_method('fork')
with m.Pool(2) as pool: print(pool.map(abs, [-1, -2]))
with concurrent.futures.ProcessPoolExecutor(2) as pool: print(list(pool.map(abs, [-3])))
value, queue = m.Value('i', 3), m.Queue()
def work(): value.value += 1; queue.put(5)
child = m.Process(target=work); child.start(); print(queue.get(), value.value); child.join()
with tempfile.TemporaryDirectory(dir='/tmp') as folder:
    with open(folder + '/six', 'w') as file: file.write('6')
    print(open(folder + '/six').read())
`;

describe.each(CONFINING_MODES)('in mode %s', (mode) => {
  const sandbox = suiteSandbox({ mode });
  const run = (script: string, extras?: Extras) => sandbox().run(shell(script, extras));

  it('Python can raise its stack limit, and use processes, locks and temporary files', async () => {
    const limits = { memoryKiB: 256 * 1024 };
    const { stdout, stderr, exceeded } = await sandbox().run(
      spec(['/usr/bin/python3', '-c', PYTHON], { limits }),
    );
    expect([String(stdout), String(stderr), exceeded]).toEqual(['[1, 2]\n[3]\n5 4\n6\n', '', undefined]);
  });

  it('a stack whose limit was raised still counts as memory', async () => {
    const { command, visible } = consume('recursion 40');
    expect((await run(`ulimit -s unlimited && exec ${command.join(' ')}`, { visible })).exceeded).toBe(
      'memory',
    );
  });

  it('tmpfile works, and counts as scratch space', async () => {
    expect(await sandbox().run(consume('tmpfiles 4'))).toMatchObject({ exitCode: 0 });
    expect((await sandbox().run(consume('tmpfiles 5'))).exceeded).toBe('output');
  });

  it("/tmp is the run's own, beside what it is shown there", async () => {
    const name = `/tmp/capejudge-own-${process.pid}`;
    const script = `echo own >${name}.new; mv ${name}.new ${name}; echo x >${shown}; cat ${name} ${shown}`;
    expect(String((await run(script, { visible: [shown] })).stdout)).toBe('own\nshown\n');
    expect(String((await run(`cat ${name} ${shown}`, { visible: [shown] })).stdout)).toBe('shown\n');
    expect(existsSync(name)).toBe(false);
  });

  it.each(['/tmp', '/dev/shm'])('%s shares the limit of the scratch folder', async (folder) => {
    const script = `for f in 1 2 ${folder}/capejudge-3 ${folder}/capejudge-4 5; do yes | head -c ${MIB} >$f; done`;
    expect((await run(script)).exceeded).toBe('output');
  });

  it('a sparse array costs its pages, even if huge ones are asked for', async () => {
    expect((await sandbox().run(consume('sparse 200'))).memoryKiB).toBeLessThan(8192);
  });

  it("threads start under a memory limit that is beyond the machine's", async () => {
    const limits = { memoryKiB: 2 ** 33 };
    expect((await sandbox().run(consume('threads-in-turn 1', { limits }))).exitCode).toBe(0);
  });
});
