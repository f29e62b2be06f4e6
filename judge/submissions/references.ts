// The files that a source asks its compiler for. One set of patterns serves every language, since a name
// that matches no file beside the source costs nothing.
import { MAX_FOLDER_DEPTH } from '../support/zip.js';

export interface Reference {
  /** With / between folders. */
  path: string;
  /** Whether the extension is left for the compiler to add. */
  module: boolean;
}

/** #include "a.h" and '$INCLUDE: 'a.bi' */
const INCLUDE = /(?:#[ \t]*include|\$include[ \t]*:)[ \t]*["'<]([^"'>\n]{1,200})/gi;
/** {$I a.inc} */
const DIRECTIVE = /\$i(?:nclude)?[ \t]+'?([^'}*\n]{1,200})/gi;
/** uses a, b; */
const USES = /(?:^|[;}]|interface|implementation)[ \t]{0,80}uses\b([^;]{1,1000});/gim;
/** require('./a') and from './a.js' */
const SPECIFIER = /\b(?:from|require|import)[\s(]{0,20}["'`](\.[^"'`\n]{1,200})/g;
/** import a, b.c and from a import (b, c) */
const IMPORT =
  /(?:^|[;:])[ \t]{0,80}(?:from[ \t]+(\S{1,200})[ \t]+)?import\b[ \t]*(\([^)]{0,1000}\)|[\p{L}\d_., \t*]{1,1000})/gmu;
/** mod a; */
const MOD = /\bmod[ \t]+(\w{1,200})[ \t]*;/g;
/** What another file of a Go, Kotlin or C# program can use with no import. */
const SHARED_NAME =
  /(?:^(?:func|fun|va[lr]|const(?: val)?|type)(?: <[^>\n]{1,80}>)?|\b(?:class|struct|interface|object|enum(?! class)))[ \t]+(?:[\w<>]{1,80}\.|\([^)\n]{1,80}\) )?([\p{L}_][\p{L}\d_]*)/gmu;

const NAME = /[\p{L}_][\p{L}\d_.]*/gu;
const PASCAL_COMMENT = /\{[^}]*\}|\(\*.*?\*\)|\/\/.*/g;

/** `a.b` needs the package `a` as well as the module. */
function dottedModules(name: string): string[] {
  const parts = name.split('.', MAX_FOLDER_DEPTH).filter(Boolean);
  return parts.flatMap((_, index) => {
    const path = parts.slice(0, index + 1).join('/');
    return [path, `${path}/__init__`];
  });
}

export function referencesIn(text: string): Reference[] {
  const captures = (pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1].trim());
  const imported = [...text.matchAll(IMPORT)].flatMap(([, from = '', names]) => [
    from,
    ...(names.match(NAME) ?? []).map((name) => `${from}.${name}`),
  ]);
  const modules = [
    ...captures(DIRECTIVE),
    ...captures(USES).flatMap((units) => units.replace(PASCAL_COMMENT, ' ').match(NAME) ?? []),
    ...captures(SPECIFIER).flatMap((path) => [path.replace(/\.[cm]?js$/, ''), `${path}/index`]),
    ...captures(MOD).flatMap((name) => [name, `${name}/mod`]),
    ...[...new Set(imported)].flatMap(dottedModules),
  ];
  return [
    ...captures(INCLUDE).map((path) => ({ path, module: false })),
    ...modules.map((path) => ({ path, module: true })),
  ].map(({ path, module }) => ({ path: path.replace(/\\+/g, '/'), module }));
}

export function wordsIn(text: string): Set<string> {
  return new Set(text.match(/[\w\xc0-\uffff]+/g));
}

/** The mark of a program made of classes, which use each other with no import. */
export function hasMainMethod(text: string): boolean {
  return /\b(?:(?:void|func?)\s+main|(?:void|int|Task)\s+Main)\s*\(/.test(text);
}

export function sharedNamesIn(text: string): string[] {
  return [...text.matchAll(SHARED_NAME)].map(([, name]) => name);
}

export function declaresType(text: string, name: string): boolean {
  const declarations = text.matchAll(/\b(?:class|interface|enum|record)\s+([\p{L}\d_]+)/gu);
  return [...declarations].some((match) => match[1] === name);
}
