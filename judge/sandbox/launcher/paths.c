/*
 * Helps along the few calls whose path would not otherwise mean what an honest program expects. Nothing that
 * confines a program rests on this: another thread may change a path once we have read it.
 *
 * Landlock cannot give a program a /tmp of its own. So we move the path's pointer past its first letters, which
 * makes /tmp/a the tmp/a of the working folder, and /dev/shm/a its shm/a. The filter hands over only the calls
 * that make or remove a name; while there is a file in tmp, the program stops at every call.
 */
#include "launcher.h"
#include "calls.h"

enum { FIRST = 1, SECOND = 2, THIRD = 4, FOURTH = 8 };

static const struct path_call {
  short number, paths;
  enum { OTHER, OPENS, UNLINKS } kind; /* The flags of an open follow its path. */
} PATH_CALLS[] = {
    {SYS_openat, SECOND, OPENS}, {SYS_unlinkat, SECOND, UNLINKS}, {SYS_mkdirat, SECOND},
    {SYS_linkat, SECOND | FOURTH}, {SYS_renameat, SECOND | FOURTH}, {SYS_renameat2, SECOND | FOURTH},
    {SYS_newfstatat, SECOND}, {SYS_faccessat, SECOND}, {FACCESSAT2, SECOND}, {SYS_readlinkat, SECOND},
    {SYS_symlinkat, THIRD},
#ifdef SYS_statx
    {SYS_statx, SECOND},
#endif
#ifdef __x86_64__
    {SYS_open, FIRST, OPENS}, {SYS_unlink, FIRST, UNLINKS}, {SYS_rmdir, FIRST, UNLINKS}, {SYS_mkdir, FIRST},
    {SYS_creat, FIRST}, {SYS_link, FIRST | SECOND}, {SYS_rename, FIRST | SECOND}, {SYS_stat, FIRST},
    {SYS_lstat, FIRST}, {SYS_access, FIRST}, {SYS_readlink, FIRST}, {SYS_symlink, SECOND},
#endif
};

static const struct path_call *path_call_of(uint64_t number) {
  for (size_t i = 0; i < COUNT(PATH_CALLS); i++) {
    if ((uint64_t)PATH_CALLS[i].number == number) return &PATH_CALLS[i];
  }
  return NULL;
}

static void change_argument(struct task *task, const struct registers *call, int index, uint64_t value) {
  if (!(task->changed & 1 << index)) task->arguments[index] = call->arguments[index];
  task->changed |= 1 << index;
  set_argument(task->id, index, value);
}

static bool is_within(const char *path, const char *folder) {
  size_t length = strlen(folder);
  return strncmp(path, folder, length) == 0 && (path[length] == '\0' || path[length] == '/');
}

/* The view and the scratch folder may lie in the host's /tmp. */
static bool is_temporary(const char *path, const char *folder) {
  if (!is_within(path, folder)) return false;
  if (strcmp(path, folder) == 0) return true;
  for (char **shown = request.view; *shown != NULL; shown++) {
    if (is_within(path, *shown) || is_within(*shown, path)) return false;
  }
  return !is_within(path, scratch_path) && !is_within(scratch_path, path);
}

static void redirect(struct task *task, const struct registers *call, int index, const char *path) {
  bool shared = is_temporary(path, "/dev/shm");
  if (!shared && !is_temporary(path, "/tmp")) return;
  int skipped = strlen(shared ? "/dev/" : "/");
  make_scratch_folder(shared ? "shm" : "tmp");
  change_argument(task, call, index, call->arguments[index] + skipped);
  if (shared && path_call_of(call->call)->kind == UNLINKS) keep_in_sight(path + skipped);
  /* tmpfile opens the folder itself, and leaves no name behind. */
  if (!shared && path[strlen("/tmp")] != '\0') run.follows_paths = true;
}

static bool names_stdout(const char *path) {
  return strcmp(path, "/dev/stdout") == 0 || strcmp(path, "/dev/fd/1") == 0 || strcmp(path, "/proc/self/fd/1") == 0;
}

static void before_writing(struct task *task, const struct registers *call, int flags, const char *path) {
  /* Opening a terminal or a pipe again wipes nothing, and neither does this. */
  if (streams.to_file && names_stdout(path)) {
    fcntl(streams.program[1], F_SETFL, O_APPEND);
    change_argument(task, call, flags, (call->arguments[flags] & ~O_TRUNC) | O_APPEND);
  }
  stop_lending(basename(path));
  task->opens = request.company == AS_JURY;
}

void before_path_call(struct task *task) {
  struct registers call = read_registers(task->id);
  const struct path_call *known = path_call_of(call.call);
  for (int index = 0; known != NULL && known->paths >> index != 0; index++) {
    if (!(known->paths & 1 << index)) continue;
    const char *path = read_string(task->id, call.arguments[index]);
    if (known->kind == OPENS && call.arguments[index + 1] & O_ACCMODE) before_writing(task, &call, index + 1, path);
    if (mode == LANDLOCK) redirect(task, &call, index, path);
  }
}

void after_path_call(struct task *task) {
  if (task->opens) note_opened(task->id, read_registers(task->id).result);
  task->opens = false;
  if (task->changed == 0) return;
  /* Compilers rely on a system call to leave its arguments as they were. */
  for (size_t i = 0; i < COUNT(task->arguments); i++) {
    if (task->changed & 1 << i) set_argument(task->id, i, task->arguments[i]);
  }
  task->changed = 0;
  if (!run.follows_paths) return;
  /* The folder can go only if it is empty, and is made again when it is next named. */
  for (size_t i = 0; i < task_count; i++) {
    if (tasks[i].changed != 0) return;
  }
  if (remove_scratch_folder("tmp")) run.follows_paths = false;
}
