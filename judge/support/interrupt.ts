import { EXIT } from './exit-codes.js';

/** Thrown once the work in hand has been saved after Ctrl-C. */
export class Interrupted extends Error {}

/** Turns the first Ctrl-C or SIGTERM into a request to stop. A second one ends the process at once. */
export function catchInterrupt(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(name, () => {
      if (controller.signal.aborted) process.exit(EXIT.interrupted);
      controller.abort();
    });
  }
  return controller.signal;
}
