// The server's script. The pages work without it; it adds the clock, the pictures, and changes as they happen.
import { enlivenPart, openAddressedRow } from '../../report/html/browser/page.js';
import { follow, stateOf } from './follow.js';
import { enlivenForms } from './forms.js';
import { inOwnTime, rememberParts } from './parts.js';

const state = stateOf(document);

function enliven(part: HTMLElement): void {
  enlivenPart(part);
  part.querySelectorAll('time').forEach(inOwnTime);
  for (const styled of part.querySelectorAll<HTMLElement>('[data-style]'))
    styled.style.cssText = styled.dataset.style ?? '';
  for (const name of part.querySelectorAll('.contestants tbody .name'))
    if (name.textContent.trim() === state?.name) name.closest('tr')?.classList.add('own');
}

rememberParts();
enliven(document.body);
addEventListener('hashchange', openAddressedRow);
openAddressedRow();
if (state) {
  enlivenForms();
  follow(state, enliven);
}
