import { html, type Markup } from '../../report/html/markup.js';
import type { Slip } from '../access/people.js';
import type { LiveContest } from '../live/contest.js';
import { frame } from './frame.js';
import { button, card, field, padded } from './parts.js';

export interface Complaint {
  form: 'sign-in' | 'join';
  message: string;
}

const CODE = html`<input
  name="code"
  class="code"
  required
  autocomplete="off"
  autocapitalize="none"
  spellcheck="false"
  placeholder="xxxx-xxxx-xxxx-xxxx"
/>`;

export function signInPage(live: LiveContest, mayJoin: boolean, complaint?: Complaint): Markup {
  const complaintOf = (form: Complaint['form']) =>
    complaint?.form === form && html`<p class="fault" role="alert">${complaint.message}</p>`;
  const signIn = html`<form method="post" action="/sign-in" class="stack">
    ${field('The code on your slip', CODE)} ${complaintOf('sign-in')} ${button('Sign in')}
  </form>`;
  const join = html`<form method="post" action="/join" class="stack">
    ${field('The join code', CODE)}
    ${field('Your name, as the standings will show it', html`<input name="name" required maxlength="40" autocomplete="name" />`)}
    ${complaintOf('join')} ${button('Join', 'plain')}
  </form>`;
  return frame(
    live,
    undefined,
    { title: 'Sign in' },
    html`<div class="narrow">
      <h1>Sign in</h1>
      <div class="card">${padded(signIn)}</div>
      ${(mayJoin || complaint?.form === 'join') && card('No code yet?', padded(join))}
    </div>`,
  );
}

export function welcomePage(live: LiveContest, { contestant, code }: Slip): Markup {
  return frame(
    live,
    undefined,
    { title: 'Welcome' },
    html`<div class="narrow stack">
      <h1>Welcome, ${contestant}</h1>
      <p>This is your own code. Write it down: you need it to sign in again, and it is shown only now.</p>
      <p class="code large">${code}</p>
      <a class="button main" href="/">Go to the contest</a>
    </div>`,
  );
}
