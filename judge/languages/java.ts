import { buildWithJdk, locateJdk } from './jdk/build.js';
import { type Language, sourceOf } from './language.js';

export const java: Language = {
  name: 'java',
  title: 'Java',
  extensions: ['.java'],
  companionExtensions: ['.java'],
  install: 'sudo apt-get install default-jdk-headless',
  probe: sourceOf(
    'Probe.java',
    'class Probe { public static void main(String[] args) { System.out.println(new java.util.Scanner(System.in).nextLine()); } }',
  ),
  revision: 1,
  libraries: ['java', 'runtime/java'],
  locate: locateJdk,
  build: buildWithJdk,
};
