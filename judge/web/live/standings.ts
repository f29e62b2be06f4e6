// Everyone is sent the same standings, so each scoreboard is put into words once.
import { type Content, html, type Markup } from '../../report/html/markup.js';
import { standingsPage } from '../../report/html/standings-page.js';
import type { Scoreboard } from '../../report/scorekeeper.js';
import { exactJson } from '../../support/terminal/text.js';
import type { Viewer } from '../access/viewer.js';
import { Prepared, TYPES } from '../replies.js';
import type { LiveContest } from './contest.js';
import { siteOf } from './site.js';

class Standings {
  readonly json: Prepared;
  private drawn?: { markup: Markup; prepared: Prepared };

  constructor(
    private readonly live: LiveContest,
    private readonly scoreboard: Scoreboard,
  ) {
    this.json = new Prepared(TYPES.json, exactJson({ standings: scoreboard.standings }));
  }

  get table(): { markup: Markup; prepared: Prepared } {
    if (this.drawn) return this.drawn;
    const frame = (_: string, content: Content) => html`<div data-live="standings">${content}</div>`;
    const { site } = siteOf(this.live, { ...this.scoreboard, warnings: [] }, frame);
    const markup = standingsPage({ ...site, unlinked: true });
    return (this.drawn = { markup, prepared: new Prepared(TYPES.html, markup.toString()) });
  }
}

const made = new WeakMap<Scoreboard, Standings>();

/** With no viewer, as contestants see them. */
export function standingsFor(live: LiveContest, viewer?: Viewer): Standings {
  const scoreboard = live.scoreboard(viewer);
  const standings = made.get(scoreboard) ?? new Standings(live, scoreboard);
  made.set(scoreboard, standings);
  return standings;
}
