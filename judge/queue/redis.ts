import { Redis, type RedisOptions } from 'ioredis';
import { JudgeError, messageOf, UserError } from '../support/errors.js';
import { note } from '../support/terminal/output.js';

const CONNECT_TIMEOUT_MS = 5000;
const RECONNECT_MS = 300;

export interface RedisAddress {
  /** Without the password, for messages. */
  shown: string;
  options: Pick<RedisOptions, 'host' | 'port' | 'db' | 'username' | 'password' | 'tls'>;
}

/** Messages never repeat the URL as given, since a password may be anywhere in a wrong one. */
export function parseAddress(text: string): RedisAddress {
  try {
    const { protocol, hostname, port, pathname, username, password } = new URL(text);
    if (!/^rediss?:$/.test(protocol) || hostname === '' || !/^(\/\d{0,5})?$/.test(pathname))
      throw new Error();
    const options = {
      host: hostname.replace(/^\[|\]$/g, ''),
      port: Number(port || 6379),
      db: Number(pathname.slice(1)),
      username: decodeURIComponent(username) || undefined,
      password: decodeURIComponent(password) || process.env.CAPEJUDGE_QUEUE_PASSWORD,
      tls: protocol === 'rediss:' ? {} : undefined,
    };
    return { shown: `${protocol}//${hostname}:${options.port}`, options };
  } catch {
    throw new UserError(
      '--queue must look like redis://[[USER]:PASSWORD@]HOST[:PORT][/DB], or rediss://… for TLS',
    );
  }
}

/** Fails if Redis is not there now. Once connected, it reconnects for ever and commands wait for that. */
export async function connect({ shown, options }: RedisAddress): Promise<Redis> {
  const redis = new Redis({
    ...options,
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: () => RECONNECT_MS,
    keepAlive: 10_000,
    disconnectTimeout: 100,
  });
  let timer: NodeJS.Timeout | undefined;
  const failure = new Promise<never>((_, reject) => {
    redis.on('error', reject);
    timer = setTimeout(() => reject(new Error('no answer')), CONNECT_TIMEOUT_MS);
  });
  try {
    await Promise.race([failure, redis.connect()]);
    return redis;
  } catch (error) {
    redis.disconnect();
    const cause = /NOAUTH|WRONGPASS/.test(messageOf(error))
      ? 'the password is missing or wrong'
      : messageOf(error);
    throw new JudgeError(`cannot use Redis at ${shown}: ${cause || 'connection refused'}`);
  } finally {
    clearTimeout(timer);
  }
}

/** Another connection like the first, for subscribing or blocking. The first one reports the outages. */
export function sibling(redis: Redis): Redis {
  return redis.duplicate().on('error', () => undefined);
}

export function reportOutages(redis: Redis, { shown }: RedisAddress): void {
  let lost = false;
  redis.on('reconnecting', () => {
    if (!lost) note(`lost Redis at ${shown}; trying again`);
    lost = true;
  });
  redis.on('ready', () => {
    if (lost) note(`Redis at ${shown} is back`);
    lost = false;
  });
}
