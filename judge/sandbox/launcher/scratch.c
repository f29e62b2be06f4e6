/* The scratch folder: a tmpfs in namespaces mode, and otherwise a folder on the host. */
#include "launcher.h"
#include <dirent.h>
#include <sys/statvfs.h>

#define BLOCK (4 * KIB)
#define MAX_NEW_ENTRIES 1024
#define MAX_DEPTH 32

static int scratch = -1;
static struct size {
  int64_t bytes, entries;
} allowed, found;
static int64_t largest_file;

typedef void visitor(int folder, const char *name, const char *path, const struct stat *file);

static int64_t round_up(int64_t bytes, int64_t unit) { return (bytes + unit - 1) / unit * unit; }

int64_t file_size_limit(void) { return largest_file; }

/* A program that finds the host's disk full fails through no fault of its own. */
void require_disk_space(int64_t bytes) {
  struct statvfs disk;
  if (mode == NAMESPACES) return;
  MUST(fstatvfs(scratch, &disk), "cannot measure the disk under %s", scratch_path);
  errno = ENOSPC;
  if (disk.f_blocks > 0 && disk.f_bavail * disk.f_frsize < (uint64_t)bytes) fail("%s", scratch_path);
  if (disk.f_files > 0 && disk.f_favail == 0) fail("%s", scratch_path);
}

static int open_empty_folder(void) {
  if (mode == NAMESPACES) {
    /* With room to spare, so that a program that fills it is found past its allowance. */
    int64_t spare = (allowed.entries + 1) * (getpagesize() - BLOCK) + getpagesize();
    return mount_scratch(allowed.bytes + spare, allowed.entries + 2);
  }
  MUST(mkdir(scratch_path, 0700), "cannot make %s", scratch_path);
  return open(scratch_path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
}

int create_scratch(void) {
  allowed = (struct size){round_up(request.scratch, BLOCK), MAX_NEW_ENTRIES};
  largest_file = request.output;
  for (char **text = request.file_sizes; *text != NULL; text++) {
    int64_t size = atoll(*text);
    allowed.bytes += round_up(size, BLOCK);
    allowed.entries++;
    largest_file = LARGER(largest_file, size);
  }
  scratch = MUST(open_empty_folder(), "cannot open the scratch folder");
  require_disk_space(allowed.bytes);

  for (size_t i = 0; request.file_names[i] != NULL; i++) {
    const char *name = request.file_names[i];
    make_parents(scratch, name);
    int fd = MUST(openat(scratch, name, O_WRONLY | O_CREAT | O_TRUNC, 0755), "cannot write %s", name);
    receive_content(fd, atoll(request.file_sizes[i]));
    MUST(close(fd), "cannot write %s", name);
  }
  return scratch;
}

/* The program may be running, and may swap a folder for a link or have made it unreadable. */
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

static const char *next_name(DIR *folder) {
  for (struct dirent *entry; (entry = readdir(folder)) != NULL;) {
    if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) return entry->d_name;
  }
  return NULL;
}

/* Visits a folder after what it holds. Returns false if it met folders too deep to enter. */
static bool walk(int parent, const char *folder_name, const char *prefix, int depth, visitor *visit) {
  if (depth > MAX_DEPTH) return false;
  DIR *folder = open_folder(parent, folder_name);
  if (folder == NULL) return true;
  bool complete = true;
  for (const char *name; (name = next_name(folder)) != NULL;) {
    struct stat file;
    char path[strlen(prefix) + NAME_MAX + 2];
    if (fstatat(dirfd(folder), name, &file, AT_SYMLINK_NOFOLLOW) < 0) continue;
    snprintf(path, sizeof path, "%s%s%s", prefix, depth > 0 ? "/" : "", name);
    if (S_ISDIR(file.st_mode)) complete &= walk(dirfd(folder), name, path, depth + 1, visit);
    visit(dirfd(folder), name, path, &file);
  }
  closedir(folder);
  return complete;
}

static bool walk_scratch(visitor *visit) { return walk(scratch, ".", "", 0, visit); }

/* Holes and hard links count in full, as they would when collected. */
static void count(int folder, const char *name, const char *path, const struct stat *file) {
  found.entries++;
  if (!S_ISREG(file->st_mode)) return;
  found.bytes += round_up(file->st_size, BLOCK);
  if (file->st_size > largest_file) exceed("output");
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

bool scratch_overflows(void) {
  found = (struct size){0};
  if (!walk_scratch(count)) return true;
  for (size_t i = 0; i < task_count; i++) {
    if (speaks_for_process(&tasks[i])) count_deleted(&tasks[i]);
  }
  return found.bytes > allowed.bytes || found.entries > allowed.entries;
}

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

void reply_collected(void) {
  if (request.collect[0] != NULL) walk_scratch(collect);
}

/* A folder too deep for this walk is moved to the top, for the next. */
static void delete(int folder, const char *name, const char *path, const struct stat *file) {
  if (unlinkat(folder, name, S_ISDIR(file->st_mode) ? AT_REMOVEDIR : 0) == 0 || errno != ENOTEMPTY) return;
  char shallow[32];
  snprintf(shallow, sizeof shallow, "deep-%lld", (long long)now());
  fchmodat(folder, name, 0700, 0);
  MUST(renameat(folder, name, scratch, shallow), "cannot empty %s", scratch_path);
}

void remove_scratch(void) {
  if (scratch < 0) return;
  if (mode != NAMESPACES) {
    while (!walk_scratch(delete)) continue;
  }
  close_once(&scratch);
  if (mode == NAMESPACES) unmount_scratch();
  else MUST(rmdir(scratch_path), "cannot remove %s", scratch_path);
}
