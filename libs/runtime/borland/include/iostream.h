/* The streams before there were namespaces. Only their own names become global, so `map` and `count` stay free. */
#ifndef CAPEJUDGE_IOSTREAM_H
#define CAPEJUDGE_IOSTREAM_H
#include <iostream>

using std::cerr;
using std::cin;
using std::clog;
using std::cout;
using std::dec;
using std::endl;
using std::ends;
using std::flush;
using std::hex;
using std::ios;
using std::iostream;
using std::istream;
using std::oct;
using std::ostream;
using std::streambuf;
using std::streamoff;
using std::streampos;
using std::ws;

#define eatwhite() operator>>(std::ws)

#endif
