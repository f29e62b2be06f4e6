/* Opens files by their DOS names, in a program that is linked with --wrap for each of these. */
#include <stdio.h>

#include "names.h"

FILE *__real_fopen(const char *name, const char *mode);
FILE *__real_freopen(const char *name, const char *mode, FILE *stream);

FILE *__wrap_fopen(const char *name, const char *mode) {
  char found[NAME_BYTES];
  return __real_fopen(name ? __capejudge_dos_name(name, found) : name, mode);
}

/* What the streams of C++ call. */
FILE *__wrap_fopen64(const char *name, const char *mode) { return __wrap_fopen(name, mode); }

FILE *__wrap_freopen(const char *name, const char *mode, FILE *stream) {
  char found[NAME_BYTES];
  return __real_freopen(name ? __capejudge_dos_name(name, found) : name, mode, stream);
}
