/* The name that C++ programs used for HexLib in 1997. */
#include "../c/hexlib.h"
