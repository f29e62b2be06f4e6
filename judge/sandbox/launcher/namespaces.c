/* Confinement by namespaces: a root that holds only the view, and no other process or network to see. */
#include "launcher.h"
#include <sched.h>
#include <sys/mount.h>
#include <sys/prctl.h>
#include <sys/statvfs.h>
#include <sys/wait.h>

/* From Linux 5.12, spelled out for older headers. */
enum { MOUNT_SETATTR = 442, RECURSIVELY = 0x8000, READ_ONLY = 1, NO_SETUID = 2, NO_DEVICES = 4 };
struct mount_attributes {
  uint64_t set, clear, propagation, user_namespace;
};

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
  MUST(mount("roots", ROOTS, "tmpfs", SAFE, "mode=755"), "cannot mount a folder for roots");
}

void bind_read_only(const char *path, const char *target, bool device) {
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
