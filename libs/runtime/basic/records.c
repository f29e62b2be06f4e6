/* Binary and random-access files. A binary file is one whose records are single bytes, and may be crossed. */
#include "runtime.h"

/* Each file number's record. It is never freed, since the variables of a FIELD outlive their file. */
static char *record_of(int number) {
  static char *records[MAX_FILES + 1];
  if (qb_file(number)->mode != 'R') qb_fail("Bad file mode");
  if (!records[number]) records[number] = memset(qb_resize(NULL, MAX_STRING), 0, MAX_STRING);
  return records[number];
}

static int unit_of(const File *file) { return file->record_bytes ?: 1; }

void qb_seek(int number, int32_t position) {
  File *file = qb_file(number);
  if (position < 1) qb_fail("Bad record number");
  file->ahead_count = file->fell_short = 0;
  fseek(file->stream, (long)(position - 1) * unit_of(file), SEEK_SET);
}

int64_t qb_position(int number) {
  File *file = qb_file(number);
  return qb_settle(file) / unit_of(file) + 1;
}

int64_t qb_loc(int number) {
  File *file = qb_file(number);
  return file->record_bytes ? qb_position(number) - 1 : (qb_settle(file) + RECORD_BYTES - 1) / RECORD_BYTES;
}

void qb_field(int number, int offset, int width, String *variable) {
  char *record = record_of(number);
  qb_require(width >= 0);
  if (offset + width > qb_file(number)->record_bytes) qb_fail("FIELD overflow");
  qb_release(variable);
  *variable = qb_view(record + offset, width);
}

static File *ready(int number, int size) {
  File *file = qb_file(number);
  if (!file->record_bytes) qb_fail("Bad file mode");
  if (file->mode == 'R' && size > file->record_bytes) qb_fail("Bad record length");
  qb_settle(file);
  return file;
}

/* Past the end there are zeros. */
static void read_bytes(File *file, char *bytes, int size) {
  int got = fread(bytes, 1, size, file->stream);
  file->fell_short = got < size;
  if (got == size) return;
  memset(bytes + got, 0, size - got);
  fseek(file->stream, size - got, SEEK_CUR);
}

void qb_get_fields(int number) {
  File *file = ready(number, 0);
  read_bytes(file, record_of(number), file->record_bytes);
}

void qb_put_fields(int number) {
  File *file = ready(number, 0);
  fwrite(record_of(number), 1, file->record_bytes, file->stream);
}

void qb_get_bytes(int number, void *bytes, int size) {
  File *file = ready(number, size);
  if (file->mode == 'B') return read_bytes(file, bytes, size);
  qb_get_fields(number);
  memmove(bytes, record_of(number), size);
}

void qb_put_bytes(int number, const void *bytes, int size) {
  File *file = ready(number, size);
  if (file->mode == 'B') return (void)fwrite(bytes, 1, size, file->stream);
  memmove(record_of(number), bytes, size);
  qb_put_fields(number);
}

/* In a binary file a string is as long as it already is. In a record, its length comes first. */
void qb_get_string(int number, String *string) {
  if (qb_file(number)->mode != 'R') return qb_get_bytes(number, string->bytes, string->length);
  uint16_t length;
  qb_get_bytes(number, &length, sizeof length);
  ready(number, sizeof length + length);
  qb_assign(string, qb_view(record_of(number) + sizeof length, length));
}

void qb_put_string(int number, String *string) {
  if (qb_file(number)->mode != 'R') return qb_put_bytes(number, string->bytes, string->length);
  uint16_t length = string->length;
  ready(number, sizeof length + length);
  qb_lset(qb_view(record_of(number) + sizeof length, length), *string);
  qb_put_bytes(number, &length, sizeof length);
}

void *qb_unpack(void *number, String bytes, int size) {
  qb_require(bytes.length >= size);
  return memcpy(number, bytes.bytes, size);
}
