// The only way to make a page's HTML. Whatever is put into a template is text, unless a template made it.
import { inertText } from '../../support/terminal/text.js';

/** Not exported as a value, so no string is passed off as markup by accident. */
class Markup {
  constructor(private readonly source: string) {}

  toString(): string {
    return this.source;
  }
}

export type { Markup };

/** `false`, `null` and `undefined` show nothing. */
export type Content = Markup | string | number | false | null | undefined | readonly Content[];

function render(content: Content): string {
  if (content === false || content === null || content === undefined) return '';
  if (typeof content === 'string')
    return inertText(content).replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`);
  if (typeof content === 'number' || content instanceof Markup) return content.toString();
  return content.map(render).join('');
}

const compacted = new WeakMap<TemplateStringsArray, string[]>();

/** A template without the indentation of its source. */
function compact(template: TemplateStringsArray): string[] {
  let parts = compacted.get(template);
  if (parts === undefined) {
    // Escaping cannot protect an attribute that a blank would end.
    if (template.some((part) => part.endsWith('='))) throw new Error('an attribute lacks its quotes');
    parts = template.map((part) => part.replace(/\n\s*/g, '\n'));
    compacted.set(template, parts);
  }
  return parts;
}

export function html(template: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(compact(template).reduce((done, part, i) => done + render(contents[i - 1]) + part));
}

/** For what a renderer or the build has made, in which everyone's text is escaped already. */
export function rendered(source: string): Markup {
  return new Markup(source);
}
