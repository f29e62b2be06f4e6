// What the judge can tell a launcher about the run in progress. An order does nothing once that is over.

/** In the order of `struct order` in launcher/launcher.h. */
const ORDERS = [
  'join',
  'pause',
  'resume',
  'stop',
  'hang up',
  'game over',
  'ended',
  'failed',
  'forfeited',
] as const;

export type Order = (typeof ORDERS)[number];

/** `whom` is the referee's thread, or the number of one of the jury's programs. */
export function encodeOrder(order: Order, whom = 0): Uint8Array {
  return new Uint8Array(Int32Array.of(ORDERS.indexOf(order), whom).buffer);
}
