// Which `main` was meant, where a program has several.
import { posix } from 'node:path';
import type { SandboxFile } from '../../sandbox/types.js';
import { CompileError } from '../compile-error.js';
import type { SourceFile } from '../source-file.js';
import { type MainClass, mainClassIn } from './class-file.js';

const TOOL = /test|check|stress|brute|debug|^gen(erat|$)/i;

export interface Choice {
  name: string;
  /** Said in every result where nothing but their order told two apart. */
  doubt?: string;
}

/** `entry` is the file that should start the program. A grader's `main` is the only one that will do. */
export function chooseMain(classes: readonly SandboxFile[], entry: SourceFile, isGrader: boolean): Choice {
  const shownAs = entry.shownAs ?? entry.name;
  const all = classes.flatMap(({ content }) => mainClassIn(content) ?? []);
  const inEntry = all.filter(({ sourceFile }) => sourceFile === posix.basename(entry.name));
  const ranked = (inEntry.length > 0 || isGrader ? inEntry : all).map(({ name, classic }: MainClass) => {
    const simple = name.replace(/.*[.$](?=.)/, '');
    // A public class has its name from the working copy, and so has the class that Kotlin makes of a file.
    const isPublic = [simple, simple.replace(/Kt$/, '')].includes(posix.parse(entry.name).name);
    const namedAsFile = simple.toLowerCase() === posix.parse(shownAs).name.toLowerCase();
    const merits = [
      isPublic || namedAsFile || !TOOL.test(simple),
      ...[classic, isPublic, namedAsFile, simple === 'Main', simple === 'Solution', !name.includes('$')],
    ];
    const place = entry.text.search(new RegExp(`(class|object)\\s+${simple.replaceAll('$', '\\$')}\\b`));
    return { name, merit: Number(merits.map(Number).join('')), place };
  });
  ranked.sort((a, b) => b.merit - a.merit || a.place - b.place || (a.name < b.name ? -1 : 1));
  if (ranked.length === 0) {
    throw new CompileError(`${shownAs}: no class has a method public static void main(String[] args)`);
  }
  const [{ name, merit }] = ranked;
  const rival = ranked.find((each) => each.name !== name && each.merit === merit);
  return { name, doubt: rival && `the main of ${name} was run, though ${rival.name} has one too` };
}
