/* The scratch folder: a tmpfs in namespaces mode, and otherwise a folder on the host. */
#include "launcher.h"
#include <sys/statvfs.h>

#define BLOCK (4 * KIB)
#define MIN_FREE_DISK (4 * KIB * KIB)
#define MAX_NEW_ENTRIES 1024
#define MAX_DELETED_MAPPINGS 4

static int scratch = -1;
static struct size {
  int64_t bytes, entries;
} given, found;
static int64_t found_given, largest_file;

static int64_t round_up(int64_t bytes, int64_t unit) { return (bytes + unit - 1) / unit * unit; }

int64_t file_size_limit(void) { return largest_file; }

/* A program that finds the host's disk full fails through no fault of its own. */
void require_disk_space(int fd, const char *path) {
  struct statvfs disk;
  MUST(fstatvfs(fd, &disk), "cannot measure the disk under %s", path);
  errno = ENOSPC;
  if (disk.f_blocks > 0 && disk.f_bavail * disk.f_frsize < MIN_FREE_DISK) fail("%s", path);
  if (disk.f_files > 0 && disk.f_favail == 0) fail("%s", path);
}

static int64_t parts_of(const char *path) {
  int64_t parts = 1;
  while ((path = strchr(path, '/')) != NULL) path++, parts++;
  return parts;
}

static int open_empty_folder(void) {
  if (mode == NAMESPACES) {
    /* With room to spare, so that a program that fills it is found past its allowance. */
    int64_t entries = given.entries + MAX_NEW_ENTRIES;
    int64_t spare = (entries + 1) * (getpagesize() - BLOCK) + getpagesize();
    return resize_scratch(given.bytes + round_up(request.scratch, BLOCK) + spare, entries + 2);
  }
  MUST(mkdir(scratch_path, 0700), "cannot make %s", scratch_path);
  return open(scratch_path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
}

int create_scratch(void) {
  given = (struct size){0};
  largest_file = request.output;
  for (const struct input *input = request.inputs; *input->name; input++) {
    given.bytes += round_up(input->size, BLOCK);
    given.entries += parts_of(input->name);
    largest_file = LARGER(largest_file, input->size);
  }
  for (char **name = request.folders; *name != NULL; name++) given.entries += parts_of(*name);
  scratch = MUST(open_empty_folder(), "cannot open the scratch folder");
  if (mode != NAMESPACES) require_disk_space(scratch, scratch_path);
  return scratch;
}

/* Holes and hard links count in full, as they would when collected. */
static void count(int folder, const char *name, const char *path, const struct stat *file) {
  found.entries++;
  if (!S_ISREG(file->st_mode)) return;
  const struct input *input = input_that_is(file);
  int64_t free = input == NULL ? 0 : SMALLER(input->size, file->st_size);
  found.bytes += round_up(file->st_size, BLOCK);
  found_given += round_up(free, BLOCK);
  if (file->st_size > LARGER(request.output, free)) exceed("output");
}

/* A deleted file takes up room for as long as it is open. */
static void count_deleted(const struct task *task) {
  char path[32];
  struct stat file, home;
  snprintf(path, sizeof path, "/proc/%d/fd", task->id);
  DIR *descriptors = opendir(path);
  if (descriptors == NULL) return;
  fstat(scratch, &home);
  for (const char *name; (name = next_name(descriptors)) != NULL;) {
    if (fstatat(dirfd(descriptors), name, &file, 0) < 0) continue;
    if (file.st_nlink == 0 && file.st_dev == home.st_dev) count(-1, name, name, &file);
  }
  closedir(descriptors);
}

/* Or mapped, and then its size cannot be told. A tmpfs has a limit of its own to stop that. */
static int count_deleted_mappings(const struct task *task) {
  char path[32];
  snprintf(path, sizeof path, "/proc/%d/maps", task->id);
  FILE *mappings = mode == NAMESPACES ? NULL : fopen(path, "re");
  if (mappings == NULL) return 0;
  int deleted = 0;
  for (char *line = NULL; fscanf(mappings, "%m[^\n] ", &line) == 1; free(line)) {
    deleted += strstr(line, strrchr(scratch_path, '/')) != NULL && strstr(line, " (deleted)") != NULL;
  }
  fclose(mappings);
  return deleted;
}

bool scratch_overflows(void) {
  found = (struct size){0};
  found_given = 0;
  if (!walk(scratch, count)) return true;
  for (size_t i = 0; i < task_count; i++) {
    if (!speaks_for_process(&tasks[i])) continue;
    count_deleted(&tasks[i]);
    if (count_deleted_mappings(&tasks[i]) > MAX_DELETED_MAPPINGS) return true;
  }
  int64_t added = found.bytes - SMALLER(found_given, given.bytes);
  return added > round_up(request.scratch, BLOCK) || found.entries > given.entries + MAX_NEW_ENTRIES;
}

/* A folder too deep for this walk is moved to the top, for the next. */
static void delete(int folder, const char *name, const char *path, const struct stat *file) {
  if (unlinkat(folder, name, S_ISDIR(file->st_mode) ? AT_REMOVEDIR : 0) == 0 || errno != ENOTEMPTY) return;
  char shallow[32];
  snprintf(shallow, sizeof shallow, "deep-%lld", (long long)now());
  fchmodat(folder, name, 0700, 0);
  MUST(renameat(folder, name, scratch, shallow), "cannot empty %s", scratch_path);
}

/* The tmpfs is emptied and kept: to unmount it, the kernel would wait for every core. */
void remove_scratch(void) {
  if (scratch < 0) return;
  while (!walk(scratch, delete)) continue;
  close_once(&scratch);
  if (mode != NAMESPACES) MUST(rmdir(scratch_path), "cannot remove %s", scratch_path);
}
