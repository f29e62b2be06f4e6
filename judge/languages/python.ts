import { type Language, sourceOf } from './language.js';

export const python: Language = {
  name: 'python',
  title: 'Python',
  extensions: ['.py'],
  companionExtensions: ['.py'],
  install: 'sudo apt-get install python3',
  probe: sourceOf('probe.py', 'print(input())'),
};
