/* Borland's clock, delays, speaker and far pointers. */
#ifndef CAPEJUDGE_DOS_H
#define CAPEJUDGE_DOS_H
/* Read first, since it declares a getdate too. */
#include <time.h>

#include "capejudge/pc.h"

struct time { unsigned char ti_min, ti_hour, ti_hund, ti_sec; };
struct date { int da_year; char da_day, da_mon; };
struct dostime_t { unsigned char hour, minute, second, hsecond; };

__CAPEJUDGE(void, delay, (unsigned));
#define sleep __capejudge_sleep
__CAPEJUDGE_C unsigned sleep(unsigned);
static __inline__ void sound(unsigned __hertz) {}
static __inline__ void nosound(void) {}

static __inline__ void _dos_gettime(struct dostime_t *__now) {
  long __hundredths = __capejudge_milliseconds() / 10;
  __now->hour = (12 + __hundredths / 360000) % 24;
  __now->minute = __hundredths / 6000 % 60;
  __now->second = __hundredths / 100 % 60;
  __now->hsecond = __hundredths % 100;
}

static __inline__ void gettime(struct time *__now) {
  struct dostime_t __parts;
  _dos_gettime(&__parts);
  __now->ti_hour = __parts.hour;
  __now->ti_min = __parts.minute;
  __now->ti_sec = __parts.second;
  __now->ti_hund = __parts.hsecond;
}

/* POSIX has since taken the name. */
#define getdate __capejudge_getdate
static __inline__ void getdate(struct date *__today) {
  __today->da_year = 1997;
  __today->da_mon = 12;
  __today->da_day = 2;
}

#define MK_FP(segment, offset) __capejudge_far_pointer(segment, offset)
static __inline__ int peek(unsigned __seg, unsigned __off) { return *(volatile short *)MK_FP(__seg, __off); }
static __inline__ char peekb(unsigned __seg, unsigned __off) { return *(volatile char *)MK_FP(__seg, __off); }
static __inline__ void poke(unsigned __seg, unsigned __off, int __to) { *(short *)MK_FP(__seg, __off) = __to; }
static __inline__ void pokeb(unsigned __seg, unsigned __off, char __to) { *(char *)MK_FP(__seg, __off) = __to; }

#endif
