import { readFileSync } from 'node:fs';
import { javascript } from '../languages/javascript.js';
import { packagePath } from '../support/paths.js';
import type { Submission } from './submission.js';
import type { BuiltinTask } from '../model/builtin.js';

/** The task's reference solver, as a submission like any other. */
export function referenceSubmission(task: BuiltinTask): Submission {
  const library = task.kind === 'interactive' ? `require('${task.library}')` : '{}';
  const name = `${task.name}.js`;
  return {
    contestant: 'reference',
    task: task.name,
    language: javascript.name,
    jurys: true,
    path: `reference/${name}`,
    main: { name, content: Buffer.from(`require('./solver.js').enter(${library});\n`) },
    companions: [{ name: 'solver.js', content: readFileSync(packagePath('dist/reference', name)) }],
  };
}
