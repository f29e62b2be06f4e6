/* The streams before there were namespaces. Only their own names become global, so `map` and `count` stay free. */
#ifndef CAPEJUDGE_IOSTREAM_H
#define CAPEJUDGE_IOSTREAM_H
#include <cstdlib>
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

#define eatwhite() operator>>(ws)

/* What `cin = file` is rewritten to assign to. */
struct __capejudge_assignable_stream {
  ios &__stream;
  void operator=(streambuf *__buffer) { __stream.rdbuf(__buffer); }
  void operator=(const ios &__other) { __stream.rdbuf(__other.rdbuf()); }
};

/* The library flushes its streams last of all, when a file that one was given is long gone. */
inline void __capejudge_release_streams() {
  ostream *__streams[] = {&cout, &cerr, &clog};
  for (int __each = 0; __each < 3; __each++)
    if (__streams[__each]->iword(0)) __streams[__each]->rdbuf(0);
}

inline __capejudge_assignable_stream __capejudge_assignable(ios &__stream) {
  if (__stream.iword(0)++ == 0) std::atexit(__capejudge_release_streams);
  __capejudge_assignable_stream __assignable = {__stream};
  return __assignable;
}

#endif
