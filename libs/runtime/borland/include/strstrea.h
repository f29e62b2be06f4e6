/* The name as DOS cut it to eight letters. */
#include "strstream.h"
