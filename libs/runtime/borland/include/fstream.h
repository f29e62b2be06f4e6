#pragma once
#include <fstream>

#include "iostream.h"

using std::filebuf;
using std::fstream;
using std::ifstream;
using std::ofstream;

/* ios::nocreate and ios::noreplace are gone; these modes come closest. */
#define nocreate in
#define noreplace out
