// For organisers: who takes part, their codes, and their extra time.
import { count } from '../../../checkers/check.js';
import { html, type Markup } from '../../report/html/markup.js';
import { readJoinCode } from '../../store/accounts.js';
import { readExtensions } from '../../store/reading.js';
import { type Member, membersOf, type Slip } from '../access/people.js';
import { isOrganiser, type Viewer } from '../access/viewer.js';
import type { LiveContest } from '../live/contest.js';
import { submissionsUrl } from '../urls.js';
import { frame } from './frame.js';
import { button, card, form, hidden, notice, padded, table } from './parts.js';
import { slipsOf } from './slips.js';

export const MAX_EXTRA_MINUTES = 100_000;

const at = (action: string) => `/organise/people/${action}`;

export function peoplePage(live: LiveContest, viewer: Viewer): Markup {
  const { store, edition } = live;
  const members = membersOf(store, edition.roster);
  const extensions = new Map(
    [...readExtensions(store)].map(([name, minutes]) => [edition.roster.nameOf(name), minutes]),
  );
  const lacking = members.filter(({ account }) => !account).length;
  const isOpen = readJoinCode(store) !== undefined;
  const extraTime = ({ person: { name } }: Member) =>
    form(
      viewer,
      at('time'),
      [
        hidden('name', name),
        html`<input
          type="number"
          name="minutes"
          min="0"
          max="${MAX_EXTRA_MINUTES}"
          required
          value="${extensions.get(name) ?? 0}"
          aria-label="Extra minutes for ${name}"
        />`,
        button('Set', 'plain'),
      ],
      'inline',
    );
  const reset = ({ person: { name }, account }: Member) =>
    form(
      viewer,
      at('reset'),
      [
        hidden('name', name),
        account
          ? html`<button
              class="button plain"
              data-confirm="Sign ${name} out, and stop their code from working?"
            >
              New code
            </button>`
          : button('Make a code', 'plain'),
      ],
      'inline',
    );
  const kindOf = ({ person, account }: Member) =>
    [isOrganiser(person) ? 'organiser' : person.hidden && 'hidden', person.group, account?.joined && 'joined']
      .filter(Boolean)
      .join(', ');
  const access = html`<div class="row">
    ${lacking > 0 && form(viewer, at('codes'), button(`Make ${count(lacking, 'missing code')}`), 'inline')}
    ${form(viewer, at('open'), button(isOpen ? 'Change the join code' : 'Open registration', 'plain'), 'inline')}
    ${isOpen && form(viewer, at('close'), button('Close registration', 'plain'), 'inline')}
  </div>`;
  return frame(live, viewer, { title: 'People', tab: 'People' }, [
    html`<h1>People</h1>`,
    card(
      'Codes',
      padded(
        html`<p>${isOpen ? 'Anyone with the join code can register.' : 'Registration is closed.'}</p>`,
        access,
      ),
    ),
    html`<div class="card">
      ${table<Member>(
        'People',
        [
          {
            title: 'Name',
            cell: ({ person }) =>
              html`<a href="${submissionsUrl({ contestant: person.name })}">${person.name}</a>`,
          },
          { title: 'Notes', cell: kindOf },
          { title: 'Extra minutes', cell: (member) => !isOrganiser(member.person) && extraTime(member) },
          { title: 'Code', cell: reset },
        ],
        members,
        'Nobody yet.',
      )}
    </div>`,
  ]);
}

export function slipsPage(
  live: LiveContest,
  viewer: Viewer,
  slips: readonly Slip[],
  address: string,
): Markup {
  return frame(live, viewer, { title: 'Slips', tab: 'People' }, [
    html`<h1>Slips</h1>`,
    notice(slips.length > 0 ? 'Print these now: a code is shown only once.' : 'Everyone has a code.'),
    slipsOf(live.edition.contest.title, slips, address),
  ]);
}

export function joinCodePage(live: LiveContest, viewer: Viewer, code: string, address: string): Markup {
  return frame(
    live,
    viewer,
    { title: 'Join code', tab: 'People' },
    html`<div class="narrow stack">
      <h1>Join code</h1>
      <p>Anyone can register at <strong>${address}</strong> with this code. It is shown only now.</p>
      <p class="code large">${code}</p>
    </div>`,
  );
}
