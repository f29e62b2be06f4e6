import type { FastifyInstance } from 'fastify';
import { saveAnswer, saveMessage } from '../../store/messages.js';
import { viewerOf } from '../access/guard.js';
import { limitOf } from '../access/limits.js';
import { requiredTextIn, textIn, wholeNumberIn } from '../fields.js';
import type { LiveContest } from '../live/contest.js';
import { tasksFor } from '../live/feedback.js';
import { MAX_MESSAGE_LENGTH, questionsPage } from '../pages/questions.js';
import { Refusal } from '../refusal.js';
import { goTo, sendPage } from '../replies.js';

const QUESTIONS_PER_MINUTE = 5;
/** A browser sends each line's end as two characters, and counts it as one. */
const MAX_SENT_LENGTH = 2 * MAX_MESSAGE_LENGTH;

export function questionRoutes(app: FastifyInstance, live: LiveContest): void {
  const { store } = live;
  const countQuestion = limitOf(app, QUESTIONS_PER_MINUTE, 'questions');
  const config = { access: 'signed-in' } as const;
  const organisers = { config: { access: 'organisers' } } as const;

  app.get('/questions', { config }, (request, reply) =>
    sendPage(reply, questionsPage(live, viewerOf(request))),
  );

  app.post('/questions', { config }, async (request, reply) => {
    const [viewer, { body }] = [viewerOf(request), request];
    const question = requiredTextIn(body, 'question', MAX_SENT_LENGTH);
    const task =
      tasksFor(live, viewer).find(({ task }) => task.name === textIn(body, 'task'))?.task.name ?? null;
    await countQuestion(request, reply);
    store.durably(() => saveMessage(store, { author: viewer.name, task, question, answer: null, public: 0 }));
    return goTo(reply, '/questions');
  });

  app.post('/questions/:id', organisers, ({ body, params }, reply) => {
    const answer = requiredTextIn(body, 'answer', MAX_SENT_LENGTH);
    const [id, toEveryone] = [wholeNumberIn(params, 'id') ?? 0, textIn(body, 'to') === 'everyone'];
    if (!store.durably(() => saveAnswer(store, id, answer, toEveryone)))
      throw new Refusal(404, 'There is no such question.');
    return goTo(reply, '/questions');
  });

  app.post('/announcements', organisers, (request, reply) => {
    const answer = requiredTextIn(request.body, 'announcement', MAX_SENT_LENGTH);
    const message = { author: viewerOf(request).name, task: null, question: null, answer, public: 1 };
    store.durably(() => saveMessage(store, message));
    return goTo(reply, '/questions');
  });
}
