/* The emulated PC's clock, keyboard and memory. ../turbo/capepc.pas does the same for Pascal.
 *
 * The clock is CPU time, so that a program which watches it gets as much done on a busy judge as on an idle one. */
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/time.h>
#include <time.h>

#include "include/bios.h"
#include "include/dos.h"

enum {
  TICKS_AT_NOON = 786520,
  TICK_ADDRESS = 0x46c,
  UPDATE_MS = 10,
  ENTER = '\r',
  ENTER_PRESSES = 10000,
  PATIENCE_MS = 60000,
};

char __capejudge_memory[];
static volatile long cpu_ms;
static long skipped_ms;

static long ticks_in(long milliseconds) { return milliseconds * 182 / 10000; }

static void update(int signal) {
  struct timespec used;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
  cpu_ms = used.tv_sec * 1000 + used.tv_nsec / 1000000;
  *(volatile uint32_t *)(__capejudge_memory + TICK_ADDRESS) = TICKS_AT_NOON + ticks_in(cpu_ms + skipped_ms);
}

/* Programs read the tick as plain memory, so a timer has to keep it current. */
__attribute__((constructor(101))) static void start_clock(void) {
  struct sigaction on_timer = {.sa_handler = update, .sa_flags = SA_RESTART};
  struct itimerval often = {{0, UPDATE_MS * 1000}, {0, UPDATE_MS * 1000}};
  sigaction(SIGPROF, &on_timer, NULL);
  setitimer(ITIMER_PROF, &often, NULL);
  update(0);
}

long __capejudge_milliseconds(void) { return cpu_ms + skipped_ms; }

long __capejudge_clock(void) { return ticks_in(__capejudge_milliseconds()); }
long __capejudge_ticks(void) { return TICKS_AT_NOON + __capejudge_clock(); }

void delay(unsigned milliseconds) {
  skipped_ms += milliseconds;
  update(0);
}

unsigned sleep(unsigned seconds) {
  delay(1000 * seconds);
  return 0;
}

static int pushed_back;
static long last_key_ms;

/* Nobody interrupts a program at work: a key comes only when its time is nearly up, or after a minute of delays. */
int __capejudge_kbhit(void) {
  static long deadline_ms;
  if (deadline_ms == 0) deadline_ms = atol(getenv("CAPEJUDGE_CPU_MS") ?: "10000") * 9 / 10;
  long waited_ms = __capejudge_milliseconds() - last_key_ms;
  return pushed_back || waited_ms >= (cpu_ms >= deadline_ms ? UPDATE_MS : PATIENCE_MS);
}

/* Enter; and for a program that keeps asking, every key in turn until it has the one it wants. */
int __capejudge_getch(void) {
  static long presses;
  int key = pushed_back ?: presses < ENTER_PRESSES ? ENTER : presses % 128;
  pushed_back = 0;
  presses++;
  last_key_ms = __capejudge_milliseconds();
  return key;
}

int __capejudge_ungetch(int key) { return pushed_back = key; }

int bioskey(int command) {
  if (command == 0) return __capejudge_getch();
  return command == 1 && __capejudge_kbhit() ? ENTER : 0;
}
