#pragma once
/* Keeps <strstream> from warning that it is old. */
#define _BACKWARD_BACKWARD_WARNING_H
#include <strstream>

#include "iostream.h"

using std::istrstream;
using std::ostrstream;
using std::strstream;
