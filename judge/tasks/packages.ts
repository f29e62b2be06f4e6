// Other judges' formats. Each reader is loaded only for a package of its kind.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Format } from './format.js';

const has = (folder: string, ...names: string[]) => names.some((name) => existsSync(join(folder, name)));

export const PACKAGES: readonly Format[] = [
  {
    name: 'Kattis',
    recognises: (folder) =>
      has(folder, 'problem.yaml', 'domjudge-problem.ini') ||
      (has(folder, 'data/secret') && has(folder, 'submissions', 'problem_statement', 'output_validators')),
    keys: ['scoredAs'],
    read: async (place, stated) => (await import('./kattis/read.js')).readKattis(place, stated),
  },
  {
    name: 'Polygon',
    recognises: (folder) => has(folder, 'problem.xml', 'problem.xml.polygon'),
    keys: ['pointsAre'],
    read: async (place, stated) => (await import('./polygon/read.js')).readPolygon(place, stated),
  },
  {
    name: 'TPS',
    recognises: (folder) =>
      has(folder, 'problem.json') && has(folder, 'subtasks.json', 'solutions.json', 'subtasks', 'graders'),
    keys: [],
    read: async (place) => (await import('./tps/read.js')).readTps(place),
  },
  {
    name: 'CMS',
    recognises: (folder) => has(folder, 'task.yaml', 'task.yaml.orig', 'task.toml'),
    keys: [],
    read: async (place) => (await import('./cms/read.js')).readCms(place),
  },
];
