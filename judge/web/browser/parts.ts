// Replaces a page's live parts with newer ones, and leaves the reader where they were.

/** Each part as the server sent it, before the script or the reader changed it. */
const sources = new Map<string | undefined, string>();

const partsOf = (root: ParentNode) => [...root.querySelectorAll<HTMLElement>('[data-live]')];

export function rememberParts(): void {
  for (const part of partsOf(document)) sources.set(part.dataset.live, part.innerHTML);
}

export function inOwnTime(time: HTMLTimeElement): void {
  const when = new Date(time.dateTime);
  if (Number.isNaN(when.getTime())) return;
  const isToday = when.toDateString() === new Date().toDateString();
  time.textContent = when.toLocaleString(
    [],
    isToday ? { timeStyle: 'medium' } : { dateStyle: 'medium', timeStyle: 'short' },
  );
}

const CONTROLS = 'a, button, input, select, textarea, summary, [tabindex]';

/** Tells a control from the others in its part, in the old one and in the new. */
function identityOf(control: Element): string {
  const place = control.closest('form')?.getAttribute('action') ?? control.closest('tr[id]')?.id;
  const name =
    control.getAttribute('name') ??
    control.getAttribute('href') ??
    control.ariaLabel ??
    control.textContent.trim();
  return [control.tagName, place, name].join(' ');
}

function carryOver(old: HTMLElement, fresh: HTMLElement, focused: Element | null): void {
  const controls = new Map(
    [...fresh.querySelectorAll<HTMLElement>(CONTROLS)].map((each) => [identityOf(each), each]),
  );
  const twinOf = <T extends Element>(control: T) =>
    controls.get(identityOf(control)) as (T & HTMLElement) | undefined;
  for (const box of old.querySelectorAll<HTMLInputElement>('textarea, select, input:not([type=hidden])')) {
    const twin = twinOf(box);
    if (twin) twin.value = box.value;
    twin?.dispatchEvent(new Event('input'));
  }
  for (const summary of old.querySelectorAll('details[open] > summary'))
    twinOf(summary)?.closest('details')?.setAttribute('open', '');
  for (const head of old.querySelectorAll('th[aria-sort$=ending] button')) {
    const twin = twinOf(head);
    const isOtherwise = () => twin?.closest('th')?.ariaSort !== head.closest('th')?.ariaSort;
    for (let clicks = 0; clicks < 2 && isOtherwise(); clicks++) twin?.click();
  }
  // An open test keeps its panel, with the replay where it was, unless its result has changed.
  for (const opener of old.querySelectorAll<HTMLElement>('[data-run][aria-expanded=true]')) {
    const [twin, row] = [twinOf(opener), opener.closest('tr')];
    if (row?.nextElementSibling && twin?.dataset.run === opener.dataset.run)
      twin?.closest('tr')?.replaceWith(row, row.nextElementSibling);
    else twin?.click();
  }
  if (focused instanceof HTMLElement)
    (focused.isConnected ? focused : twinOf(focused))?.focus({ preventScroll: true });
}

export function replaceParts(newer: Document, enliven: (part: HTMLElement) => void): void {
  for (const fresh of partsOf(newer)) {
    const { live: name } = fresh.dataset;
    const old = partsOf(document).find(({ dataset }) => dataset.live === name);
    if (old === undefined || sources.get(name) === fresh.innerHTML) continue;
    sources.set(name, fresh.innerHTML);
    const focused = old.contains(document.activeElement) ? document.activeElement : null;
    old.replaceWith(fresh);
    enliven(fresh);
    carryOver(old, fresh, focused);
  }
}
