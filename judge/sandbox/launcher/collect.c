/* Sends back standard output and the files that the request asks for, or leaves large ones on the host. */
#include "launcher.h"

/* Standard output's file in the spill folder, for as long as it is ours to delete. */
static char output_path[PATH_MAX];

static int new_spill_file(char path[PATH_MAX]) {
  char name[PATH_MAX];
  snprintf(name, sizeof name, "%s/output-XXXXXX", request.spill_folder);
  int fd = MUST(mkostemp(name, O_CLOEXEC), "cannot make a file in %s", request.spill_folder);
  strcpy(path, name);
  return fd;
}

static bool spills(int64_t size) { return *request.spill_folder && size > request.spill_above; }

/* It starts where it would have to end up, so that a large output is never copied. */
int open_output_file(void) {
  return *request.spill_folder ? new_spill_file(output_path) : new_memory_file("stdout");
}

void discard_output_file(void) {
  if (*output_path) unlink(output_path);
  *output_path = '\0';
}

void reply_output_file(int fd, int64_t size) {
  if (*output_path) require_disk_space(fd, request.spill_folder);
  reply_file('o', fd, spills(size) ? request.spill_above : size);
  if (spills(size)) reply('O', output_path, strlen(output_path));
  else discard_output_file();
  *output_path = '\0';
}

static void reply_content(int fd, int64_t size) {
  reply_file('c', fd, spills(size) ? request.spill_above : size);
  if (!spills(size)) return;
  char path[PATH_MAX];
  int whole = new_spill_file(path);
  if (!copy_file(fd, whole, size) || close(whole) < 0) {
    unlink(path);
    fail("cannot keep the program's output in %s", request.spill_folder);
  }
  reply('p', path, strlen(path));
}

static bool matches(const char *pattern, const char *path, bool folder) {
  size_t stem = strlen(pattern) - 1;
  bool all_below = *pattern && pattern[stem] == '*' && (stem == 0 || pattern[stem - 1] == '/');
  return all_below ? !folder && strncasecmp(pattern, path, stem) == 0 : strcasecmp(pattern, path) == 0;
}

bool is_collected(const char *path, bool folder) {
  for (char **pattern = request.collect; *pattern != NULL && *path; pattern++) {
    if (matches(*pattern, path, folder)) return true;
  }
  return false;
}

static const char *kind_of(mode_t type) {
  if (S_ISDIR(type)) return "a folder";
  if (S_ISLNK(type)) return "a symbolic link";
  return S_ISFIFO(type) ? "a named pipe" : "a special file";
}

/* Every task is dead by now, so a file is what it was seen to be. */
static void collect(int folder, const char *name, const char *path, const struct stat *file) {
  if (!is_collected(path, S_ISDIR(file->st_mode))) return;
  reply('n', path, strlen(path));
  if (!S_ISREG(file->st_mode)) {
    reply('k', kind_of(file->st_mode), strlen(kind_of(file->st_mode)));
    return;
  }
  if (!(file->st_mode & S_IRUSR)) fchmodat(folder, name, 0600, 0);
  int fd = MUST(openat(folder, name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK), "cannot read the program's output");
  reply_content(fd, file->st_size);
  close(fd);
}

void reply_collected(int scratch) {
  if (request.collect[0] != NULL) walk(scratch, collect);
}
