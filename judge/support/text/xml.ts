// XML that is someone else's: it has limits, and no document type, so nothing in it expands or is fetched.
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { quote } from '../../../checkers/check.js';
import { InputError } from '../../../checkers/tokens.js';
import { UserError } from '../errors.js';
import { isCodePage } from './code-pages.js';
import { decodeText } from './decode.js';
import { FileError, MIB, readBounded } from './files.js';

const MAX_BYTES = 4 * MIB;
const MAX_DEPTH = 32;
const [ATTRIBUTES, TEXT] = [':@', '#text'];
const PLACE = XMLParser.getMetaDataSymbol() as unknown as symbol;
const PREDEFINED: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** An element as the parser gives it: its children under its name. */
type Node = Record<string | symbol, unknown>;

const nameOf = (node: Node) => Object.keys(node).find((key) => key !== ATTRIBUTES) ?? '';

function unescaped(text: string): string {
  return text.replace(
    /&(?:(lt|gt|amp|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g,
    (whole, name?: string, code?: string) => {
      if (name !== undefined) return PREDEFINED[name];
      const point = Number(`0${code}`);
      return point <= 0x10ffff ? String.fromCodePoint(point) : whole;
    },
  );
}

function refusal(file: string, text: string, offset: number, cause: string): UserError {
  return new UserError(new InputError(file, text.slice(0, offset).split('\n').length, cause).message);
}

export class XmlElement {
  readonly name: string;

  constructor(
    readonly file: string,
    private readonly source: string,
    private readonly node: Node,
  ) {
    this.name = nameOf(node);
  }

  /** The elements at a path below this one, such as `tests/test`. */
  all(path: string): XmlElement[] {
    const [first, ...rest] = path.split('/');
    return this.children
      .filter((child) => nameOf(child) === first)
      .map((child) => new XmlElement(this.file, this.source, child))
      .flatMap((child) => (rest.length > 0 ? child.all(rest.join('/')) : child));
  }

  first(path: string): XmlElement | undefined {
    return this.all(path).at(0);
  }

  only(path: string): XmlElement {
    const [first, second] = this.all(path) as (XmlElement | undefined)[];
    if (second) throw second.refusal(`<${this.name}> has more than one <${path}>`);
    if (first) return first;
    throw this.refusal(`<${this.name}> has no <${path}>`);
  }

  get text(): string {
    return unescaped(this.children.flatMap((child) => (child[TEXT] as string | undefined) ?? []).join(''));
  }

  /** An empty one is as good as none. */
  attribute(name: string): string | undefined {
    const all = (this.node[ATTRIBUTES] ?? {}) as Record<string, string>;
    return (Object.hasOwn(all, name) && unescaped(all[name])) || undefined;
  }

  /** Of its text, or of an attribute. */
  number(min: number, max: number, attribute?: string): number {
    const given = attribute === undefined ? this.text : (this.attribute(attribute) ?? '');
    if (/^\+?[\d.]+(e[-+]?\d+)?$/i.test(given) && Number(given) >= min && Number(given) <= max)
      return Number(given);
    throw this.refusal(
      `${attribute ?? `<${this.name}>`} must be a number from ${min} to ${max}, not ${quote(given)}`,
    );
  }

  refusal(cause: string): UserError {
    const { startIndex = 0 } = (this.node[PLACE] ?? {}) as { startIndex?: number };
    return refusal(this.file, this.source, startIndex, cause);
  }

  private get children(): Node[] {
    return this.node[this.name] as Node[];
  }
}

export function readXml(file: string, root: string): XmlElement {
  const bytes = readBounded(file, MAX_BYTES);
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/
    .exec(bytes.toString('latin1', 0, 200))?.[1]
    .toLowerCase();
  const { text } = decodeText(bytes, declared && isCodePage(declared) ? declared : undefined);
  const declaration = text.search(/<!(?!--|\[CDATA\[)/);
  if (declaration >= 0)
    throw refusal(file, text, declaration, 'a document type or an entity is not expanded; remove it');
  // The parser alone takes what is not well formed.
  const verdict = XMLValidator.validate(text.replace(/^(\s+)(<\?xml[^>]*>)/, '$2$1'));
  if (verdict !== true)
    throw new UserError(
      new InputError(file, verdict.err.line, `not valid XML: ${verdict.err.msg.slice(0, 200)}`).message,
    );
  const parser = new XMLParser({
    preserveOrder: true,
    captureMetaData: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    parseTagValue: false,
    processEntities: false,
    ignorePiTags: true,
    ignoreDeclaration: true,
    maxNestedTags: MAX_DEPTH,
  });
  let nodes: Node[];
  try {
    nodes = parser.parse(text) as Node[];
  } catch (error) {
    throw new FileError(file, `not valid XML: ${(error as Error).message.slice(0, 200)}`);
  }
  const node = nodes.find((each) => nameOf(each) === root);
  if (node === undefined) throw new FileError(file, `its outermost element is not <${root}>`);
  return new XmlElement(file, text, node);
}
