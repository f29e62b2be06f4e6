import { Linter } from 'eslint';
import ts from 'typescript-eslint';
import { expect, test } from 'vitest';
import { packagePath } from '../../judge/support/paths.js';
import { architecture } from './layers.js';

const config = {
  files: ['**/*.ts'],
  languageOptions: { parser: ts.parser },
  plugins: { architecture },
  rules: { 'architecture/layers': 'error', 'architecture/no-cycle': 'error' },
};
const objections = (file, code) =>
  new Linter({ cwd: packagePath() }).verify(code, config, packagePath(file)).map(({ message }) => message);

test.each([
  ['judge/store/new.ts', "import { a } from '../model/run.js';", []],
  ['judge/store/new.ts', "import type { A } from '../report/csv.js';", [/store\/ may not import report/]],
  ['judge/store/new.ts', "await import('../queue/redis.js');", [/store\/ may not import queue/]],
  ['judge/loose.ts', "export * from './model/run.js';", [/judge\/loose.ts is in no layer/]],
  ['judge/support/hash.ts', "import './blob.js';", [/cycle: .*hash.ts → .*blob.ts → .*hash.ts/]],
])('%s: %s', (file, code, expected) => {
  expect(objections(file, code)).toEqual(expected.map((each) => expect.stringMatching(each)));
});
