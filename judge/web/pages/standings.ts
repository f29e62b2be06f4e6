import { type Content, html, type Markup } from '../../report/html/markup.js';
import type { Viewer } from '../access/viewer.js';
import type { LiveContest } from '../live/contest.js';
import { frame } from './frame.js';
import { notice, part, time } from './parts.js';

export function freezeNotice({ boards: { timetable } }: LiveContest): Content {
  const { from } = timetable.publicView(Date.now());
  return (
    from !== undefined &&
    notice(html`The standings are frozen: they leave out what was handed in from ${time(from)} on.`)
  );
}

/** As contestants see them, whoever looks: this is the page for a projector. */
export function publicStandingsPage(live: LiveContest, viewer: Viewer, table: Markup | undefined): Markup {
  const keepsBack = live.boards.keepsBack && !live.isFinal();
  const about = { title: 'Standings', tab: 'Standings', from: '/standings/table' } as const;
  return frame(live, viewer, { ...about, watch: ['standings'] }, [
    part(
      'notices',
      table && [freezeNotice(live), keepsBack && notice('The final standings use further tests.')],
    ),
    table ??
      part('standings', [html`<h1>Standings</h1>`, notice('The standings are shown after the contest.')]),
  ]);
}
