// A hand-in that is refused stays in its form, with the reason beside it.
import { element } from '../../support/dom.js';

const LANGUAGE = 'language';
const UNSURE = 'The server did not answer. Look at your submissions to see whether this arrived.';

async function handIn(form: HTMLFormElement): Promise<string | undefined> {
  const response = await fetch(form.action, { method: 'POST', body: new FormData(form) });
  if (!response.redirected) return ((await response.json()) as { error: string }).error;
  location.assign(response.url);
  return undefined;
}

function enlivenHandIn(form: HTMLFormElement): void {
  const [button, language] = [form.querySelector('button'), form.querySelector('select')];
  const complaint = element('p', { class: 'fault', role: 'alert' });
  let sending = false;
  button?.before(complaint);
  if (language) language.value = localStorage.getItem(LANGUAGE) ?? '';
  language?.addEventListener('change', () => localStorage.setItem(LANGUAGE, language.value));
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    // A second click would be a second try.
    if (sending) return;
    sending = true;
    complaint.textContent = '';
    void handIn(form)
      .catch(() => UNSURE)
      .then((reason) => {
        sending = reason === undefined;
        complaint.textContent = reason ?? '';
      });
  });
  addEventListener('pageshow', () => (sending = false));
}

export function enlivenForms(): void {
  document.querySelectorAll<HTMLFormElement>('form[enctype]').forEach(enlivenHandIn);
  document.addEventListener('submit', (event) => {
    const question = event.submitter?.dataset.confirm;
    if (question !== undefined && !confirm(question)) event.preventDefault();
  });
}
