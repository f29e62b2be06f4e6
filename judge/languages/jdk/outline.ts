import { C_PROSE, codeOnly } from '../code.js';

/** What has to be known of a Java file before javac will take it. */
export interface Outline {
  /** Without its comments and literals. */
  code: string;
  /** Empty for the default package. */
  packageName: string;
  publicType?: string;
  /** Whether it has a `main` outside any class, and so is itself one. */
  compact: boolean;
}

const NAME = String.raw`[\p{L}_$][\p{L}\p{N}_$]*`;
const LANDMARK = new RegExp(
  String.raw`(?<![\p{L}\p{N}_$.])(?:(?:class|interface|enum|record)\s+(?<type>${NAME})|(?<main>void\s+main\s*\()|public\b)|[{};]`,
  'gu',
);

export function outlineOf(text: string): Outline {
  const code = codeOnly(text, C_PROSE);
  const packageName = /\bpackage\s([^;]{1,300});/.exec(code)?.[1].replace(/\s/g, '') ?? '';
  let publicType: string | undefined;
  let depth = 0;
  let isPublic = false;
  for (const { 0: landmark, groups: { type, main } = {} } of code.matchAll(LANDMARK)) {
    if (main && depth === 0) return { code, packageName, compact: true };
    if (type && depth === 0 && isPublic) publicType ??= type;
    depth += Number(landmark === '{') - Number(landmark === '}');
    isPublic = landmark === 'public';
  }
  return { code, packageName, publicType, compact: false };
}
