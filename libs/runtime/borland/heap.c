/* Borland's heap left a freed block as it was, and programs went on reading it or freed it again. In a program that is
 * linked with --wrap=free, a block is really freed only when another takes its place in this table. */
#include <malloc.h>
#include <stdint.h>

enum { KEPT = 251, MAX_DOS_BYTES = 64 << 10 };

void __real_free(void *block);

void __wrap_free(void *block) {
  static void *kept[KEPT];
  void **place = &kept[(uintptr_t)block / 16 % KEPT];
  if (!block || *place == block) return;
  if (malloc_usable_size(block) > MAX_DOS_BYTES) return __real_free(block);
  __real_free(*place);
  *place = block;
}
