// A store and a report folder that last for one test.
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inflateRawSync } from 'node:zlib';
import { onTestFinished } from 'vitest';
import { Store } from '../../../store/store.js';
import { taskNamed } from '../../../tasks/ioi1997/lookup.js';
import { readScoreboard } from '../../scoreboard.js';
import { type HtmlOptions, writeHtmlReport } from '../write.js';
import { type Case, StoredTask } from './stored-contest.js';

/** A straight tunnel of this many blocks, which is a legal answer wherever the fruit is that long. */
export function tunnel(blocks: number): string {
  return Array.from({ length: blocks }, (_, i) => `E ${i + 1} 1 1\nM ${i + 1} 1 1\n`).join('');
}

/** A toxic test whose best is the whole fruit. */
export function rowFruit(name: string, length: number): Case {
  return { name, files: { 'TOXIC.DAT': `${length} 1 1` }, answer: tunnel(length) };
}

function readInflated(file: string): string {
  const text = readFileSync(file, 'utf8');
  const packed = /^var \w+ = "([\w+/=]*)";$/m.exec(text);
  return packed ? inflateRawSync(Buffer.from(packed[1], 'base64')).toString() : text;
}

export function scratchReport() {
  const folder = mkdtempSync(join(tmpdir(), 'capejudge-report-'));
  const store = new Store(join(folder, 'results.db'), 'write');
  const out = join(folder, 'report');
  onTestFinished(() => {
    store.close();
    rmSync(folder, { recursive: true, force: true });
  });
  const paths = () =>
    readdirSync(out, { recursive: true, encoding: 'utf8' })
      .filter((path) => statSync(join(out, path)).isFile())
      .sort();
  return {
    folder,
    store,
    out,
    paths,
    addTask: (name: string, cases: readonly Case[]) => new StoredTask(store, taskNamed(name), cases),
    write: async (options: Partial<HtmlOptions> = {}) =>
      writeHtmlReport(store, await readScoreboard(store), { out, secretPictures: true, ...options }),
    /** All that someone with the folder could learn: every path and every file, inflated. */
    everything: () =>
      paths()
        .map((path) => `${path}\n${readInflated(join(out, path))}`)
        .join('\n'),
  };
}
