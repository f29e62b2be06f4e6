/*
 * The pipes between the jury's program and a contestant's, each of which has a launcher of its own.
 *
 * No byte passes through us. But both launchers keep a reading end, so that nobody meets SIGPIPE, and the jury's
 * keeps a writing end of each program's output, so that the jury learns of a program's end only when we let it.
 * If the program failed, that is once the jury has read all and waits for more. A jury that ends before that
 * has judged by what was written alone, and came first. The order thus follows from the bytes, not the clock.
 *
 * A program's wall clock runs only while the jury waits for it, and the jury's only while it waits for none.
 * The jury's launcher says which in a page that the launchers share.
 */
#include "launcher.h"
#include <poll.h>
#include <sys/mman.h>

#define PIPE_BYTES (KIB * KIB) /* As under Kattis's own tools. */

#define SECOND (1000 * MS)
#define TALKATIVE_BYTES 1000

static struct link {
  int in, out;      /* The ends that our program uses. */
  int unread;       /* A reading end of `out`. */
  int open_ended;   /* For the jury: a writing end of `in`. */
  int handles[2];   /* What the pipes' names lead to. */
  bool gone;        /* Whether the other side has ended. */
  bool forfeited;
} links[MAX_LINKS];
static struct pipes pipes[MAX_LINKS];
static size_t link_count;

static volatile uint64_t *awaited;
static int own_number, failed_first;
/* How much a contestant's program had written at each whole second of its run. */
static int64_t written[4096], next_count;
static size_t seconds;

static bool named(void) { return request.pipe_names[0] != NULL; }

/* A new description, so that no program can change the flags of one that it does not own. */
static int reopen(int fd, int flags) {
  char path[32];
  snprintf(path, sizeof path, "/proc/self/fd/%d", fd);
  return MUST(open(path, flags | O_CLOEXEC), "cannot open a pipe again");
}

static void add_link(int in, int out, int open_ended) {
  pipes[link_count] = (struct pipes){inode_of(in), inode_of(out)};
  links[link_count++] = (struct link){
      .in = in,
      .out = out,
      .unread = reopen(out, O_RDONLY | O_NONBLOCK),
      .open_ended = open_ended,
      .handles = {named() ? reopen(in, O_PATH) : -1, named() ? reopen(out, O_PATH) : -1},
  };
}

static void map_page(int page) {
  awaited = mmap(NULL, sizeof *awaited, PROT_READ | PROT_WRITE, MAP_SHARED, page, 0);
  if (awaited == MAP_FAILED) fail("cannot share a page with another launcher");
  close(page);
}

static void make_links(void) {
  int page = new_memory_file("awaited");
  MUST(ftruncate(page, sizeof *awaited), "cannot share a page with another launcher");
  for (int i = 0; request.players[i] != NULL; i++) {
    int in, out, their_in, their_out;
    open_pipe(&in, &their_out);
    open_pipe(&their_in, &out);
    /* A user may have only so much in pipes, which is not enough for many programs at this size. */
    if (request.players[1] == NULL) fcntl(in, F_SETPIPE_SZ, PIPE_BYTES), fcntl(out, F_SETPIPE_SZ, PIPE_BYTES);
    add_link(in, out, their_out);
    send_letter(request.players[i], (struct letter){i, {their_in, their_out, page}});
    close(their_in);
  }
  map_page(page);
}

void open_links(void) {
  if (request.company == AS_JURY) {
    make_links();
  } else {
    struct letter letter = receive_letter();
    own_number = letter.number;
    add_link(letter.fds[0], letter.fds[1], -1);
    map_page(letter.fds[2]);
  }
  failed_first = -1;
  seconds = 0;
  next_count = now() + SECOND;
  if (named()) return;
  streams.program[0] = links[0].in;
  streams.program[1] = links[0].out;
  links[0].in = links[0].out = -1;
}

/* In the child. Unlike a FIFO, such a name opens at once, so the two sides may open theirs in any order. */
void inherit_links(void) {
  for (size_t i = 0; request.pipe_names[i] != NULL; i++) {
    char target[48];
    int handle = links[i / 2].handles[i % 2];
    snprintf(target, sizeof target, "/proc/%d/fd/%d", getpid(), handle);
    MUST(fcntl(handle, F_SETFD, 0), "cannot pass on a pipe");
    MUST(symlink(target, request.pipe_names[i]), "cannot make %s", request.pipe_names[i]);
  }
}

/* Once the jury has a writing end we let go of ours, so that it can end a program's input by closing. */
void hand_over_links(void) {
  if (request.company == AS_JURY && !named()) close_once(&streams.program[1]);
}

void note_opened(pid_t task, int fd) {
  struct stat file;
  if (!stat_descriptor(task, fd, &file) || !S_ISFIFO(file.st_mode)) return;
  for (size_t i = 0; i < link_count; i++) {
    if (file.st_ino == pipes[i].out) close_once(&links[i].out);
  }
}

static void follow_jury(void) {
  uint64_t waits = awaited_pipes(pipes, link_count), for_living = 0;
  for (size_t i = 0; i < link_count; i++) {
    struct link *link = &links[i];
    if (!(waits >> i & 1) || link->open_ended < 0) continue;
    if (!link->gone) {
      for_living |= (uint64_t)1 << i;
      continue;
    }
    if (failed_first < 0) failed_first = i;
    if (link->forfeited) run.stopped = true;
    else close_once(&link->open_ended);
  }
  *awaited = for_living;
  pause_wall_clock(for_living != 0);
}

static void count_written(void) {
  next_count = now() + SECOND;
  written[seconds++] = number_after(read_text(AT_FDCWD, "/proc/%d/io", run.program), "wchar:");
}

/* Only the second half counts, since a pipe that nobody reads has room for a while. */
bool is_still_talking(void) {
  return request.company == WITH_JURY && seconds > 0 && seconds < COUNT(written) &&
         written[seconds - 1] - written[seconds / 2] >= TALKATIVE_BYTES;
}

void follow_links(void) {
  if (request.company == WITH_JURY && now() >= next_count && seconds < COUNT(written)) count_written();
  if (request.company == AS_JURY) follow_jury();
  if (request.company == WITH_JURY) pause_wall_clock(!links[0].gone && !(*awaited >> own_number & 1));
}

void note_program_ended(struct order order) {
  struct link *link = &links[order.whom];
  link->gone = true;
  link->forfeited = order.kind == FORFEITED;
  if (order.kind == ENDED) close_once(&link->open_ended);
  /* What the jury writes is drained from now on, so to wait for room is no longer to wait for the program. */
  pipes[order.whom].out = 0;
}

void note_jury_ended(void) { links[0].gone = true; }

size_t watch_links(struct pollfd *watched) {
  for (size_t i = 0; i < link_count; i++) {
    watched[i] = (struct pollfd){.fd = links[i].gone ? links[i].unread : -1, .events = POLLIN};
  }
  return link_count;
}

void drain_links(const struct pollfd *watched) {
  for (size_t i = 0; i < link_count; i++) {
    if (watched[i].revents & POLLIN) drain_unread(links[i].unread);
    else if (watched[i].revents) close_once(&links[i].unread);
  }
}

/* Returns the first failed program whose end the jury waited for, or -1. */
int close_links(void) {
  if (link_count == 0) return -1;
  munmap((void *)awaited, sizeof *awaited);
  while (link_count > 0) {
    struct link *link = &links[--link_count];
    int *all[] = {&link->in, &link->out, &link->unread, &link->open_ended, link->handles, link->handles + 1};
    for (size_t i = 0; i < COUNT(all); i++) close_once(all[i]);
  }
  return failed_first;
}
