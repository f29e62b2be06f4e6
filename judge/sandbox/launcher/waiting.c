/* Tells, from /proc, whether a run can do nothing until somebody else reads or writes one of its pipes. */
#include "launcher.h"
#include "calls.h"

#define AMONG(calls, call) among(calls, COUNT(calls), call)

#ifdef __x86_64__
#define OLDER(...) __VA_ARGS__
#else
#define OLDER(...)
#endif

static const short TRANSFERS[] = {SYS_read, SYS_readv, SYS_write, SYS_writev, SYS_sendfile};
static const short EPOLLS[] = {SYS_epoll_pwait, EPOLL_PWAIT2, OLDER(SYS_epoll_wait)};
static const short POLLS[] = {SYS_ppoll, OLDER(SYS_poll)};
static const short SELECTS[] = {SYS_pselect6, OLDER(SYS_select)};
static const short CHILD_WAITS[] = {SYS_wait4, SYS_waitid, SYS_rt_sigsuspend};

static bool among(const short *calls, size_t count, long call) {
  while (count > 0 && calls[count - 1] != call) count--;
  return count > 0;
}

/* How often the tasks have fallen asleep, or -1 if one is awake. */
static int64_t count_naps(void) {
  int64_t naps = 0;
  for (struct task *task = tasks; task < tasks + task_count; task++) {
    if (task->state != LIVE) continue;
    const char *status = read_text(AT_FDCWD, "/proc/%d/status", task->id);
    if (strstr(status, "\nState:\tS") == NULL) return -1;
    naps += number_after(status, "\nvoluntary_ctxt_switches:");
  }
  return naps;
}

static bool is_registered(const char *epoll, ino_t pipe) {
  char entry[32];
  snprintf(entry, sizeof entry, " ino:%llx ", (unsigned long long)pipe);
  return strstr(epoll, entry) != NULL;
}

/* Adds the pairs that a sleeping task waits on. False if it waits for no file or child at all. */
static bool add_awaited(pid_t task, const struct pipes *pairs, size_t count, uint64_t *awaited) {
  long call = -1;
  unsigned long first = 0, second = 0;
  const char *text = read_text(AT_FDCWD, "/proc/%d/syscall", task);
  sscanf(text, "%ld %lx %lx", &call, &first, &second);
  /* Where the host does not say, and for sets of descriptors, it may be any. */
  bool any = !*text || (AMONG(POLLS, call) && second > 0) || (AMONG(SELECTS, call) && first > 0);
  struct stat file = {0};
  if (AMONG(TRANSFERS, call)) stat_descriptor(task, first, &file);
  const char *epoll = AMONG(EPOLLS, call) ? read_text(AT_FDCWD, "/proc/%d/fdinfo/%d", task, (int)first) : "";
  for (size_t i = 0; i < count; i++) {
    bool direct = S_ISFIFO(file.st_mode) && (file.st_ino == pairs[i].in || file.st_ino == pairs[i].out);
    bool watched = is_registered(epoll, pairs[i].in) || is_registered(epoll, pairs[i].out);
    if (any || direct || watched) *awaited |= (uint64_t)1 << i;
  }
  return any || AMONG(TRANSFERS, call) || AMONG(EPOLLS, call) || AMONG(CHILD_WAITS, call);
}

/* A bit for each pair. A first process that only sleeps waits on nothing, whatever its children do. */
uint64_t awaited_pipes(const struct pipes *pairs, size_t count) {
  int64_t naps = count_naps();
  if (naps < 0) return 0;
  uint64_t awaited = 0;
  bool first_waits = false;
  for (struct task *task = tasks; task < tasks + task_count; task++) {
    if (task->state != LIVE) continue;
    first_waits |= add_awaited(task->id, pairs, count, &awaited) && task->process == run.program;
  }
  /* If none has stirred meanwhile, there was a moment at which all slept. */
  return first_waits && awaited != 0 && count_naps() == naps ? awaited : 0;
}
