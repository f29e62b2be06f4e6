import type { RedisOptions } from 'ioredis';
import { isIP } from 'node:net';
import { UserError } from '../support/errors.js';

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
    const host = hostname.replace(/^\[|\]$/g, '');
    const options = {
      host,
      port: Number(port || 6379),
      db: Number(pathname.slice(1)),
      username: decodeURIComponent(username) || undefined,
      password: decodeURIComponent(password) || process.env.CAPEJUDGE_QUEUE_PASSWORD,
      // Hosted servers share an address, and tell their customers apart by this name. TLS allows no IP there.
      tls: protocol === 'rediss:' ? { servername: isIP(host) ? undefined : host } : undefined,
    };
    return { shown: `${protocol}//${hostname}:${options.port}`, options };
  } catch {
    throw new UserError(
      '--queue must look like redis://[[USER]:PASSWORD@]HOST[:PORT][/DB], or rediss://… for TLS',
    );
  }
}
