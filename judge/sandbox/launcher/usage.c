/* CPU time and memory, over all the tasks of a run. */
#include "launcher.h"
#include <time.h>

struct usage usage;

/* With all its threads, living or not, and none of its children. */
int64_t process_cpu(pid_t process) {
  clockid_t clock;
  struct timespec time;
  if (clock_getcpuclockid(process, &clock) != 0 || clock_gettime(clock, &time) < 0) return 0;
  return time.tv_sec * 1000 * MS + time.tv_nsec;
}

/* A runtime starts its threads before the program's own, so the program gains nothing by copying a name. */
static pid_t oldest_thread_named(const char *name) {
  for (const struct task *task = tasks; task < tasks + task_count; task++) {
    if (task->process != run.program) continue;
    const char *own = read_text(AT_FDCWD, "/proc/%d/comm", task->id);
    if (strncmp(own, name, strlen(name)) == 0) return task->id;
  }
  return 0;
}

void measure_uncharged(void) {
  for (size_t i = 0; i < MAX_UNCHARGED && request.uncharged[i] != NULL; i++) {
    if (usage.uncharged[i].id == 0) usage.uncharged[i].id = oldest_thread_named(request.uncharged[i]);
    if (find_task(usage.uncharged[i].id) == NULL) continue;
    int64_t cpu = atoll(read_text(AT_FDCWD, "/proc/%d/schedstat", usage.uncharged[i].id));
    usage.uncharged[i].cpu = LARGER(usage.uncharged[i].cpu, cpu);
  }
}

void measure_cpu(void) {
  int64_t total = usage.finished_cpu;
  for (size_t i = 0; i < task_count; i++) {
    if (tasks[i].id == tasks[i].process && tasks[i].state != ZOMBIE) total += process_cpu(tasks[i].id);
  }
  measure_uncharged();
  for (size_t i = 0; i < MAX_UNCHARGED; i++) total -= usage.uncharged[i].cpu;
  usage.cpu = LARGER(total, 0);
  if (usage.cpu > request.cpu) exceed("cpu");
}

void note_memory(int64_t bytes) {
  usage.memory = LARGER(usage.memory, bytes);
  if (usage.memory > request.memory) exceed("memory");
}

void note_peak(int64_t resident) { note_memory(resident - usage.mapped_input); }

/* A child of vfork lives in its parent's memory, for as long as it has a parent. */
static bool borrows_memory(const struct task *task, const char *status) {
  if (task->own_memory || task->id != task->process) return false;
  return find_task(number_after(status, "\nPPid:")) != NULL;
}

/*
 * Shared memory is left out, as it was charged when mapped, or is the scratch folder's. Splitting the pages
 * that processes share, as after a fork, is exact but makes the kernel visit every one.
 */
static int64_t total_memory(bool split_shared_pages, int *processes) {
  int64_t kib = 0;
  *processes = 0;
  for (size_t i = 0; i < task_count; i++) {
    if (!speaks_for_process(&tasks[i])) continue;
    const char *status = read_text(AT_FDCWD, "/proc/%d/status", tasks[i].id);
    note_peak(number_after(status, "\nVmHWM:") * KIB);
    if (borrows_memory(&tasks[i], status)) continue;
    int64_t held = number_after(status, "\nVmRSS:") + number_after(status, "\nVmSwap:");
    kib += number_after(status, "\nVmPTE:");
    int64_t shared = number_after(status, "\nRssShmem:"), of_files = number_after(status, "\nRssFile:");
    if (split_shared_pages) {
      const char *shares = read_text(AT_FDCWD, "/proc/%d/smaps_rollup", tasks[i].id);
      held = number_after(shares, "\nPss:") + number_after(shares, "\nSwapPss:");
      shared = number_after(shares, "\nPss_Shmem:");
      of_files = number_after(shares, "\nPss_File:");
    }
    kib += held - shared - SMALLER(of_files, usage.mapped_input / KIB);
    ++*processes;
  }
  return kib * KIB + usage.kernel_memory;
}

void measure_memory(void) {
  int processes;
  int64_t total = total_memory(false, &processes);
  /* Shares shift while we read one process after another, so a new peak has to show twice. */
  for (int reading = 0; reading < 2 && processes > 1 && total > usage.memory; reading++) {
    int64_t split = total_memory(true, &processes);
    total = SMALLER(total, split);
  }
  note_memory(total);
}
