import type { FastifyInstance } from 'fastify';
import { extname } from 'node:path';
import { viewerOf } from '../access/guard.js';
import { textIn } from '../fields.js';
import type { LiveContest } from '../live/contest.js';
import { taskIn } from '../live/edition.js';
import { pulseOf } from '../live/pulse.js';
import { homePage } from '../pages/home.js';
import { taskPage } from '../pages/task.js';
import { found } from '../refusal.js';
import { sendFile, sendJson, sendPage } from '../replies.js';
import { SHOWN_TYPES } from '../statements/handout.js';

export function taskRoutes(app: FastifyInstance, live: LiveContest): void {
  const config = { access: 'started' } as const;
  const taskOf = (params: unknown) => found(taskIn(live.edition, textIn(params, 'task')), 'task');

  app.get('/', { config: { access: 'signed-in' } }, (request, reply) =>
    sendPage(reply, homePage(live, viewerOf(request))),
  );
  app.get('/api/pulse', { config: { access: 'signed-in', cheap: true } }, (request, reply) =>
    sendJson(reply, pulseOf(live, viewerOf(request))),
  );
  app.get('/tasks/:task', { config }, (request, reply) =>
    sendPage(reply, taskPage(live, viewerOf(request), taskOf(request.params))),
  );
  app.get('/tasks/:task/files/*', { config }, ({ params }, reply) => {
    const name = textIn(params, '*');
    const content = found(taskOf(params).handout.files.get(name), 'file');
    return sendFile(reply, name, content, SHOWN_TYPES[extname(name).toLowerCase()]);
  });
  app.get('/api/tasks', { config }, (_, reply) => {
    const tasks = live.edition.tasks.map(({ task, named, languages }) => ({
      name: task.name,
      aliases: named.aliases,
      outputs: named.outputs,
      title: task.title,
      cpuSeconds: task.cpuSeconds,
      memoryMiB: task.memoryMiB,
      languages: languages.map(({ name, title, extensions }) => ({ name, title, extensions })),
    }));
    return sendJson(reply, { tasks });
  });
}
