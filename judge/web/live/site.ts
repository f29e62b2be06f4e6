// Lets the report's pages be served. A page's texts have the page's own address, with `?text=`: to get one, the
// page is made again for whoever asks, so nobody can have a text that the page would not show them.
import type { FastifyReply } from 'fastify';
import { scriptOf, type Texts } from '../../report/html/data.js';
import type { Content, Markup } from '../../report/html/markup.js';
import type { Drawings, Site } from '../../report/html/site.js';
import { siteParts } from '../../report/html/write.js';
import type { ContestTest, Scoreboard } from '../../report/scorekeeper.js';
import type { Drawing } from '../../scheduling/drawing.js';
import { readTestFiles } from '../../store/reading.js';
import type { Store } from '../../store/store.js';
import { type Blob, pack } from '../../support/blob.js';
import { Lender } from '../../support/lender.js';
import { textIn } from '../fields.js';
import { found } from '../refusal.js';
import { sendPage, TYPES } from '../replies.js';
import type { Judging } from './judging.js';

interface Host {
  store: Store;
  judging: Pick<Judging, 'local'>;
}

/** Pictures are drawn one at a time, so that looking at them cannot hold up the judging. */
const easel = new Lender([0]);

class OfferedTexts implements Texts, Drawings {
  readonly offered = new Map<string, () => Blob | Promise<Blob>>();

  constructor(
    private readonly store: Store,
    private readonly local: Judging['local'],
  ) {}

  wants() {
    return true;
  }

  /** Why one failed is not told: a visualiser's last words may quote its source. */
  pathOf(drawing: Drawing) {
    return this.offer(drawing.key, async () => {
      const drawn = await easel.use(() => drawing.draw(this.local));
      return pack('svg' in drawn ? drawn.svg : '');
    });
  }

  ofTest(test: ContestTest) {
    const best = test.bestAnswer();
    return {
      input: this.offer(`input-${test.id}`, () => pack(JSON.stringify(readTestFiles(this.store, test.id)))),
      best: best === undefined ? undefined : this.offer(`best-${test.id}`, () => pack(best)),
    };
  }

  ofAttachment(hash: string) {
    return this.offer(hash, () => this.store.packedBlob(hash));
  }

  /** The browser inflates only as much as it can show. */
  ofAnswer(hash: string) {
    return { path: this.ofAttachment(hash), cut: false };
  }

  private offer(name: string, read: () => Blob | Promise<Blob>): string {
    this.offered.set(name, read);
    return `?text=${name}`;
  }
}

export interface ServedSite {
  site: Site;
  /** Sends the page that was made from the site, or the text of it that was asked for. */
  send(this: void, reply: FastifyReply, page: Markup): Promise<FastifyReply>;
}

export function siteOf(
  { store, judging }: Host,
  scoreboard: Scoreboard,
  frame?: (title: string, content: Content) => Markup,
): ServedSite {
  const data = new OfferedTexts(store, judging.local);
  const parts = siteParts(scoreboard);
  const pictures = new Map([...parts.pictures].map(([task, path]) => [task, `/${path}`]));
  return {
    site: {
      ...parts,
      store,
      data,
      drawings: data,
      pictures,
      frame,
      handOut: undefined,
      secretPictures: true,
    },
    async send(reply, page) {
      const wanted = textIn(reply.request.query, 'text');
      if (wanted === '') return sendPage(reply, page);
      const text = await found(data.offered.get(wanted), 'text')();
      return reply.type(TYPES.js).send(scriptOf(text));
    },
  };
}
