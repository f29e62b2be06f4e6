/* What a QuickBasic program, translated to C, runs on. Whatever inner loops need is inline. */
#ifndef QB_RUNTIME_H
#define QB_RUNTIME_H

#include <ctype.h>
#include <math.h>
#include <setjmp.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_STRING = 32767, MAX_RANK = 8, MAX_FILES = 255, FREE_BYTES = 32767 };

/* ---- traps.c: errors and events ---- */

/* The line of the source file, and the latest of the program's own line numbers. */
extern int qb_line, qb_number;

/* A routine that is running, in a program with traps. */
typedef struct Frame {
  /* The entry of its statement; the next entry is that statement's end. */
  int at;
  struct Frame *outer;
  jmp_buf resumption;
} Frame;

extern Frame *qb_frame;
extern struct qb_error { int code, number; } qb_error;

/* Defined by the program. It starts at the frame's entry, or else at its top. */
void qb_module(Frame *frame);

static inline void qb_enter(Frame *frame) {
  frame->at = 0;
  frame->outer = qb_frame;
  qb_frame = frame;
}

/* Keeps a variable in memory, where a resumption finds it as the error left it. */
static inline void qb_keep(void *variable) { __asm__ volatile("" : : "r"(variable) : "memory"); }

/* In place of a handler's entry. */
enum { QB_NONE = -1, QB_SKIP = -2 };

_Noreturn __attribute__((cold)) void qb_fail(const char *error);
_Noreturn void qb_fail_to_find(const char *name);
_Noreturn void qb_raise(int code);
void qb_on_error(int handler);
/* Forgets every trap, for RUN. */
void qb_restart(void);
_Noreturn void qb_resume(int skips);
_Noreturn void qb_resume_at(int entry);

extern char __capejudge_memory[];
extern int32_t qb_timer_due;
void qb_on_timer(double seconds, int handler);
void qb_switch_timer(int on);
__attribute__((cold)) void qb_timer_event(void);

static inline int32_t qb_tick(void) { return *(volatile int32_t *)(__capejudge_memory + 0x46c); }

static inline void qb_poll_timer(void) {
  if (qb_tick() >= qb_timer_due) qb_timer_event();
}

/* ---- core.c: memory, arrays, GOSUB ---- */

/* Set by whatever does work, so that INKEY$ can tell a computation from a wait for a key. */
extern int qb_busy;

void *qb_resize(void *memory, size_t bytes);

static inline void qb_require(int legal) {
  if (!legal) qb_fail("Illegal function call");
}

typedef enum { QB_STATIC, QB_DYNAMIC } Storage;

typedef struct {
  void *data;
  int64_t lower[MAX_RANK], extent[MAX_RANK];
  size_t elements, element_size;
  /* 0 while it has no storage. */
  int64_t rank;
  int holds_strings;
  Storage storage;
} Array;

/* `bounds` has the lower and the upper bound of each dimension. */
void qb_dim(Array *array, Storage storage, size_t element_size, int holds_strings, int rank, const int32_t *bounds);
void qb_discard(Array *array);
void qb_erase(Array *array);
int64_t qb_lbound(const Array *array, int dimension);
int64_t qb_ubound(const Array *array, int dimension);

static inline size_t qb_origin(const Array *array, int rank) {
  if (array->rank != rank) qb_fail("Subscript out of range");
  return 0;
}

static inline size_t qb_index(const Array *array, int dimension, size_t outer, int64_t subscript) {
  uint64_t offset = subscript - array->lower[dimension];
  if (offset >= (uint64_t)array->extent[dimension]) qb_fail("Subscript out of range");
  return outer * array->extent[dimension] + offset;
}

static inline void qb_swap(void *a, void *b, size_t size) {
  char copy[size];
  memcpy(copy, a, size);
  memmove(a, b, size);
  memcpy(b, copy, size);
}

typedef struct {
  int *places;
  size_t depth, capacity;
} Gosubs;

