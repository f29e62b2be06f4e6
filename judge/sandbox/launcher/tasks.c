/* The run's threads and processes, oldest first. */
#include "launcher.h"

struct task *tasks;
size_t task_count;

struct task *find_task(pid_t id) {
  for (size_t i = 0; i < task_count; i++) {
    if (tasks[i].id == id) return &tasks[i];
  }
  return NULL;
}

void remove_task(struct task *task) {
  task_count--;
  memmove(task, task + 1, (tasks + task_count - task) * sizeof *task);
}

/* A zombie holds a process number until its parent reaps it, of which we are not told. */
static void forget_reaped(void) {
  for (size_t i = task_count; i-- > 0;) {
    if (tasks[i].state == ZOMBIE && kill(tasks[i].id, 0) < 0) remove_task(&tasks[i]);
  }
}

static int64_t tasks_in_use(void) {
  int64_t count = 0;
  for (size_t i = 0; i < task_count; i++) {
    /* A thread that is on its way out may have been joined already. */
    count += tasks[i].state == LIVE || tasks[i].id == tasks[i].process;
  }
  return count;
}

/* Moves the other tasks in memory. */
struct task *add_task(pid_t id) {
  forget_reaped();
  pid_t process = id;
  if (id != run.program) process = number_after(read_text(AT_FDCWD, "/proc/%d/status", id), "\nTgid:");
  tasks = resize(tasks, (task_count + 1) * sizeof *tasks);
  tasks[task_count++] = (struct task){.id = id, .process = process, .state = LIVE};
  if (tasks_in_use() > request.processes) exceed("processes");
  return &tasks[task_count - 1];
}

/* True for one live thread of each process: /proc tells nothing through a thread that has ended. */
bool speaks_for_process(const struct task *task) {
  for (const struct task *older = tasks; older < task; older++) {
    if (older->process == task->process && older->state == LIVE) return false;
  }
  return task->state == LIVE;
}
