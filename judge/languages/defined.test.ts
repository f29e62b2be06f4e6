import { expect, test } from 'vitest';
import { JudgeError } from '../support/errors.js';
import { compile } from './compile.js';
import { type Definition, definedLanguage } from './defined.js';
import { emptyFolder, runProgram, sandbox } from './fixtures/harness.js';
import { sourceOf } from './language.js';
import { findToolchain } from './toolchain.js';

const SHELL = { extensions: ['.sh'], compile: 'sh -n {source}', run: 'sh {source} {memoryMiB}' };
const C = { extensions: ['.k'], compile: ['cc', '-xc', '{flags}', '-o', 'it', '{sources}'], run: './it' };

function compiled(definition: Definition, text: string, flags?: string[]) {
  const source = { ...sourceOf(`my $(a)${definition.extensions[0]}`, text), flags };
  return compile(sandbox, definedLanguage('own', definition), source, emptyFolder());
}

test.each<[Definition, string, string[]?]>([
  [SHELL, 'echo $1'],
  [{ extensions: ['.sh'], run: ['/bin/sh', '-c', '. {source}', 'sh', '{memoryMiB}'] }, 'echo $1'],
  [C, '#include <stdio.h>\nint main() { printf("%d\\n", N); }', ['-DN=256']],
])('a defined language compiles and runs: %#', async (definition, text, flags) => {
  const { program } = await compiled(definition, text, flags);
  expect((await runProgram(program!)).stdout).toBe('256\n');
});

test("a refusal is the source's, unless the probe is refused too or a tool is missing", async () => {
  expect(await compiled(C, 'wrong')).toEqual({ messages: expect.stringContaining('my $(a).k:1:') });
  await expect(compiled({ ...SHELL, compile: 'false', probe: 'cat' }, ':')).rejects.toThrow(JudgeError);
  await expect(compiled({ ...SHELL, run: 'absent {source}' }, ':')).rejects.toThrow(/not installed.*absent/);
});

test('another command is another toolchain', async () => {
  const fingerprintOf = async (definition: Definition) =>
    (await findToolchain(definedLanguage('own', definition)))!.fingerprint;
  expect(await fingerprintOf({ ...SHELL, title: 'Shell' })).toBe(await fingerprintOf(SHELL));
  expect(await fingerprintOf({ ...SHELL, run: 'sh -e {source}' })).not.toBe(await fingerprintOf(SHELL));
});
