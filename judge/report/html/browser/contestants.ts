// Sorting and searching a table of contestants.

const collator = new Intl.Collator(undefined, { numeric: true });

function compareCells(a: HTMLTableCellElement, b: HTMLTableCellElement): number {
  return a.dataset.sort === undefined
    ? collator.compare(a.textContent, b.textContent)
    : Number(a.dataset.sort) - Number(b.dataset.sort);
}

const fold = (text: string) => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

export function enliven(container: Element): void {
  const heads = [...container.querySelectorAll<HTMLTableCellElement>('thead th')];
  // Ties keep this order, whatever was sorted by before.
  const rows = [...container.querySelectorAll<HTMLTableRowElement>('tbody tr')];

  heads.forEach((head, column) => {
    head.addEventListener('click', () => {
      const reversed = head.ariaSort === 'ascending' ? 'descending' : 'ascending';
      const order = head.ariaSort === 'none' ? String(head.dataset.first) : reversed;
      for (const each of heads) each.ariaSort = each === head ? order : 'none';
      const sign = order === 'ascending' ? 1 : -1;
      const sorted = rows.toSorted((a, b) => sign * compareCells(a.cells[column], b.cells[column]));
      container.querySelector('tbody')?.replaceChildren(...sorted);
    });
  });

  const search = container.querySelector('input');
  search?.addEventListener('input', () => {
    const wanted = fold(search.value.trim());
    for (const row of rows)
      row.hidden = !fold(row.querySelector('.name')?.textContent ?? '').includes(wanted);
  });
}
