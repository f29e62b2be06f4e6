#include "runtime.h"

/* Keeps the bytes that are there. A string is never moved to get shorter, so it can be assigned a part of itself. */
static void set_length(String *string, int length) {
  if (length > MAX_STRING) qb_fail("String too long");
  if (length > string->capacity) {
    int capacity = length + length / 2 + 8;
    string->bytes = qb_resize(string->capacity > 0 ? string->bytes : NULL, capacity);
    string->capacity = capacity;
  }
  string->length = length;
}

/* An empty string may have no address, which memmove does not allow. */
static void copy(char *to, String from) {
  if (from.length > 0) memmove(to, from.bytes, from.length);
}

static void fill(char *to, int byte, int count) {
  if (count > 0) memset(to, byte, count);
}

String qb_assign(String *target, String value) {
  set_length(target, value.length);
  copy(target->bytes, value);
  return *target;
}

void qb_append(String *target, char byte) {
  set_length(target, target->length + 1);
  target->bytes[target->length - 1] = byte;
}

String qb_join(String *buffer, String a, String b) {
  set_length(buffer, a.length + b.length);
  copy(buffer->bytes, a);
  copy(buffer->bytes + a.length, b);
  return *buffer;
}

String qb_chr(int code) {
  static char bytes[256];
  bytes[qb_byte(code)] = (char)code;
  return qb_view(bytes + code, 1);
}

String qb_right(String string, int length) {
  qb_require(length >= 0);
  return length >= string.length ? string : qb_view(string.bytes + string.length - length, length);
}

String qb_ltrim(String string) {
  while (string.length > 0 && string.bytes[0] == ' ') string = qb_right(string, string.length - 1);
  return string;
}

String qb_rtrim(String string) {
  while (string.length > 0 && string.bytes[string.length - 1] == ' ') string.length--;
  return string;
}

String qb_map(String *buffer, String string, int (*change)(int)) {
  set_length(buffer, string.length);
  for (int at = 0; at < string.length; at++) buffer->bytes[at] = (char)change((unsigned char)string.bytes[at]);
  return *buffer;
}

String qb_repeat(String *buffer, int count, int code) {
  qb_require(count >= 0);
  set_length(buffer, count);
  fill(buffer->bytes, qb_byte(code), count);
  return *buffer;
}

int qb_instr(int start, String string, String wanted) {
  qb_require(start >= 1);
  for (int at = start - 1; at < string.length && at + wanted.length <= string.length; at++) {
    if (qb_compare(qb_view(string.bytes + at, wanted.length), wanted) == 0) return at + 1;
  }
  return 0;
}

void qb_overwrite(String target, int start, int length, String value) {
  qb_require(start <= target.length);
  String part = qb_mid(target, start, length);
  copy(part.bytes, qb_mid(value, 1, part.length));
}

void qb_lset(String target, String value) {
  value = qb_mid(value, 1, target.length);
  copy(target.bytes, value);
  fill(target.bytes + value.length, ' ', target.length - value.length);
}

void qb_rset(String target, String value) {
  value = qb_mid(value, 1, target.length);
  copy(target.bytes + target.length - value.length, value);
  fill(target.bytes, ' ', target.length - value.length);
}
