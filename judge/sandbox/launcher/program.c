/* The way from a child of the launcher to the confined program. */
#include "launcher.h"
#include <linux/capability.h>
#include <sys/resource.h>
#include <sys/sysinfo.h>
#include <sys/wait.h>

#define MAX_DESCRIPTORS 256

/* The child shares our memory until it becomes the program, so no program can forge these. */
static volatile bool confined;
static volatile int child_error;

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
  for (int fd = 0; fd < 3; fd++) MUST(dup2(streams.program[fd], fd), "cannot connect the streams");
  confined = true;
  execve(request.command[0], request.command, request.env);
  child_error = errno;
  return 1;
}

void start_program(int scratch) {
  if (mode == LANDLOCK) prepare_landlock(scratch);
  confined = false;
  child_error = 0;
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
