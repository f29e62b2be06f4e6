/* Borland's additions to <stdlib.h>, <string.h> and <alloc.h>. */
#include <ctype.h>
#include <malloc.h>
#include <stdint.h>
#include <string.h>

enum { DOS_BYTES = 640 << 10, HEAP_BYTES = 64 << 20 };

static uint32_t seed = 1;

void __capejudge_srand(unsigned value) { seed = value & 0xffff; }

int __capejudge_rand(void) {
  seed = seed * 22695477 + 1;
  return seed >> 16 & 0x7fff;
}

int __capejudge_random(int limit) { return (long)__capejudge_rand() * limit / 0x8000; }

/* Never more than DOS had, which a program may keep in a small variable; but it lasts much longer. */
unsigned long __capejudge_coreleft(void) {
#if __GLIBC_PREREQ(2, 33)
  struct mallinfo2 heap = mallinfo2();
#else
  struct mallinfo heap = mallinfo();
#endif
  long left = HEAP_BYTES - (long)heap.uordblks - (long)heap.hblkhd;
  return left < 0 ? 0 : left > DOS_BYTES ? DOS_BYTES : left;
}

char *__capejudge_strcpy(char *to, const char *from) { return memmove(to, from, strlen(from) + 1); }

char *__capejudge_strrev(char *text) {
  for (char *left = text, *right = text + strlen(text); left < --right; left++) {
    char kept = *left;
    *left = *right;
    *right = kept;
  }
  return text;
}

char *__capejudge_ultoa(unsigned long value, char *text, int base) {
  char *end = text;
  do *end++ = "0123456789abcdefghijklmnopqrstuvwxyz"[value % base];
  while (value /= base);
  *end = '\0';
  return __capejudge_strrev(text);
}

/* Only base 10 has a sign; any other shows the bits, of which a long had 32 and an int 16. */
char *__capejudge_ltoa(long value, char *text, int base) {
  if (value >= 0 || base != 10) return __capejudge_ultoa(value < 0 ? (uint32_t)value : value, text, base);
  *text = '-';
  return __capejudge_ultoa(-(unsigned long)value, text + 1, base) - 1;
}

char *__capejudge_itoa(int value, char *text, int base) {
  return __capejudge_ltoa(value < 0 && base != 10 ? (uint16_t)value : value, text, base);
}

static char *convert(char *text, int (*letter)(int)) {
  for (char *at = text; *at; at++) *at = letter((unsigned char)*at);
  return text;
}

char *__capejudge_strupr(char *text) { return convert(text, toupper); }
char *__capejudge_strlwr(char *text) { return convert(text, tolower); }
char *__capejudge_strset(char *text, int fill) { return memset(text, fill, strlen(text)); }
char *__capejudge_strnset(char *text, int fill, size_t most) { return memset(text, fill, strnlen(text, most)); }
