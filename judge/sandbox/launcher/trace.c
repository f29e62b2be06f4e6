/* What we do when a task stops for us or ends. */
#include "launcher.h"
#include <sys/mman.h>
#include <sys/ptrace.h>
#include <sys/resource.h>
#include <sys/wait.h>

#define EVENT_STOP 128 /* PTRACE_EVENT_STOP, which older headers lack. */
#define AT_CALL (SIGTRAP | 0x80)
#define NO_SUCH_PROCESS INT_MAX
#define PIPE_BUFFER (16 * (int64_t)getpagesize())
#define SOCKET_BUFFERS (512 * KIB)
#define STACK_SLACK (256 * KIB)
#define EVENTS_AT_ONCE 64
#define MORE_THAN_LAUNCHER (4 * KIB * KIB)

bool trace(pid_t program) {
  long options = PTRACE_O_EXITKILL | PTRACE_O_TRACEFORK | PTRACE_O_TRACEVFORK | PTRACE_O_TRACECLONE |
                 PTRACE_O_TRACEEXEC | PTRACE_O_TRACEEXIT | PTRACE_O_TRACESECCOMP | PTRACE_O_TRACESYSGOOD;
  return ptrace(PTRACE_SEIZE, program, NULL, options) == 0;
}

void resume(pid_t task, int signal) { ptrace(PTRACE_CONT, task, NULL, (long)signal); }

/* It stops again at the end of the call that it is in, or at the start of the next, if we have business there. */
static void resume_task(const struct task *task, int signal) {
  bool step = task->maps_much || task->opens || task->changed != 0 || run.follows_paths;
  ptrace(step ? PTRACE_SYSCALL : PTRACE_CONT, task->id, NULL, (long)signal);
}

/* From Linux 5.3, spelled out for older headers. We see the start of a call only under Landlock, which is newer. */
static bool is_starting_call(pid_t task) {
  enum { GET_SYSCALL_INFO = 0x420e, ENTRY = 1 };
  uint8_t stage = 0;
  if (mode == LANDLOCK) syscall(SYS_ptrace, GET_SYSCALL_INFO, task, sizeof stage, &stage);
  return stage == ENTRY;
}

static long event_message(pid_t task) {
  unsigned long message = 0;
  ptrace(PTRACE_GETEVENTMSG, task, NULL, &message);
  return message;
}

/* We hear of a new task from its parent and from itself, in either order. */
static struct task *meet(pid_t id) {
  struct task *task = find_task(id);
  if (task != NULL && task->state != ZOMBIE) return task;
  if (task != NULL) remove_task(task);
  return add_task(id);
}

static void on_birth(pid_t child, bool own_memory) {
  siginfo_t unused;
  bool gone = child == 0 || waitid(P_PID, child, &unused, WEXITED | WNOHANG | WNOWAIT | __WALL) < 0;
  if (!gone) meet(child)->own_memory |= own_memory;
}

static void on_exec(pid_t id) {
  /* A thread that calls exec takes over the number of its process. */
  pid_t former = event_message(id);
  if (former != id && find_task(former) != NULL) remove_task(find_task(former));
  struct task *task = meet(id);
  task->state = LIVE;
  task->own_memory = true;
  task->maps_much = task->opens = false;
  task->changed = 0;
  task->stack_top = read_registers(id).stack;
  /* What it took to confine the program is our time. */
  if (!run.started) usage.finished_cpu -= process_cpu(id);
  run.started = true;
}

static void on_exiting(struct task *task) {
  /* The last moment at which its memory can be added to that of the others. */
  if (task->id == task->process) measure_memory();
  if (task->process == run.program) measure_uncharged();
  if (task->id == run.program && scratch_overflows()) exceed("output");
  task->state = EXITING;
}

static void confine_signal(pid_t sender) {
  struct registers call = read_registers(sender);
  run.may_kill_itself |= (int)call.arguments[1] == SIGKILL || (int)call.arguments[2] == SIGKILL;
  pid_t target = call.arguments[0];
  /* A negative target is a group, and 0 the sender's own. A zombie's number may be another's by now. */
  const struct task *task = find_task(llabs(target));
  bool own = target == 0 || (task != NULL && task->state != ZOMBIE);
  if (!own) set_argument(sender, 0, NO_SUCH_PROCESS);
}

/* Memory that can be filled without being resident in any process counts in full, from now on. */
static void charge(uint64_t bytes) {
  usage.kernel_memory += SMALLER(bytes, (uint64_t)request.memory + KIB);
  note_memory(usage.kernel_memory);
}

static void on_large_mapping(struct task *task) {
  struct registers call = read_registers(task->id);
  bool of_file = call.call == SYS_mmap && !(call.arguments[3] & MAP_ANONYMOUS);
  if (of_file) note_mapping(task->id, call.arguments[4], call.arguments[1]);
  task->maps_much = true;
}

static void on_watched_call(struct task *task) {
  pid_t id = task->id;
  enum watched_call call = event_message(id);
  if (call == SENDS_SIGNAL) confine_signal(id);
  if (call == SETS_TIMER) run.may_kill_itself = true;
  if (call == MAPS_SHARED) charge(read_registers(id).arguments[1]);
  if (call == MAKES_PIPE) charge(PIPE_BUFFER);
  if (call == MAKES_SOCKETS) charge(SOCKET_BUFFERS);
  if (call == MAPS_MUCH) on_large_mapping(task);
  if (call == NAMES_PATH) before_path_call(task);
  resume_task(task, 0);
}

