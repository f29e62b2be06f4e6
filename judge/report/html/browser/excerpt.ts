// As much of a text as a page can show without slowing down.
import { count } from '../../../../checkers/check.js';
import { inertText } from '../../../support/terminal/text.js';
import { type Child, element } from '../../../support/dom.js';

/** Enough for a whole transcript. */
const MAX_LINES = 5500;
const MAX_CHARACTERS = 256 * 1024;
const MAX_LINE_LENGTH = 2000;
const LINES_BEFORE_FAULT = 100;

/** Numbered lines from the start of the text, or from a little before its faulty line, which is marked. */
export function excerpt(text: string, faultLine?: number): Child[] {
  if (text === '') return [element('p', { class: 'note' }, 'It is empty.')];
  const first = Math.max(1, (faultLine ?? 0) - LINES_BEFORE_FAULT);
  const listing = element('pre', { class: 'numbered', tabindex: 0 });
  let at = 0;
  for (
    let line = 1, shown = 0;
    at < text.length && line < first + MAX_LINES && shown < MAX_CHARACTERS;
    line++
  ) {
    const newline = text.indexOf('\n', at);
    const end = newline < 0 ? text.length : newline;
    if (line >= first) {
      const kept = Math.min(end - at, MAX_LINE_LENGTH);
      const content = inertText(text.slice(at, at + kept)) + (at + kept < end ? '…\n' : '\n');
      listing.append(element('span', line === faultLine ? { class: 'fault' } : {}, content));
      shown += kept;
    }
    at = end + 1;
  }
  listing.style.counterReset = `line ${first - 1}`;
  // By the next frame the listing is in the page, and has a layout.
  requestAnimationFrame(() => {
    listing.scrollTop =
      (listing.querySelector<HTMLElement>('.fault')?.offsetTop ?? 0) - listing.clientHeight / 2;
  });
  const rest = text.length - at;
  return [listing, rest > 0 && element('p', { class: 'note' }, `${count(rest, 'more character')} left out.`)];
}
