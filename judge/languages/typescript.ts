import { onNode } from './node/build.js';
import { type Language, sourceOf } from './language.js';

export const typescript: Language = {
  name: 'typescript',
  title: 'TypeScript',
  extensions: ['.ts', '.mts', '.cts'],
  companionExtensions: ['.ts', '.mts', '.cts', '.js', '.mjs', '.cjs'],
  probe: sourceOf(
    'probe.ts',
    "const input: string = require('fs').readFileSync(0, 'utf8'); console.log(input.split('\\n')[0]);",
  ),
  ...onNode,
};
