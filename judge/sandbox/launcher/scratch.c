/* The scratch folder: a tmpfs in namespaces mode, and otherwise a folder on the host. */
#include "launcher.h"
#include <sys/statvfs.h>

#define BLOCK (4 * KIB)
#define MIN_FREE_DISK (4 * KIB * KIB)
#define MAX_KEPT 512
#define MAX_DELETED_MAPPINGS 4

static int scratch = -1;
static struct size given, found;
static int64_t found_given, largest_file;
static int kept[MAX_KEPT];
static ino_t deleted[MAX_NEW_ENTRIES];
static size_t kept_count, deleted_count;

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
    /* In round figures, which one test is likely to share with the next. */
    int64_t bytes = given.bytes + round_up(request.scratch, BLOCK) + spare;
    return resize_scratch(round_up(bytes, KIB * KIB), round_up(entries + 2, 64));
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

void make_scratch_folder(const char *name) { mkdirat(scratch, name, 0700); }

bool remove_scratch_folder(const char *name) { return unlinkat(scratch, name, AT_REMOVEDIR) == 0; }

/* For a file that is about to be deleted and to live on in a mapping, as a semaphore does. */
void keep_in_sight(const char *path) {
  int fd = kept_count < MAX_KEPT ? openat(scratch, path, O_PATH | O_NOFOLLOW | O_CLOEXEC) : -1;
  if (fd >= 0) kept[kept_count++] = fd;
}

static bool was_counted(ino_t inode) {
  for (size_t i = 0; i < deleted_count; i++) {
    if (deleted[i] == inode) return true;
  }
  return false;
}

/* A deleted file takes up room for as long as it is open. */
static void count_if_deleted(const struct stat *file, const struct stat *home) {
  if (file->st_nlink > 0 || file->st_dev != home->st_dev || was_counted(file->st_ino)) return;
  if (deleted_count < COUNT(deleted)) deleted[deleted_count++] = file->st_ino;
  count(-1, "", "", file);
}

static void count_open_files(const struct task *task, const struct stat *home) {
  char path[32];
  struct stat file;
  snprintf(path, sizeof path, "/proc/%d/fd", task->id);
  DIR *descriptors = opendir(path);
  if (descriptors == NULL) return;
  for (const char *name; (name = next_name(descriptors)) != NULL;) {
    if (fstatat(dirfd(descriptors), name, &file, 0) == 0) count_if_deleted(&file, home);
  }
  closedir(descriptors);
}

/* Or mapped, and then its size cannot be told. A tmpfs has a limit of its own to stop that. */
static int count_deleted_mappings(const struct task *task) {
  char path[32];
  snprintf(path, sizeof path, "/proc/%d/maps", task->id);
  FILE *mappings = mode == NAMESPACES ? NULL : fopen(path, "re");
  if (mappings == NULL) return 0;
  int unseen = 0;
  for (char *line = NULL; fscanf(mappings, "%m[^\n] ", &line) == 1; free(line)) {
    unsigned long long inode;
    if (strstr(line, strrchr(scratch_path, '/')) == NULL || strstr(line, " (deleted)") == NULL) continue;
    unseen += sscanf(line, "%*s %*s %*s %*s %llu", &inode) != 1 || !was_counted(inode);
  }
  fclose(mappings);
  return unseen;
}

bool scratch_overflows(void) {
  struct stat home, file;
  found = mode == NAMESPACES ? temporary_files() : (struct size){0};
  found_given = deleted_count = 0;
  if (!walk(scratch, count)) return true;
  fstat(scratch, &home);
  for (size_t i = 0; i < kept_count; i++) {
    if (fstat(kept[i], &file) == 0) count_if_deleted(&file, &home);
  }
  for (size_t i = 0; i < task_count; i++) {
    if (!speaks_for_process(&tasks[i])) continue;
    count_open_files(&tasks[i], &home);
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
  while (kept_count > 0) close(kept[--kept_count]);
  while (!walk(scratch, delete)) continue;
  close_once(&scratch);
  if (mode != NAMESPACES) MUST(rmdir(scratch_path), "cannot remove %s", scratch_path);
}
