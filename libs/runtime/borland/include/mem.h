#include <string.h>

#define setmem(target, length, value) memset(target, value, length)
#define movmem(source, target, length) memmove(target, source, length)
