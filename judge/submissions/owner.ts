/** How a contestant's name was found, as the organiser is told. */
export type Rule =
  | 'one contestant'
  | 'a folder each'
  | 'named in their files'
  | 'a Canvas download'
  | 'a Moodle download'
  | 'a Blackboard download'
  | 'by --layout';

/** What sets a contestant apart from another of the same name: a room, or an id. */
export interface Mark {
  label: string;
  /** Marks of different scopes say nothing of each other: Moodle has new ids for each assignment. */
  scope: string;
  /** Whether different marks are always different people. A person may be in two rooms' folders. */
  certain: boolean;
}

export interface Owner {
  contestant: string;
  rule: Rule;
  /** The folders that were looked through to reach the name. */
  inside?: 'rooms' | 'task folders';
  mark?: Mark;
  /** The path of the folder in which the name is a folder's. There, names that differ in case are two people's. */
  among?: string;
  /** The name is a file's, so others' files may lie beside it. */
  prefixed?: boolean;
  /** A guess that the organiser should hear of. */
  note?: string;
}
