import { readFileSync } from 'node:fs';
import { packagePath } from '../support/paths.js';

/** A page of statements/, in which `{{name}}` is a value and `{{name=choice: text}}` shows only for that choice. */
export function fillTemplate(page: string, values: Readonly<Record<string, string | number>> = {}): string {
  const template = readFileSync(packagePath('statements', `${page}.md`), 'utf8');
  return template.replace(
    /\{\{(\w+)(?:=(\w+): ([^}]*))?\}\}/g,
    (_, name: string, choice?: string, text = '') => {
      if (!(name in values)) throw new Error(`statements/${page}.md asks for ${name}, which has no value`);
      if (choice === undefined) return String(values[name]);
      return values[name] === choice ? String(text) : '';
    },
  );
}
