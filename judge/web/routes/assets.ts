// The pages' script and styles, and the report's pictures. They say nothing about the contest.
import type { FastifyInstance } from 'fastify';
import { readdirSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { packagePath } from '../../support/paths.js';
import { textIn } from '../fields.js';
import { found } from '../refusal.js';
import { Prepared, TYPES } from '../replies.js';

export function assetRoutes(app: FastifyInstance): void {
  const types = new Map(Object.entries(TYPES));
  const assets = new Map<string, Prepared>();
  for (const folder of ['dist/report', 'dist/web']) {
    for (const name of readdirSync(packagePath(folder))) {
      const type = types.get(extname(name).slice(1));
      if (type) assets.set(name, new Prepared(type, readFileSync(packagePath(folder, name))));
    }
  }
  app.get('/assets/:name', { config: { access: 'anyone' } }, ({ params }, reply) =>
    found(assets.get(textIn(params, 'name')), 'file').send(reply),
  );
}
