/* The name that C++ programs used for StackLib in 1997. */
#include "../c/stacklib.h"
