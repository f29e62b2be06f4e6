// A statement's Markdown, with TeX between dollar signs. HTML in it is text, and nothing loads from outside.
import MarkdownIt, { type StateBlock, type StateInline } from 'markdown-it';
import temml from 'temml';
import { type Markup, rendered } from '../../report/html/markup.js';

export interface Statement {
  /** The heading that it starts with, if that is its only one of the first level. */
  title?: string;
  text: Markup;
}

/** As in Pandoc, "$5 and $6" is no formula: none starts or ends with a blank, or is followed by a digit. */
const INLINE = /\$\$((?:\\.|[^\\$])+)\$\$|\$(?!\s)((?:\\.|[^\\$])+)(?<!\s)\$(?!\d)|\\\((.+?)\\\)/sy;

function inlineMath(state: StateInline, silent: boolean): boolean {
  INLINE.lastIndex = state.pos;
  const [whole, display, ...inline] = INLINE.exec(state.src) ?? [];
  if (whole === undefined || state.pos + whole.length > state.posMax) return false;
  if (!silent) state.push(display ? 'display_math' : 'math', '', 0).content = display ?? inline.join('');
  state.pos += whole.length;
  return true;
}

/** Its lines may start as a list's or a heading's do. */
function blockMath(state: StateBlock, first: number, end: number, silent: boolean): boolean {
  const lineAt = (line: number) => state.getLines(line, line + 1, 0, false).trim();
  if (lineAt(first) !== '$$') return false;
  let last = first + 1;
  while (last < end && lineAt(last) !== '$$') last++;
  if (last === end) return false;
  if (silent) return true;
  state.push('display_math', '', 0).content = state.getLines(first + 1, last, state.blkIndent, false);
  state.line = last + 1;
  return true;
}

/**
 * `placeOf` gives the address of a file that the text links to or shows, if it may be served. The content policy
 * allows no style in a page, so styles travel as `data-style`, which the page's script applies.
 */
export function renderMarkdown(text: string, placeOf: (path: string) => string | undefined): Statement {
  const markdown = new MarkdownIt({ html: false });
  const { rules } = markdown.renderer;
  const { escapeHtml } = markdown.utils;
  const formula = (tex: string, displayMode: boolean) => {
    try {
      return temml.renderToString(tex, { displayMode, throwOnError: true });
    } catch {
      return `<code>${escapeHtml(tex)}</code>`;
    }
  };
  markdown.inline.ruler.before('escape', 'math', inlineMath);
  markdown.block.ruler.before('fence', 'math', blockMath, { alt: ['paragraph'] });
  rules.math = (tokens, at) => formula(tokens[at].content, false);
  rules.display_math = (tokens, at) => formula(tokens[at].content, true);
  rules.image = (tokens, at) => {
    const [place, alt] = [placeOf(String(tokens[at].attrGet('src'))), escapeHtml(tokens[at].content)];
    return place === undefined ? `<em>${alt}</em>` : `<img src="${escapeHtml(place)}" alt="${alt}">`;
  };
  const tokens = markdown.parse(text, {});
  const hasTitle = tokens[0]?.tag === 'h1' && tokens.slice(3).every(({ tag }) => tag !== 'h1');
  const body = hasTitle ? tokens.slice(3) : tokens;
  const shift = body.some(({ tag }) => tag === 'h1') ? 1 : 0;
  for (const token of body)
    token.tag = token.tag.replace(/^h([1-5])$/, (_, level) => `h${Number(level) + shift}`);
  const html = markdown.renderer.render(body, markdown.options, {});
  return {
    title: (hasTitle && tokens[1].children?.map(({ content }) => content).join('')) || undefined,
    text: rendered(html.replaceAll(' style="', ' data-style="').replaceAll('<pre>', '<pre tabindex="0">')),
  };
}
