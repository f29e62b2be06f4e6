/* Read before a source in the Borland dialect: what that compiler knew without being told, or had in headers
 * whose names are now standard. */
#pragma GCC system_header
#define __CAPEJUDGE_BORLAND 1

/* Old programs call these functions undeclared, which would cut a 64-bit pointer in half. */
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "pc.h"

#undef linux
#undef unix
#define far
#define near
#define huge
#define cdecl
#define pascal
#define interrupt
#define _far
#define _near
#define _huge
#define _cdecl
#define _pascal

__CAPEJUDGE(char *, itoa, (int, char *, int));
__CAPEJUDGE(char *, ltoa, (long, char *, int));
__CAPEJUDGE(char *, ultoa, (unsigned long, char *, int));
__CAPEJUDGE(char *, strupr, (char *));
__CAPEJUDGE(char *, strlwr, (char *));
__CAPEJUDGE(char *, strrev, (char *));
__CAPEJUDGE(char *, strset, (char *, int));
__CAPEJUDGE(char *, strnset, (char *, int, size_t));
/* strcpy(s, s + 1) worked, where today's copies several bytes at once. */
__CAPEJUDGE_C char *__capejudge_strcpy(char *, const char *);
#define strcpy __capejudge_strcpy
#define stricmp strcasecmp
#define strcmpi strcasecmp
#define strnicmp strncasecmp
#define strncmpi strncasecmp
#define _fmemcpy memcpy
#define _fmemmove memmove
#define _fmemset memset
#define _fmemcmp memcmp
#define stdaux stderr
#define stdprn stderr
#define flushall() fflush(NULL)
#define fcloseall() fflush(NULL)

__CAPEJUDGE_C int __capejudge_rand(void);
__CAPEJUDGE_C void __capejudge_srand(unsigned);
__CAPEJUDGE_C int __capejudge_random(int);
__CAPEJUDGE_C long __capejudge_clock(void);
/* A source of today may come here too, for a global called y1. It keeps today's numbers and clock. */
#ifdef __CAPEJUDGE_OLD_RAND
#undef RAND_MAX
#define RAND_MAX 0x7fff
#define rand __capejudge_rand
#define srand __capejudge_srand
#define random __capejudge_random
#endif
#ifdef __CAPEJUDGE_OLD_CLOCK
#define clock __capejudge_clock
#undef CLOCKS_PER_SEC
#define CLOCKS_PER_SEC 18.2
#endif
#undef CLK_TCK
#define CLK_TCK CLOCKS_PER_SEC
/* The sequence goes on from where it is, so that every run is the same. */
static __inline__ void randomize(void) {}

#ifdef __cplusplus
namespace std {
using ::__capejudge_clock;
using ::__capejudge_rand;
using ::__capejudge_srand;
using ::__capejudge_strcpy;
}
inline int abs(unsigned __number) { return abs(int(__number)); }
inline long abs(unsigned long __number) { return labs(long(__number)); }
template <class A, class B> inline __decltype(A() + B()) max(A a, B b) { return a > b ? a : b; }
template <class A, class B> inline __decltype(A() + B()) min(A a, B b) { return a < b ? a : b; }

/* An enumeration could be counted through like an int. */
template <class E> struct __capejudge_is_enum { enum { value = __is_enum(E) }; };
template <class E, bool = __capejudge_is_enum<E>::value> struct __capejudge_enum {};
template <class E> struct __capejudge_enum<E, true> { typedef E type; };
template <class E> typename __capejudge_enum<E>::type &operator++(E &e) { return e = E(e + 1); }
template <class E> typename __capejudge_enum<E>::type &operator--(E &e) { return e = E(e - 1); }
template <class E> typename __capejudge_enum<E>::type operator++(E &e, int) { return E(++e - 1); }
template <class E> typename __capejudge_enum<E>::type operator--(E &e, int) { return E(--e + 1); }
#else
#define max(a, b) ((a) > (b) ? (a) : (b))
#define min(a, b) ((a) < (b) ? (a) : (b))
#endif
