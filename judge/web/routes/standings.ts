import type { FastifyInstance, FastifyReply } from 'fastify';
import { contestantPage } from '../../report/html/contestant-page.js';
import type { Markup } from '../../report/html/markup.js';
import { contestantPath, INDEX, taskPath } from '../../report/html/places.js';
import type { Site } from '../../report/html/site.js';
import { standingsPage } from '../../report/html/standings-page.js';
import { taskPage } from '../../report/html/task-page.js';
import { viewerOf } from '../access/guard.js';
import { textIn } from '../fields.js';
import type { LiveContest } from '../live/contest.js';
import { levelFor } from '../live/feedback.js';
import { siteOf } from '../live/site.js';
import { standingsFor } from '../live/standings.js';
import { frame } from '../pages/frame.js';
import { part } from '../pages/parts.js';
import { publicStandingsPage } from '../pages/standings.js';
import { found, Refusal } from '../refusal.js';
import { sendJson, sendPage } from '../replies.js';

function reportPage(site: Site, path: string): Markup | undefined {
  if (path === INDEX) return standingsPage(site);
  const task = site.scoreboard.tasks.find(({ task }) => taskPath(task.name) === path);
  const standing = site.scoreboard.standings.find(({ contestant }) => contestantPath(contestant) === path);
  return task ? taskPage(site, task) : standing && contestantPage(site, path, standing);
}

export function standingsRoutes(app: FastifyInstance, live: LiveContest): void {
  const config = { access: 'started', cheap: true } as const;
  const areShown = () => levelFor(live) !== 'samples';

  app.get('/standings', { config: { access: 'started' } }, (request, reply) => {
    const table = areShown() ? standingsFor(live).table.markup : undefined;
    return sendPage(reply, publicStandingsPage(live, viewerOf(request), table));
  });
  app.get('/standings/table', { config }, (_, reply) => {
    if (!areShown()) throw new Refusal(403, 'The standings are shown after the contest.');
    return standingsFor(live).table.prepared.send(reply);
  });
  app.get('/api/standings', { config }, async (request, reply): Promise<FastifyReply> => {
    const viewer = viewerOf(request);
    if (levelFor(live, viewer) === 'samples') return sendJson(reply, { standings: [] });
    return standingsFor(live, viewer).json.send(reply);
  });

  app.get('/report/*', { config: { access: 'organisers' } }, (request, reply) => {
    const viewer = viewerOf(request);
    const path = textIn(request.params, '*');
    const { site, send } = siteOf(live, live.scoreboard(viewer), (title, content) =>
      frame(
        live,
        viewer,
        { title, tab: 'Report', watch: path === INDEX ? ['standings'] : [] },
        part('report', content),
      ),
    );
    return send(reply, found(reportPage(site, path), 'page'));
  });
}
