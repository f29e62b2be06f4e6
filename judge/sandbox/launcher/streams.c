/* The program's standard streams. We hold both ends of each pipe, so no race ends in a SIGPIPE. */
#include "launcher.h"

#define STDERR_HALF (32 * KIB)

struct streams streams;

static char err_bytes[2 * STDERR_HALF];
static int64_t file_size, unread_size, err_size;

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
  streams.to_file = request.company == ALONE || request.pipe_names[0] != NULL;
  if (streams.to_file) {
    streams.program[0] = input;
    streams.program[1] = open_output_file();
  } else {
    close(input);
  }
  if (request.company == WITH_REFEREE) {
    open_pipe(&streams.program[0], &streams.replies);
    open_pipe(&streams.out, &streams.program[1]);
    open_pipe(&streams.control[0], &streams.control[1]);
    never_block(streams.out);
    never_block(streams.control[0]);
  }
  if (request.company == WITH_JURY || request.company == AS_JURY) open_links();
  open_pipe(&streams.err, &streams.program[2]);
  never_block(streams.err);
  file_size = unread_size = err_size = 0;
}

static bool count_output(int64_t *size, int64_t added) {
  *size += added;
  if (file_size + unread_size + err_size > request.output) exceed("output");
  return added > 0;
}

void measure_output(void) {
  struct stat file;
  if (!streams.to_file) return;
  MUST(fstat(streams.program[1], &file), "cannot measure the program's output");
  count_output(&file_size, file.st_size - file_size);
}

/* What is written to a partner that has gone must not hold the writer up. */
void drain_unread(int pipe) {
  static char chunk[64 * KIB];
  ssize_t count = read(pipe, chunk, sizeof chunk);
  if (request.company != AS_JURY) count_output(&unread_size, LARGER(count, 0));
}

/* Returns whether there was anything. The buffer's second half is a ring, for the end of a long stream. */
bool drain_stderr(void) {
  int64_t at = err_size < STDERR_HALF ? err_size : STDERR_HALF + err_size % STDERR_HALF;
  ssize_t count = read(streams.err, err_bytes + at, sizeof err_bytes - at);
  return count_output(&err_size, LARGER(count, 0));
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
  if (streams.to_file) reply_output_file(streams.program[1], SMALLER(file_size, request.output));
  if (request.company != WITH_REFEREE) close_once(&streams.program[0]);
  close_once(&streams.program[1]);
  close_once(&streams.program[2]);
  /* Untraced, a stray process may still be writing. */
  while (err_size <= request.output && drain_stderr()) continue;
  reply_stderr();
}
