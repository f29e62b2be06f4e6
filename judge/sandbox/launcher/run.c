/* One run, from its request to its facts. */
#include "launcher.h"
#include <poll.h>
#include <sys/signalfd.h>
#include <sys/wait.h>

#define SAMPLE_EVERY (10 * MS)

struct run run;

/* What ../channel.ts writes to the control pipe. */
struct order {
  enum { JOIN, PAUSE, RESUME, STOP, HANG_UP } kind;
  int32_t thread;
};

/* The first limit to be broken is the one reported. */
void exceed(const char *limit) {
  if (run.exceeded == NULL) run.exceeded = limit;
}

static int child_events(void) {
  static int fd;
  if (fd == 0) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGCHLD);
    sigprocmask(SIG_BLOCK, &signals, NULL);
    fd = MUST(signalfd(-1, &signals, SFD_NONBLOCK | SFD_CLOEXEC), "cannot watch for children");
  }
  return fd;
}

static void obey_orders(void) {
  struct order order;
  while (read(streams.control[0], &order, sizeof order) == sizeof order) {
    if (order.kind == JOIN) watch_referee(order.thread);
    if (order.kind == STOP) run.stopped = !run.ended;
    if (order.kind == HANG_UP) close_once(&streams.replies);
    pause_wall_clock(order.kind == PAUSE);
  }
}

static void sample(void) {
  measure_memory();
  measure_output();
  if (scratch_overflows()) exceed("output");
  measure_cpu();
  measure_wall();
}

static void supervise(int children) {
  int64_t next_sample = now() + SAMPLE_EVERY;
  bool more_events = false;
  while (!run.ended && !run.stopped && run.exceeded == NULL) {
    enum { JUDGE, CHILDREN, OUT, ERR, CONTROL };
    bool conversing = streams.replies >= 0;
    struct pollfd watched[] = {
        [JUDGE] = {.fd = STDIN_FILENO, .events = POLLIN},
        [CHILDREN] = {.fd = children, .events = POLLIN},
        [OUT] = {.fd = conversing ? -1 : streams.out, .events = POLLIN},
        [ERR] = {.fd = streams.err, .events = POLLIN},
        [CONTROL] = {.fd = streams.control[0], .events = POLLIN},
    };
    int64_t wait = next_sample - now();
    poll(watched, COUNT(watched), wait > 0 && !more_events ? wait / MS + 1 : 0);

    /* The judge sends nothing during a run, so this is the end of our input. */
    if (watched[JUDGE].revents) leave(0);
    if (watched[OUT].revents) drain_stdout();
    if (watched[ERR].revents) drain_stderr();
    if (watched[CHILDREN].revents) {
      struct signalfd_siginfo signal;
      MUST(read(children, &signal, sizeof signal), "cannot watch for children");
    }
    if (watched[CHILDREN].revents || more_events) more_events = handle_events();
    if (watched[CONTROL].revents) obey_orders();
    if (now() >= next_sample && !run.ended) {
      sample();
      next_sample = now() + SAMPLE_EVERY;
    }
  }
}

static void reply_facts(int64_t wall) {
  reply_last('F',
             "{\"exitCode\":%d,\"signal\":%d,\"exceeded\":\"%s\",\"stopped\":%s,\"starved\":%s,"
             "\"cpuNs\":%lld,\"wallNs\":%lld,\"memoryBytes\":%lld}",
             WEXITSTATUS(run.status), WIFSIGNALED(run.status) ? WTERMSIG(run.status) : 0,
             run.exceeded ? run.exceeded : "", run.stopped ? "true" : "false", starved() ? "true" : "false",
             (long long)usage.cpu, (long long)wall, (long long)usage.memory);
}

void run_request(void) {
  run = (struct run){0};
  usage = (struct usage){0};
  if (mode == NAMESPACES) mount_view();
  examine_inputs();
  int scratch = create_scratch();
  open_streams(place_inputs(scratch));
  int children = child_events();
  start_program(scratch);
  start_wall_clock();
  if (request.interactive) {
    reply_last('C', "{\"calls\":%d,\"replies\":%d,\"control\":%d}", streams.out, streams.program[0],
               streams.control[0]);
  }

  supervise(children);
  int64_t wall = wall_time();
  bool failed = run.ended && run.status != 0;
  kill_tasks();
  require_program_loaded();
  if (mode == LANDLOCK) release_landlock();

  if (failed && run.refused_memory) exceed("memory");
  if (failed && WIFSIGNALED(run.status) && WTERMSIG(run.status) == SIGXFSZ) exceed("output");
  reply_streams();
  if (scratch_overflows()) {
    exceed("output");
  } else {
    if (mode != NAMESPACES) require_disk_space(scratch, scratch_path);
    reply_collected(scratch);
  }
  measure_cpu();
  remove_scratch();
  if (mode == NAMESPACES) take_back_loans();
  reply_facts(wall);
}
