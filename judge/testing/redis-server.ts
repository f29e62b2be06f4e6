import { execa } from 'execa';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { appears } from './appears.js';

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** A real Redis on loopback that forgets everything when it stops. */
export async function startRedis(
  port: number,
  settings: readonly string[] = [],
): Promise<{ pid?: number; stop(): Promise<void> }> {
  const server = execa(
    'redis-server',
    ['--bind', '127.0.0.1', '--port', `${port}`, '--save', '', ...settings],
    { reject: false },
  );
  await appears(server.stdout, /Ready to accept/);
  const stop = async () => {
    server.kill('SIGKILL');
    await server;
  };
  return { pid: server.pid, stop };
}
