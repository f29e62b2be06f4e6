/* Walks a folder that a program has filled, with anything, and may still be changing. */
#include "launcher.h"

#define MAX_DEPTH 32

/* The folder may be unreadable, or be swapped for a link while we look. */
static DIR *open_folder(int parent, const char *name) {
  int fd = openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
  if (fd < 0 && errno == EACCES) {
    char pinned_path[32];
    int pinned = openat(parent, name, O_PATH | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    snprintf(pinned_path, sizeof pinned_path, "/proc/self/fd/%d", pinned);
    chmod(pinned_path, 0700);
    fd = open(pinned_path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    close_once(&pinned);
  }
  return fd < 0 ? NULL : fdopendir(fd);
}

const char *next_name(DIR *folder) {
  for (struct dirent *entry; (entry = readdir(folder)) != NULL;) {
    if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) return entry->d_name;
  }
  return NULL;
}

/* Visits a folder after what it holds. Returns false if it met folders too deep to enter. */
static bool walk_below(int parent, const char *folder_name, const char *prefix, int depth, visitor *visit) {
  if (depth > MAX_DEPTH) return false;
  DIR *folder = open_folder(parent, folder_name);
  if (folder == NULL) return true;
  bool complete = true;
  for (const char *name; (name = next_name(folder)) != NULL;) {
    struct stat file;
    char path[strlen(prefix) + NAME_MAX + 2];
    if (fstatat(dirfd(folder), name, &file, AT_SYMLINK_NOFOLLOW) < 0) continue;
    snprintf(path, sizeof path, "%s%s%s", prefix, depth > 0 ? "/" : "", name);
    if (S_ISDIR(file.st_mode)) complete &= walk_below(dirfd(folder), name, path, depth + 1, visit);
    visit(dirfd(folder), name, path, &file);
  }
  closedir(folder);
  return complete;
}

bool walk(int top, visitor *visit) { return walk_below(top, ".", "", 0, visit); }
