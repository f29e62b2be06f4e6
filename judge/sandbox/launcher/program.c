/* The way from a child of the launcher to the confined program. */
#include "launcher.h"
#include <linux/capability.h>
#include <sched.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/sysinfo.h>
#include <sys/wait.h>

#define MAX_DESCRIPTORS 256

bool traced;

/* The child shares our memory until it becomes the program, so no program can forge these. */
static volatile bool confined;
static volatile int child_error;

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

/*
 * Sharing our memory saves a copy of the page tables, a quarter of all that a short run costs. The child uses
 * our errno too, so we do next to nothing until it has been through exec.
 */
static pid_t spawn(int (*become)(void)) {
  static _Alignas(16) char stack[64 * KIB];
  start = (struct start){.become = become, .launcher = getpid()};
  confined = false;
  child_error = 0;
  MUST(pipe2(start.gate, O_CLOEXEC), "cannot make a pipe");
  int flags = CLONE_VM | SIGCHLD | (traced ? 0 : CLONE_VFORK);
  return MUST(clone(wait_at_gate, stack + sizeof stack, flags, NULL), "cannot start a process");
}

/* A child that is to be traced waits for this, so that it does nothing unseen. */
static void open_gate(pid_t child) {
  siginfo_t first_event;
  close(start.gate[0]);
  close(start.gate[1]);
  if (traced) waitid(P_PID, child, &first_event, WEXITED | WNOWAIT);
}

static bool forbid_new_privileges(void) { return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0; }

static int try_filter(void) { return forbid_new_privileges() && enter_filter() ? 0 : errno; }

void probe_tracing(void) {
  int status;
  traced = true;
  pid_t child = spawn(try_filter);
  bool seized = trace(child);
  if (!seized && mode != NONE) fail("ptrace is not permitted");
  open_gate(child);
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

/* A program may raise this, as the memory limit holds anyway. Threads ask for as much, which must be there. */
static void limit_stack(void) {
  struct sysinfo machine;
  struct rlimit host;
  sysinfo(&machine);
  rlim_t size = SMALLER((rlim_t)request.memory, (rlim_t)machine.totalram * machine.mem_unit / 2);
  if (setrlimit(RLIMIT_STACK, &(struct rlimit){size, RLIM_INFINITY}) == 0) return;
  getrlimit(RLIMIT_STACK, &host);
  MUST(setrlimit(RLIMIT_STACK, &(struct rlimit){size, host.rlim_max}),
       "cannot set the limit on the stack to %llu (see ulimit -H)", (unsigned long long)size);
}

static void set_limits(void) {
  limit_stack();
  /* One byte over, so that a file that was cut short is seen to be too long. */
  set_limit(RLIMIT_FSIZE, file_size_limit() + 1, "file size");
  /* A core limit of 1 also keeps the host's crash reporter from being started. */
  lower_limit(RLIMIT_CORE, 1, "core dumps");
  lower_limit(RLIMIT_NOFILE, MAX_DESCRIPTORS, "open files");
}

static void reset_signals(void) {
  sigset_t none;
  sigemptyset(&none);
  signal(SIGPIPE, SIG_DFL);
  signal(SIGXFSZ, SIG_DFL);
  sigprocmask(SIG_SETMASK, &none, NULL);
}

/* With no new privileges, not even root's next exec brings the capabilities back. */
static void drop_privileges(void) {
  struct __user_cap_header_struct header = {.version = _LINUX_CAPABILITY_VERSION_3};
  struct __user_cap_data_struct none[_LINUX_CAPABILITY_U32S_3] = {{0}};
  if (!forbid_new_privileges()) fail("cannot forbid new privileges");
  if (mode != NONE) MUST(syscall(SYS_capset, &header, none), "cannot drop capabilities");
}

static int become_program(void) {
  MUST(setsid(), "cannot start a session");
  reset_signals();
  if (mode == NAMESPACES) enter_view();
  MUST(chdir(scratch_path), "cannot enter the scratch folder");
  inherit_links();
  set_limits();
  drop_privileges();
  if (mode == LANDLOCK) enter_landlock();
  if (traced && !enter_filter()) fail("cannot apply the seccomp filter");
  for (int fd = 0; fd < 3; fd++) MUST(dup2(streams.program[fd], fd), "cannot connect the streams");
  confined = true;
  execve(request.command[0], request.command, request.env);
  child_error = errno;
  return 1;
}

void start_program(int scratch) {
  if (mode == LANDLOCK) prepare_landlock(scratch);
  run.program = spawn(become_program);
  add_task(run.program)->own_memory = true;
  if (traced && !trace(run.program)) fail("cannot trace the program");
  if (mode == LANDLOCK) allow_own_proc(run.program);
  open_gate(run.program);
}

/* Of all the reasons why a program might not start, only its own size is its fault. */
void require_program_loaded(void) {
  if (run.started || run.stopped || run.exceeded != NULL) return;
  errno = child_error;
  if (!confined) fail("cannot confine %s", request.command[0]);
  /* The kernel finds that static data do not fit only when it is too late for exec to return. */
  bool crashed = traced && WIFSIGNALED(run.status) && WTERMSIG(run.status) == SIGSEGV;
  if (errno == ENOMEM || crashed) exceed("memory");
  else if (errno != 0 || traced) fail("cannot start %s", request.command[0]);
}
