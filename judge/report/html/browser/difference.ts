// The answer and the output side by side, around the place where they part.
import type { Difference, Excerpt } from '../../../model/run.js';
import { element } from '../../../support/dom.js';
import { inertText } from '../../../support/terminal/text.js';

function side(title: string, kind: string, { firstLine, before, marked, after }: Excerpt): HTMLElement {
  const [above, below] = [inertText(before).split('\n'), inertText(after).split('\n')];
  const [lead, rest] = [above.pop(), below.shift()];
  // Where nothing is marked, it is the end of the line or of the text that differs.
  const mark = element('mark', { class: kind }, inertText(marked) || (after === '' ? '(the end)' : '↵'));
  const plain = (line: string) => element('span', {}, `${line}\n`);
  const lines = [
    ...above.map(plain),
    element('span', {}, lead, mark, `${rest}\n`),
    ...below.filter((line, i) => line !== '' || i < below.length - 1).map(plain),
  ];
  const listing = element('pre', { class: 'numbered', tabindex: 0 }, ...lines);
  listing.style.counterReset = `line ${firstLine - 1}`;
  // By the next frame the listing is in the page, and has a layout.
  requestAnimationFrame(() => (listing.scrollLeft = mark.offsetLeft - listing.clientWidth / 2));
  return element('figure', {}, element('figcaption', {}, element('strong', {}, title)), listing);
}

export function sideBySide({ expected, printed }: Difference): HTMLElement {
  return element(
    'div',
    { class: 'difference' },
    side('Expected', 'expected', expected),
    side('The program printed', 'printed', printed),
  );
}
