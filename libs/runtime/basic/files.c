#include <strings.h>
#include <unistd.h>

#include "../borland/names.h"
#include "runtime.h"

enum { MAX_FILES = 255 };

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

static File *slot(int number) {
  if (number < 1 || number > MAX_FILES) qb_fail("Bad file name or number");
  return &files[number];
}

static File *open_file(int number) {
  File *file = slot(number);
  if (!file->stream) qb_fail("Bad file name or number");
  qb_busy = 1;
  return file;
}

File *qb_reader(int number) {
  File *file = open_file(number);
  if (file->mode != 'I') qb_fail("Bad file mode");
  return file;
}

File *qb_writer(int number) {
  File *file = open_file(number);
  if (file->mode != 'O') qb_fail("Bad file mode");
  return file;
}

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
  return fopen(path, mode == 'I' ? "r" : mode == 'O' ? "w" : "a");
}

void qb_open(String name, int mode, int number) {
  char path[NAME_BYTES];
  File *file = slot(number);
  mode = toupper(mode);
  if (mode != 'I' && mode != 'O' && mode != 'A') qb_fail("Bad file mode");
  if (file->stream) qb_fail("File already open");
  resolve(name, path);
  *file = (File){.stream = open_stream(path, mode), .mode = mode == 'I' ? 'I' : 'O'};
  if (!file->stream) qb_fail(mode == 'I' ? "File not found" : "Path/File access error");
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
  File *file = open_file(number);
  long position = ftell(file->stream);
  if (position < 0) return 0;
  if (file->mode == 'O') return position;
  int64_t length = 0;
  rewind(file->stream);
  for (int byte; (byte = getc_unlocked(file->stream)) != EOF;) length += byte == '\n' ? 2 : byte != '\r';
  fseek(file->stream, position, SEEK_SET);
  return length;
}

void qb_kill(String name) {
  char path[NAME_BYTES];
  resolve(name, path);
  if (remove(path) != 0) qb_fail("File not found");
}

void qb_rename(String from, String to) {
  char old_path[NAME_BYTES], new_path[NAME_BYTES];
  resolve(from, old_path);
  resolve(to, new_path);
  if (access(new_path, F_OK) == 0) qb_fail("File already exists");
  if (rename(old_path, new_path) != 0) qb_fail("File not found");
}

/* The linker hands `system` to the emulation of DOS's commands. As in QuickBasic, a failure goes unnoticed. */
void qb_shell(String command) {
  static String terminated;
  qb_assign(&terminated, command);
  qb_append(&terminated, '\0');
  fflush(NULL);
  (void)!system(terminated.bytes);
}
