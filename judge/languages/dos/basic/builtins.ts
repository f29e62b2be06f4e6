import type { Emitter } from './emitter.js';
import { fail } from './error.js';
import { computed, convert, INTEGER, LONG, realType, STRING, SUFFIXES, type Value } from './types.js';

/**
 * `takes` has a type suffix for each argument, or `n` for any number as it is. `gives` is a suffix, `same`
 * for the type of the first argument, or `real` for its SINGLE or DOUBLE. In `code`, a digit after @ stands
 * for that argument, @b for a string buffer and @t for the first argument's type. A `screen` form needs the
 * screen to be kept.
 */
type Form = readonly [takes: string, gives: string, code: string, trait?: 'effect' | 'screen'];

const FORMS: Record<string, Form[]> = {
  ABS: [['n', 'same', 'fabs(@1)']],
  INT: [['n', 'same', 'floor(@1)']],
  FIX: [['n', 'same', 'trunc(@1)']],
  SGN: [['n', '%', 'qb_sgn(@1)']],
  SQR: [['n', 'real', 'qb_sqr(@1)']],
  LOG: [['n', 'real', 'qb_log(@1)']],
  EXP: [['n', 'real', 'qb_double(exp(@1))']],
  SIN: [['n', 'real', 'sin(@1)']],
  COS: [['n', 'real', 'cos(@1)']],
  TAN: [['n', 'real', 'tan(@1)']],
  ATN: [['n', 'real', 'atan(@1)']],
  CINT: [['%', '%', '@1']],
  CLNG: [['&', '&', '@1']],
  CSNG: [['!', '!', '@1']],
  CDBL: [['#', '#', '@1']],
  RND: [
    ['', '!', 'qb_rnd(1)', 'effect'],
    ['!', '!', 'qb_rnd(@1)', 'effect'],
  ],
  LEN: [['$', '%', '@1.length']],
  ASC: [['$', '%', 'qb_asc(@1)']],
  VAL: [['$', '#', 'qb_val(@1)']],
  INSTR: [
    ['$$', '%', 'qb_instr(1, @1, @2)'],
    ['%$$', '%', 'qb_instr(@1, @2, @3)'],
  ],
  CHR$: [['%', '$', 'qb_chr(@1)']],
  STR$: [['n', '$', 'qb_str(&@b, @1, @t)']],
  HEX$: [['n', '$', 'qb_radix(&@b, "%X", @1, @t)']],
  OCT$: [['n', '$', 'qb_radix(&@b, "%o", @1, @t)']],
  LEFT$: [['$%', '$', 'qb_mid(@1, 1, @2)']],
  RIGHT$: [['$%', '$', 'qb_right(@1, @2)']],
  MID$: [
    ['$%', '$', 'qb_mid(@1, @2, MAX_STRING)'],
    ['$%%', '$', 'qb_mid(@1, @2, @3)'],
  ],
  LTRIM$: [['$', '$', 'qb_ltrim(@1)']],
  RTRIM$: [['$', '$', 'qb_rtrim(@1)']],
  UCASE$: [['$', '$', 'qb_map(&@b, @1, toupper)']],
  LCASE$: [['$', '$', 'qb_map(&@b, @1, tolower)']],
  SPACE$: [['%', '$', 'qb_repeat(&@b, @1, 32)']],
  STRING$: [
    ['%%', '$', 'qb_repeat(&@b, @1, @2)'],
    ['%$', '$', 'qb_repeat(&@b, @1, qb_asc(@2))'],
  ],
  EOF: [['%', '%', 'qb_eof(@1)']],
  LOF: [['%', '&', 'qb_lof(@1)']],
  LOC: [['%', '&', 'qb_loc(@1)']],
  SEEK: [['%', '&', 'qb_position(@1)']],
  MKI$: [['%', '$', 'qb_assign(&@b, qb_view((char *)&(int16_t){@1}, 2))']],
  MKL$: [['&', '$', 'qb_assign(&@b, qb_view((char *)&(int32_t){@1}, 4))']],
  MKS$: [['!', '$', 'qb_assign(&@b, qb_view((char *)&(float){@1}, 4))']],
  MKD$: [['#', '$', 'qb_assign(&@b, qb_view((char *)&(double){@1}, 8))']],
  CVI: [['$', '%', '*(int16_t *)qb_unpack(&(int16_t){0}, @1, 2)']],
  CVL: [['$', '&', '*(int32_t *)qb_unpack(&(int32_t){0}, @1, 4)']],
  CVS: [['$', '!', '*(float *)qb_unpack(&(float){0}, @1, 4)']],
  CVD: [['$', '#', '*(double *)qb_unpack(&(double){0}, @1, 8)']],
  FREEFILE: [['', '%', 'qb_freefile()']],
  INPUT$: [
    ['%', '$', 'qb_input_bytes(&@b, @1, qb_keyboard())', 'effect'],
    ['%%', '$', 'qb_input_bytes(&@b, @1, qb_reader(@2))', 'effect'],
  ],
  INKEY$: [['', '$', 'qb_inkey()', 'effect']],
  TIMER: [['', '!', 'qb_timer()']],
  TIME$: [['', '$', 'qb_calendar(&@b, "%H:%M:%S")']],
  DATE$: [['', '$', 'qb_calendar(&@b, "%m-%d-%Y")']],
  COMMAND$: [['', '$', 'qb_view("", 0)']],
  ENVIRON$: [
    ['$', '$', 'qb_view("", 0)'],
    ['%', '$', 'qb_view("", 0)'],
  ],
  POS: [['n', '%', 'qb_cursor.column + 1', 'screen']],
  CSRLIN: [['', '%', 'qb_cursor.row + 1', 'screen']],
  SCREEN: [
    ['%%', '%', 'qb_cell(@1, @2)[0]', 'screen'],
    ['%%%', '%', 'qb_cell(@1, @2)[@3 != 0]', 'screen'],
  ],
  PEEK: [['&', '%', '*qb_address(@1)', 'screen']],
  ERR: [['', '%', 'qb_error.code']],
  ERL: [['', '&', 'qb_error.number']],
  FRE: [
    ['n', '&', 'FREE_BYTES'],
    ['$', '&', 'FREE_BYTES'],
  ],
};

