// Lint rules that hold the architecture: imports run down the layers, and never in a circle.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

/** The folders of judge/. Each imports only from the rows below its own, types included. */
export const LAYERS = [
  ['cli'],
  ['commands', 'web'],
  ['report'],
  ['scheduling'],
  ['store', 'queue', 'optima'],
  ['grading'],
  ['contest', 'submissions'],
  ['tasks'],
  ['scoring', 'languages'],
  ['model', 'sandbox'],
  ['support'],
];

const ROOT = join(import.meta.dirname, '../..');

/** @param {string} file @param {string} text @returns {{ target: string, at: number }[]} */
function importsIn(file, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => {
      const named = resolve(dirname(file), fileName);
      return { target: existsSync(named) ? named : named.replace(/\.js$/, '.ts'), at: pos };
    });
}

/** @type {Map<string, { changedAt: number, targets: string[] }>} */
const known = new Map();

/** @param {string} file */
function targetsOf(file) {
  const changedAt = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (changedAt === undefined) return [];
  const held = known.get(file);
  if (held?.changedAt === changedAt) return held.targets;
  const targets = importsIn(file, readFileSync(file, 'utf8')).map(({ target }) => target);
  known.set(file, { changedAt, targets });
  return targets;
}

/** @param {string} from @param {string} to @param {Set<string>} seen @returns {string[] | undefined} */
function route(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of targetsOf(from)) {
    const rest = route(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** @param {string} file */
function folderOf(file) {
  const [top, folder] = relative(ROOT, file).split(sep);
  return top === 'judge' ? folder : undefined;
}

/** @param {string} folder */
const rowOf = (folder) => LAYERS.findIndex((row) => row.includes(folder));

/**
 * @param {(file: string, target: string) => string | undefined} objection
 * @returns {import('eslint').Rule.RuleModule}
 */
const ruleOnImports = (objection) => ({
  create: (context) => ({
    Program() {
      const { filename, sourceCode } = context;
      for (const { target, at } of importsIn(filename, sourceCode.text)) {
        const message = objection(filename, target);
        if (message !== undefined) context.report({ message, loc: sourceCode.getLocFromIndex(at) });
      }
    },
  }),
});

export const architecture = {
  rules: {
    layers: ruleOnImports((file, target) => {
      const [from, to] = [folderOf(file), folderOf(target)];
      if (from === undefined || to === undefined || from === to) return undefined;
      const stray = [from, to].find((folder) => rowOf(folder) < 0);
      if (stray !== undefined) return `judge/${stray} is in no layer.`;
      return rowOf(to) > rowOf(from) ? undefined : `${from}/ may not import ${to}/, which is not below it.`;
    }),
    'no-cycle': ruleOnImports((file, target) => {
      const back = route(target, file, new Set());
      return back && `A cycle: ${[file, ...back].map((each) => relative(ROOT, each)).join(' → ')}`;
    }),
  },
};
