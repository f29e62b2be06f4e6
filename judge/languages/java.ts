import { installCommand } from '../support/install.js';
import { buildWithJdk } from './jdk/build.js';
import { locateJdk } from './jdk/machine.js';
import { type Language, sourceOf } from './language.js';

export const java: Language = {
  name: 'java',
  title: 'Java',
  extensions: ['.java'],
  companionExtensions: ['.java'],
  install: installCommand('jdk'),
  probe: sourceOf(
    'Probe.java',
    'class Probe { public static void main(String[] args) { System.out.println(new java.util.Scanner(System.in).nextLine()); } }',
  ),
  revision: 2,
  syntaxError: / expected$|illegal (start|character)|end of file|unclosed|not a statement/,
  libraries: ['java', 'runtime/java'],
  locate: locateJdk,
  build: buildWithJdk,
};