export const BUILTINS = new Map(Object.entries(FORMS));

/** The runtime's name for the type of a number, which decides how it is printed. */
export const typeTag = (value: Value) => `QB_${value.type.name}`;

function accepts([takes]: Form, values: Value[]): boolean {
  const kindAt = (index: number) => (takes[index] === '$' ? 'string' : 'number');
  return takes.length === values.length && values.every(({ type }, index) => type.kind === kindAt(index));
}

export function callBuiltin(out: Emitter, name: string, values: Value[]): Value {
  const [first] = values;
  if (name === 'LEN' && values.length === 1 && first.place && first.type.size > 0) {
    return { type: first.type.size < 2 ** 15 ? INTEGER : LONG, code: String(first.type.size) };
  }
  const form = BUILTINS.get(name)?.find((candidate) => accepts(candidate, values));
  const [takes, gives, template, trait] = form ?? fail(`wrong number or types of arguments for ${name}`);
  const type = SUFFIXES.get(gives) ?? (gives === 'same' ? first.type : realType(first.type));
  const code = template.replace(/@(.)/g, (_, mark: string) => {
    if (mark === 'b') return out.buffer();
    if (mark === 't') return typeTag(first);
    const index = Number(mark) - 1;
    const wanted = SUFFIXES.get(takes[index]);
    return wanted ? convert(values[index], wanted) : values[index].code;
  });
  const result = type === STRING ? { type, code } : computed(type, code);
  if (trait === 'screen') out.emit('qb_keep_screen();', out.main.entry);
  return trait === 'effect' ? out.pin(result) : result;
}
