// A coordinator's or a worker's connections to Redis. An outage is waited out. A refusal is reported, since
// trying again would only be refused again.
import { Redis } from 'ioredis';
import { JudgeError, messageOf } from '../support/errors.js';
import { note, warn } from '../support/terminal/output.js';
import { inertLine } from '../support/terminal/text.js';
import { parseAddress, type RedisAddress } from './address.js';
import { channelsOf } from './names.js';

const CONNECT_TIMEOUT_MS = 5000;
const RECONNECT_MS = 300;
const WRITE_AND_DELETE = "redis.call('SET', KEYS[1], 1) redis.call('DEL', KEYS[1])";
/** Errors that Redis gives while it starts or changes roles. */
const PASSING = /^(LOADING|BUSY|TRYAGAIN|MASTERDOWN|UNBLOCKED)\b/;

/** Why Redis said no, or undefined for any other failure. */
function refusalOf(error: unknown): string | undefined {
  if (!(error instanceof Error) || error.name !== 'ReplyError' || PASSING.test(error.message))
    return undefined;
  if (/NOAUTH|WRONGPASS/.test(error.message)) return 'the password is missing or wrong';
  const words = inertLine(error.message.replace(/\.? script: [^]*/, '').slice(0, 200));
  if (/\bOOM\b/.test(words)) return `it is out of memory; raise its maxmemory (${words})`;
  if (/NOPERM|ACL|user executing/.test(words))
    return `its ACL must give this user ~capejudge:* &capejudge:* +@all -@admin (${words})`;
  return words;
}

export class Link {
  readonly redis: Redis;
  readonly channels;
  /** The address without its password. */
  readonly shown: string;
  onRefusal: (refusal: JudgeError) => void = () => undefined;
  private readonly subscriber: Redis;
  private readonly connections: Redis[];
  private readonly listeners = new Map<string, (message: Buffer) => void>();

  private constructor({ shown, options }: RedisAddress) {
    this.shown = shown;
    this.redis = new Redis({
      ...options,
      lazyConnect: true,
      maxRetriesPerRequest: null,
      retryStrategy: () => RECONNECT_MS,
      // Its own way would crash the process when a channel is refused.
      autoResubscribe: false,
      keepAlive: 10_000,
      disconnectTimeout: 100,
    }).on('error', this.failed);
    this.channels = channelsOf(this.redis);
    this.connections = [this.redis];
    this.subscriber = this.another()
      .on('messageBuffer', (channel: Buffer, message: Buffer) =>
        this.listeners.get(String(channel))?.(message),
      )
      .on('ready', () => void this.subscribeToAll().catch(this.failed));
  }

  /** Fails if Redis is not there now, or refuses us. After that it reconnects for ever, and commands wait. */
  static async open(url: string): Promise<Link> {
    const link = new Link(parseAddress(url));
    let timer: NodeJS.Timeout | undefined;
    const failure = new Promise<never>((_, reject) => {
      link.redis.once('error', reject);
      timer = setTimeout(() => reject(new Error('no answer')), CONNECT_TIMEOUT_MS);
    });
    try {
      await Promise.race([failure, link.start()]);
      return link;
    } catch (error) {
      link.close();
      throw link.explain(refusalOf(error) ?? (messageOf(error) || 'connection refused'));
    } finally {
      clearTimeout(timer);
    }
  }

  get isUp(): boolean {
    return this.redis.status === 'ready';
  }

  /** For every failure of a command. Only a refusal is passed on: a lost connection mends itself. */
  readonly failed = (error: unknown): void => {
    const refusal = refusalOf(error);
    if (refusal !== undefined) this.onRefusal(this.explain(refusal));
  };

  explain(cause: string): JudgeError {
    return new JudgeError(`cannot use Redis at ${this.shown}: ${cause}`);
  }

  /** One more connection, for a command that blocks. */
  another(): Redis {
    const connection = this.redis.duplicate().on('error', this.failed);
    this.connections.push(connection);
    return connection;
  }

  /** Tries each kind of command that the queue needs, and rejects if one is refused. */
  async probe(): Promise<void> {
    await Promise.all([
      this.tryWriting(),
      this.redis.pubsub('CHANNELS', this.channels.wake),
      this.redis.publish(this.channels.wake, ''),
      this.subscribeToAll(),
    ]);
  }

  /** A full Redis still answers all else, so whoever only waits would never learn of it. */
  async tryWriting(): Promise<void> {
    await this.redis.eval(WRITE_AND_DELETE, 1, 'capejudge:probe');
  }

  /** The subscription outlasts outages. */
  async subscribe(channel: string, hear: (message: Buffer) => void = () => undefined): Promise<void> {
    this.listeners.set(channel, hear);
    await this.subscriber.subscribe(channel).catch(this.failed);
  }

  async unsubscribe(channels = [...this.listeners.keys()]): Promise<void> {
    for (const channel of channels) this.listeners.delete(channel);
    await this.subscriber.unsubscribe(...channels).catch(this.failed);
  }

  publish(channel: string, message: string | Buffer = ''): void {
    if (this.isUp) this.redis.publish(channel, message).catch(this.failed);
  }

  close(): void {
    this.onRefusal = () => undefined;
    for (const connection of this.connections) connection.disconnect();
  }

  private async start(): Promise<void> {
    await this.redis.connect();
    const memory = await this.redis.info('memory');
    await this.probe();
    if (/^maxmemory:[1-9]/m.test(memory) && !/^maxmemory_policy:noeviction/m.test(memory))
      warn(`Redis at ${this.shown} may evict jobs; set its maxmemory-policy to noeviction`);
    let lost = false;
    this.redis.on('reconnecting', () => {
      if (!lost) note(`lost Redis at ${this.shown}; trying again`);
      lost = true;
    });
    this.redis.on('ready', () => {
      if (lost) note(`Redis at ${this.shown} is back`);
      lost = false;
    });
  }

  private async subscribeToAll(): Promise<void> {
    if (this.listeners.size > 0) await this.subscriber.subscribe(...this.listeners.keys());
  }
}
