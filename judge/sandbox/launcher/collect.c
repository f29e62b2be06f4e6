/* Sends back the files that the request asks for. */
#include "launcher.h"

static const char *kind_of(mode_t type) {
  if (S_ISDIR(type)) return "a folder";
  if (S_ISLNK(type)) return "a symbolic link";
  return S_ISFIFO(type) ? "a named pipe" : "a special file";
}

/* Every task is dead by now, so a file is what it was seen to be. */
static void collect(int folder, const char *name, const char *path, const struct stat *file) {
  bool wanted = false;
  for (char **pattern = request.collect; *pattern != NULL; pattern++) {
    wanted |= strcmp(*pattern, "*") == 0 ? !S_ISDIR(file->st_mode) : strcasecmp(*pattern, path) == 0;
  }
  if (!wanted) return;
  reply('n', path, strlen(path));
  if (!S_ISREG(file->st_mode)) {
    reply('k', kind_of(file->st_mode), strlen(kind_of(file->st_mode)));
    return;
  }
  if (!(file->st_mode & S_IRUSR)) fchmodat(folder, name, 0600, 0);
  int fd = MUST(openat(folder, name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK), "cannot read the program's output");
  reply_file('c', fd, file->st_size);
  close(fd);
}

void reply_collected(int scratch) {
  if (request.collect[0] != NULL) walk(scratch, collect);
}
