#include <time.h>

#include "../borland/include/capejudge/pc.h"
#include "runtime.h"

static const double TICKS_A_SECOND = 1193180.0 / 65536;

double qb_timer(void) { return (float)(__capejudge_ticks() / TICKS_A_SECOND); }

String qb_calendar(String *buffer, const char *format) {
  char text[32];
  time_t now = time(NULL);
  return qb_assign(buffer, qb_view(text, (int)strftime(text, sizeof text, format, gmtime(&now))));
}
