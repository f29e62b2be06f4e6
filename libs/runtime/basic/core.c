#include "runtime.h"

int qb_busy;

static void *granted(void *memory) {
  if (!memory) qb_fail("Out of memory");
  return memory;
}

void *qb_resize(void *memory, size_t bytes) { return granted(realloc(memory, bytes)); }

void qb_dim(Array *array, Storage storage, size_t element_size, int holds_strings, int rank, const int32_t *bounds) {
  if (array->rank) qb_fail("Array already dimensioned");
  /* A handler may go on after an error, so the array changes only once nothing can fail. */
  Array made = {.elements = 1, .element_size = element_size, .rank = rank, .holds_strings = holds_strings, .storage = storage};
  for (int dimension = 0; dimension < rank; dimension++) {
    int64_t lower = bounds[2 * dimension], extent = bounds[2 * dimension + 1] - lower + 1;
    if (extent < 1) qb_fail("Subscript out of range");
    made.lower[dimension] = lower;
    made.extent[dimension] = extent;
    if (__builtin_mul_overflow(made.elements, extent, &made.elements)) qb_fail("Out of memory");
  }
  made.data = granted(calloc(made.elements, element_size));
  *array = made;
}

static void release_strings(Array *array) {
  if (!array->holds_strings) return;
  for (size_t index = 0; index < array->elements; index++) qb_release((String *)array->data + index);
}

void qb_discard(Array *array) {
  release_strings(array);
  free(array->data);
  *array = (Array){0};
}

void qb_erase(Array *array) {
  if (array->rank && array->storage == QB_STATIC) {
    release_strings(array);
    memset(array->data, 0, array->elements * array->element_size);
  } else {
    qb_discard(array);
  }
}

int64_t qb_lbound(const Array *array, int dimension) {
  if (dimension < 1 || dimension > array->rank) qb_fail("Subscript out of range");
  return array->lower[dimension - 1];
}

int64_t qb_ubound(const Array *array, int dimension) {
  int64_t lower = qb_lbound(array, dimension);
  return lower + array->extent[dimension - 1] - 1;
}

void qb_gosub(Gosubs *gosubs, int place) {
  if (gosubs->depth == gosubs->capacity) {
    gosubs->capacity = 2 * gosubs->capacity + 16;
    gosubs->places = qb_resize(gosubs->places, gosubs->capacity * sizeof *gosubs->places);
  }
  gosubs->places[gosubs->depth++] = place;
}

int qb_return(Gosubs *gosubs) {
  if (gosubs->depth == 0) qb_fail("RETURN without GOSUB");
  return gosubs->places[--gosubs->depth];
}
