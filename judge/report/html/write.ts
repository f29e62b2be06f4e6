// The HTML report: static pages, with the pictures drawn in the browser from data that they load on demand.
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { packagePath } from '../../support/paths.js';
import type { Store } from '../../store/store.js';
import type { Scoreboard } from '../scorekeeper.js';
import { onlyContestant } from '../scoreboard.js';
import type { Entry } from '../../scoring/scores.js';
import { contestantPage } from './contestant-page.js';
import { DataFiles } from './data.js';
import { DrawingFiles, type Studio } from './drawings.js';
import { ReportFolder } from './folder.js';
import type { Markup } from './markup.js';
import { assetPath, contestantPath, INDEX, taskPath } from './places.js';
import type { Site } from './site.js';
import { standingsPage } from './standings-page.js';
import { taskPage } from './task-page.js';

export interface HtmlOptions {
  out: string;
  /** Makes it a hand-out, with nothing of anyone else in it. */
  contestant?: string;
  /** Without them, nothing in the report gives away a secret test. */
  secretPictures: boolean;
  /** Without it, no visualiser is run. */
  studio?: Studio;
}

interface Page {
  path: string;
  /** Called when the page is written, so that only one is in memory at a time. */
  make: () => Markup;
}

const built = (asset: string) => packagePath('dist/report', asset);
const pictureOf = (task: string) => `${task}.picture.js`;

function byContestant(entries: readonly Entry[]): Map<string, Entry[]> {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) groups.set(entry.contestant, [...(groups.get(entry.contestant) ?? []), entry]);
  return groups;
}

/** The parts of a site that follow from its scoreboard. */
export function siteParts(scoreboard: Scoreboard): Pick<Site, 'scoreboard' | 'pictures' | 'entriesOf'> {
  const drawn = scoreboard.tasks
    .flatMap(({ task }) => task.builtin?.name ?? [])
    .filter((task) => existsSync(built(pictureOf(task))));
  const pictures = new Map(drawn.map((task) => [task, assetPath(pictureOf(task))]));
  return { scoreboard, pictures, entriesOf: byContestant(scoreboard.entries) };
}

function pagesOf(site: Site): Page[] {
  const { tasks, standings } = site.scoreboard;
  const taskPages = tasks.map((each) => ({
    path: taskPath(each.task.name),
    make: () => taskPage(site, each),
  }));
  const contestantPages = standings.map((standing) => {
    const path = site.handOut === undefined ? contestantPath(standing.contestant) : INDEX;
    return { path, make: () => contestantPage(site, path, standing) };
  });
  const index = site.handOut === undefined ? [{ path: INDEX, make: () => standingsPage(site) }] : [];
  return [...taskPages, ...contestantPages, ...index];
}

/** Replaces any earlier report in the folder, and returns the path of the index page. */
export async function writeHtmlReport(
  store: Store,
  everyone: Scoreboard,
  options: HtmlOptions,
): Promise<string> {
  const { out, contestant, secretPictures, studio } = options;
  const scoreboard = contestant === undefined ? everyone : onlyContestant(everyone, contestant);
  const parts = siteParts(scoreboard);
  const assets = await Promise.all(
    ['report.css', 'report.js', ...[...parts.pictures.keys()].map(pictureOf)].map(async (name) => ({
      path: assetPath(name),
      content: await readFile(built(name), 'utf8'),
    })),
  );
  const folder = new ReportFolder(out);
  const drawings = studio && new DrawingFiles(studio, scoreboard, secretPictures);
  const pages = pagesOf({
    ...parts,
    store,
    handOut: contestant,
    secretPictures,
    data: new DataFiles(store, folder),
    drawings,
  });

  folder.clear([...assets, ...pages].map(({ path }) => path));
  for (const { path, content } of assets) folder.write(path, content);
  let index = '';
  store.reading(() => {
    for (const { path, make } of pages) {
      if (path === INDEX) index = make().toString();
      else folder.write(path, make().toString());
    }
  });
  await drawings?.writeTo(folder);
  // The index comes last: a report that has one is complete.
  folder.write(INDEX, index);
  return join(out, INDEX);
}
