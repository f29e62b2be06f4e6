/* Borland's near and far heaps, which are one here. */
#ifndef CAPEJUDGE_ALLOC_H
#define CAPEJUDGE_ALLOC_H
#include <stdlib.h>

#include "capejudge/pc.h"

#define farmalloc malloc
#define farcalloc calloc
#define farrealloc realloc
#define farfree free
#define farcoreleft coreleft
__CAPEJUDGE(unsigned long, coreleft, (void));

#endif
