// The report's script. The pages can be read without it; it adds sorting, and the pictures.
import { enlivenPart, openAddressedRow } from './page.js';

enlivenPart(document.body);
addEventListener('hashchange', openAddressedRow);
openAddressedRow();
