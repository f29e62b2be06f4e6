/* What a running program tells the judge: where it crashed, and where it met a difference from DOS.
 *
 * The system is reached through syscall(), because a program is free to call its own globals write, kill or alarm. */
#include "notes.h"

#include <signal.h>
#include <stdio.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <unistd.h>
#include <unwind.h>

enum { ADDRESS_BYTES = 17, MAX_CALLS = 16 };

typedef struct {
  char text[MAX_CALLS * ADDRESS_BYTES + 1];
  int length, count;
} Calls;

static void note(const char *kind, const char *at, const char *text) {
  char line[512];
  int length = snprintf(line, sizeof line, "\ncapejudge: %s at %s%s%.100s\n", kind, at, *text ? ": " : "", text);
  syscall(SYS_write, STDERR_FILENO, line, length);
}

static _Unwind_Reason_Code add_call(struct _Unwind_Context *frame, void *argument) {
  Calls *calls = argument;
  int is_exact;
  unsigned long address = _Unwind_GetIPInfo(frame, &is_exact);
  calls->length += sprintf(calls->text + calls->length, calls->count ? " %lx" : "%lx", address - !is_exact);
  return ++calls->count < MAX_CALLS ? _URC_NO_REASON : _URC_END_OF_STACK;
}

void __capejudge_note_calls(const char *kind, const char *text) {
  Calls calls = {0};
  _Unwind_Backtrace(add_call, &calls);
  note(kind, calls.text, text);
}

static void on_crash(int signal) {
  /* The unwinder takes memory from a heap that may be ruined, and must not hang there. */
  struct itimerval soon = {.it_value.tv_sec = 1};
  syscall(SYS_setitimer, ITIMER_REAL, &soon, NULL);
  __capejudge_note_calls("crash", "");
  syscall(SYS_kill, syscall(SYS_getpid), signal);
}

__attribute__((constructor(101))) static void watch_for_crashes(void) {
  struct sigaction action = {.sa_handler = on_crash, .sa_flags = SA_RESETHAND};
  static const int signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
  for (unsigned i = 0; i < sizeof signals / sizeof *signals; i++) sigaction(signals[i], &action, NULL);
}

unsigned long __capejudge_spans[2] = {0xffff, 0xffffffff};

void __capejudge_overflow(int mark, int is_long) {
  char at[ADDRESS_BYTES];
  __capejudge_spans[0] = __capejudge_spans[1] = -1;
  sprintf(at, "%d", mark);
  note("overflow", at, is_long ? "long" : "int");
}
