/* Helps the few calls along whose path would not otherwise mean what an honest program expects. */
#include "launcher.h"

static void change_argument(struct task *task, const struct registers *call, int index, uint64_t value) {
  task->changed |= 1 << index;
  task->arguments[index] = call->arguments[index];
  set_argument(task->id, index, value);
}

static bool names_stdout(const char *path) {
  return strcmp(path, "/dev/stdout") == 0 || strcmp(path, "/dev/fd/1") == 0 || strcmp(path, "/proc/self/fd/1") == 0;
}

/* Opening a terminal or a pipe again wipes nothing, and neither does this. */
static void append_to_stdout(struct task *task, const struct registers *call, int flags) {
  fcntl(streams.program[1], F_SETFL, O_APPEND);
  change_argument(task, call, flags, (call->arguments[flags] & ~O_TRUNC) | O_APPEND);
}

/* Nothing that confines the program rests on this: another thread may change the path once we have read it. */
void before_path_call(struct task *task) {
  struct registers call = read_registers(task->id);
  int index = call.call == SYS_openat;
  const char *path = read_string(task->id, call.arguments[index]);
  if (names_stdout(path)) append_to_stdout(task, &call, index + 1);
  stop_lending(basename(path));
}

/* Compilers rely on a system call to leave its arguments as they were. */
void after_path_call(struct task *task) {
  for (size_t i = 0; i < COUNT(task->arguments); i++) {
    if (task->changed & 1 << i) set_argument(task->id, i, task->arguments[i]);
  }
  task->changed = 0;
}
