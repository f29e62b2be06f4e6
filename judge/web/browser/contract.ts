// What the server and the pages' script must agree on.

/** What a page can follow. With `time` it is looked at again on every pulse. All follow the `stage`. */
export type Topic = 'stage' | 'results' | 'messages' | 'standings' | 'time';

export interface Pulse {
  /** The server's time, in ms. */
  now: number;
  clock: { label: string; until?: number };
  /** Each changes when its topic has. That of `messages` is the time of the latest. */
  marks: Record<Topic, string>;
}

/** As JSON in a page's `data-state`. */
export interface PageState extends Pulse {
  name: string;
  watch: Topic[];
  from?: string;
}
