#include <time.h>

#include "runtime.h"

static const double TICKS_A_SECOND = 1193180.0 / 65536;

/*
 * TIMER moves in the ticks of the PC's clock. It starts at one in the morning, so that no run meets midnight
 * and RANDOMIZE TIMER gives the same numbers when a run is repeated.
 */
double qb_timer(void) {
  static double start = -1;
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  double now = time.tv_sec + time.tv_nsec / 1e9;
  if (start < 0) start = now;
  return (float)(3600 + floor((now - start) * TICKS_A_SECOND) / TICKS_A_SECOND);
}

String qb_calendar(String *buffer, const char *format) {
  char text[32];
  time_t now = time(NULL);
  return qb_assign(buffer, qb_view(text, (int)strftime(text, sizeof text, format, gmtime(&now))));
}
