// The source line of an address, from the line table (DWARF 2 to 4) of a 64-bit ELF executable.
import { posix } from 'node:path';

export interface Place {
  /** Without its folder. */
  file: string;
  line: number;
}

type Span = Place & { start: number; end: number };

/** A source can write any table it likes, and this one is read in the judge itself. */
const MAX_TABLE_BYTES = 4 << 20;
const [COPY, ADVANCE, ADVANCE_LINE, SET_FILE, CONSTANT_ADVANCE, FIXED_ADVANCE] = [1, 2, 3, 4, 8, 9];
const [END_SEQUENCE, SET_ADDRESS] = [1, 2];

/** Throws a RangeError at the end of its bytes. */
class Reader {
  at = 0;

  constructor(readonly bytes: Buffer) {}

  number(size: number): number {
    return this.bytes.readUIntLE((this.at += size) - size, size);
  }

  /** LEB128. */
  varying(signed = false): number {
    for (let value = 0, weight = 1; ;) {
      const byte = this.number(1);
      value += (byte & 127) * weight;
      weight *= 128;
      if (byte < 128) return signed && byte & 64 ? value - weight : value;
    }
  }

  text(): string {
    const start = this.at;
    while (this.number(1) !== 0);
    return this.bytes.toString('utf8', start, this.at - 1);
  }
}

function lineSection(elf: Buffer): Buffer {
  const header = (index: number) => elf.subarray(elf.readUInt32LE(0x28) + 64 * index);
  const content = (section: Buffer) =>
    elf.subarray(section.readUInt32LE(24)).subarray(0, section.readUInt32LE(32));
  const names = content(header(elf.readUInt16LE(0x3e)));
  for (let index = 0; index < elf.readUInt16LE(0x3c); index++) {
    const name = header(index).readUInt32LE(0);
    if (names.toString('latin1', name, name + 12) === '.debug_line\0') return content(header(index));
  }
  return Buffer.alloc(0);
}

function* spansOfUnit(unit: Reader): Generator<Span> {
  const version = unit.number(2);
  if (version > 4) return;
  const program = unit.number(4) + unit.at;
  const stride = unit.number(1);
  unit.at += version === 4 ? 2 : 1;
  const [lineBase, lineRange, firstSpecial] = [(unit.number(1) << 24) >> 24, unit.number(1), unit.number(1)];
  const operands = Array.from({ length: firstSpecial - 1 }, () => unit.number(1));
  while (unit.text() !== '');
  const files = [''];
  for (let name; (name = unit.text()) !== ''; unit.varying(), unit.varying(), unit.varying()) {
    files.push(posix.basename(name));
  }

  let [address, file, line] = [0, 1, 1];
  let open: Omit<Span, 'end'> | undefined;
  for (unit.at = program; unit.at < unit.bytes.length;) {
    const code = unit.number(1);
    let ends = false;
    if (code >= firstSpecial) {
      address += stride * Math.floor((code - firstSpecial) / lineRange);
      line += lineBase + ((code - firstSpecial) % lineRange);
    } else if (code === 0) {
      const next = unit.varying() + unit.at;
      const extended = unit.number(1);
      if (extended === SET_ADDRESS) address = unit.number(6);
      ends = extended === END_SEQUENCE;
      unit.at = next;
    } else if (code === ADVANCE) address += stride * unit.varying();
    else if (code === ADVANCE_LINE) line += unit.varying(true);
    else if (code === SET_FILE) file = unit.varying();
    else if (code === CONSTANT_ADVANCE) address += stride * Math.floor((255 - firstSpecial) / lineRange);
    else if (code === FIXED_ADVANCE) address += unit.number(2);
    else for (let count = operands[code - 1]; count > 0; count--) unit.varying();

    if (code < firstSpecial && code !== COPY && !ends) continue;
    if (open) yield { ...open, end: address };
    open = ends ? undefined : { file: files[file], line, start: address };
    if (ends) [address, file, line] = [0, 1, 1];
  }
}

/** The place of each address, where the table has one. */
export function placesOf(executable: Buffer, addresses: readonly number[]): (Place | undefined)[] {
  const places: (Place | undefined)[] = addresses.map(() => undefined);
  try {
    const table = new Reader(lineSection(executable).subarray(0, MAX_TABLE_BYTES));
    while (table.at < table.bytes.length) {
      const length = table.number(4);
      const unit = new Reader(table.bytes.subarray(table.at, (table.at += length)));
      for (const { start, end, file, line } of spansOfUnit(unit)) {
        addresses.forEach((address, index) => {
          if (address >= start && address < end) places[index] = { file, line };
        });
      }
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return places;
}
