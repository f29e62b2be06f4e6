// The judge's end of the exchange with the launcher; launcher/wire.c is the other.
import { constants } from 'node:os';
import { resolve } from 'node:path';
import { JudgeError } from '../support/errors.js';
import type { ExceededLimit, GivenFile, Party, RunFacts, RunSpec } from './types.js';
import type { Shown } from './view.js';

/** Records of other tags only add to a reply. */
const LAST_TAGS = 'HCF';
const HEADER_BYTES = 5;

interface WireRecord {
  tag: string;
  payload: Buffer;
}

/** Its last record is JSON. */
export type Reply = WireRecord[];

export interface Greeting {
  /** As our /proc knows the launcher. */
  pid: number;
  /** The version of Landlock, in that mode. */
  landlock: number;
  traced: boolean;
  /** Where another launcher sends it the pipes of an interaction. */
  address: string;
}

interface WireFacts {
  exitCode: number;
  signal: number;
  exceeded: ExceededLimit | '';
  stopped: boolean;
  starved: boolean;
  cpuNs: number;
  wallNs: number;
  memoryBytes: number;
}

/** In the order of `company` in launcher/launcher.h. */
const COMPANIES = ['alone', 'with referee', 'with jury', 'as jury'] as const;

/** Whom a run talks to. */
export interface Company {
  company: (typeof COMPANIES)[number];
  token?: string;
  players?: readonly string[];
  pipes?: Party['pipes'];
}

export interface Request extends Company {
  spec: RunSpec;
  view: Shown;
  scratch: string;
}

function checkSpec({ command, files = [], folders = [], limits }: RunSpec, pipeNames: string[]): void {
  if (command.length === 0) throw new JudgeError('a run needs a command');
  for (const name of [...files.map(({ name }) => name), ...folders, ...pipeNames]) {
    if (name.split('/').some((part) => part === '' || part === '.' || part === '..')) {
      throw new JudgeError(`${JSON.stringify(name)} is no name within the scratch folder`);
    }
  }
  for (const [name, value] of Object.entries(limits)) {
    if (!(value >= 0 && value < 2 ** 40)) throw new JudgeError(`${value} is no limit for ${name}`);
  }
}

/** Standard input travels as the last file, with no name. */
function inputsOf({ files = [], stdin = new Uint8Array() }: RunSpec): GivenFile[] {
  return [...files, 'path' in stdin ? { name: '', path: stdin.path } : { name: '', content: stdin }];
}

function describeInput(file: GivenFile): (string | number)[] {
  const source = 'content' in file ? ['', file.content.length] : [resolve(file.path), 0];
  return [file.name, ...source, file.executable ? 1 : 0];
}

export function encodeRequest(request: Request): Buffer {
  const { spec, view, scratch, company, token = '', players = [], pipes = [] } = request;
  const pipeNames = pipes.flatMap(({ read, write }) => [read, write]);
  checkSpec(spec, pipeNames);
  const { command, folders = [], collect = [], spill } = spec;
  const { cpuMs, wallMs, memoryKiB, outputBytes, scratchBytes, processes } = spec.limits;
  const inputs = inputsOf(spec);
  const env = {
    PATH: '/usr/local/bin:/usr/bin:/bin',
    LANG: 'C.UTF-8',
    HOME: scratch,
    TMPDIR: scratch,
    ...spec.env,
  };
  const numbers = [
    COMPANIES.indexOf(company),
    cpuMs,
    wallMs,
    memoryKiB,
    outputBytes,
    scratchBytes,
    processes,
  ];
  const lists = [
    command,
    Object.entries(env).map(([name, value]) => `${name}=${value}`),
    [...view.system, ...view.own],
    collect,
    folders,
    spec.uncharged ?? [],
    players,
    pipeNames,
  ];
  const fields = [
    ...numbers.map(Math.ceil),
    view.system.length,
    ...(spill ? [resolve(spill.folder), Math.floor(spill.aboveBytes)] : ['', 0]),
    token,
    ...lists.flatMap((list) => [list.length, ...list]),
    inputs.length,
    ...inputs.flatMap(describeInput),
  ].map(String);
  if (fields.some((field) => field.includes('\0'))) throw new JudgeError('a name or argument holds a NUL');

  const text = Buffer.from(`${fields.join('\0')}\0`);
  const size = Buffer.alloc(4);
  size.writeUInt32LE(text.length);
  return Buffer.concat([size, text, ...inputs.flatMap((file) => ('content' in file ? file.content : []))]);
}

/** Cuts the launcher's output into replies. */
export class ReplyReader {
  private chunks: Buffer[] = [];
  private buffered = 0;
  private needed = HEADER_BYTES;
  private records: WireRecord[] = [];

  /** Returns the replies that this chunk completes. */
  push(chunk: Buffer): Reply[] {
    this.chunks.push(chunk);
    this.buffered += chunk.length;
    if (this.buffered < this.needed) return [];

    const replies: Reply[] = [];
    let rest = Buffer.concat(this.chunks);
    for (;;) {
      this.needed = HEADER_BYTES + (rest.length < HEADER_BYTES ? 0 : rest.readUInt32LE(1));
      if (rest.length < this.needed) break;
      const tag = String.fromCharCode(rest[0]);
      this.records.push({ tag, payload: rest.subarray(HEADER_BYTES, this.needed) });
      if (LAST_TAGS.includes(tag)) replies.push(this.records.splice(0));
      rest = rest.subarray(this.needed);
    }
    this.chunks = rest.length > 0 ? [rest] : [];
    this.buffered = rest.length;
    return replies;
  }
}

export function summaryOf<T>(reply: Reply): T {
  return JSON.parse(reply[reply.length - 1].payload.toString()) as T;
}

function signalName(signal: number): string {
  return Object.entries(constants.signals).find(([, number]) => number === signal)?.[0] ?? `SIG${signal}`;
}

export function decodeFacts(reply: Reply): RunFacts {
  const { exitCode, signal, exceeded, stopped, starved, ...used } = summaryOf<WireFacts>(reply);
  const facts: RunFacts = {
    ...(signal === 0 ? { exitCode } : { signal: signalName(signal) }),
    ...(exceeded && { exceeded }),
    stopped,
    starved,
    cpuMs: Math.round(used.cpuNs / 1e6),
    wallMs: Math.round(used.wallNs / 1e6),
    memoryKiB: Math.ceil(used.memoryBytes / 1024),
    stdout: Buffer.alloc(0),
    stderr: Buffer.concat(reply.filter(({ tag }) => tag === 'e').map(({ payload }) => payload)),
    files: [],
    irregular: [],
  };
  let name = '';
  for (const { tag, payload } of reply) {
    if (tag === 'o') facts.stdout = payload;
    if (tag === 'O') facts.stdoutPath = payload.toString();
    if (tag === 'n') name = payload.toString();
    if (tag === 'c') facts.files.push({ name, content: payload });
    if (tag === 'p') facts.files.at(-1)!.path = payload.toString();
    if (tag === 'k') facts.irregular.push({ name, kind: payload.toString() });
  }
  // A folder lists its files in any order, and MARS.OUT may lie beside mars.out.
  for (const list of [facts.files, facts.irregular]) list.sort((a, b) => (a.name < b.name ? -1 : 1));
  return facts;
}
