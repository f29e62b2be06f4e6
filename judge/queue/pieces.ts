// How sources and tests reach a worker. It asks the coordinator for one piece at a time, and the answer is
// published to it alone. So Redis keeps none of them, and holds only the few pieces that are on their way.
import type { Materials } from '../model/job.js';
import { type Bytes, requireUnchanged, withWindow } from '../support/content.js';
import { JudgeError } from '../support/errors.js';
import { Lender } from '../support/lender.js';
import type { Link } from './link.js';
import { encode, type Item, type Request } from './messages.js';
import { randomId } from './names.js';
import { type Order, requirementsOf } from './order.js';

const PIECE_BYTES = 512 * 1024;
/** Enough to keep a network busy, and far below the 8 MiB at which Redis drops a slow subscriber. */
const PIECES_ON_THEIR_WAY = 4;
/** Doubled each time, so that a slow network is not given still more to carry. */
const ASK_AGAIN_MS = 3000;
const MAX_ASK_AGAIN_MS = 60_000;
/** An answer is the request's id and the whole item's size, as two doubles, and then the piece. */
const HEADER_BYTES = 16;
const WITHDRAWN = -1;

/** A coordinator's side: the materials of one order. */
export class Supply {
  private readonly encoded = new Map<object, Bytes>();

  constructor(
    private readonly order: Order,
    private readonly materials: Materials,
  ) {}

  /** Without a supply, the answer says that the order is withdrawn. */
  static answer({ id, item, offset }: Request, supply?: Supply): Buffer {
    const whole = supply?.find(item);
    const header = Buffer.alloc(HEADER_BYTES);
    header.writeDoubleBE(whole?.bytes ?? WITHDRAWN, header.writeDoubleBE(id));
    if (whole === undefined) return header;
    return Buffer.concat([header, withWindow(whole, (window) => window.slice(offset, offset + PIECE_BYTES))]);
  }

  private find(item: Item): Bytes {
    const { materials } = this;
    const { sources, contents } = requirementsOf(this.order);
    if (item.kind === 'earlier' && materials.earlier)
      return this.inJson(materials.earlier, materials.earlier);
    if (item.kind === 'source' && sources.includes(item.hash)) {
      const source = materials.source(item.hash);
      return this.inJson(source.main, { main: source.main, companions: source.companions });
    }
    if (item.kind !== 'content' || !contents.includes(item.hash))
      throw new JudgeError('a worker asked for something that is no part of its job');
    const content = materials.content(item.hash);
    requireUnchanged(content);
    return content;
  }

  private inJson(key: object, message: object): Bytes {
    const known = this.encoded.get(key);
    if (known) return known;
    const data = Buffer.from(encode(message));
    this.encoded.set(key, { data, bytes: data.length });
    return { data, bytes: data.length };
  }
}

/** The coordinator no longer wants this order, or is gone. */
export class Withdrawn extends Error {
  constructor(readonly order: Order) {
    super('the job was withdrawn');
  }
}

/** A worker's side, for one coordinator. */
export class Fetcher {
  private readonly id = randomId();
  private readonly waiting = new Map<number, (answer?: Buffer) => void>();
  private readonly turns = new Lender(Array.from({ length: PIECES_ON_THEIR_WAY }, (_, i) => i));
  private readonly subscribed: Promise<void>;
  private requests = 0;
  closed = false;

  constructor(
    private readonly link: Link,
    private readonly grading: string,
  ) {
    this.subscribed = link.subscribe(link.channels.pieces(this.id), (answer) => {
      if (answer.length >= HEADER_BYTES) this.waiting.get(answer.readDoubleBE())?.(answer);
    });
  }

  /** In order. Whether they add up to the right hash is for the caller to see. */
  async *piecesOf(order: Order, item: Item, maxBytes: number): AsyncGenerator<Buffer> {
    const ask = (offset: number) => this.turns.use(() => this.ask(order, item, offset));
    const ahead = [ask(0)];
    let total: number | undefined;
    for (let offset = 0; ahead.length > 0; offset += PIECE_BYTES) {
      const answer = await ahead.shift();
      if (answer === undefined || answer.readDoubleBE(8) === WITHDRAWN) throw new Withdrawn(order);
      total ??= answer.readDoubleBE(8);
      if (total > maxBytes || answer.length - HEADER_BYTES !== Math.min(PIECE_BYTES, total - offset))
        throw new Error(`an invalid ${item.kind} came off the queue: its size is wrong, or too large`);
      const next = () => offset + (ahead.length + 1) * PIECE_BYTES;
      while (ahead.length < PIECES_ON_THEIR_WAY && next() < total) ahead.push(ask(next()));
      yield answer.subarray(HEADER_BYTES);
    }
  }

  close(): void {
    this.closed = true;
    for (const settle of this.waiting.values()) settle();
    void this.link.unsubscribe([this.link.channels.pieces(this.id)]);
  }

  /** A message is lost if either side is reconnecting, so it asks until it is answered or closed. */
  private async ask({ ticket }: Order, item: Item, offset: number): Promise<Buffer | undefined> {
    await this.subscribed;
    if (this.closed) return undefined;
    const request: Request = { from: this.id, id: ++this.requests, ticket, item, offset };
    let timer: NodeJS.Timeout | undefined;
    const send = (patienceMs: number) => {
      this.link.publish(this.link.channels.requests(this.grading), encode(request));
      timer = setTimeout(send, patienceMs, Math.min(2 * patienceMs, MAX_ASK_AGAIN_MS));
    };
    const answer = await new Promise<Buffer | undefined>((settle) => {
      this.waiting.set(request.id, settle);
      send(ASK_AGAIN_MS);
    });
    clearTimeout(timer);
    this.waiting.delete(request.id);
    return answer;
  }
}
