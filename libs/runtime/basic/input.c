#include "../borland/include/conio.h"
#include "runtime.h"

enum { CTRL_Z = 26 };

/* Lines end in CR LF here, as on DOS: programs that read with INPUT$ count on both bytes. */
static int peek(File *file) {
  if (file->ahead_count == 0 && file->mode == 'B') file->ahead[file->ahead_count++] = getc_unlocked(file->stream);
  if (file->ahead_count == 0) {
    int byte;
    do byte = getc_unlocked(file->stream);
    while (byte == '\r');
    file->ahead[file->ahead_count++] = byte == CTRL_Z ? EOF : byte;
    if (byte == '\n') file->ahead[file->ahead_count++] = '\r';
  }
  return file->ahead[file->ahead_count - 1];
}

static int take(File *file) {
  int byte = peek(file);
  if (byte != EOF) file->ahead_count--;
  return byte;
}

static int at_any(File *file, const char *bytes) { return peek(file) > 0 && strchr(bytes, peek(file)); }

static void skip(File *file, const char *bytes) {
  while (at_any(file, bytes)) take(file);
}

/* With nothing more to read, the keyboard gives Enter, so that "press a key" never fails or waits. */
static void require_more(File *file) {
  if (peek(file) != EOF || file->stream == stdin) return;
  if (file->mode != 'B' || file->fell_short) qb_fail("Input past end of file");
  file->fell_short = 1;
}

static String take_until(String *buffer, File *file, const char *ends) {
  buffer->length = 0;
  while (peek(file) != EOF && !at_any(file, ends)) qb_append(buffer, (char)take(file));
  return *buffer;
}

/* Takes the comma or line end that follows an item. */
static void end_item(File *file) {
  skip(file, " \t");
  if (at_any(file, ",\r\n") && take(file) == '\r') take(file);
}

/* A binary or random file is at its end only once a read has fallen short. */
int qb_eof(int number) {
  File *file = qb_file(number);
  return -(file->record_bytes ? file->fell_short : peek(qb_reader(number)) == EOF);
}

double qb_input_number(File *file) {
  static String numeral;
  skip(file, " \t\r\n");
  require_more(file);
  take_until(&numeral, file, " \t,\r\n");
  end_item(file);
  return qb_val(numeral);
}

String qb_input_string(String *buffer, File *file) {
  require_more(file);
  skip(file, " \t");
  int quoted = peek(file) == '"';
  if (quoted) take(file);
  String item = take_until(buffer, file, quoted ? "\"" : ",\r\n");
  if (quoted) take(file);
  end_item(file);
  return quoted ? item : qb_rtrim(item);
}

String qb_input_line(String *buffer, File *file) {
  require_more(file);
  take_until(buffer, file, "\r\n");
  end_item(file);
  return *buffer;
}

String qb_input_bytes(String *buffer, int count, File *file) {
  qb_require(count >= 0);
  for (buffer->length = 0; buffer->length < count;) {
    require_more(file);
    if (file->fell_short) break;
    qb_append(buffer, peek(file) == EOF ? '\r' : (char)take(file));
  }
  return *buffer;
}

/*
 * Nobody is at the keyboard. A loop that only waits for a key soon gets one, and others in turn if it wants
 * a certain key. A loop that works between its polls is offering a way to stop it, so its key comes when the
 * emulated PC has one: as the time runs out.
 */
String qb_inkey(void) {
  enum { PATIENCE = 20 };
  static const char keys[] = "\r \033nNqQyY";
  static int idle_polls, presses;
  idle_polls = qb_busy ? 0 : idle_polls + 1;
  qb_busy = 0;
  if (idle_polls < PATIENCE && !kbhit()) return qb_view("", 0);
  getch();
  idle_polls = 0;
  return qb_view(keys + presses++ % (sizeof keys - 1), 1);
}
