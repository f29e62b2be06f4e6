/* The line to the judge, for hexlib.c and stacklib.c. Programs do not include this file.
 *
 * Everything is static, and the system is reached through syscall() alone, because a program is free to call
 * its own globals read, write or pipe. */
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

/* Weak, so that a program may reuse a name it does not need. The alias serves C++ programs that write their own
 * prototype without extern "C". A result is a long, which reads right as an int too, since such a prototype may come
 * after `#define int long long`. */
#define EXPORT(type, name, mangled, parameters)                                         \
  type name##_for_cpp parameters __asm__(mangled) __attribute__((weak, alias(#name))); \
  __attribute__((weak)) type name parameters

enum { FIRST_PRIVATE_FD = 10, ENTER_PRESSES = 4096, LINE_BYTES = 1024 };

static int from_judge, to_judge;
static int copy_is_current;

static void give_up(void) {
  fputs("the judge does not answer: run this program with `capejudge grade`\n", stderr);
  _Exit(70);
}

/* From here on the program's prints go to standard error, and its reads get Enter presses and then the end. */
static void take_over_streams(void) {
  char presses[ENTER_PRESSES];
  int keyboard[2];
  from_judge = syscall(SYS_fcntl, STDIN_FILENO, F_DUPFD_CLOEXEC, FIRST_PRIVATE_FD);
  to_judge = syscall(SYS_fcntl, STDOUT_FILENO, F_DUPFD_CLOEXEC, FIRST_PRIVATE_FD);
  if (from_judge < 0 || to_judge < 0 || syscall(SYS_pipe2, keyboard, 0) < 0) give_up();
  memset(presses, '\n', sizeof presses);
  syscall(SYS_write, keyboard[1], presses, sizeof presses);
  syscall(SYS_dup3, keyboard[0], STDIN_FILENO, 0);
  syscall(SYS_dup3, STDERR_FILENO, STDOUT_FILENO, 0);
  syscall(SYS_close, keyboard[0]);
  syscall(SYS_close, keyboard[1]);
}

/* This section runs before any constructor. */
__attribute__((section(".preinit_array"), used)) static void (*const at_start)(void) = take_over_streams;

/* The judge's reply, which lasts until the next one. */
static char *ask(const char *line) {
  static char reply[LINE_BYTES];
  long length = 0;
  while (syscall(SYS_write, to_judge, line, strlen(line)) < 0)
    if (errno != EINTR) give_up();
  while (length == 0 || reply[length - 1] != '\n') {
    long got = syscall(SYS_read, from_judge, reply + length, sizeof reply - 1 - length);
    if (got > 0) length += got;
    else if (got == 0 || errno != EINTR) give_up();
  }
  reply[length] = '\0';
  return reply;
}

/* Makes a call that may change the state. */
static int act(const char *format, ...) {
  char line[LINE_BYTES];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(line, sizeof line, format, arguments);
  va_end(arguments);
  copy_is_current = 0;
  return strtol(ask(line), NULL, 10);
}

/* Reads the state's first numbers into `numbers`, and returns the rest of it. */
static const char *fetch_state(int *numbers, int count) {
  char *rest = ask("GetState\n");
  for (int i = 0; i < count; i++) numbers[i] = strtol(rest, &rest, 10);
  copy_is_current = 1;
  return rest + 1;
}
