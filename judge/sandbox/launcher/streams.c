/* The program's standard streams. We hold both ends of each pipe, so no race ends in a SIGPIPE. */
#include "launcher.h"

#define STDERR_HALF (32 * KIB)

/* From Linux 3.17, spelled out for older headers. */
enum { CLOSE_ON_EXEC = 1, ALLOW_SEALING = 2, ADD_SEALS = 1033, ALL_SEALS = 15 };

struct streams streams;

/* Standard output is kept in a memory file, which does not make us any larger. */
static int out_file = -1;
static char err_bytes[2 * STDERR_HALF];
static int64_t out_size, err_size;

static void open_pipe(int *read_end, int *write_end) {
  int ends[2];
  MUST(pipe2(ends, O_CLOEXEC), "cannot make a pipe");
  *read_end = ends[0];
  *write_end = ends[1];
}

static void never_block(int fd) { MUST(fcntl(fd, F_SETFL, O_NONBLOCK), "cannot set up a pipe"); }

static int new_memory_file(const char *name) {
  return MUST(syscall(SYS_memfd_create, name, CLOSE_ON_EXEC | ALLOW_SEALING), "cannot hold %s", name);
}

/* A file, not a pipe, so that the program can measure, map and rewind it. */
static int receive_stdin(void) {
  int fd = new_memory_file("stdin");
  receive_content(fd, request.stdin_size);
  MUST(fcntl(fd, ADD_SEALS, ALL_SEALS), "cannot seal the input");
  lseek(fd, 0, SEEK_SET);
  return fd;
}

/* The last run's pipes stayed open until now, for a conversation that was still to open or finish them. */
static void close_streams(void) {
  close_once(&streams.program[0]);
  close_once(&streams.out);
  close_once(&streams.err);
  close_once(&streams.replies);
  close_once(&streams.control[0]);
  close_once(&streams.control[1]);
}

void open_streams(void) {
  close_streams();
  if (request.interactive) {
    open_pipe(&streams.program[0], &streams.replies);
    open_pipe(&streams.control[0], &streams.control[1]);
    never_block(streams.control[0]);
  } else {
    streams.program[0] = receive_stdin();
  }
  open_pipe(&streams.out, &streams.program[1]);
  open_pipe(&streams.err, &streams.program[2]);
  never_block(streams.out);
  never_block(streams.err);
  out_size = err_size = 0;
}

static bool count_output(int64_t *size, ssize_t added) {
  if (added <= 0) return false;
  *size += added;
  if (out_size + err_size > request.output) exceed("output");
  return true;
}

/* Each of these two reads once, and returns whether there was anything. */
bool drain_stdout(void) {
  static char chunk[64 * KIB];
  ssize_t count = read(streams.out, chunk, sizeof chunk);
  if (count > 0 && out_file < 0) out_file = new_memory_file("stdout");
  if (count > 0) write_all(out_file, chunk, count, "the program's output");
  return count_output(&out_size, count);
}

/* The buffer's second half is a ring, which keeps the end of a long stream. */
bool drain_stderr(void) {
  int64_t at = err_size < STDERR_HALF ? err_size : STDERR_HALF + err_size % STDERR_HALF;
  return count_output(&err_size, read(streams.err, err_bytes + at, sizeof err_bytes - at));
}

static void reply_stderr(void) {
  if (err_size <= 2 * STDERR_HALF) {
    reply('e', err_bytes, err_size);
    return;
  }
  int64_t oldest = err_size % STDERR_HALF;
  reply('e', err_bytes, STDERR_HALF);
  reply('e', err_bytes + STDERR_HALF + oldest, STDERR_HALF - oldest);
  reply('e', err_bytes + STDERR_HALF, oldest);
}

/* Closing the program's ends is what tells a conversation that the program is gone. */
void reply_streams(void) {
  close_once(&streams.program[1]);
  close_once(&streams.program[2]);
  /* Untraced, a stray process may still be writing. */
  while (!request.interactive && out_size <= request.output && drain_stdout()) continue;
  while (err_size <= request.output && drain_stderr()) continue;
  if (!request.interactive) reply_file('o', out_file, SMALLER(out_size, request.output));
  reply_stderr();
  close_once(&out_file);
}
