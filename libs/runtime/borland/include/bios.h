/* The BIOS clock and keyboard. */
#ifndef CAPEJUDGE_BIOS_H
#define CAPEJUDGE_BIOS_H
#include "capejudge/pc.h"

enum { _TIME_GETCLOCK };

__CAPEJUDGE(int, bioskey, (int));
static __inline__ long biostime(int __command, long __new_time) { return __capejudge_ticks(); }

static __inline__ unsigned _bios_timeofday(int __command, long *__ticks) {
  *__ticks = __capejudge_ticks();
  return 0;
}

#endif
