#include <strings.h>
#include <unistd.h>

#include "../borland/names.h"
#include "runtime.h"

static File files[MAX_FILES + 1], screen, keyboard;

File *qb_screen(void) {
  screen.stream = stdout;
  return &screen;
}

File *qb_keyboard(void) {
  /* Whoever is to answer must see the question first. */
  fflush(stdout);
  keyboard.stream = stdin;
  return &keyboard;
}

File *qb_printer(void) {
  static File printer;
  if (!printer.stream) printer.stream = fopen("/dev/null", "w");
  return &printer;
}

static File *slot(int number) {
  if (number < 1 || number > MAX_FILES) qb_fail("Bad file name or number");
  return &files[number];
}

File *qb_file(int number) {
  File *file = slot(number);
  if (!file->stream) qb_fail("Bad file name or number");
  qb_busy = 1;
  return file;
}

long qb_settle(File *file) {
  fseek(file->stream, -(file->ahead_count > 0 && file->ahead[0] != EOF), SEEK_CUR);
  file->ahead_count = 0;
  return ftell(file->stream);
}

static File *in_mode(int number, int mode) {
  File *file = qb_file(number);
  if (file->mode == 'B') qb_settle(file);
  else if (file->mode != mode) qb_fail("Bad file mode");
  return file;
}

File *qb_reader(int number) { return in_mode(number, 'I'); }
File *qb_writer(int number) { return in_mode(number, 'O'); }

static void resolve(String name, char path[NAME_BYTES]) {
  char written[NAME_BYTES], found[NAME_BYTES];
  name = qb_ltrim(qb_rtrim(name));
  if (name.length == 0 || name.length >= NAME_BYTES) qb_fail("Bad file name");
  sprintf(written, "%.*s", name.length, name.bytes);
  strcpy(path, __capejudge_dos_name(written, found));
}

static FILE *open_stream(const char *path, int mode) {
  static const char *const consoles[] = {"CON", "CON:", "CONS:", "SCRN:", "KYBD:"};
  for (size_t index = 0; index < sizeof consoles / sizeof *consoles; index++) {
    if (strcasecmp(path, consoles[index]) == 0) return mode == 'I' ? stdin : stdout;
  }
  /* An input may be there only to be read. */
  if (mode == 'B' || mode == 'R') return fopen(path, "r+") ?: fopen(path, "r") ?: fopen(path, "w+");
  return fopen(path, mode == 'I' ? "r" : mode == 'O' ? "w" : "a");
}

void qb_open(String name, int mode, int number, int record_bytes) {
  char path[NAME_BYTES];
  File *file = slot(number);
  mode = toupper(mode);
  if (!memchr("IOABR", mode, 5)) qb_fail("Bad file mode");
  qb_require(record_bytes > 0);
  if (file->stream) qb_fail("File already open");
  resolve(name, path);
  *file = (File){.stream = open_stream(path, mode), .mode = mode == 'A' ? 'O' : mode};
  file->record_bytes = mode == 'R' ? record_bytes : mode == 'B';
  if (!file->stream && mode == 'I') qb_fail_to_find(path);
  if (!file->stream) qb_fail("Path/File access error");
}

void qb_close(int number) {
  File *file = slot(number);
  if (file->stream && file->stream != stdin && file->stream != stdout) fclose(file->stream);
  file->stream = NULL;
}

void qb_close_all(void) {
  for (int number = 1; number <= MAX_FILES; number++) qb_close(number);
}

int qb_freefile(void) {
  for (int number = 1; number <= MAX_FILES; number++) {
    if (!files[number].stream) return number;
  }
  qb_fail("Too many files");
}

/* For input, the length counts a CR before each LF, since reading supplies them. */
int64_t qb_lof(int number) {
  File *file = qb_file(number);
  long position = ftell(file->stream);
  if (position < 0) return 0;
  if (file->mode == 'O') return position;
  fseek(file->stream, 0, file->record_bytes ? SEEK_END : SEEK_SET);
  int64_t length = ftell(file->stream);
  for (int byte; (byte = getc_unlocked(file->stream)) != EOF;) length += byte == '\n' ? 2 : byte != '\r';
  fseek(file->stream, position, SEEK_SET);
  return length;
}

void qb_kill(String name) {
  char path[NAME_BYTES];
  resolve(name, path);
  if (remove(path) != 0) qb_fail_to_find(path);
}

void qb_rename(String from, String to) {
  char old_path[NAME_BYTES], new_path[NAME_BYTES];
  resolve(from, old_path);
  resolve(to, new_path);
  if (access(new_path, F_OK) == 0) qb_fail("File already exists");
  if (rename(old_path, new_path) != 0) qb_fail_to_find(old_path);
}

/* The linker hands `system` to the emulation of DOS's commands. As in QuickBasic, a failure goes unnoticed. */
void qb_shell(String command) {
  static String terminated;
  qb_assign(&terminated, command);
  qb_append(&terminated, '\0');
  fflush(NULL);
  (void)!system(terminated.bytes);
}
