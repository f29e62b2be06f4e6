/*
 * Starts children that are already under the seccomp filter. The kernel takes longer to compile a filter than
 * to run a small program, so one thread of ours enters it for good, does nothing but clone, and is inherited from.
 */
#include "launcher.h"
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <sys/prctl.h>
#include <sys/wait.h>

bool traced;

static sem_t asked, answered;
static int answer; /* A child, 0 for the filter, or an error with a minus sign. */

static struct start {
  int (*become)(void);
  pid_t launcher;
  int gate[2];
} start;

static int wait_at_gate(void *unused) {
  char nothing;
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  close(start.gate[1]);
  if (traced && read(start.gate[0], &nothing, 1) != 0) return 1;
  return getppid() == start.launcher ? start.become() : 1;
}

/* Sharing our memory saves a copy of the page tables. The child uses the errno of the thread that cloned it. */
static int clone_child(int flags) {
  static _Alignas(16) char stack[64 * KIB];
  pid_t child = clone(wait_at_gate, stack + sizeof stack, CLONE_VM | SIGCHLD | flags, NULL);
  return child < 0 ? -errno : child;
}

static void await(sem_t *turn) {
  while (sem_wait(turn) < 0) continue;
}

static void *clone_on_demand(void *unused) {
  for (answer = enter_filter() ? 0 : -errno;; answer = clone_child(0)) {
    sem_post(&answered);
    await(&asked);
  }
  return NULL;
}

/* Untraced, there is no filter either, since it hands some calls to the tracer. */
pid_t spawn(int (*become)(void)) {
  start = (struct start){.become = become, .launcher = getpid()};
  open_pipe(&start.gate[0], &start.gate[1]);
  if (traced) {
    sem_post(&asked);
    await(&answered);
  } else {
    answer = clone_child(CLONE_VFORK);
  }
  if (answer < 0) errno = -answer;
  return MUST(answer, "cannot start a process");
}

/* A child that is to be traced waits for this, so that it does nothing unseen. We then let it get to exec. */
void open_gate(pid_t child) {
  siginfo_t first_event;
  close(start.gate[0]);
  close(start.gate[1]);
  if (traced) waitid(P_PID, child, &first_event, WEXITED | WNOWAIT);
}

static bool start_thread(void) {
  pthread_t thread;
  sigset_t all, before;
  sem_init(&asked, 0, 0);
  sem_init(&answered, 0, 0);
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  errno = pthread_create(&thread, NULL, clone_on_demand, NULL);
  if (errno != 0) fail("cannot start a thread");
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  await(&answered);
  errno = -answer;
  return answer == 0;
}

static int do_nothing(void) { return 0; }

void prepare_spawning(void) {
  int status;
  MUST(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0), "cannot forbid new privileges");
  traced = start_thread();
  if (!traced && mode != NONE) fail("seccomp filters are not available");
  if (!traced) return;
  pid_t child = spawn(do_nothing);
  bool seized = trace(child);
  if (!seized && mode != NONE) fail("ptrace is not permitted");
  open_gate(child);
  while (waitpid(child, &status, 0) == child && WIFSTOPPED(status)) resume(child, 0);
  traced = seized;
}
