// The names under which fpc finds the files of a program.
import { posix } from 'node:path';
import { sha256 } from '../../support/hash.js';
import type { NamedFile, Source } from '../../model/source.js';
import { asBytes, filesOf, type SourceFile } from '../source-file.js';
import { pascalCode } from '../dos/turbo/turbo.js';

/** fpc looks for a unit or an include file as it is spelt, then in lower case. */
function inLowerCase(file: SourceFile): SourceFile {
  const name = posix.join(posix.dirname(file.name), posix.basename(file.name).toLowerCase());
  return { ...file, name, shownAs: file.name };
}

const unitName = ({ text }: SourceFile) =>
  /^\s*unit\s+(\w{1,100})/i.exec(pascalCode(text))?.[1].toLowerCase();

export function blankUnit(main: NamedFile): string {
  return `unit ${unitName(asBytes(main)) ?? 'blank'}; interface implementation end.`;
}

/** The program first. With a grader that is the grader, and the contestant's source is the unit that it uses. */
export function pascalFiles(source: Source): SourceFile[] {
  const [main, ...rest] = filesOf(source, asBytes);
  const companions = rest.map(inLowerCase);
  if (source.grader === undefined) return [main, ...companions];
  const grader = asBytes(source.grader);
  // Under a name that the unit's {$I} cannot guess.
  const name = `grader-${sha256(grader.text).slice(0, 16)}${posix.extname(grader.name).toLowerCase()}`;
  const unit = unitName(main);
  const own = unit === undefined ? main : { ...main, name: `${unit}.pas` };
  return [
    { ...grader, name, shownAs: grader.name },
    own,
    ...companions.filter((file) => file.name !== own.name),
  ];
}
