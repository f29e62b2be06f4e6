// What an open page asks for every few seconds, to learn whether it must look again.
import { readLatestNews } from '../../store/messages.js';
import { isOrganiser, type Viewer } from '../access/viewer.js';
import type { Pulse } from '../browser/contract.js';
import type { LiveContest } from './contest.js';
import { levelFor } from './feedback.js';
import { standingsFor } from './standings.js';

function clockOf({ boards: { timetable } }: LiveContest, viewer: Viewer, now: number): Pulse['clock'] {
  const end = isOrganiser(viewer) ? timetable.lastEnd : timetable.endFor(viewer.name);
  if (now < timetable.start) return { label: 'Starts in', until: timetable.start };
  if (now >= end) return { label: 'Practice' };
  return Number.isFinite(end) ? { label: 'Ends in', until: end } : { label: '' };
}

export function pulseOf(live: LiveContest, viewer: Viewer): Pulse {
  const now = Date.now();
  const { boards } = live;
  const clock = clockOf(live, viewer, now);
  const organises = isOrganiser(viewer);
  const views = organises
    ? [undefined, viewer]
    : live.hasStarted() && levelFor(live) !== 'samples'
      ? [viewer]
      : [];
  // None of a contestant's marks may change with a result that is kept from them.
  const marks = {
    stage: [live.revision, clock.label, now >= boards.timetable.freeze, live.isFinal()].join(),
    results: String(organises ? boards.version : live.progressOf(viewer.name)),
    messages: readLatestNews(live.store, organises ? undefined : viewer.name),
    standings: views.map((as) => standingsFor(live, as).json.tag).join(),
    time: organises ? String(now) : '',
  };
  return { now, clock, marks };
}
