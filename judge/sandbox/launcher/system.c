/* Small helpers over the C library. */
#include "launcher.h"
#include <stdarg.h>
#include <sys/sendfile.h>
#include <time.h>

void fail(const char *format, ...) {
  int cause = errno;
  va_list arguments;
  va_start(arguments, format);
  vfprintf(stderr, format, arguments);
  va_end(arguments);
  if (cause != 0) fprintf(stderr, ": %s", strerror(cause));
  fputc('\n', stderr);
  leave(1);
}

void *resize(void *memory, size_t size) {
  memory = realloc(memory, size);
  if (memory == NULL) fail("cannot allocate %zu bytes", size);
  return memory;
}

int64_t now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1000 * MS + time.tv_nsec;
}

void close_once(int *fd) {
  if (*fd > STDERR_FILENO) close(*fd);
  *fd = -1;
}

void open_pipe(int *read_end, int *write_end) {
  int ends[2];
  MUST(pipe2(ends, O_CLOEXEC), "cannot make a pipe");
  *read_end = ends[0];
  *write_end = ends[1];
}

ino_t inode_of(int fd) {
  struct stat file;
  MUST(fstat(fd, &file), "cannot examine a pipe");
  return file.st_ino;
}

void write_all(int fd, const char *bytes, size_t size, const char *what) {
  for (size_t done = 0; done < size;) {
    done += MUST(write(fd, bytes + done, size - done), "cannot write %s", what);
  }
}

/* From the start of one file to the end of another, within the kernel. */
bool copy_file(int from, int to, int64_t size) {
  errno = 0;
  for (off_t done = 0; done < size;) {
    if (sendfile(to, from, &done, size - done) <= 0) return false;
  }
  return true;
}

int new_memory_file(const char *name) {
  enum { CLOSE_ON_EXEC = 1, ALLOW_SEALING = 2 }; /* From Linux 3.17, spelled out for older headers. */
  return MUST(syscall(SYS_memfd_create, name, CLOSE_ON_EXEC | ALLOW_SEALING), "cannot hold %s", name);
}

bool stat_descriptor(pid_t task, int fd, struct stat *file) {
  char path[48];
  snprintf(path, sizeof path, "/proc/%d/fd/%d", task, fd);
  return stat(path, file) == 0;
}

bool same_file(const struct stat *a, const struct stat *b) {
  return a->st_ino == b->st_ino && a->st_dev == b->st_dev;
}

/* Makes the folders that lead to a relative path. */
void make_parents(int folder, const char *path) {
  char *parent = strdupa(path);
  for (char *slash = strchr(parent, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
    *slash = '\0';
    if (mkdirat(folder, parent, 0755) < 0 && errno != EEXIST) fail("cannot make the folder %s", parent);
    *slash = '/';
  }
}

/* A short file of /proc, valid until the next call. It is empty if its task has gone. */
const char *read_text(int folder, const char *format, ...) {
  static char text[16 * KIB];
  char path[64];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(path, sizeof path, format, arguments);
  va_end(arguments);

  int fd = openat(folder, path, O_RDONLY | O_CLOEXEC);
  ssize_t size = fd < 0 ? 0 : read(fd, text, sizeof text - 1);
  close_once(&fd);
  text[LARGER(size, 0)] = '\0';
  return text;
}

/* 0 if the label is missing. */
int64_t number_after(const char *text, const char *label) {
  const char *found = strstr(text, label);
  return found == NULL ? 0 : atoll(found + strlen(label));
}
