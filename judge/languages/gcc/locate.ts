import { existsSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import type { Installation } from '../installation.js';
import { field, locate } from '../locate.js';

export function locateGcc(name: 'gcc' | 'g++'): Promise<Installation | undefined> {
  return locate(name, async (ask, command) => {
    const answer = await ask('-v');
    // Behind a wrapper such as ccache, only the driver itself knows where it is.
    const driver = field(answer, /^COLLECT_GCC=(.+)$/m);
    const path = realpathSync(isAbsolute(driver) ? driver : command);
    const prefix = dirname(dirname(path));
    const folders = ['bin', 'include', 'lib', 'lib64', 'libexec'].map((folder) => join(prefix, folder));
    return {
      path,
      version: `${name} ${field(answer, /^gcc version (.+?) *$/m)}`,
      visible: folders.filter(existsSync),
    };
  });
}
