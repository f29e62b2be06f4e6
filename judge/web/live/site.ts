// Lets the report's pages be served. A page's texts have the page's own address, with `?text=`: to get one, the
// page is made again for whoever asks, so nobody can have a text that the page would not show them.
import type { FastifyReply } from 'fastify';
import { scriptOf, type Texts } from '../../report/html/data.js';
import type { Content, Markup } from '../../report/html/markup.js';
import type { Site } from '../../report/html/site.js';
import { siteParts } from '../../report/html/write.js';
import type { ContestTest, Scoreboard } from '../../report/scorekeeper.js';
import { readTestFiles } from '../../store/reading.js';
import type { Store } from '../../store/store.js';
import { type Blob, pack } from '../../support/blob.js';
import { textIn } from '../fields.js';
import { found } from '../refusal.js';
import { sendPage, TYPES } from '../replies.js';

class OfferedTexts implements Texts {
  readonly offered = new Map<string, () => Blob>();

  constructor(private readonly store: Store) {}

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

  private offer(name: string, read: () => Blob): string {
    this.offered.set(name, read);
    return `?text=${name}`;
  }
}

export interface ServedSite {
  site: Site;
  /** Sends the page that was made from the site, or the text of it that was asked for. */
  send(this: void, reply: FastifyReply, page: Markup): FastifyReply;
}

export function siteOf(
  store: Store,
  scoreboard: Scoreboard,
  frame?: (title: string, content: Content) => Markup,
): ServedSite {
  const data = new OfferedTexts(store);
  const parts = siteParts(scoreboard);
  const pictures = new Map([...parts.pictures].map(([task, path]) => [task, `/${path}`]));
  return {
    site: { ...parts, store, data, pictures, frame, handOut: undefined, secretPictures: true },
    send(reply, page) {
      const wanted = textIn(reply.request.query, 'text');
      if (wanted === '') return sendPage(reply, page);
      return reply.type(TYPES.js).send(scriptOf(found(data.offered.get(wanted), 'text')()));
    },
  };
}
