/** A row of the roster. */
export interface Person {
  name: string;
  /** Other names or ids under which their work may be found. */
  also: readonly string[];
  group?: string;
  /** Out of the standings, and setting no best. */
  hidden: boolean;
  role: 'contestant' | 'organiser';
}
