/* What the launcher's files share. main.c explains how they work together. */
#pragma once
#define _GNU_SOURCE
#define _FILE_OFFSET_BITS 64
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define LARGER(a, b) ((a) > (b) ? (a) : (b))
#define SMALLER(a, b) ((a) < (b) ? (a) : (b))
#define KIB ((int64_t)1024)
#define MS ((int64_t)1000000) /* Times are in nanoseconds and sizes in bytes. */

/* main.c */
extern enum mode { NAMESPACES, LANDLOCK, NONE } mode;
extern const char *scratch_path; /* As the program sees it. */
extern int host_proc;            /* The judge's /proc, which in namespaces mode is not ours. */
_Noreturn void leave(int status);

/* system.c */
_Noreturn void fail(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* Evaluates to a call's result, or fails with the message and errno if that is negative. */
#define MUST(call, ...) ({ long result_ = (call); if (result_ < 0) fail(__VA_ARGS__); result_; })
void *resize(void *memory, size_t size);
int64_t now(void);
void close_once(int *fd);
void write_all(int fd, const char *bytes, size_t size, const char *what);
void make_parents(int folder, const char *path);
const char *read_text(int folder, const char *format, ...) __attribute__((format(printf, 2, 3)));
int64_t number_after(const char *text, const char *label);

/* wire.c */
struct request {
  int64_t interactive, cpu, wall, memory, output, scratch, processes, stdin_size;
  char **command, **env, **view, **collect, **file_names, **file_sizes; /* Each ends with NULL. */
};
extern struct request request;
void read_request(void);
void receive_content(int fd, int64_t size);
void reply(char tag, const void *payload, size_t size);
void reply_file(char tag, int fd, size_t size);
void reply_last(char tag, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* run.c */
struct run {
  pid_t program;
  bool started, ended; /* Whether the program has been loaded, and has been reaped. */
  int status;
  bool stopped;
  bool refused_memory;
  bool may_kill_itself;
  const char *exceeded;
};
extern struct run run;
void exceed(const char *limit);
void run_request(void);

/* namespaces.c */
void enter_namespaces(void);
void mount_view(void);
int resize_scratch(int64_t bytes, int64_t entries);
void enter_view(void);

/* landlock.c */
int landlock_version(void);
void prepare_landlock(int scratch);
void allow_own_proc(pid_t program);
void enter_landlock(void);
void release_landlock(void);

/* filter.c */
enum watched_call { SENDS_SIGNAL, SETS_TIMER, MAPS_MUCH, MAPS_SHARED, MAKES_PIPE, MAKES_SOCKETS };
void build_filter(void);
bool enter_filter(void);

/* scratch.c */
int create_scratch(void);
int64_t file_size_limit(void);
bool scratch_overflows(void);
void require_disk_space(void);
void remove_scratch(void);

/* walk.c */
typedef void visitor(int folder, const char *name, const char *path, const struct stat *file);
const char *next_name(DIR *folder);
bool walk(int top, visitor *visit);

/* collect.c */
void reply_collected(int scratch);

/* streams.c */
struct streams {
  int program[3]; /* The program's standard input, output and error. */
  int out, err;   /* Where its output arrives. */
  int replies;    /* What feeds an interactive program's input. */
  int control[2]; /* Orders from the conversation. */
};
extern struct streams streams;
void open_streams(void);
bool drain_stdout(void);
bool drain_stderr(void);
void reply_streams(void);

/* program.c */
extern bool traced; /* Only mode `none` goes on where the host forbids tracing. */
void probe_tracing(void);
void start_program(int scratch);
void require_program_loaded(void);

/* tasks.c */
struct task {
  pid_t id, process;
  enum { LIVE, EXITING, ZOMBIE } state;
  bool own_memory; /* False between vfork and exec. */
  uint64_t stack_top;
  int64_t run_delay;
};
extern struct task *tasks;
extern size_t task_count;
struct task *find_task(pid_t id);
struct task *add_task(pid_t id);
void remove_task(struct task *task);
bool speaks_for_process(const struct task *task);

/* trace.c */
bool trace(pid_t program);
void resume(pid_t task, int signal);
bool handle_events(void);
void kill_tasks(void);

/* registers.c */
struct registers {
  uint64_t stack, first, second, third; /* The three are a system call's arguments. */
  int64_t result;
};
struct registers read_registers(pid_t task);
void set_first_argument(pid_t task, uint64_t value);

/* usage.c */
struct usage {
  int64_t finished_cpu, cpu;
  int64_t kernel_memory, memory;
};
extern struct usage usage;
int64_t process_cpu(pid_t process);
void note_memory(int64_t bytes);
void measure_cpu(void);
void measure_memory(void);

/* wall.c */
void start_wall_clock(void);
void pause_wall_clock(bool paused);
void watch_referee(pid_t thread);
void measure_wall(void);
int64_t wall_time(void);
bool starved(void);
