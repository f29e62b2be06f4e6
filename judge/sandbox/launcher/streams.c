/* The program's standard streams. We hold both ends of each pipe, so no race ends in a SIGPIPE. */
#include "launcher.h"

#define STDERR_HALF (32 * KIB)

struct streams streams;

static char err_bytes[2 * STDERR_HALF];
static int64_t out_size, err_size;

static void open_pipe(int *read_end, int *write_end) {
  int ends[2];
  MUST(pipe2(ends, O_CLOEXEC), "cannot make a pipe");
  *read_end = ends[0];
  *write_end = ends[1];
}

static void never_block(int fd) { MUST(fcntl(fd, F_SETFL, O_NONBLOCK), "cannot set up a pipe"); }

/* The last run's pipes stayed open until now, for a conversation that was still to open or finish them. */
static void close_streams(void) {
  close_once(&streams.program[0]);
  close_once(&streams.out);
  close_once(&streams.err);
  close_once(&streams.replies);
  close_once(&streams.control[0]);
  close_once(&streams.control[1]);
}

/* Standard output is a file where it can be: a pipe costs a program more time, and Node its last words. */
void open_streams(int input) {
  close_streams();
  if (request.interactive) {
    close(input);
    open_pipe(&streams.program[0], &streams.replies);
    open_pipe(&streams.out, &streams.program[1]);
    open_pipe(&streams.control[0], &streams.control[1]);
    never_block(streams.out);
    never_block(streams.control[0]);
  } else {
    streams.program[0] = input;
    streams.program[1] = open_output_file();
  }
  open_pipe(&streams.err, &streams.program[2]);
  never_block(streams.err);
  out_size = err_size = 0;
}

static bool count_output(int64_t *size, int64_t added) {
  if (added <= 0) return false;
  *size += added;
  if (out_size + err_size > request.output) exceed("output");
  return true;
}

void measure_output(void) {
  struct stat file;
  if (request.interactive) return;
  MUST(fstat(streams.program[1], &file), "cannot measure the program's output");
  out_size = 0;
  count_output(&out_size, file.st_size);
}

/* Each of these two reads once, and returns whether there was anything. */
bool drain_stdout(void) {
  static char chunk[64 * KIB];
  return count_output(&out_size, read(streams.out, chunk, sizeof chunk));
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
  measure_output();
  if (!request.interactive) {
    reply_output_file(streams.program[1], SMALLER(out_size, request.output));
    close_once(&streams.program[0]);
  }
  close_once(&streams.program[1]);
  close_once(&streams.program[2]);
  /* Untraced, a stray process may still be writing. */
  while (err_size <= request.output && drain_stderr()) continue;
  reply_stderr();
}
