import { C_PROSE, codeOnly } from '../code.js';

/** What has to be known of a Java file before javac will take it. */
export interface Outline {
  /** Without its comments and literals. */
  code: string;
  /** Empty for the default package. */
  packageName: string;
  publicType?: string;
  /** The binary names of the classes that have a `main`, such as `ioi.Outer$Inner`. */
  mainClasses: string[];
}

const MAX_NESTING = 8;
const NAME = String.raw`[\p{L}_$][\p{L}\p{N}_$]*`;
const LANDMARK = new RegExp(
  String.raw`(?<![\p{L}\p{N}_$.])(?:(?:class|interface|enum|record)\s+(?<type>${NAME})|(?<main>void\s+main\s*\((?=[^)]{0,80}String))|public\b)|[{};]`,
  'gu',
);

export function outlineOf(text: string): Outline {
  const code = codeOnly(text, C_PROSE);
  const packageName = /\bpackage\s([^;]{1,300});/.exec(code)?.[1].replace(/\s/g, '') ?? '';
  const outline: Outline = { code, packageName, mainClasses: [] };
  /** For each open brace, the type that it opens, if any. */
  const open: (string | undefined)[] = [];
  let declared: string | undefined;
  let isPublic = false;
  for (const { 0: landmark, groups: { type, main } = {} } of code.matchAll(LANDMARK)) {
    if (landmark === 'public') isPublic = true;
    else if (main) {
      if (open.length <= MAX_NESTING && open.every(Boolean))
        outline.mainClasses.push([packageName, open.join('$')].filter(Boolean).join('.'));
    } else if (type) {
      declared = type;
      if (open.length === 0 && isPublic) outline.publicType ??= type;
    } else {
      if (landmark === '{') open.push(declared);
      if (landmark === '}') open.pop();
      declared = undefined;
      isPublic = false;
    }
  }
  return outline;
}
