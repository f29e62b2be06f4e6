// A contestant is shown no folder of the judge's.
import { cacheFolder, packagePath } from '../support/paths.js';

const SCRATCH = /(?:\/[\w.-]+){0,20}\/(?:\.scratch|capejudge-run-[\w-]{36})\//g;

/** A file of ours keeps only its name, and one in a scratch folder its path from there. */
export function withoutOurFolders(text: string): string {
  const roots = [packagePath('libs'), cacheFolder()].map((root) => root.replace(/[^\w/]/g, '\\$&'));
  const ours = new RegExp(String.raw`(?:/?\.\.(?=/)){0,20}(?:${roots.join('|')})/(?:[\w.+-]+/)*`, 'g');
  return text.replace(SCRATCH, '').replace(ours, '');
}
