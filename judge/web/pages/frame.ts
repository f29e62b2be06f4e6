// What every page of the server has around its content.
import { shell } from '../../report/html/layout.js';
import { type Content, html, type Markup } from '../../report/html/markup.js';
import { INDEX } from '../../report/html/places.js';
import { isOrganiser, type Viewer } from '../access/viewer.js';
import type { PageState, Topic } from '../browser/contract.js';
import type { LiveContest } from '../live/contest.js';
import { pulseOf } from '../live/pulse.js';
import { form, notice, part } from './parts.js';

const TABS = {
  Tasks: '/',
  Submissions: '/submissions',
  Standings: '/standings',
  Questions: '/questions',
  Report: `/report/${INDEX}`,
  Queue: '/organise',
  Rejudge: '/organise/rejudge',
  People: '/organise/people',
};
type Tab = keyof typeof TABS;

export interface About {
  title: string;
  tab?: Tab;
  /** What the page's live parts follow. */
  watch?: Topic[];
  /** Where they can be had more cheaply than by making the page again. */
  from?: string;
}

function tabsFor(live: LiveContest, viewer: Viewer): Tab[] {
  if (isOrganiser(viewer)) return Object.keys(TABS) as Tab[];
  return live.hasStarted() ? ['Tasks', 'Submissions', 'Standings', 'Questions'] : ['Tasks', 'Questions'];
}

function navigation(live: LiveContest, viewer: Viewer, { tab, watch = [], from }: About): Markup {
  const link = (to: Tab) =>
    html`<a href="${TABS[to]}" aria-current="${to === tab ? 'page' : 'false'}">${to}</a>`;
  const state: PageState = { ...pulseOf(live, viewer), name: viewer.name, watch, from };
  return html`${part('tabs', html`<nav aria-label="Contest">${tabsFor(live, viewer).map(link)}</nav>`)}
    <div class="viewer" data-state="${JSON.stringify(state)}">
      <span class="clock" role="timer">${state.clock.until === undefined && state.clock.label}</span>
      <span class="who">${viewer.name}</span>
      ${form(viewer, '/sign-out', html`<button>Sign out</button>`, 'inline')}
    </div>`;
}

/** An organiser must not miss these, whatever page they are on. */
function troubles({ brokenEdit, rejudge }: LiveContest, { tab }: About): Content {
  const awaited = rejudge?.isReady && tab !== 'Rejudge';
  return [
    brokenEdit !== undefined &&
      notice(`The last edit is broken, so the contest goes on as it was: ${brokenEdit}`, 'warning'),
    awaited &&
      notice(
        html`A rejudging waits for you. <a href="${TABS.Rejudge}">See what it would change.</a>`,
        'warning',
      ),
  ];
}

export function frame(live: LiveContest, viewer: Viewer | undefined, about: About, content: Content): Markup {
  const { title } = live.edition.contest;
  const around = {
    title: `${about.title} · ${title}`,
    head: html`<link rel="stylesheet" href="/assets/server.css" />
      <script defer src="/assets/server.js"></script>`,
    root: '',
    masthead: [html`<span class="contest">${title}</span>`, viewer && navigation(live, viewer, about)],
    footer: 'Judged by capejudge.',
  };
  return shell(around, [
    html`<div id="news" role="status"></div>`,
    viewer && isOrganiser(viewer) && part('troubles', troubles(live, about)),
    content,
  ]);
}
