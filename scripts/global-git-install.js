// `npm install -g <git URL>` clones the package and runs `npm install` in the clone. That inner npm inherits
// --global: it moves aside the folder that the outer one is filling, and puts a link to the clone in its place.
// Both then get deleted, and the install fails. So `prepare`, which runs in between, puts the folder back.
//
// Nothing may be unpacked into that folder meanwhile. That is why package.json bundles one small dependency:
// npm finishes with a package that has a bundle before it starts on the others.
import { existsSync, readdirSync, realpathSync, renameSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

/** @param {string} clone */
export function undoInnerLink(clone) {
  const {
    _PACOTE_NO_PREPARE_: preparingClone,
    npm_config_global_prefix: prefix,
    npm_package_name: name,
  } = process.env;
  if (!preparingClone || !prefix || !name) return;
  const globalModules = join(prefix, 'lib/node_modules');
  const installed = join(globalModules, name);
  if (!existsSync(installed) || realpathSync(installed) !== realpathSync(clone)) return;
  const movedAside = readdirSync(globalModules).find((entry) => entry.startsWith(`.${name}-`));
  if (movedAside === undefined) return;
  unlinkSync(installed);
  renameSync(join(globalModules, movedAside), installed);
}
