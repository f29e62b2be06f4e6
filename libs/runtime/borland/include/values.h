#include_next <values.h>

/* Old programs add to these, and print them, as the numbers they were. */
#ifdef __CAPEJUDGE_BORLAND
#undef MAXINT
#undef MAXLONG
#define MAXINT 0x7fff
#define MAXLONG 0x7fffffffL
#endif
