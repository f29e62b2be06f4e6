// JSON.parse tells neither the line of a value nor, always, of an error, and lets a repeated key win silently.
import { quote } from '../../../checkers/check.js';
import { InputError } from '../../../checkers/tokens.js';

const TOKEN = /"(?:[^"\\\n]|\\.)*"|[^\s"{}[\]:,]+|\S|\n/g;
const MAX_DEPTH = 20;

export interface LocatedJson {
  value: unknown;
  /** The line of the key at this path or, if there is none, of the nearest above it. */
  lineOf: (path: readonly PropertyKey[]) => number;
  /** The number or the text at this path as it was written, since a number may have more digits than a double. */
  spellingOf: (path: readonly PropertyKey[]) => string | undefined;
}

class JsonReader {
  readonly lines = new Map<string, number>();
  readonly spellings = new Map<string, string | undefined>();
  private readonly tokens: Iterator<RegExpMatchArray, undefined>;
  private token: string | undefined;
  private line = 1;

  constructor(
    private readonly file: string,
    text: string,
  ) {
    this.tokens = text.trimEnd().matchAll(TOKEN);
    this.advance();
  }

  document(): unknown {
    const value = this.value([]);
    if (this.token !== undefined) this.expected('the end of the file');
    return value;
  }

  private advance(): void {
    while ((this.token = this.tokens.next().value?.[0]) === '\n') this.line++;
  }

  private fail(reason: string): never {
    throw new InputError(this.file, this.line, reason);
  }

  private expected(what: string): never {
    const found =
      this.token === undefined ? 'the end of the file' : quote(this.token.replace(/^"(.+)"$/, '$1'));
    return this.fail(`expected ${what}, but found ${found}`);
  }

  private take(token: string): boolean {
    const found = this.token === token;
    if (found) this.advance();
    return found;
  }

  private value(path: string[]): unknown {
    if (path.length > MAX_DEPTH) this.fail('the values are nested too deeply');
    if (this.take('{')) return Object.fromEntries(this.items('}', () => this.member(path)));
    if (this.take('[')) return this.items(']', (index) => this.value([...path, String(index)]));
    const value = this.scalar();
    this.spellings.set(path.join('\0'), this.token);
    this.advance();
    return value;
  }

  private scalar(): unknown {
    try {
      return JSON.parse(this.token ?? '');
    } catch {
      return this.expected('a number, or text in double quotes');
    }
  }

  private items<T>(closer: string, item: (index: number) => T): T[] {
    const items: T[] = [];
    if (this.take(closer)) return items;
    do items.push(item(items.length));
    while (this.take(','));
    return this.take(closer) ? items : this.expected(`a comma or ${closer}`);
  }

  private member(parent: string[]): [string, unknown] {
    if (!this.token?.startsWith('"')) this.expected('a key in double quotes');
    const key = String(this.scalar());
    const path = [...parent, key];
    if (this.lines.has(path.join('\0'))) this.fail(`${quote(key)} is given twice`);
    this.lines.set(path.join('\0'), this.line);
    this.advance();
    if (!this.take(':')) this.expected('a colon');
    return [key, this.value(path)];
  }
}

/** Throws an InputError at the first thing that is not JSON. */
export function parseJson(file: string, text: string): LocatedJson {
  const reader = new JsonReader(file, text);
  const lineOf: LocatedJson['lineOf'] = (path) =>
    path.length === 0 ? 1 : (reader.lines.get(path.join('\0')) ?? lineOf(path.slice(0, -1)));
  return { value: reader.document(), lineOf, spellingOf: (path) => reader.spellings.get(path.join('\0')) };
}
