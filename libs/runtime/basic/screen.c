/* What the screen would show, for a program that reads it back. It lies in video memory, where PEEK finds it too. */
#include "runtime.h"

enum { VIDEO_MEMORY = 0xb8000, COLUMNS = 80, ROWS = 25, MOST_ROWS = 50, CELL_BYTES = 2, BELL = 7, TAB_WIDTH = 8 };

int qb_keeps_screen, qb_segment = OWN_SEGMENT;
struct qb_cursor qb_cursor;

/* The rows that scroll, from 0. The last of the screen is not among them at first. */
static int top, bottom = ROWS - 2;
static int colours = 7;

static unsigned char *cell(int row, int column) {
  return (unsigned char *)__capejudge_memory + VIDEO_MEMORY + (row * COLUMNS + column) * CELL_BYTES;
}

static void draw(int row, int column, char byte) {
  cell(row, column)[0] = byte;
  cell(row, column)[1] = colours;
}

static void blank(int first, int last) {
  for (int at = first * COLUMNS; at < (last + 1) * COLUMNS; at++) draw(0, at, ' ');
}

void qb_keep_screen(void) {
  qb_keeps_screen = 1;
  blank(0, MOST_ROWS - 1);
}

static void new_line(void) {
  qb_cursor.column = 0;
  if (qb_cursor.row < bottom) {
    qb_cursor.row++;
    return;
  }
  memmove(cell(top, 0), cell(top + 1, 0), cell(bottom, 0) - cell(top, 0));
  blank(bottom, bottom);
  qb_cursor.row = bottom;
}

void qb_show(char byte) {
  /* A full line wraps only when more is to be shown, so that the line end after it is not counted twice. */
  if (byte == '\n' || byte == '\r') return new_line();
  if (byte == BELL) return;
  if (qb_cursor.column == COLUMNS) new_line();
  do draw(qb_cursor.row, qb_cursor.column++, byte == '\t' ? ' ' : byte);
  while (byte == '\t' && qb_cursor.column % TAB_WIDTH != 0);
}

unsigned char *qb_cell(int row, int column) {
  qb_require(row >= 1 && row <= MOST_ROWS && column >= 1 && column <= COLUMNS);
  return cell(row - 1, column - 1);
}

void qb_locate(int row, int column) {
  if (row >= 1 && row <= MOST_ROWS) qb_cursor.row = row - 1;
  if (column >= 1 && column <= COLUMNS) qb_screen()->column = qb_cursor.column = column - 1;
}

void qb_cls(void) {
  blank(top, top == 0 && bottom == ROWS - 2 ? MOST_ROWS - 1 : bottom);
  qb_locate(top + 1, 1);
}

void qb_color(int text, int background) {
  if (text >= 0) colours = (colours & 0x70) | (text & 0x0f) | (text & 0x10) << 3;
  if (background >= 0) colours = (colours & 0x8f) | (background & 7) << 4;
}

void qb_view_print(int first, int last) {
  int is_given = first >= 1 && first <= last && last <= MOST_ROWS;
  top = is_given ? first - 1 : 0;
  bottom = is_given ? last - 1 : ROWS - 1;
  qb_locate(top + 1, 1);
}
