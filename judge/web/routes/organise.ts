// The queue, edits and rejudging.
import type { FastifyInstance } from 'fastify';
import { readSubmissions } from '../../store/reading.js';
import { viewerOf } from '../access/guard.js';
import { textIn, wholeNumberIn } from '../fields.js';
import type { LiveContest } from '../live/contest.js';
import { taskIn } from '../live/edition.js';
import { queuePage } from '../pages/queue.js';
import { rejudgePage } from '../pages/rejudge.js';
import { Refusal } from '../refusal.js';
import { goTo, sendPage } from '../replies.js';

const REJUDGE = '/organise/rejudge';

function startRejudge(live: LiveContest, body: unknown): void {
  const { roster } = live.edition;
  const [id, task, name] = [
    wholeNumberIn(body, 'id'),
    textIn(body, 'task'),
    textIn(body, 'contestant').trim(),
  ];
  const afresh = textIn(body, 'which') !== 'outdated';
  const chosen = (afresh ? readSubmissions(live.store) : live.outdated()).filter(
    (each) =>
      taskIn(live.edition, each.task) &&
      each.id === (id ?? each.id) &&
      each.task === (task || each.task) &&
      (name === '' || roster.nameOf(each.contestant) === roster.nameOf(name)),
  );
  if (chosen.length === 0) throw new Refusal(400, 'No submission is like that.');
  const title = [
    afresh ? 'Running again' : 'Results from before an edit',
    id && `submission ${id}`,
    task,
    name,
  ];
  live.startRejudge(title.filter(Boolean).join(', '), chosen, afresh);
}

export function organiseRoutes(app: FastifyInstance, live: LiveContest): void {
  const options = { config: { access: 'organisers' } } as const;

  app.get('/organise', options, (request, reply) => sendPage(reply, queuePage(live, viewerOf(request))));
  app.post('/organise/read', options, async (_, reply) => {
    await live.pickUpEdits(true);
    return goTo(reply, '/organise');
  });

  app.get(REJUDGE, options, (request, reply) => sendPage(reply, rejudgePage(live, viewerOf(request))));
  app.post(REJUDGE, options, ({ body }, reply) => {
    startRejudge(live, body);
    return goTo(reply, REJUDGE);
  });
  app.post(`${REJUDGE}/apply`, options, ({ body }, reply) => {
    if (!live.rejudge?.isReady || live.rejudge.id !== textIn(body, 'rejudge'))
      throw new Refusal(409, 'That preview is no longer the latest. Look at it again.');
    live.applyRejudge();
    return goTo(reply, REJUDGE);
  });
  app.post(`${REJUDGE}/drop`, options, (_, reply) => {
    live.dropRejudge();
    return goTo(reply, REJUDGE);
  });
}
