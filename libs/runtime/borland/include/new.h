#pragma once
#include <new>

using std::set_new_handler;
