// Reads from a compiled class what it takes to start a program (chapter 4 of the JVM's specification).

export interface MainClass {
  /** Such as `ioi.Outer$Inner`. */
  name: string;
  /** The name of the file that it was compiled from, without folders. */
  sourceFile: string;
  /** Whether its `main` is static and takes arguments, as all had to before Java 25. */
  classic: boolean;
}

const [UTF8, LONG, DOUBLE] = [1, 5, 6];
/** The bytes that follow the tag of a constant, where they are not four. */
const CONSTANT_BYTES: Partial<Record<number, number>> = {
  5: 8,
  6: 8,
  7: 2,
  8: 2,
  15: 3,
  16: 2,
  19: 2,
  20: 2,
};
const [PRIVATE, STATIC, ABSTRACT] = [0x2, 0x8, 0x400];
const WITH_ARGUMENTS = '([Ljava/lang/String;)V';

/** Undefined for a class that cannot be started. */
export function mainClassIn(content: Uint8Array): MainClass | undefined {
  const bytes = Buffer.from(content);
  let at = 8;
  const take = (length: number) => bytes.subarray(at, (at += length));
  const short = () => take(2).readUInt16BE();
  const list = <T>(read: () => T) => Array.from({ length: short() }, read);

  const constants: Buffer[] = [];
  for (let index = 1, count = short(); index < count; index++) {
    const [tag] = take(1);
    constants[index] = take(tag === UTF8 ? short() : (CONSTANT_BYTES[tag] ?? 4));
    if (tag === LONG || tag === DOUBLE) index++;
  }
  const text = () => constants[short()].toString();
  const textAt = (reference: Buffer) => constants[reference.readUInt16BE()].toString();
  const attribute = () => ({ name: text(), body: take(take(4).readUInt32BE()) });
  const member = () => ({ access: short(), name: text(), type: text(), attributes: list(attribute) });

  const access = short();
  const name = textAt(constants[short()]).replaceAll('/', '.');
  const [, , , methods] = [short(), list(short), list(member), list(member)];
  const source = list(attribute).find((each) => each.name === 'SourceFile');

  const hasInstances = !(access & ABSTRACT) && methods.some((each) => each.name + each.type === '<init>()V');
  const mains = methods.filter((each) => each.name === 'main');
  const main = mains.find(({ type }) => type === WITH_ARGUMENTS) ?? mains.find(({ type }) => type === '()V');
  if (main === undefined) return undefined;
  const classic = Boolean(main.access & STATIC) && main.type === WITH_ARGUMENTS;
  if (!classic && (main.access & PRIVATE || !(main.access & STATIC || hasInstances))) return undefined;
  return { name, sourceFile: source ? textAt(source.body) : '', classic };
}
