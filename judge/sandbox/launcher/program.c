/* The way from a fork of the launcher to the confined program. */
#include "launcher.h"
#include <linux/capability.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>

#define MAX_DESCRIPTORS 256
#define MAX_PENDING_SIGNALS 1024

bool traced;

/* Shared with the fork until it becomes the program, so no program can forge it. */
static volatile struct progress {
  bool confined;
  int exec_error;
} *progress;

static bool forbid_new_privileges(void) { return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0; }

/* The fork waits until we close the gate, so that it does nothing untraced. */
static pid_t fork_behind_gate(int gate[2]) {
  MUST(pipe2(gate, O_CLOEXEC), "cannot make a pipe");
  pid_t launcher = getpid(), child = MUST(fork(), "cannot fork");
  close(gate[child == 0 ? 1 : 0]);
  if (child == 0) {
    char nothing;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (read(gate[0], &nothing, 1) != 0 || getppid() != launcher) _exit(1);
  }
  return child;
}

void probe_tracing(void) {
  progress = mmap(NULL, sizeof *progress, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (progress == MAP_FAILED) fail("cannot map a page");

  int gate[2], status;
  pid_t child = fork_behind_gate(gate);
  if (child == 0) _exit(forbid_new_privileges() && enter_filter() ? 0 : errno);
  bool seized = trace(child);
  if (!seized && mode != NONE) fail("ptrace is not permitted");
  close(gate[1]);
  while (waitpid(child, &status, 0) == child && WIFSTOPPED(status)) resume(child, 0);
  errno = WEXITSTATUS(status);
  if (status != 0 && mode != NONE) fail("seccomp filters are not available");
  traced = seized && status == 0;
}

static void set_limit(int resource, rlim_t value, const char *name) {
  struct rlimit limit = {value, value};
  MUST(setrlimit(resource, &limit), "cannot set the limit on %s to %llu (see ulimit -H)", name,
       (unsigned long long)value);
}

static void lower_limit(int resource, rlim_t value, const char *name) {
  struct rlimit limit;
  getrlimit(resource, &limit);
  set_limit(resource, SMALLER(value, limit.rlim_max), name);
}

static void set_limits(void) {
  set_limit(RLIMIT_STACK, request.memory, "the stack");
  /* One byte over, so that a file that was cut short is seen to be too long. */
  set_limit(RLIMIT_FSIZE, file_size_limit() + 1, "file size");
  /* A core limit of 1 also keeps the host's crash reporter from being started. */
  lower_limit(RLIMIT_CORE, 1, "core dumps");
  lower_limit(RLIMIT_NOFILE, MAX_DESCRIPTORS, "open files");
  lower_limit(RLIMIT_SIGPENDING, MAX_PENDING_SIGNALS, "pending signals");
}

static void reset_signals(void) {
  sigset_t none;
  sigemptyset(&none);
  for (int number = 1; number < NSIG; number++) signal(number, SIG_DFL);
  sigprocmask(SIG_SETMASK, &none, NULL);
}

/* With no new privileges, not even root's next exec brings the capabilities back. */
static void drop_privileges(void) {
  struct __user_cap_header_struct header = {.version = _LINUX_CAPABILITY_VERSION_3};
  struct __user_cap_data_struct none[_LINUX_CAPABILITY_U32S_3] = {{0}};
  if (!forbid_new_privileges()) fail("cannot forbid new privileges");
  if (mode != NONE) MUST(syscall(SYS_capset, &header, none), "cannot drop capabilities");
}

static _Noreturn void become_program(int scratch) {
  MUST(setsid(), "cannot start a session");
  reset_signals();
  if (mode == NAMESPACES) enter_view();
  MUST(fchdir(scratch), "cannot enter the scratch folder");
  set_limits();
  drop_privileges();
  if (mode == LANDLOCK) enter_landlock();
  if (traced && !enter_filter()) fail("cannot apply the seccomp filter");
  for (int fd = 0; fd < 3; fd++) MUST(dup2(streams.program[fd], fd), "cannot connect the streams");
  progress->confined = true;
  execve(request.command[0], request.command, request.env);
  progress->exec_error = errno;
  _exit(1);
}

void start_program(int scratch) {
  int gate[2];
  *progress = (struct progress){0};
  if (mode == LANDLOCK) prepare_landlock(scratch);
  run.program = fork_behind_gate(gate);
  if (run.program == 0) become_program(scratch);
  add_task(run.program)->own_memory = true;
  if (traced && !trace(run.program)) fail("cannot trace the program");
  if (mode == LANDLOCK) allow_own_proc(run.program);
  close(gate[1]);
}

/* Of all the reasons why a program might not start, only its own size is its fault. */
void require_program_loaded(void) {
  if (run.started || run.stopped || run.exceeded != NULL) return;
  errno = progress->exec_error;
  if (!progress->confined) fail("cannot confine %s", request.command[0]);
  /* The kernel finds that static data do not fit only when it is too late for exec to return. */
  bool crashed = traced && WIFSIGNALED(run.status) && WTERMSIG(run.status) == SIGSEGV;
  if (errno == ENOMEM || crashed) exceed("memory");
  else if (errno != 0 || traced) fail("cannot start %s", request.command[0]);
}
