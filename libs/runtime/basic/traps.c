/* Errors and events.
 *
 * A handler is a part of the main module, whose variables are all static in a program with traps. So it is run by
 * calling the module again, on top of whatever was interrupted. RETURN comes back from that call, and RESUME jumps
 * out of it to the routine that failed. */
#include "runtime.h"

static const char *const ERRORS[] = {
    [2] = "Syntax error in the DATA for READ",
    [3] = "RETURN without GOSUB",
    [4] = "Out of DATA",
    [5] = "Illegal function call",
    [6] = "Overflow",
    [7] = "Out of memory",
    [9] = "Subscript out of range",
    [10] = "Array already dimensioned",
    [11] = "Division by zero",
    [13] = "Type mismatch",
    [15] = "String too long",
    [20] = "RESUME without error",
    [50] = "FIELD overflow",
    [52] = "Bad file name or number",
    [53] = "File not found",
    [54] = "Bad file mode",
    [55] = "File already open",
    [58] = "File already exists",
    [59] = "Bad record length",
    [62] = "Input past end of file",
    [63] = "Bad record number",
    [64] = "Bad file name",
    [67] = "Too many files",
    [75] = "Path/File access error",
};
enum { KNOWN_ERRORS = sizeof ERRORS / sizeof *ERRORS, FILE_NOT_FOUND = 53 };

int qb_line, qb_number;
Frame *qb_frame;
Gosubs qb_gosubs;
struct qb_error qb_error;

static int error_handler = QB_NONE, error_line;
/* The routine whose error is being handled. */
static Frame *failed;
static char missing[101];

static void run_module(int entry) {
  Frame frame;
  qb_enter(&frame);
  frame.at = entry;
  _setjmp(frame.resumption);
  qb_module(&frame);
  qb_frame = frame.outer;
}

int main(void) { run_module(QB_NONE); }

static _Noreturn void stop(int code, int line) {
  fflush(stdout);
  if (code == FILE_NOT_FOUND && *missing) fprintf(stderr, "\ncapejudge: missing at : %s", missing);
  if (code < KNOWN_ERRORS && ERRORS[code]) fprintf(stderr, "\n%s in line %d\n", ERRORS[code], line);
  else fprintf(stderr, "\nError %d in line %d\n", code, line);
  exit(1);
}

static _Noreturn void go_on(Frame *frame, int entry) {
  failed = NULL;
  qb_frame = frame;
  frame->at = entry;
  _longjmp(frame->resumption, 1);
}

_Noreturn void qb_raise(int code) {
  qb_require(code >= 1 && code <= 255);
  if (error_handler == QB_NONE || failed) stop(code, qb_line);
  qb_error = (struct qb_error){code, qb_number};
  if (error_handler == QB_SKIP) go_on(qb_frame, qb_frame->at + 1);
  failed = qb_frame;
  error_line = qb_line;
  run_module(error_handler);
  /* The handler ended with the RETURN of an event. */
  exit(0);
}

_Noreturn void qb_fail(const char *error) {
  int code = 1;
  while (code < KNOWN_ERRORS && (!ERRORS[code] || strcmp(ERRORS[code], error) != 0)) code++;
  qb_raise(code);
}

_Noreturn void qb_fail_to_find(const char *name) {
  snprintf(missing, sizeof missing, "%s", name);
  qb_raise(FILE_NOT_FOUND);
}

void qb_on_error(int handler) {
  /* That is how a handler says that an error is not one of its own. */
  if (handler == QB_NONE && failed) stop(qb_error.code, error_line);
  error_handler = handler;
}

void qb_restart(void) {
  failed = NULL;
  error_handler = QB_NONE;
  qb_switch_timer(0);
}

static Frame *end_handling(void) {
  if (!failed) qb_fail("RESUME without error");
  qb_error = (struct qb_error){0};
  return failed;
}

_Noreturn void qb_resume(int skips) {
  Frame *frame = end_handling();
  go_on(frame, frame->at + skips);
}

_Noreturn void qb_resume_at(int entry) {
  Frame *frame = end_handling();
  while (frame->outer) frame = frame->outer;
  go_on(frame, entry);
}

int32_t qb_timer_due = INT32_MAX;
static int timer_handler = QB_NONE, timer_is_on, timer_ticks;

void qb_switch_timer(int on) {
  timer_is_on = on;
  qb_timer_due = on && timer_handler != QB_NONE ? qb_tick() + timer_ticks : INT32_MAX;
}

void qb_on_timer(double seconds, int handler) {
  qb_require(seconds >= 1 && seconds <= 86400);
  timer_ticks = (int)(seconds * 18.2);
  timer_handler = handler;
  qb_switch_timer(timer_is_on);
}

void qb_timer_event(void) {
  if (failed) return;
  qb_timer_due = INT32_MAX;
  qb_gosub(&qb_gosubs, QB_NONE);
  run_module(timer_handler);
  qb_switch_timer(timer_is_on);
}