/* The main module's, which a handler shares. */
extern Gosubs qb_gosubs;

void qb_gosub(Gosubs *gosubs, int place);
int qb_return(Gosubs *gosubs);

/* ---- numbers.c ---- */

typedef enum { QB_INTEGER, QB_LONG, QB_SINGLE, QB_DOUBLE } NumberType;

static inline int qb_integer(int64_t n) {
  if (n != (int16_t)n) qb_fail("Overflow");
  return (int)n;
}

static inline int32_t qb_long(int64_t n) {
  if (n != (int32_t)n) qb_fail("Overflow");
  return (int32_t)n;
}

static inline float qb_single(double x) {
  if (!isfinite((float)x)) qb_fail("Overflow");
  return (float)x;
}

static inline double qb_double(double x) {
  if (!isfinite(x)) qb_fail("Overflow");
  return x;
}

static inline int qb_byte(int n) {
  qb_require(n >= 0 && n <= 255);
  return n;
}

/* Halves go to the even neighbour. */
static inline int64_t qb_round(double x) {
  if (!(fabs(x) < 1e18)) qb_fail("Overflow");
  return (int64_t)rint(x);
}

static inline double qb_divide(double a, double b) {
  if (b == 0) qb_fail("Division by zero");
  return a / b;
}

/* -1 is set apart because the processor traps on the least LONG divided by it. */
static inline int64_t qb_quotient(int32_t a, int32_t b) {
  if (b == 0) qb_fail("Division by zero");
  return b == -1 ? -(int64_t)a : a / b;
}

static inline int32_t qb_mod(int32_t a, int32_t b) {
  if (b == 0) qb_fail("Division by zero");
  return b == -1 ? 0 : a % b;
}

static inline int qb_sgn(double x) { return (x > 0) - (x < 0); }

double qb_power(double base, double exponent);
double qb_sqr(double x);
double qb_log(double x);
double qb_rnd(float argument);
void qb_randomize(double seed);

/* ---- strings.c ---- */

/*
 * A variable or a buffer owns its bytes. The value of an expression only looks at the bytes of one, or of a
 * literal, so that MID$ and its kin copy nothing. A function that makes new bytes takes a buffer for them.
 * A variable of a FIELD has no capacity, and looks at its file's record until it is assigned.
 */
typedef struct {
  char *bytes;
  int length, capacity;
} String;

static inline String qb_view(const char *bytes, int length) { return (String){(char *)bytes, length, 0}; }

static inline void qb_release(String *string) {
  if (string->capacity > 0) free(string->bytes);
}

static inline String qb_mid(String string, int start, int length) {
  qb_require(start >= 1 && length >= 0);
  int rest = string.length - start + 1;
  return rest <= 0 ? qb_view("", 0) : qb_view(string.bytes + start - 1, length < rest ? length : rest);
}

static inline int qb_asc(String string) {
  qb_require(string.length > 0);
  return (unsigned char)string.bytes[0];
}

static inline int qb_compare(String a, String b) {
  for (int at = 0; at < a.length && at < b.length; at++) {
    if (a.bytes[at] != b.bytes[at]) return (unsigned char)a.bytes[at] - (unsigned char)b.bytes[at];
  }
  return a.length - b.length;
}

String qb_assign(String *target, String value);
void qb_append(String *target, char byte);
String qb_join(String *buffer, String a, String b);
String qb_chr(int code);
String qb_right(String string, int length);
String qb_ltrim(String string);
String qb_rtrim(String string);
String qb_map(String *buffer, String string, int (*change)(int));
String qb_repeat(String *buffer, int count, int code);
int qb_instr(int start, String string, String wanted);
void qb_overwrite(String target, int start, int length, String value);
void qb_lset(String target, String value);
void qb_rset(String target, String value);

/* ---- numerals.c: numbers as text, and DATA ---- */

