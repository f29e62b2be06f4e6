/* Files as DOS had them, in a program that is linked with --wrap for each of these functions. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "names.h"
#include "notes.h"

enum { MAX_DOS_BYTES = 1 << 20, MAX_NOTES = 4, KEPT_CLOSED = 8 };

FILE *__real_fopen(const char *name, const char *mode);
FILE *__real_freopen(const char *name, const char *mode, FILE *stream);
int __real_fclose(FILE *stream);

/* Puts a new descriptor in the place of a stream's own. */
static void replace(FILE *stream, int descriptor) {
  if (descriptor < 0) return;
  syscall(SYS_dup3, descriptor, fileno(stream), 0);
  syscall(SYS_close, descriptor);
}

/* A file that was read as text had no CR in it. */
static void drop_returns(FILE *stream) {
  static char text[MAX_DOS_BYTES];
  if (syscall(SYS_pread64, fileno(stream), text, 1, MAX_DOS_BYTES - 1) != 0) return;
  long size = syscall(SYS_pread64, fileno(stream), text, sizeof text, 0), kept = 0;
  if (size <= 0 || !memchr(text, '\r', size)) return;
  for (long at = 0; at < size; at++)
    if (text[at] != '\r') text[kept++] = text[at];
  int copy = syscall(SYS_openat, AT_FDCWD, ".", O_TMPFILE | O_RDWR, 0600);
  if (syscall(SYS_pwrite64, copy, text, kept, 0) == kept) replace(stream, copy);
}

static FILE *opened(FILE *stream, const char *name, const char *mode) {
  static int notes;
  if (!name || mode[0] != 'r') return stream;
  if (!stream && notes++ < MAX_NOTES) __capejudge_note_calls("missing", name);
  if (stream && !strpbrk(mode, "b+")) drop_returns(stream);
  return stream;
}

FILE *__wrap_fopen(const char *name, const char *mode) {
  char found[NAME_BYTES];
  return opened(__real_fopen(name ? __capejudge_dos_name(name, found) : name, mode), name, mode);
}

/* What the streams of C++ call. */
FILE *__wrap_fopen64(const char *name, const char *mode) { return __wrap_fopen(name, mode); }

static FILE *closed[KEPT_CLOSED];

FILE *__wrap_freopen(const char *name, const char *mode, FILE *stream) {
  char found[NAME_BYTES];
  for (int i = 0; i < KEPT_CLOSED; i++)
    if (closed[i] == stream) closed[i] = NULL;
  return opened(__real_freopen(name ? __capejudge_dos_name(name, found) : name, mode, stream), name, mode);
}

/* Borland's streams lay in a table, so one that was closed could be closed again, or written to, to no effect.
 * Here the last few are kept, leading nowhere. */
int __wrap_fclose(FILE *stream) {
  static int next;
  if (!stream) return EOF;
  for (int i = 0; i < KEPT_CLOSED; i++)
    if (closed[i] == stream) return EOF;
  if (fileno(stream) < 0) return __real_fclose(stream);
  int status = fflush(stream);
  __fpurge(stream);
  replace(stream, syscall(SYS_openat, AT_FDCWD, "/dev/null", O_RDWR));
  if (closed[next]) __real_fclose(closed[next]);
  closed[next] = stream;
  next = (next + 1) % KEPT_CLOSED;
  return status;
}
