/* /tmp and /dev/shm in namespaces mode: a tmpfs each, with whatever the view has there mounted within it. */
#include "launcher.h"
#include <sys/mount.h>
#include <sys/statfs.h>

static const char *const NAMES[] = {"tmp", "dev/shm"};

void make_temporary_folders(int top) {
  for (size_t i = 0; i < COUNT(NAMES); i++) {
    make_parents(top, NAMES[i]);
    mkdirat(top, NAMES[i], 0755);
  }
}

static void carry_over(int covered, const char *name, const char *folder) {
  char from[NAME_MAX + 32], to[PATH_MAX], target[PATH_MAX] = "";
  struct stat file;
  snprintf(from, sizeof from, "/proc/self/fd/%d/%s", covered, name);
  snprintf(to, sizeof to, "%s/%s", folder, name);
  MUST(lstat(from, &file), "cannot show %s", to);
  if (S_ISLNK(file.st_mode)) {
    MUST(readlink(from, target, sizeof target - 1) < 0 ? -1 : symlink(target, to), "cannot show %s", to);
    return;
  }
  MUST(S_ISDIR(file.st_mode) ? mkdir(to, 0755) : mknod(to, S_IFREG | 0644, 0), "cannot show %s", to);
  MUST(mount(from, to, NULL, MS_BIND | MS_REC, NULL), "cannot show %s", to);
}

static int cover(const char *folder) {
  char options[96];
  DIR *covered = opendir(folder);
  if (covered == NULL) fail("cannot open %s", folder);
  int64_t entries = MAX_NEW_ENTRIES + 2;
  while (next_name(covered) != NULL) entries++;
  /* With room to spare, so that a program that fills it is found past its allowance. */
  snprintf(options, sizeof options, "mode=1777,size=%lld,nr_inodes=%lld",
           (long long)request.scratch + getpagesize(), (long long)entries);
  MUST(mount("temporary", folder, "tmpfs", SAFE, options), "cannot mount %s", folder);
  rewinddir(covered);
  for (const char *name; (name = next_name(covered)) != NULL;) carry_over(dirfd(covered), name, folder);
  closedir(covered);
  /* A program cannot set a time, so any other shows that it has made or removed something. */
  MUST(utimensat(AT_FDCWD, folder, (struct timespec[2]){{0}}, 0), "cannot date %s", folder);
  return MUST(open(folder, O_PATH | O_CLOEXEC), "cannot open %s", folder);
}

/* One that the view shows whole, or as a link, stays as it is. */
void mount_temporary_folders(int top, const char *top_path, struct temporary_folders *folders) {
  struct stat root, file;
  MUST(fstat(top, &root), "cannot examine the root");
  *folders = (struct temporary_folders){0};
  for (size_t i = 0; i < COUNT(NAMES); i++) {
    char path[64];
    snprintf(path, sizeof path, "%s/%s", top_path, NAMES[i]);
    bool ours = lstat(path, &file) == 0 && S_ISDIR(file.st_mode) && file.st_dev == root.st_dev;
    if (ours) folders->fds[folders->count++] = cover(path);
  }
  folders->own_entries = measure_temporary_folders(folders).entries;
}

struct size measure_temporary_folders(const struct temporary_folders *folders) {
  struct size used = {.entries = -folders->own_entries};
  for (int i = 0; i < folders->count; i++) {
    struct statfs system;
    MUST(fstatfs(folders->fds[i], &system), "cannot measure a temporary folder");
    used.bytes += (system.f_blocks - system.f_bfree) * system.f_bsize;
    used.entries += system.f_files - system.f_ffree;
  }
  return used;
}

bool temporary_folders_were_used(const struct temporary_folders *folders) {
  struct stat folder;
  for (int i = 0; i < folders->count; i++) {
    if (fstat(folders->fds[i], &folder) < 0 || folder.st_mtime != 0) return true;
  }
  return false;
}

void close_temporary_folders(struct temporary_folders *folders) {
  while (folders->count > 0) close(folders->fds[--folders->count]);
}
