// How surprising a word is. Text that is read in the wrong code page mixes scripts and cases, piles up consonants,
// and has symbols in the middle of its words.

/** French, German, Spanish, Portuguese, Italian and Catalan, Swedish and Finnish, Danish, Icelandic, Dutch, Estonian. */
export const WESTERN = [
  'éèêàâçîôûëïœù',
  'äöüß',
  'áéíóúñü',
  'ãõáéíóúâêôçà',
  'àèéìòùíóç',
  'åäöé',
  'æøåé',
  'áðéíóúýþæö',
  'ëéï',
  'äöõüšž',
];
/** Polish, Czech, Slovak, Hungarian, Romanian, Croatian and Slovene. */
export const CENTRAL = ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčďéíľňóôšťúýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž'];

/** From the commonest to the rarest, Russian's first. */
const CYRILLIC = 'оаеинтрслвкмдпуяыьгзбчйіхжшюцщфэјїєёъўљњћђџґ';
const VOWEL = /^[aeiouyæøœаеиоуыэюяіїєё]/;
const DIPHTHONG = /[iu]\P{ASCII}|ã[eo]|õe|[aeo][ïë]|é[eo]|í[ao]/iu;
const PUNCTUATION = /[‘’“”„–—…«»°·№€£§©±²×¿¡\u00a0]/;
/** A map may well have names from many countries. */
const MIXED_LANGUAGES = 3;
const DAMAGE = 25;

type Kind = 'ascii' | 'accented' | 'cyrillic' | 'wide' | 'frame' | 'punctuation' | 'symbol' | 'other';

interface Sign {
  character: string;
  kind: Kind;
  letter: boolean;
  capital: boolean;
  vowel: boolean;
}

const signs = new Map<string, Sign>();

function kindOf(character: string): Kind {
  if (character < '\x80') return /[a-z]/i.test(character) ? 'ascii' : 'other';
  if (/[À-ž]/.test(character) && /\p{L}/u.test(character)) return 'accented';
  if (/\p{Script=Cyrillic}/u.test(character)) return 'cyrillic';
  if (/[\u2500-\u25a0]/.test(character)) return 'frame';
  return PUNCTUATION.test(character) ? 'punctuation' : 'symbol';
}

function signOf(character: string): Sign {
  let sign = signs.get(character);
  if (!sign) {
    const [kind, small] = [kindOf(character), character.toLowerCase()];
    const letter = kind === 'ascii' || kind === 'accented' || kind === 'cyrillic';
    const vowel = small !== 'й' && VOWEL.test(small.normalize('NFD'));
    signs.set(character, (sign = { character, kind, letter, capital: small !== character, vowel }));
  }
  return sign;
}

/** For a letter after those before it in its word. */
function letterCost(sign: Sign, before: Sign[]): number {
  const [last, second, third] = [before.at(-1), before.at(-2), before.at(-3)];
  const small = sign.character.toLowerCase();
  const rank = CYRILLIC.indexOf(small);
  let cost = sign.kind === 'cyrillic' ? (rank < 0 ? 8 : 2.3 + 0.105 * rank) : 3;
  if (!last) return cost + ('ьъыйßðąęńůě'.includes(small) ? 5 : 0);

  if ((sign.kind === 'cyrillic') !== (last.kind === 'cyrillic')) cost += 7;
  if (sign.kind === 'accented' && last.kind === 'accented') cost += second?.kind === 'accented' ? 4 : 1;
  // Names in programs are written so too.
  if (sign.capital && !last.capital) cost += sign.kind === 'ascii' ? 3 : 6;
  if (!sign.capital && last.capital && second?.capital) cost += 5;
  if (sign.capital && last.capital && !second) cost += 2;
  if (last.vowel ? 'ьъы'.includes(small) : small === 'й') cost += 5;
  if (small === last.character.toLowerCase() && small === second?.character.toLowerCase()) cost += 4;
  if (sign.vowel !== last.vowel || 'ьй'.includes(small)) return cost - 0.5;
  if (sign.vowel) return cost + (DIPHTHONG.test(last.character + small) ? 0 : 1.2);
  return cost + (second && !second.vowel ? (third && !third.vowel ? 2.5 : 1.2) : 0.3);
}

/** The lines of a frame join up. */
function frameCost(left: string, right: string): number {
  if (left === right && /[─═\u2580-\u25a0]/.test(left)) return 0.5;
  const joins = [/[─┌└├┬┴┼╓╙╟╥╨╫][─┐┘┤┬┴┼╖╜╢╥╨╫]/, /[═╔╚╠╦╩╬╒╘╞╤╧╪][═╗╝╣╦╩╬╕╛╡╤╧╪]/, /[│║\u2580-\u25a0]{2}/];
  return joins.some((pair) => pair.test(left + right)) ? 3 : 9;
}

/** A real backslash starts an escape, while one that is half of an ideograph may be followed by anything. */
function escapeCost(next = ''): number {
  return /[a-z\\]/i.test(next) ? 1.5 : /["'\d]/.test(next) ? 5 : 11;
}

/** For a letter and what is not one, side by side. */
function neighbourCost(letter: Sign, { character, kind }: Sign): number {
  if (kind === 'other' || '’–'.includes(character)) return 0;
  return (kind === 'punctuation' && character !== '\u00a0') || (kind === 'wide' && letter.capital)
    ? 2.5
    : 4.5;
}

/** `wide` gives the cost of a character beyond ASCII, in a page of ideographs. */
export function spellingCost(word: string, wide?: (character: string) => number): number {
  const characters = [...word];
  let cost = 0;
  let letters: Sign[] = [];
  let last: Sign | undefined;
  for (const [at, character] of characters.entries()) {
    const isWide = wide !== undefined && character >= '\x80';
    const sign: Sign = isWide
      ? { character, kind: 'wide', letter: false, capital: false, vowel: false }
      : signOf(character);
    if (/[\ufffd\p{Cc}\p{Co}]/u.test(character)) cost += DAMAGE;
    else if (isWide) cost += wide(character);
    else if (sign.letter) cost += letterCost(sign, letters);
    else if (character === '\\') cost += escapeCost(characters.at(at + 1));
    else if (sign.kind === 'frame') cost += last?.kind === 'frame' ? frameCost(last.character, character) : 6;
    else if (sign.kind === 'punctuation') cost += characters.length === 1 ? 3 : 6.5;
    else cost += sign.kind === 'other' ? 5 : 10;

    if (last && last.letter !== sign.letter)
      cost += sign.letter ? neighbourCost(sign, last) : neighbourCost(last, sign);
    letters = sign.letter ? [...letters.slice(-3), sign] : [];
    last = sign;
  }
  // A word without a vowel is rare.
  const isAllConsonants = characters.every(
    (character) => signOf(character).letter && !signOf(character).vowel,
  );
  return cost + (!wide && isAllConsonants ? 2 : 0);
}

/** For the accented letters of a text, which are likelier if they are all one language's. */
export function accentCost(text: string, alphabets: readonly string[]): number {
  if (alphabets.length === 0) return 0;
  const accented = [...text.toLowerCase()].filter((character) => signOf(character).kind === 'accented');
  const own = Math.max(
    ...alphabets.map((alphabet) => accented.filter((each) => alphabet.includes(each)).length),
  );
  const strange = accented.filter((each) => !alphabets.some((alphabet) => alphabet.includes(each))).length;
  return 1.2 * accented.length + Math.min(2 * (accented.length - own), MIXED_LANGUAGES) + 3 * strange;
}
