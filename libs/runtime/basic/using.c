#include "runtime.h"

/* A numeric field such as +**$#,###.##^^^^ */
typedef struct {
  int width, whole_places, decimals, exponent_places;
  int plus_first, stars, dollar, commas, point;
  char last_sign;
} Field;

static int looking_at(const Picture *picture, const char *text) {
  int length = (int)strlen(text);
  return qb_compare(qb_mid(picture->format, picture->at + 1, length), qb_view(text, length)) == 0;
}

static int accept(Picture *picture, const char *text) {
  int found = looking_at(picture, text);
  if (found) picture->at += (int)strlen(text);
  return found;
}

static int at_number_field(Picture picture) {
  accept(&picture, "+");
  return accept(&picture, "#") || accept(&picture, ".#") || accept(&picture, "**") || accept(&picture, "$$");
}

/* The width of the field ! or \  \ at hand, or 0. */
static int string_field_width(Picture picture) {
  int start = picture.at;
  if (!accept(&picture, "\\")) return accept(&picture, "!");
  while (accept(&picture, " ")) continue;
  return accept(&picture, "\\") ? picture.at - start : 0;
}

void qb_using_text(Picture *picture) {
  while (picture->at < picture->format.length) {
    if (at_number_field(*picture) || string_field_width(*picture) || looking_at(picture, "&")) return;
    if (picture->at + 1 < picture->format.length) accept(picture, "_");
    qb_put(picture->file, picture->format.bytes[picture->at++]);
  }
}

/* The format starts over when it runs out. */
static void reach_field(Picture *picture) {
  qb_using_text(picture);
  if (picture->at < picture->format.length) return;
  picture->at = 0;
  qb_using_text(picture);
  qb_require(picture->at < picture->format.length);
}

void qb_using_string(Picture *picture, String string) {
  reach_field(picture);
  int width = string_field_width(*picture);
  if (width == 0 && !accept(picture, "&")) qb_fail("Type mismatch");
  picture->at += width;
  qb_print_string(picture->file, width ? qb_mid(string, 1, width) : string);
  qb_spaces(picture->file, width - string.length);
}

static Field read_field(Picture *picture) {
  int start = picture->at;
  Field field = {.plus_first = accept(picture, "+")};
  field.stars = accept(picture, "**");
  field.dollar = accept(picture, field.stars ? "$" : "$$");
  while (looking_at(picture, "#") || looking_at(picture, ",")) {
    field.commas |= picture->format.bytes[picture->at++] == ',';
  }
  field.whole_places = picture->at - start;
  field.point = accept(picture, ".");
  while (accept(picture, "#")) field.decimals++;
  field.exponent_places = accept(picture, "^^^^^") ? 5 : accept(picture, "^^^^") ? 4 : 0;
  if (!field.plus_first) field.last_sign = accept(picture, "+") ? '+' : accept(picture, "-") ? '-' : 0;
  field.width = picture->at - start;
  return field;
}

static char digit_at(const Decimal *decimal, int index) {
  return index >= 0 && index < decimal->count ? decimal->digits[index] : '0';
}

/* Keeps the first `count` digits; a half goes up. */
static void round_to(Decimal *decimal, int count) {
  if (count >= decimal->count) return;
  int carry = digit_at(decimal, count) >= '5';
  while (carry && count > 0 && decimal->digits[count - 1] == '9') count--;
  decimal->count = count > 0 ? count : 0;
  if (carry && count > 0) decimal->digits[count - 1]++;
  else if (carry) *decimal = (Decimal){"1", 1, decimal->point + 1};
}

/* Rounds the number for the field, and returns the exponent that it is to be shown with. */
static int fit(Decimal *decimal, const Field *field) {
  if (!field->exponent_places) {
    round_to(decimal, decimal->point + field->decimals);
    return 0;
  }
  int places = field->whole_places - (field->whole_places > 0 && !field->last_sign);
  if (places + field->decimals == 0) places = 1;
  round_to(decimal, places + field->decimals);
  if (decimal->count == 0) return 0;
  int exponent = decimal->point - places;
  decimal->point = places;
  return exponent;
}

void qb_using_number(Picture *picture, double x, NumberType type) {
  static String text;
  reach_field(picture);
  if (!at_number_field(*picture)) qb_fail("Type mismatch");
  Field field = read_field(picture);
  Decimal decimal = qb_decimal(x, type);
  int exponent = fit(&decimal, &field);

  text.length = 0;
  if (field.plus_first || (x < 0 && !field.last_sign)) qb_append(&text, x < 0 ? '-' : '+');
  if (field.dollar) qb_append(&text, '$');
  if (decimal.point <= 0 && (text.length < field.whole_places || field.decimals == 0)) qb_append(&text, '0');
  for (int index = 0; index < decimal.point; index++) {
    if (field.commas && index > 0 && (decimal.point - index) % 3 == 0) qb_append(&text, ',');
    qb_append(&text, digit_at(&decimal, index));
  }
  if (field.point) qb_append(&text, '.');
  for (int index = 0; index < field.decimals; index++) qb_append(&text, digit_at(&decimal, decimal.point + index));
  if (field.exponent_places) {
    char suffix[16];
    sprintf(suffix, "%c%+0*d", type == QB_DOUBLE ? 'D' : 'E', field.exponent_places == 5 ? 4 : 3, exponent);
    for (const char *byte = suffix; *byte; byte++) qb_append(&text, *byte);
  }
  if (field.last_sign) qb_append(&text, x < 0 ? '-' : field.last_sign == '+' ? '+' : ' ');

  if (text.length > field.width) qb_put(picture->file, '%');
  for (int pad = text.length; pad < field.width; pad++) qb_put(picture->file, field.stars ? '*' : ' ');
  qb_print_string(picture->file, text);
}
