/** What confines a run. `none` is used only when asked for by name. */
export type SandboxMode = 'namespaces' | 'landlock' | 'none';

export interface SandboxFile {
  /** Relative to the scratch folder; it may have folders in it. */
  name: string;
  content: Uint8Array;
}

/** A file for the scratch folder: these bytes, or those of a host file, which may be hidden and stays as it is. */
export type GivenFile = (SandboxFile | { name: string; path: string }) & { executable?: boolean };

export interface CollectedFile extends SandboxFile {
  /** Where the whole file is, if it was spilled. `content` is then its start. */
  path?: string;
}

/** Each limit counts the program with all its threads and children. */
export interface Limits {
  cpuMs: number;
  wallMs: number;
  memoryKiB: number;
  /** For standard output and standard error together, and for each file. */
  outputBytes: number;
  /** What the program may add to its scratch folder. */
  scratchBytes: number;
  /** Processes and threads at one time. */
  processes: number;
}

export interface RunSpec {
  /** The program, by absolute path or relative to the scratch folder, and its arguments. */
  command: readonly string[];
  /** Added to a minimal environment: PATH, LANG, and HOME and TMPDIR in the scratch folder. */
  env?: Readonly<Record<string, string>>;
  /** Host files and folders to show read-only at their own paths, beside the system's programs and libraries. */
  visible: readonly string[];
  /** What the scratch folder, which is also the working folder, holds at the start. */
  files?: readonly GivenFile[];
  /** Empty folders to make in it. */
  folders?: readonly string[];
  stdin?: Uint8Array | { path: string };
  limits: Limits;
  /** The names of up to two threads whose CPU time does not count. Only the oldest of each name is meant. */
  uncharged?: readonly string[];
  /** Files to bring back from the scratch folder: paths in any letter case, or `*` or `folder/*` for all below. */
  collect?: readonly string[];
  /** An output of more than `aboveBytes` is left in a new file in this host folder, for the caller to delete. */
  spill?: { folder: string; aboveBytes: number };
}

export type ExceededLimit = 'cpu' | 'wall' | 'memory' | 'output' | 'processes';

/** What happened in a run. */
export interface RunFacts {
  /** Exactly one of exit code and signal is set. */
  exitCode?: number;
  /** Such as SIGSEGV. */
  signal?: string;
  /** The limit that the program broke, whether or not we had to kill it. A full scratch folder is `output`. */
  exceeded?: ExceededLimit;
  /** Whether the run was ended from outside: by `Conversation.stop`, or as its interaction was settled. */
  stopped: boolean;
  /** Whether the wall limit ran out while the program was kept waiting for a core. */
  starved: boolean;
  cpuMs: number;
  wallMs: number;
  memoryKiB: number;
  /** Empty if it went to a referee or another program. */
  stdout: Buffer;
  /** Where the whole of standard output is, if it was spilled. `stdout` is then its start. */
  stdoutPath?: string;
  /** Its start and its end, 64 KiB at most. */
  stderr: Buffer;
  /** The regular files that `collect` matched. */
  files: CollectedFile[];
  /** Names that `collect` matched but that are no regular files, with what they are: "a symbolic link". */
  irregular: { name: string; kind: string }[];
}

/** The judge's end of an interactive program's two streams. It blocks, so it belongs on a worker thread. */
export interface Conversation {
  /**
   * The program's next line, without its end; undefined once the program is gone and all is read.
   * `ended` is false for a line cut short: by the end of the stream, or at MAX_LINE_BYTES.
   */
  readLine(): { text: string; ended: boolean } | undefined;
  /** Never blocks or fails, even if the program never reads. */
  writeLine(text: string): void;
  /** Stops the program's wall clock for the duration. */
  offTheClock<T>(think: () => T): T;
  /** From now on, a program that only waits for input, with no call unanswered, is taken to have exited with 0. */
  gameOver(): void;
  /** Kills the program. */
  stop(): void;
  close(): void;
}

export const MAX_LINE_BYTES = 4096;

/** The way to an interactive run's pipes: plain data, for `openConversation` on any thread of this process. */
export interface Channel {
  calls: string;
  replies: string;
  control: string;
}

/** One side of an interaction. */
export interface Party extends RunSpec {
  /** Names in the scratch folder for the pipes to each partner. Without them, the standard streams are joined. */
  pipes?: readonly { read: string; write: string }[];
}

export const MAX_PROGRAMS = 64;

/** A program of the jury's and one or more of a contestant's, joined by pipes, each in a sandbox of its own. */
export interface Interaction {
  jury: Party;
  programs: readonly Party[];
  /** Whether, after this end of the jury's, nothing that the programs still do can matter. They are then stopped. */
  settles(jury: RunFacts): boolean;
  /** Whether a jury that waits for a failed program is stopped. Otherwise its input from that program ends. */
  forfeits?: boolean;
}

export interface InteractionFacts {
  jury: RunFacts;
  programs: RunFacts[];
  /**
   * The program that broke a limit, crashed or exited with a code other than 0, and that the jury then waited for.
   * Undefined if the jury ended without that, and so on what had been written alone.
   */
  failedFirst?: number;
  /** Whether a program that was stopped or ran out of time wrote 1000 bytes or more in the second half of its run. */
  stillTalking: boolean;
}

export interface SandboxOptions {
  /** By default the strongest that works, but never `none`. */
  mode?: SandboxMode;
  /** Host paths that no program may read, but for `visible` paths within them. The package and cache always are. */
  hidden?: readonly string[];
}

/** One slot, for one run at a time. Any failure of ours is thrown as a JudgeError and is never a fact. */
export interface Sandbox {
  readonly mode: SandboxMode;
  /** Why no stronger mode is in use, and what this one does not stop on this machine. */
  readonly caveats: readonly string[];
  run(spec: RunSpec): Promise<RunFacts>;
  /** If `talk` returns before the program ends, the program's input ends and it runs on within its limits. */
  converse<T>(spec: RunSpec, talk: (channel: Channel) => Promise<T>): Promise<{ facts: RunFacts; heard: T }>;
  /** A program's wall limit counts only the time that the jury waits for it, and the jury's only the rest. */
  interact(interaction: Interaction): Promise<InteractionFacts>;
  /** Kills a run in progress, whose promise then rejects. */
  close(): Promise<void>;
}