static void on_return(struct task *task) {
  if (task->maps_much) run.refused_memory |= read_registers(task->id).result == -ENOMEM;
  task->maps_much = false;
  after_path_call(task);
}

/* Large frames can use up the stack with little of it resident. */
static bool overflowed_stack(const struct task *task) {
  siginfo_t fault;
  if (task->stack_top == 0 || ptrace(PTRACE_GETSIGINFO, task->id, NULL, &fault) < 0) return false;
  uint64_t address = (uint64_t)fault.si_addr, stack = read_registers(task->id).stack;
  bool in_frame = address + STACK_SLACK >= stack && address < task->stack_top;
  return fault.si_code > 0 && in_frame && task->stack_top - address + STACK_SLACK > (uint64_t)request.memory;
}

static void on_signal(struct task *task, int signal) {
  if (signal == AT_CALL) {
    if (is_starting_call(task->id)) before_path_call(task);
    else on_return(task);
    signal = 0;
  }
  if (signal == SIGSEGV) run.refused_memory |= overflowed_stack(task);
  if (signal == SIGXFSZ) exceed("output");
  resume_task(task, signal);
}

static void on_stop(pid_t id, int signal, int event) {
  struct task *task = meet(id);
  switch (event) {
  case 0:
    on_signal(task, signal);
    return;
  case PTRACE_EVENT_SECCOMP:
    on_watched_call(task);
    return;
  case EVENT_STOP:
    if (signal == SIGTRAP) break;
    /* It was sent a stop signal, and stays stopped as it would without us. */
    ptrace(PTRACE_LISTEN, id, NULL, NULL);
    return;
  case PTRACE_EVENT_EXEC:
    on_exec(id);
    break;
  case PTRACE_EVENT_EXIT:
    on_exiting(task);
    break;
  default:
    on_birth(event_message(id), event != PTRACE_EVENT_VFORK);
  }
  /* The table of tasks may have moved. */
  resume_task(meet(id), 0);
}

static int reap(pid_t id) {
  struct task *task = find_task(id);
  /* An orphan comes to us twice: as its tracer, and as its new parent. */
  bool process_ended = task != NULL && task->id == task->process && task->state != ZOMBIE;
  if (process_ended) usage.finished_cpu += process_cpu(id);

  int status;
  struct rusage used;
  MUST(wait4(id, &status, __WALL, &used), "cannot reap a task");
  /* This peak is never below ours, but it alone outlasts an exec or a kill. */
  if (used.ru_maxrss * KIB > MORE_THAN_LAUNCHER || !traced) note_peak(used.ru_maxrss * KIB);
  if (process_ended) task->state = ZOMBIE;
  else if (task != NULL) remove_task(task);
  if (id == run.program && !run.ended) {
    run.ended = true;
    run.status = status;
  }
  return status;
}

/* A machine that runs out of memory kills a program that is within its limits. */
static void require_natural_death(int status) {
  if (!traced || !WIFSIGNALED(status) || WTERMSIG(status) != SIGKILL) return;
  errno = 0;
  if (!run.may_kill_itself && run.exceeded == NULL) {
    fail("the program was killed from outside; the machine may be out of memory");
  }
}

/* Leaves a task that has ended unreaped, since reaping takes its CPU clock away. 0 if there is none. */
static pid_t next_event(int flags, bool *ended) {
  siginfo_t event = {0};
  if (waitid(P_ALL, 0, &event, WEXITED | WNOWAIT | __WALL | flags) < 0) return 0;
  *ended = event.si_code != CLD_TRAPPED && event.si_code != CLD_STOPPED;
  return event.si_pid;
}

/* Returns whether more may be waiting: a storm of events must not keep us from the clocks. */
bool handle_events(void) {
  for (int handled = 0; handled < EVENTS_AT_ONCE && run.exceeded == NULL; handled++) {
    bool ended;
    siginfo_t stop = {0};
    pid_t id = next_event(WNOHANG, &ended);
    if (id == 0) return false;
    if (ended) require_natural_death(reap(id));
    else if (waitid(P_PID, id, &stop, WSTOPPED | WNOHANG | __WALL) == 0 && stop.si_pid == id) {
      on_stop(id, stop.si_status & 0xff, stop.si_status >> 8);
    }
  }
  return true;
}

/* A task that we have not met yet has not run either, and is killed when it reports. */
void kill_tasks(void) {
  if (!traced && task_count > 0) kill(-run.program, SIGKILL);
  for (size_t i = 0; i < task_count; i++) {
    if (tasks[i].state != ZOMBIE) kill(tasks[i].id, SIGKILL);
  }
  bool ended;
  /* Untraced, a process may have left the group, and we would wait for it in vain. */
  for (pid_t id; (id = next_event(traced || (task_count > 0 && !run.ended) ? 0 : WNOHANG, &ended)) != 0;) {
    if (ended) {
      reap(id);
    } else {
      kill(id, SIGKILL);
      resume(id, 0);
    }
  }
  task_count = 0;
}
