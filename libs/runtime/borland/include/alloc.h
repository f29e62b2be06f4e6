/* Borland's near and far heaps, which are one here. */
#ifndef CAPEJUDGE_ALLOC_H
#define CAPEJUDGE_ALLOC_H
#include <stdlib.h>

#include "capejudge/pc.h"

static __inline__ void *farmalloc(unsigned long __bytes) { return __builtin_malloc(__bytes); }
static __inline__ void *farcalloc(unsigned long __count, unsigned long __each) { return __builtin_calloc(__count, __each); }
static __inline__ void *farrealloc(void *__block, unsigned long __bytes) { return __builtin_realloc(__block, __bytes); }
static __inline__ void farfree(void *__block) { __builtin_free(__block); }
#define farcoreleft coreleft
__CAPEJUDGE(unsigned long, coreleft, (void));

#endif
