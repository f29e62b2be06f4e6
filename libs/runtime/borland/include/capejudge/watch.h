/* __capejudge_watch(mark, value) is the value, and tells the judge if it is an int that has passed 16 bits or a long
 * that has passed 32. The mark stands for a line. */
#pragma GCC system_header
#include "pc.h"

/* How far from the bottom of its range a value may lie. After the first that does not, any may. */
__CAPEJUDGE_C unsigned long __capejudge_spans[2];
__CAPEJUDGE_C void __capejudge_overflow(int __mark, int __is_long) __attribute__((__cold__));

#define __CAPEJUDGE_WATCHER(name, type, is_long, least)                                           \
  static __inline__ type name(int __mark, type __value) {                                         \
    if ((unsigned long)__value - (least) > __capejudge_spans[is_long]) __capejudge_overflow(__mark, is_long); \
    return __value;                                                                               \
  }

#ifdef __cplusplus
__CAPEJUDGE_WATCHER(__capejudge_watch, int, 0, -0x8000L)
__CAPEJUDGE_WATCHER(__capejudge_watch, unsigned, 0, 0)
__CAPEJUDGE_WATCHER(__capejudge_watch, long, 1, -0x80000000L)
__CAPEJUDGE_WATCHER(__capejudge_watch, unsigned long, 1, 0)
template <class __T> inline const __T &__capejudge_watch(int, const __T &__value) { return __value; }
#else
__CAPEJUDGE_WATCHER(__capejudge_int, int, 0, -0x8000L)
__CAPEJUDGE_WATCHER(__capejudge_unsigned, unsigned, 0, 0)
__CAPEJUDGE_WATCHER(__capejudge_long, long, 1, -0x80000000L)
__CAPEJUDGE_WATCHER(__capejudge_unsigned_long, unsigned long, 1, 0)
#define __capejudge_if(type, watcher, mark) \
  if (__builtin_types_compatible_p(__typeof__(__watched), type)) watcher(mark, _Generic(__watched, type: __watched, default: 0));
#define __capejudge_watch(mark, ...)                               \
  ({                                                               \
    __auto_type __watched = (__VA_ARGS__);                         \
    __capejudge_if(int, __capejudge_int, mark)                     \
    __capejudge_if(unsigned, __capejudge_unsigned, mark)           \
    __capejudge_if(long, __capejudge_long, mark)                   \
    __capejudge_if(unsigned long, __capejudge_unsigned_long, mark) \
    __watched;                                                     \
  })
#endif
