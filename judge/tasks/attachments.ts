import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Task } from '../model/task.js';
import { listFolder, statOf } from '../support/text/files.js';
import { isLitter } from '../support/text/names.js';

/** The files in a folder, if it is there. A link is left out, since it could lead to what is secret. */
export function attachmentsIn(folder: string): NonNullable<Task['attachments']> {
  return (existsSync(folder) ? listFolder(folder) : [])
    .filter((entry) => entry.isFile() && !isLitter(entry.name))
    .map(({ name }) => ({
      name,
      content: { path: join(folder, name), bytes: statOf(join(folder, name)).size },
    }));
}
