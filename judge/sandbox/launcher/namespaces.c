/* Confinement by namespaces: a root that holds only the view, and no other process or network to see. */
#include "launcher.h"
#include <sched.h>
#include <sys/mount.h>
#include <sys/prctl.h>
#include <sys/statvfs.h>
#include <sys/wait.h>

/* In our own mount namespace the program's root covers a folder that every host has and no view needs. */
#define ROOT "/sys"
#define SAFE (MS_NOSUID | MS_NODEV)

/* From Linux 5.12, spelled out for older headers. */
enum { MOUNT_SETATTR = 442, RECURSIVELY = 0x8000, READ_ONLY = 1, NO_SETUID = 2, NO_DEVICES = 4 };
struct mount_attributes {
  uint64_t set, clear, propagation, user_namespace;
};

static int root = -1;
static bool lending;

static void write_setting(const char *path, const char *text) {
  int fd = MUST(open(path, O_WRONLY | O_CLOEXEC), "cannot open %s", path);
  MUST(write(fd, text, strlen(text)), "cannot write %s", path);
  close(fd);
}

static void map_to_itself(const char *path, unsigned id) {
  char line[32];
  snprintf(line, sizeof line, "%u %u 1", id, id);
  write_setting(path, line);
}

/* Returns in a child, the init of the new process namespace. The parent only waits for it. */
void enter_namespaces(void) {
  int kinds = CLONE_NEWNS | CLONE_NEWPID | CLONE_NEWNET | CLONE_NEWIPC | CLONE_NEWUTS;
  unsigned user = geteuid(), group = getegid();
  /* Root does without a user namespace, which would cost it the right to reach into others' folders. */
  if (unshare(kinds) < 0) {
    MUST(unshare(kinds | CLONE_NEWUSER), "cannot create a user namespace");
    write_setting("/proc/self/setgroups", "deny");
    map_to_itself("/proc/self/uid_map", user);
    map_to_itself("/proc/self/gid_map", group);
  }
  MUST(mount(NULL, "/", NULL, MS_REC | MS_SLAVE, NULL), "cannot mount in a new namespace");

  pid_t init = MUST(fork(), "cannot fork");
  if (init > 0) {
    int status;
    MUST(waitpid(init, &status, 0), "cannot wait");
    if (WIFSIGNALED(status)) raise(WTERMSIG(status));
    _exit(WEXITSTATUS(status));
  }
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  MUST(mount("proc", "/proc", "proc", SAFE | MS_NOEXEC, NULL), "cannot mount /proc");
}

static const char *under_root(const char *path) {
  static char joined[sizeof ROOT + PATH_MAX];
  snprintf(joined, sizeof joined, ROOT "%s", path);
  return joined;
}

static void bind_read_only(const char *path, const char *target, bool device) {
  bool recursive = syscall(MOUNT_SETATTR, -1, "", 0, NULL, 0) < 0 && errno == EINVAL;
  MUST(mount(path, target, NULL, MS_BIND | (recursive ? MS_REC : 0), NULL), "cannot show %s", path);
  if (recursive) {
    struct mount_attributes attributes = {.set = READ_ONLY | NO_SETUID | (device ? 0 : NO_DEVICES),
                                          .propagation = MS_PRIVATE};
    MUST(syscall(MOUNT_SETATTR, AT_FDCWD, target, RECURSIVELY, &attributes, sizeof attributes),
         "cannot make %s read-only", path);
    return;
  }
  struct statvfs host;
  MUST(statvfs(path, &host), "cannot show %s", path);
  int flags = MS_RDONLY | MS_NOSUID | (device ? 0 : MS_NODEV) | (host.f_flag & ST_NOEXEC ? MS_NOEXEC : 0);
  MUST(mount(NULL, target, NULL, MS_REMOUNT | MS_BIND | flags, NULL), "cannot make %s read-only", path);
}

static void show(const char *path) {
  struct stat file;
  const char *name = path + 1;
  MUST(lstat(path, &file), "cannot show %s", path);
  make_parents(root, name);
  if (S_ISLNK(file.st_mode)) {
    char target[PATH_MAX];
    target[MUST(readlink(path, target, sizeof target - 1), "cannot show %s", path)] = '\0';
    MUST(symlinkat(target, root, name), "cannot show %s", path);
    return;
  }
  MUST(S_ISDIR(file.st_mode) ? mkdirat(root, name, 0755) : mknodat(root, name, S_IFREG | 0644, 0),
       "cannot show %s", path);
  bind_read_only(path, under_root(path), S_ISCHR(file.st_mode));
}

static void mount_proc(void) {
  int flags = SAFE | MS_NOEXEC | MS_RDONLY;
  MUST(mkdirat(root, "proc", 0755), "cannot mount /proc");
  /* Before Linux 5.8 the system-wide files cannot be left out. */
  if (mount("proc", ROOT "/proc", "proc", flags, "hidepid=ptraceable,subset=pid") == 0) return;
  MUST(mount("proc", ROOT "/proc", "proc", flags, NULL), "cannot mount /proc");
}

/* Whether the view names other paths than the last one did, or other files now lie at them. */
static bool view_changed(void) {
  static char *last;
  char *description;
  size_t size;
  FILE *text = open_memstream(&description, &size);
  if (text == NULL) fail("cannot describe the view");
  for (char **path = request.view; *path != NULL; path++) {
    struct stat file;
    MUST(lstat(*path, &file), "cannot show %s", *path);
    fprintf(text, "%llu %llu %lld %zu %s", (unsigned long long)file.st_dev, (unsigned long long)file.st_ino,
            (long long)file.st_ctime, strlen(*path), *path);
  }
  MUST(fclose(text), "cannot describe the view");
  bool changed = last == NULL || strcmp(last, description) != 0;
  free(last);
  last = description;
  return changed;
}

/* No program can change the root, so the runs of one submission share it. */
void mount_view(void) {
  if (!view_changed()) return;
  if (root >= 0) MUST(umount2(ROOT, MNT_DETACH), "cannot unmount the last root");
  close_once(&root);
  MUST(mount("root", ROOT, "tmpfs", SAFE, "mode=755"), "cannot mount a root");
  root = MUST(open(ROOT, O_PATH | O_CLOEXEC), "cannot open the root");
  for (char **path = request.view; *path != NULL; path++) show(*path);
  mount_proc();
  MUST(mkdirat(root, LOANS + 1, 0755), "cannot make the folder for inputs");
  MUST(mkdirat(root, scratch_path + 1, 0755), "cannot make the scratch folder");
  MUST(mount("scratch", under_root(scratch_path), "tmpfs", SAFE, "mode=700,size=1m,nr_inodes=8"),
       "cannot mount the scratch folder");
  MUST(mount(NULL, ROOT, NULL, MS_REMOUNT | MS_BIND | MS_RDONLY | SAFE, NULL), "cannot seal the root");
}

int resize_scratch(int64_t bytes, int64_t entries) {
  char options[96];
  snprintf(options, sizeof options, "size=%lld,nr_inodes=%lld", (long long)bytes, (long long)entries);
  const char *path = under_root(scratch_path);
  MUST(mount(NULL, path, NULL, MS_REMOUNT | SAFE, options), "cannot size the scratch folder");
  return open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
}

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

void take_back_loans(void) {
  if (lending) MUST(umount2(under_root(LOANS), MNT_DETACH), "cannot unmount the inputs");
  lending = false;
}

/* Leaving a chroot takes a capability or a descriptor from outside, and the program gets neither. */
void enter_view(void) { MUST(chroot(ROOT), "cannot enter the root"); }
