#include "runtime.h"

enum { SINGLE_DIGITS = 7, DOUBLE_DIGITS = 16, MAX_NUMERAL = 256 };

static int precision_of(NumberType type) { return type == QB_SINGLE ? SINGLE_DIGITS : DOUBLE_DIGITS; }

Decimal qb_decimal(double x, NumberType type) {
  Decimal decimal = {.count = precision_of(type)};
  char text[32];
  x = type == QB_SINGLE ? qb_single(x) : qb_double(x);
  snprintf(text, sizeof text, "%.*e", decimal.count - 1, fabs(x));
  decimal.digits[0] = text[0];
  memcpy(decimal.digits + 1, text + 2, decimal.count - 1);
  decimal.point = x == 0 ? 0 : atoi(text + decimal.count + 2) + 1;
  while (decimal.count > 0 && decimal.digits[decimal.count - 1] == '0') decimal.digits[--decimal.count] = '\0';
  return decimal;
}

/* A number is written plainly if that takes no more digits than its type has. */
static int write_real(char *text, double x, NumberType type) {
  static const char zeros[] = "0000000000000000";
  Decimal decimal = qb_decimal(x, type);
  const char *digits = decimal.digits;
  int count = decimal.count, point = decimal.point;
  if (count == 0) return sprintf(text, "0");
  if (point > precision_of(type) || count - point > precision_of(type)) {
    char letter = type == QB_SINGLE ? 'E' : 'D';
    return sprintf(text, "%c%s%s%c%+03d", digits[0], count > 1 ? "." : "", digits + 1, letter, point - 1);
  }
  if (point <= 0) return sprintf(text, ".%.*s%s", -point, zeros, digits);
  if (point >= count) return sprintf(text, "%s%.*s", digits, point - count, zeros);
  return sprintf(text, "%.*s.%s", point, digits, digits + point);
}

String qb_str(String *buffer, double x, NumberType type) {
  char text[64] = {x < 0 ? '-' : ' '};
  int whole = type == QB_INTEGER || type == QB_LONG || (fabs(x) < 1e6 && x == (int)x);
  int length = whole ? sprintf(text + 1, "%lld", llabs((long long)x)) : write_real(text + 1, x, type);
  return qb_assign(buffer, qb_view(text, length + 1));
}

String qb_radix(String *buffer, const char *format, double x, NumberType type) {
  char text[16];
  unsigned bits = (unsigned)qb_long(qb_round(x));
  return qb_assign(buffer, qb_view(text, sprintf(text, format, type == QB_INTEGER ? bits & 0xFFFF : bits)));
}

static double bit_pattern(const char *text, char **end) {
  int hex = *text == 'H';
  unsigned long bits = strtoul(text + (hex || *text == 'O'), end, hex ? 16 : 8);
  if (bits > UINT32_MAX) qb_fail("Overflow");
  return bits <= UINT16_MAX && **end != '&' ? (int16_t)bits : (int32_t)bits;
}

/* The number at the start of the string, whose blanks do not count. It is `alone` if at most a remark follows. */
static double parse(String string, int *alone) {
  char text[MAX_NUMERAL] = "", *end;
  int length = 0;
  for (int at = 0; at < string.length && length < MAX_NUMERAL - 1; at++) {
    char byte = (char)toupper((unsigned char)string.bytes[at]);
    if (byte == ' ' || byte == '\t' || byte == '\n') continue;
    /* strtod must not see the C spellings 0X, INF and NAN. */
    text[length++] = strchr("XIN", byte) ? '?' : byte == 'D' && text[0] != '&' ? 'E' : byte;
  }
  text[length] = '\0';
  double x = text[0] == '&' ? bit_pattern(text + 1, &end) : strtod(text, &end);
  end += strspn(end, "%&!#");
  *alone = *end == '\0' || *end == '\'';
  return qb_double(x);
}

double qb_val(String string) {
  int alone;
  return parse(string, &alone);
}

int qb_next_data;

String qb_read(void) {
  if (!qb_data[qb_next_data].bytes) qb_fail("Out of DATA");
  return qb_data[qb_next_data++];
}

double qb_read_number(void) {
  int alone;
  double x = parse(qb_read(), &alone);
  if (!alone) qb_fail("Syntax error in the DATA for READ");
  return x;
}
