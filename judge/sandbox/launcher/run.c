/* One run, from its request to its facts. */
#include "launcher.h"
#include <poll.h>
#include <sys/signalfd.h>
#include <sys/wait.h>

#define SAMPLE_EVERY (10 * MS)
#define IDLE_SAMPLES 5

struct run run;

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

static void obey(struct order order) {
  if (order.kind == JOIN) watch_referee(order.whom);
  if (order.kind == STOP) run.stopped = !run.ended;
  if (order.kind == GAME_OVER) run.game_over = true;
  if (order.kind == HANG_UP && request.company == WITH_JURY) note_jury_ended();
  if (order.kind == HANG_UP) close_once(&streams.replies);
  if (order.kind >= ENDED) note_program_ended(order);
  if (request.company == WITH_REFEREE) pause_wall_clock(order.kind == PAUSE);
  follow_links();
}

static void obey_referee(void) {
  for (struct order order; read(streams.control[0], &order, sizeof order) == sizeof order;) obey(order);
}

/* With the game over, a program and a referee that wait for each other have both finished. */
static void watch_for_idling(void) {
  struct pipes input = {.in = inode_of(streams.program[0])};
  bool idle = referee_is_asleep() && awaited_pipes(&input, 1) != 0;
  run.idle_samples = idle ? run.idle_samples + 1 : 0;
}

static bool has_idled(void) { return run.idle_samples >= IDLE_SAMPLES; }

static void sample(void) {
  measure_memory();
  measure_output();
  if (scratch_overflows()) exceed("output");
  measure_cpu();
  follow_links();
  if (run.game_over) watch_for_idling();
  measure_wall();
}

static void supervise(int children) {
  int64_t next_sample = now() + SAMPLE_EVERY;
  bool more_events = false;
  while (!run.ended && !run.stopped && !has_idled() && run.exceeded == NULL) {
    enum { JUDGE, CHILDREN, OUT, ERR, CONTROL, LINKS };
    bool conversing = streams.replies >= 0;
    struct pollfd watched[LINKS + MAX_LINKS] = {
        [JUDGE] = {.fd = STDIN_FILENO, .events = POLLIN},
        [CHILDREN] = {.fd = children, .events = POLLIN},
        [OUT] = {.fd = conversing ? -1 : streams.out, .events = POLLIN},
        [ERR] = {.fd = streams.err, .events = POLLIN},
        [CONTROL] = {.fd = streams.control[0], .events = POLLIN},
    };
    int64_t wait = next_sample - now();
    poll(watched, LINKS + watch_links(watched + LINKS), wait > 0 && !more_events ? wait / MS + 1 : 0);

    if (watched[OUT].revents) drain_unread(streams.out);
    drain_links(watched + LINKS);
    if (watched[ERR].revents) drain_stderr();
    if (watched[CHILDREN].revents) {
      struct signalfd_siginfo signal;
      MUST(read(children, &signal, sizeof signal), "cannot watch for children");
    }
    if (watched[CHILDREN].revents || more_events) more_events = handle_events();
    if (watched[JUDGE].revents) obey(read_order());
    if (watched[CONTROL].revents) obey_referee();
    if (now() >= next_sample && !run.ended) {
      sample();
      next_sample = now() + SAMPLE_EVERY;
    }
  }
}

static void reply_facts(int64_t wall, int failed_first) {
  reply_last('F',
             "{\"exitCode\":%d,\"signal\":%d,\"exceeded\":\"%s\",\"stopped\":%s,\"starved\":%s,"
             "\"cpuNs\":%lld,\"wallNs\":%lld,\"memoryBytes\":%lld,\"failedFirst\":%d,\"stillTalking\":%s}",
             WEXITSTATUS(run.status), WIFSIGNALED(run.status) ? WTERMSIG(run.status) : 0,
             run.exceeded ? run.exceeded : "", run.stopped ? "true" : "false", starved() ? "true" : "false",
             (long long)usage.cpu, (long long)wall, (long long)usage.memory, failed_first,
             is_still_talking() ? "true" : "false");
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
  hand_over_links();
  start_wall_clock();
  int64_t began = now();
  if (request.company == WITH_REFEREE) {
    reply_last('C', "{\"calls\":%d,\"replies\":%d,\"control\":%d}", streams.out, streams.program[0],
               streams.control[0]);
  }

  supervise(children);
  /* The clock of a linked run goes by samples, which suits a limit but not a measurement. */
  int64_t wall = request.company >= WITH_JURY ? now() - began : wall_time();
  bool failed = run.ended && run.status != 0;
  kill_tasks();
  if (has_idled()) run.status = 0;
  int failed_first = close_links();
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
  reply_facts(wall, failed_first);
  /* While the judge reads that. */
  remove_scratch();
  if (mode == NAMESPACES) release_view();
}
