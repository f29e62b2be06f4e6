// Two servers on one database would each judge every hand-in.
import { statSync } from 'node:fs';
import { createServer, type Server } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, UserError } from '../../support/errors.js';

/** A server that was just told to stop may take a moment. */
const [TRIES, PAUSE_MS] = [30, 100];

/**
 * Claims the database until the claim is closed. The claim is a socket's abstract name, which is in no folder, and
 * which the kernel gives up however the process dies.
 */
export async function claimDatabase(file: string): Promise<Server> {
  const { dev, ino } = statSync(file, { bigint: true });
  for (let tries = 0; tries < TRIES; tries++) {
    const claim = createServer((connection) => connection.destroy()).unref();
    const failure = await new Promise<Error | void>((settle) =>
      claim.once('error', settle).listen(`\0capejudge-serve-${dev}-${ino}`, settle),
    );
    // A host that has no such sockets must still be able to serve.
    if (codeOf(failure) !== 'EADDRINUSE') return claim;
    await sleep(PAUSE_MS);
  }
  throw new UserError(`${file} is being served already; stop that server first`);
}