/* The decimal digits that a type shows: the size of the number is 0.DIGITS times 10 to the `point`. */
typedef struct {
  char digits[20];
  int count, point;
} Decimal;

Decimal qb_decimal(double x, NumberType type);
String qb_str(String *buffer, double x, NumberType type);
String qb_radix(String *buffer, const char *format, double x, NumberType type);
double qb_val(String string);

/* Defined by the program. It ends with an item that has no bytes. */
extern const String qb_data[];
extern int qb_next_data;
String qb_read(void);
double qb_read_number(void);

/* ---- files.c ---- */

typedef struct {
  FILE *stream;
  /* 'I', 'O', 'B' or 'R'. */
  int mode;
  /* Of output, from 0. */
  int column;
  /* Input that has been looked at and not yet taken; the next byte is the last. */
  int ahead[2], ahead_count;
  int record_bytes;
  /* Whether the last GET went past the end. */
  int fell_short;
} File;

enum { RECORD_BYTES = 128 };

File *qb_screen(void);
File *qb_keyboard(void);
File *qb_printer(void);
File *qb_file(int number);
/* Gives back input that was only looked at, and lets reading turn to writing. Returns the position, from 0. */
long qb_settle(File *file);
File *qb_reader(int number);
File *qb_writer(int number);
void qb_open(String name, int mode, int number, int record_bytes);
void qb_close(int number);
void qb_close_all(void);
int qb_freefile(void);
int64_t qb_lof(int number);
void qb_kill(String name);
void qb_rename(String from, String to);
void qb_shell(String command);

/* ---- records.c: binary and random-access files ---- */

void qb_seek(int number, int32_t position);
int64_t qb_position(int number);
int64_t qb_loc(int number);
void qb_field(int number, int offset, int width, String *variable);
void qb_get_bytes(int number, void *bytes, int size);
void qb_put_bytes(int number, const void *bytes, int size);
void qb_get_string(int number, String *string);
void qb_put_string(int number, String *string);
void qb_get_fields(int number);
void qb_put_fields(int number);
void *qb_unpack(void *number, String bytes, int size);

/* ---- screen.c: the text screen, and the memory that it lies in ---- */

enum { OWN_SEGMENT = 0x2000 };

extern int qb_keeps_screen, qb_segment;
/* From 0. */
extern struct qb_cursor { int row, column; } qb_cursor;

void qb_keep_screen(void);
void qb_show(char byte);
/* A character and its colours. */
unsigned char *qb_cell(int row, int column);
void qb_cls(void);
/* Each of these takes -1 for what stays as it is. */
void qb_locate(int row, int column);
void qb_color(int text, int background);
void qb_view_print(int top, int bottom);

static inline volatile unsigned char *qb_address(int offset) {
  return (unsigned char *)__capejudge_memory + (qb_segment & 0xffff) * 16 + (offset & 0xffff);
}

/* ---- input.c ---- */

int qb_eof(int number);
double qb_input_number(File *file);
String qb_input_string(String *buffer, File *file);
String qb_input_line(String *buffer, File *file);
String qb_input_bytes(String *buffer, int count, File *file);
String qb_inkey(void);

/* ---- output.c ---- */

void qb_put(File *file, char byte);
void qb_spaces(File *file, int count);
void qb_tab(File *file, int column);
void qb_zone(File *file);
void qb_print_string(File *file, String string);
void qb_print_number(File *file, double x, NumberType type);
void qb_write_string(File *file, String string);
void qb_write_number(File *file, double x, NumberType type);

/* ---- using.c ---- */

/* A PRINT USING in progress. */
typedef struct {
  File *file;
  String format;
  int at;
} Picture;

/* Prints the format up to its next field or its end. */
void qb_using_text(Picture *picture);
void qb_using_string(Picture *picture, String string);
void qb_using_number(Picture *picture, double x, NumberType type);

/* ---- clock.c ---- */

double qb_timer(void);
String qb_calendar(String *buffer, const char *format);

#endif
