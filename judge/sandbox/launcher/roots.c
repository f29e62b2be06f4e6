/* The roots that programs get in namespaces mode. No program can change one, so the last few are kept. */
#include "launcher.h"
#include <sys/mount.h>

/* The system's files are not looked at for every run, so this is how soon a program sees them updated. */
#define LIFETIME (10000 * MS)

static struct root {
  char path[sizeof ROOTS + 4];
  char *description; /* NULL if nothing is mounted. */
  int64_t built_at, used_at;
  int64_t scratch_bytes, scratch_entries;
  struct temporary_folders temporary;
} roots[4], *root; /* A program and its checker take turns, and compilers come in between. */

static bool lending;

static const char *under_root(const char *path) {
  static char joined[sizeof root->path + PATH_MAX];
  snprintf(joined, sizeof joined, "%s%s", root->path, path);
  return joined;
}

static void show(int top, const char *path) {
  struct stat file;
  const char *name = path + 1;
  MUST(lstat(path, &file), "cannot show %s", path);
  make_parents(top, name);
  if (S_ISLNK(file.st_mode)) {
    char target[PATH_MAX];
    target[MUST(readlink(path, target, sizeof target - 1), "cannot show %s", path)] = '\0';
    MUST(symlinkat(target, top, name), "cannot show %s", path);
    return;
  }
  MUST(S_ISDIR(file.st_mode) ? mkdirat(top, name, 0755) : mknodat(top, name, S_IFREG | 0644, 0),
       "cannot show %s", path);
  bind_read_only(path, under_root(path), S_ISCHR(file.st_mode));
}

static void mount_proc(void) {
  int flags = SAFE | MS_NOEXEC | MS_RDONLY;
  /* Before Linux 5.8 the system-wide files cannot be left out. */
  if (mount("proc", under_root("/proc"), "proc", flags, "hidepid=ptraceable,subset=pid") == 0) return;
  MUST(mount("proc", under_root("/proc"), "proc", flags, NULL), "cannot mount /proc");
}

/* The view's paths, the files that now lie at the run's own, and the size of the temporary folders. */
static char *describe_view(void) {
  char *description;
  size_t size;
  FILE *text = open_memstream(&description, &size);
  if (text == NULL) fail("cannot describe the view");
  fprintf(text, "%lld ", (long long)request.scratch);
  for (char **path = request.view; *path != NULL; path++) {
    struct stat file = {0};
    if (path - request.view >= request.system_paths) MUST(lstat(*path, &file), "cannot show %s", *path);
    fprintf(text, "%llu %llu %lld %zu %s", (unsigned long long)file.st_dev, (unsigned long long)file.st_ino,
            (long long)file.st_ctime, strlen(*path), *path);
  }
  MUST(fclose(text), "cannot describe the view");
  return description;
}

static void discard_root(void) {
  if (root->description == NULL) return;
  close_temporary_folders(&root->temporary);
  MUST(umount2(root->path, MNT_DETACH), "cannot unmount an old root");
  free(root->description);
  *root = (struct root){0};
}

static void build_root(void) {
  snprintf(root->path, sizeof root->path, ROOTS "/%d", (int)(root - roots));
  root->built_at = now();
  mkdir(root->path, 0755);
  MUST(mount("root", root->path, "tmpfs", SAFE, "mode=755"), "cannot mount a root");
  int top = MUST(open(root->path, O_PATH | O_CLOEXEC), "cannot open the root");
  for (char **path = request.view; *path != NULL; path++) show(top, *path);
  const char *own[] = {"/proc", LOANS, scratch_path};
  for (size_t i = 0; i < COUNT(own); i++) MUST(mkdirat(top, own[i] + 1, 0755), "cannot make %s", own[i]);
  mount_proc();
  MUST(mount("scratch", under_root(scratch_path), "tmpfs", SAFE, "mode=700,size=1m,nr_inodes=8"),
       "cannot mount the scratch folder");
  make_temporary_folders(top);
  MUST(mount(NULL, root->path, NULL, MS_REMOUNT | MS_BIND | MS_RDONLY | SAFE, NULL), "cannot seal the root");
  mount_temporary_folders(top, root->path, &root->temporary);
  close(top);
}

void mount_view(void) {
  char *description = describe_view();
  struct root *oldest = roots;
  for (root = roots; root < roots + COUNT(roots); root++) {
    if (root->description != NULL && strcmp(root->description, description) == 0) break;
    if (root->used_at < oldest->used_at) oldest = root;
  }
  bool known = root < roots + COUNT(roots);
  if (!known) root = oldest;
  if (!known || now() - root->built_at > LIFETIME) {
    discard_root();
    build_root();
  }
  free(root->description);
  root->description = description;
  root->used_at = now();
}

int resize_scratch(int64_t bytes, int64_t entries) {
  const char *path = under_root(scratch_path);
  if (bytes != root->scratch_bytes || entries != root->scratch_entries) {
    char options[96];
    snprintf(options, sizeof options, "size=%lld,nr_inodes=%lld", (long long)bytes, (long long)entries);
    MUST(mount(NULL, path, NULL, MS_REMOUNT | SAFE, options), "cannot size the scratch folder");
  }
  root->scratch_bytes = bytes;
  root->scratch_entries = entries;
  return open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
}

struct size temporary_files(void) { return measure_temporary_folders(&root->temporary); }

/* Opens a host file through a read-only mount, so that not even /proc/self/fd leads to a way of changing it. */
int lend(const char *host_path, size_t number) {
  char path[sizeof LOANS + 24];
  snprintf(path, sizeof path, LOANS "/%zu", number);
  if (!lending) MUST(mount("inputs", under_root(LOANS), "tmpfs", SAFE, "mode=755"), "cannot lend %s", host_path);
  lending = true;
  if (access(under_root(path), F_OK) < 0) {
    int again = MS_REMOUNT | MS_BIND | SAFE;
    MUST(mount(NULL, under_root(LOANS), NULL, again, NULL), "cannot lend %s", host_path);
    MUST(mknod(under_root(path), S_IFREG | 0644, 0), "cannot lend %s", host_path);
    bind_read_only(host_path, under_root(path), false);
    MUST(mount(NULL, under_root(LOANS), NULL, again | MS_RDONLY, NULL), "cannot lend %s", host_path);
  }
  return MUST(open(under_root(path), O_RDONLY | O_CLOEXEC), "cannot read %s", host_path);
}

/* Leaving a chroot takes a capability or a descriptor from outside, and the program gets neither. */
void enter_view(void) { MUST(chroot(root->path), "cannot enter the root"); }

/* Nothing that a run was lent or has left may meet the next. */
void release_view(void) {
  if (lending) MUST(umount2(under_root(LOANS), MNT_DETACH), "cannot unmount the inputs");
  lending = false;
  if (temporary_folders_were_used(&root->temporary)) discard_root();
}
