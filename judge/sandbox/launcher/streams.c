/* The program's standard streams. We hold both ends of each pipe, so no race ends in a SIGPIPE. */
#include "launcher.h"
#include <sys/mman.h>

#define STDERR_HALF (32 * KIB)

/* From Linux 3.17, spelled out for older headers. */
enum { CLOSE_ON_EXEC = 1, ALLOW_SEALING = 2, ADD_SEALS = 1033, ALL_SEALS = 15 };

struct streams streams;

/* Both live in mappings of their own, which go back to the system before the next fork. */
static struct capture {
  char *bytes;
  int64_t capacity, total;
} out, err;

static void open_pipe(int *read_end, int *write_end) {
  int ends[2];
  MUST(pipe2(ends, O_CLOEXEC), "cannot make a pipe");
  *read_end = ends[0];
  *write_end = ends[1];
}

static void never_block(int fd) { MUST(fcntl(fd, F_SETFL, O_NONBLOCK), "cannot set up a pipe"); }

/* A file, not a pipe, so that the program can measure, map and rewind it. */
static int receive_stdin(void) {
  int fd = MUST(syscall(SYS_memfd_create, "stdin", CLOSE_ON_EXEC | ALLOW_SEALING), "cannot hold the input");
  receive_content(fd, request.stdin_size);
  MUST(fcntl(fd, ADD_SEALS, ALL_SEALS), "cannot seal the input");
  lseek(fd, 0, SEEK_SET);
  return fd;
}

static struct capture new_capture(int64_t capacity) {
  char *bytes = mmap(NULL, capacity, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (bytes == MAP_FAILED) fail("cannot make room for the program's output");
  return (struct capture){bytes, capacity, 0};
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
  out = new_capture(request.output + 1);
  err = new_capture(2 * STDERR_HALF);
}

/* Reads once. Standard error's second half is a ring, which keeps the end of a long stream. */
bool drain(int fd) {
  struct capture *capture = fd == streams.out ? &out : &err;
  int64_t at = capture->total;
  if (capture == &err && at >= STDERR_HALF) at = STDERR_HALF + at % STDERR_HALF;
  ssize_t count = read(fd, capture->bytes + at, capture->capacity - at);
  if (count <= 0) return false;
  capture->total += count;
  if (out.total + err.total > request.output) exceed("output");
  return true;
}

static void reply_stderr(void) {
  if (err.total <= err.capacity) {
    reply('e', err.bytes, err.total);
    return;
  }
  int64_t oldest = err.total % STDERR_HALF;
  reply('e', err.bytes, STDERR_HALF);
  reply('e', err.bytes + STDERR_HALF + oldest, STDERR_HALF - oldest);
  reply('e', err.bytes + STDERR_HALF, oldest);
}

/* Closing the program's ends is what tells a conversation that the program is gone. */
void reply_streams(void) {
  close_once(&streams.program[1]);
  close_once(&streams.program[2]);
  while (!request.interactive && drain(streams.out)) continue;
  while (drain(streams.err)) continue;
  if (!request.interactive) reply('o', out.bytes, SMALLER(out.total, request.output));
  reply_stderr();
  munmap(out.bytes, out.capacity);
  munmap(err.bytes, err.capacity);
}
