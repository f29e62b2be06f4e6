// What makes a page's tables sort, and its tests' rows open.
import { enliven } from './contestants.js';
import type { RunData } from './contract.js';
import { element } from '../../../support/dom.js';
import { fillPanel } from './panel.js';

function toggle(row: HTMLTableRowElement, opener: HTMLButtonElement): void {
  const opening = opener.ariaExpanded === 'false';
  opener.ariaExpanded = String(opening);
  row.classList.toggle('opened', opening);
  if (!opening) return row.nextElementSibling?.remove();
  const data = JSON.parse(String(opener.dataset.run)) as RunData;
  const panel = element('div', { class: 'panel' });
  row.after(element('tr', { class: 'detail' }, element('td', { colspan: row.cells.length }, panel)));
  const message = row.querySelector('.message')?.textContent ?? '';
  void fillPanel(panel, data, message).then(() =>
    panel.querySelector('.gallery')?.scrollIntoView({ block: 'nearest' }),
  );
  // So that the address can be passed on.
  history.replaceState(null, '', `#${row.id}`);
}

export function openAddressedRow(): void {
  const row = document.getElementById(location.hash.slice(1));
  if (row instanceof HTMLTableRowElement) row.querySelector<HTMLElement>('[aria-expanded=false]')?.click();
}

export function enlivenPart(part: Element): void {
  for (const opener of part.querySelectorAll<HTMLButtonElement>('[data-run]')) {
    const row = opener.closest('tr');
    row?.addEventListener('click', ({ target }) => {
      const elsewhere = target instanceof Element && target.closest('a') !== null;
      const selecting = target !== opener && getSelection()?.isCollapsed === false;
      if (!elsewhere && !selecting) toggle(row, opener);
    });
  }
  part.querySelectorAll('.contestants').forEach(enliven);
}
