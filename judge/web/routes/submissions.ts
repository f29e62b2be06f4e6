import type { FastifyInstance, FastifyRequest } from 'fastify';
import { jsonResult } from '../../report/json.js';
import { roundScore } from '../../scoring/scores.js';
import { readSources, readSubmission } from '../../store/reading.js';
import { viewerOf } from '../access/guard.js';
import { isOrganiser } from '../access/viewer.js';
import { textIn, wholeNumberIn } from '../fields.js';
import type { LiveContest } from '../live/contest.js';
import { feedbackOn, mayRead } from '../live/feedback.js';
import { siteOf } from '../live/site.js';
import { submissionPage } from '../pages/submission.js';
import { submissionsPage } from '../pages/submissions.js';
import { found } from '../refusal.js';
import { sendFile, sendJson, sendPage } from '../replies.js';

export function submissionRoutes(app: FastifyInstance, live: LiveContest): void {
  const { store } = live;
  const config = { access: 'started' } as const;
  const feedbackFor = (request: FastifyRequest) => {
    const viewer = viewerOf(request);
    const submission = readSubmission(store, wholeNumberIn(request.params, 'id') ?? 0);
    const isTheirs = submission !== undefined && mayRead(live, viewer, submission);
    return found(isTheirs ? feedbackOn(live, viewer, submission) : undefined, 'submission');
  };

  app.get('/submissions', { config }, (request, reply) => {
    const [viewer, { query }] = [viewerOf(request), request];
    const filter = {
      contestant: isOrganiser(viewer) ? textIn(query, 'contestant').trim() : viewer.name,
      task: textIn(query, 'task'),
      before: wholeNumberIn(query, 'before'),
    };
    return sendPage(reply, submissionsPage(live, viewer, filter));
  });

  app.get('/submissions/:id', { config }, (request, reply) => {
    const feedback = feedbackFor(request);
    const { site, send } = siteOf(live, { ...live.scoreboard(viewerOf(request)), entries: [] });
    const secretPictures = feedback.level === 'full';
    return send(reply, submissionPage(live, viewerOf(request), { ...site, secretPictures }, feedback));
  });

  app.get('/submissions/:id/files/:place', { config }, (request, reply) => {
    const files = readSources(store, feedbackFor(request).entry.id);
    const { name, content } = found(files[wholeNumberIn(request.params, 'place') ?? -1], 'file');
    return sendFile(reply, name, { data: content, bytes: content.length });
  });

  app.get('/api/submissions/:id', { config: { ...config, cheap: true } }, (request, reply) => {
    const feedback = feedbackFor(request);
    const { id, task, path, submittedAt, points, results, groups } = feedback.entry;
    return sendJson(reply, {
      id,
      task,
      status: feedback.pending ? 'pending' : 'judged',
      points: points && roundScore(points),
      results: results.filter(({ pending }) => !pending).map(jsonResult),
      groups,
      name: path,
      submittedAt,
      practice: !feedback.counts,
      verdict: feedback.verdict ?? null,
      compilerOutput: feedback.compilerOutput(),
    });
  });
}
