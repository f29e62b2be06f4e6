/* The wall clock. It stops while the referee thinks, and time spent waiting for a core is given back. */
#include "launcher.h"

#define CREDIT_EVERY (100 * MS)
/* However starved, a run ends after this many times its limit, plus the grace. */
#define HARD_CAP 4
#define GRACE (5000 * MS)

static struct clock {
  int64_t started, paused_at, credit, credited_at, idle;
  int64_t referee_delay;
  pid_t referee;
  bool starved;
} wall;

/* The time that a task has spent ready to run, since we last asked. */
static int64_t new_delay(const char *schedstat, int64_t *known) {
  int64_t delay = number_after(schedstat, " "), added = LARGER(delay - *known, 0);
  *known += added;
  return added;
}

static int64_t new_referee_delay(void) {
  if (wall.referee == 0) return 0;
  return new_delay(read_text(host_proc, "%d/schedstat", wall.referee), &wall.referee_delay);
}

/* Runs only while we do not. */
static int64_t idle_clock(void) { return now() - process_cpu(0); }

/* A program's clock stands until the referee joins, or the jury waits for it. */
void start_wall_clock(void) {
  int64_t time = now();
  bool stands = request.company == WITH_REFEREE || request.company == WITH_JURY;
  wall = (struct clock){.started = time, .idle = idle_clock(), .paused_at = stands ? time : 0};
}

int64_t wall_time(void) { return (wall.paused_at != 0 ? wall.paused_at : now()) - wall.started; }

/* The longest wait among the tasks, not their sum: they may have waited side by side. */
static int64_t new_program_delay(void) {
  int64_t longest = 0;
  for (struct task *task = tasks; task < tasks + task_count; task++) {
    int64_t added = new_delay(read_text(AT_FDCWD, "/proc/%d/schedstat", task->id), &task->run_delay);
    longest = LARGER(longest, added);
  }
  return longest;
}

static bool referee_is(const char *state) {
  return wall.referee != 0 && strstr(read_text(host_proc, "%d/status", wall.referee), state) != NULL;
}

bool referee_is_asleep(void) { return referee_is("\nState:\tS"); }

/* As after Ctrl-Z, which stops the judge but not us. */
static bool referee_is_stopped(void) { return referee_is("\nState:\tT"); }

static void give_credit(void) {
  int64_t delay = new_program_delay() + new_referee_delay();
  if (referee_is_stopped()) delay += wall_time() - wall.credited_at;
  if (wall.paused_at == 0) wall.credit += delay;
  wall.credited_at = wall_time();
}

void pause_wall_clock(bool paused) {
  if (paused == (wall.paused_at != 0)) return;
  give_credit();
  if (!paused) wall.started += now() - wall.paused_at;
  wall.paused_at = paused ? now() : 0;
}

/* For time that we have kept the program waiting. */
void excuse_delay(int64_t time) { wall.credit += time; }

/* A program that waits for a starved referee is starved too. */
void watch_referee(pid_t thread) {
  wall.referee = thread;
  new_referee_delay();
}

void measure_wall(void) {
  /* If we were frozen ourselves, the program may have been too, or have waited for us. */
  int64_t absence = idle_clock() - wall.idle;
  if (absence > CREDIT_EVERY && wall.paused_at == 0) wall.credit += absence;
  wall.idle += absence;

  int64_t elapsed = wall_time();
  bool looks_over = elapsed - wall.credit > request.wall;
  if (looks_over || elapsed - wall.credited_at > CREDIT_EVERY) give_credit();
  if (run.exceeded != NULL) return;
  bool over = elapsed - wall.credit > request.wall;
  wall.starved = !over && elapsed > HARD_CAP * request.wall + GRACE;
  if (over || wall.starved) exceed("wall");
}

bool starved(void) { return wall.starved; }
