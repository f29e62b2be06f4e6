/* Confinement by Landlock: the host's own tree, with all but the view and the scratch folder refused. */
#include "launcher.h"
#include "calls.h"

/* From Linux 5.13 and later, spelled out for older headers. */
enum { CREATE_RULESET = 444, ADD_RULE = 445, ASK_VERSION = 1, PATH_BENEATH = 1 };
enum {
  EXECUTE = 1 << 0,
  WRITE_FILE = 1 << 1,
  READ_FILE = 1 << 2,
  READ_FOLDER = 1 << 3,
  FIRST_RIGHTS = (1 << 13) - 1,
  REFER = 1 << 13,    /* Version 2. */
  TRUNCATE = 1 << 14, /* Version 3. */
  ALL_SCOPES = 3,     /* Version 6: signals and abstract sockets. */
};
struct ruleset_attributes {
  uint64_t files, network, scopes;
};
struct __attribute__((packed)) path_rule {
  uint64_t rights;
  int32_t fd;
};

static int version, ruleset = -1, own_proc = -1;

int landlock_version(void) {
  return version = MUST(syscall(CREATE_RULESET, NULL, 0, ASK_VERSION), "Landlock is not available");
}

static void allow(int fd, uint64_t rights, const char *path) {
  struct path_rule rule = {rights, fd};
  MUST(syscall(ADD_RULE, ruleset, PATH_BENEATH, &rule, 0), "cannot show %s", path);
}

static void show(const char *path) {
  struct stat file;
  int fd = MUST(open(path, O_PATH | O_NOFOLLOW | O_CLOEXEC), "cannot show %s", path);
  MUST(fstat(fd, &file), "cannot show %s", path);
  if (S_ISDIR(file.st_mode)) allow(fd, READ_FILE | EXECUTE | READ_FOLDER, path);
  if (S_ISREG(file.st_mode)) allow(fd, READ_FILE | EXECUTE, path);
  if (S_ISCHR(file.st_mode)) allow(fd, READ_FILE | WRITE_FILE, path);
  close(fd);
}

void prepare_landlock(int scratch) {
  struct ruleset_attributes handled = {
      .files = FIRST_RIGHTS | (version >= 2 ? REFER : 0) | (version >= 3 ? TRUNCATE : 0),
      .scopes = version >= 6 ? ALL_SCOPES : 0,
  };
  ruleset = MUST(syscall(CREATE_RULESET, &handled, sizeof handled, 0), "cannot create Landlock rules");
  for (char **path = request.view; *path != NULL; path++) show(*path);
  allow(scratch, handled.files, scratch_path);
  /* For /dev/stdout. Pipes and memory files are outside Landlock's reach, and it refuses rules for them. */
  if (streams.to_file && *request.spill_folder) {
    allow(streams.program[1], handled.files & (READ_FILE | WRITE_FILE | TRUNCATE), "standard output");
  }
}

/* Runtimes find their stack in /proc/self. The rule lasts only while the folder is held open. */
void allow_own_proc(pid_t program) {
  char path[32];
  snprintf(path, sizeof path, "/proc/%d", program);
  own_proc = MUST(open(path, O_PATH | O_CLOEXEC), "cannot open %s", path);
  allow(own_proc, READ_FILE | READ_FOLDER, path);
}

void enter_landlock(void) { MUST(syscall(LANDLOCK_RESTRICT_SELF, ruleset, 0), "cannot apply Landlock rules"); }

void release_landlock(void) {
  close_once(&ruleset);
  close_once(&own_proc);
}
