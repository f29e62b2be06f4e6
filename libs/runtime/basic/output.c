#include "runtime.h"

enum { ZONE_WIDTH = 14 };

static String numeral;

void qb_put(File *file, char byte) {
  putc_unlocked(byte, file->stream);
  if (qb_keeps_screen && file->stream == stdout) qb_show(byte);
  file->column = byte == '\n' || byte == '\r' ? 0 : file->column + 1;
}

void qb_spaces(File *file, int count) {
  while (count-- > 0) qb_put(file, ' ');
}

void qb_tab(File *file, int column) {
  if (column < 1) column = 1;
  if (file->column >= column) qb_put(file, '\n');
  qb_spaces(file, column - 1 - file->column);
}

void qb_zone(File *file) { qb_spaces(file, ZONE_WIDTH - file->column % ZONE_WIDTH); }

void qb_print_string(File *file, String string) {
  for (int at = 0; at < string.length; at++) qb_put(file, string.bytes[at]);
}

void qb_print_number(File *file, double x, NumberType type) {
  qb_print_string(file, qb_str(&numeral, x, type));
  qb_put(file, ' ');
}

void qb_write_string(File *file, String string) {
  qb_put(file, '"');
  qb_print_string(file, string);
  qb_put(file, '"');
}

void qb_write_number(File *file, double x, NumberType type) {
  qb_print_string(file, qb_ltrim(qb_str(&numeral, x, type)));
}
