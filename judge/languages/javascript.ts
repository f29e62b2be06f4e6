import { onNode } from './node/build.js';
import { type Language, sourceOf } from './language.js';

export const javascript: Language = {
  name: 'javascript',
  title: 'JavaScript',
  extensions: ['.js', '.mjs', '.cjs'],
  companionExtensions: ['.js', '.mjs', '.cjs'],
  probe: sourceOf('probe.js', "console.log(require('fs').readFileSync(0, 'utf8').split('\\n')[0]);"),
  ...onNode,
};
