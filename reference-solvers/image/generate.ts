import { ALPHABET, MAX_ROWS, type ReadScan } from '../../checkers/image/scan.js';
import { Random } from '../random.js';
import { type GeneratedTest, testName } from '../reference.js';
import { drawFont, type Typeface, TYPEFACES } from './fonts.js';
import { readGreedily } from './greedy.js';
import { MAX_NOISE_PERCENT } from './reader.js';
import { type Damage, scanText } from './scanner.js';

const WORDS =
  `a above acacia bay beyond brave bright cable cape cliff cloud crane dozen dusk eight ferry five fog
  fynbos gecko gull harbour hazy ibis ill island jackal jetty judge kelp kudu lazy lion little mist mix mountain
  next nine ocean of onyx over oxen penguin protea quagga quay quick quiet rain reef rock seal six south storm
  table the tide town under valley vine wave whale wind yacht yellow zebra`.split(/\s+/);

/** What a test is to show. Scans are drawn until one does. */
interface Plan extends Damage {
  typeface: Typeface;
  write: (random: Random) => string;
  /** Whether a greedy reader must lose points. */
  trapsGreedy?: boolean;
}

/** Words and spaces, with a letter at either end. */
function prose(random: Random, length: number): string {
  let text = random.pick(WORDS);
  while (text.length < length) text += ` ${random.pick(WORDS)}`;
  return text[length - 1] === ' ' ? prose(random, length) : text.slice(0, length);
}

export function letters(random: Random, choice: string, length: number): string {
  return Array.from({ length }, () => random.pick(choice)).join('');
}

const { sans, bold, roman, italic, typewriter, slab } = TYPEFACES;
const MIXED = { lost: 0.35, doubled: 0.35 };
const WORST = { noise: MAX_NOISE_PERCENT, trapsGreedy: true };

const SAMPLE: Plan = { typeface: sans, write: () => 'cape town', ...MIXED, noise: 4 };

const SECRET: Plan[] = [
  { typeface: bold, write: (random) => letters(random, ALPHABET.trim(), 1), lost: 1, doubled: 0, noise: 10 },
  {
    typeface: roman,
    write: (random) => random.shuffle([...ALPHABET]).join(''),
    lost: 0,
    doubled: 0,
    noise: 0,
  },
  { typeface: sans, write: (random) => ' '.repeat(random.between(2, 8)), ...MIXED, noise: 15 },
  { typeface: italic, write: (random) => `  ${prose(random, 9)}   ${prose(random, 8)} `, ...MIXED, noise: 8 },
  { typeface: typewriter, write: (random) => prose(random, 40), ...MIXED, noise: 15, trapsGreedy: true },
  { typeface: slab, write: (random) => prose(random, 63), lost: 1, doubled: 0, noise: 22, trapsGreedy: true },
  {
    typeface: roman,
    write: (random) => prose(random, 57),
    lost: 0,
    doubled: 1,
    noise: 25,
    trapsGreedy: true,
  },
  { typeface: sans, write: (random) => letters(random, 'ceonhbuvil ', 58), ...MIXED, ...WORST },
  { typeface: italic, write: (random) => letters(random, ALPHABET, 60), ...MIXED, ...WORST },
  { typeface: bold, write: (random) => prose(random, 60), lost: 0.45, doubled: 0.45, ...WORST },
];

export function generateScan(random: Random, plan: Plan): ReadScan {
  for (;;) {
    const text = plan.write(random);
    const scan = scanText(random, drawFont(random, plan.typeface), text, plan);
    if (scan === undefined || scan.rows.length > MAX_ROWS) continue;
    if (!plan.trapsGreedy || !readGreedily(scan).startsWith(text)) return scan;
  }
}

export function generateImage(seed: number): GeneratedTest<ReadScan>[] {
  // The sample is public, so it must tell nothing about the seed.
  const sample = generateScan(new Random(0), SAMPLE);
  const random = new Random(seed);
  const secret = SECRET.map((plan) => generateScan(random, plan));
  return [sample, ...secret].map((input, index) => ({ name: testName(index), input }));
}
