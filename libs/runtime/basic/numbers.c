#include "runtime.h"

double qb_power(double base, double exponent) {
  if (exponent == 2) return qb_double(base * base);
  if (base == 0 && exponent < 0) qb_fail("Division by zero");
  qb_require(base >= 0 || exponent == floor(exponent));
  return qb_double(pow(base, exponent));
}

double qb_sqr(double x) {
  qb_require(x >= 0);
  return sqrt(x);
}

double qb_log(double x) {
  qb_require(x > 0);
  return log(x);
}

/* QuickBasic's own 24-bit linear congruential generator. */
static uint32_t state = 0x50000;

double qb_rnd(float argument) {
  if (argument < 0) {
    memcpy(&state, &argument, sizeof state);
    state += state >> 24;
  }
  if (argument != 0) state = (state * 0xFD43FD + 0xC39EC3) & 0xFFFFFF;
  return state / (double)0x1000000;
}

void qb_randomize(double seed) {
  uint64_t bits;
  memcpy(&bits, &seed, sizeof bits);
  state = (uint32_t)((bits >> 32 ^ bits >> 48) & 0xFFFF) << 8 | (state & 0xFF);
}
