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
void open_pipe(int *read_end, int *write_end);
ino_t inode_of(int fd);
void write_all(int fd, const char *bytes, size_t size, const char *what);
bool copy_file(int from, int to, int64_t size);
int new_memory_file(const char *name);
bool stat_descriptor(pid_t task, int fd, struct stat *file);
bool same_file(const struct stat *a, const struct stat *b);
void make_parents(int folder, const char *path);
const char *read_text(int folder, const char *format, ...) __attribute__((format(printf, 2, 3)));
int64_t number_after(const char *text, const char *label);

/* wire.c */
struct input {
  const char *name;      /* Empty for standard input, which comes last. */
  const char *host_path; /* Empty if the content follows the request. */
  int64_t size;
  bool executable;
  /* The rest is for inputs.c to fill in. */
  struct stat host, given;
  bool lent;
  int64_t mapped;
};
struct request {
  enum { ALONE, WITH_REFEREE, WITH_JURY, AS_JURY } company;
  int64_t cpu, wall, memory, output, scratch, processes, spill_above;
  int64_t system_paths;     /* How many paths at the start of the view are the system's. */
  const char *spill_folder; /* Empty if all output is to be sent. */
  const char *token;        /* The secret that the launchers of an interaction share. */
  /* Each list ends with NULL. */
  char **command, **env, **view, **collect, **folders;
  char **uncharged;  /* The names of threads. */
  char **players;    /* For the jury: the addresses of the programs' launchers. */
  char **pipe_names; /* To read and to write, for each link. None if the one link is on the standard streams. */
  struct input *inputs;
  size_t input_count;
};
extern struct request request;
/* What ../orders.ts sends about the run in progress. */
struct order {
  enum { JOIN, PAUSE, RESUME, STOP, HANG_UP, GAME_OVER, ENDED, FAILED, FORFEITED } kind;
  int32_t whom; /* The referee's thread, or one of the jury's programs. */
};
void read_request(void);
struct order read_order(void);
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
  bool follows_paths; /* Whether every call stops for paths.c. */
  bool game_over;
  int idle_samples;
  const char *exceeded;
};
extern struct run run;
void exceed(const char *limit);
void run_request(void);

/* scratch.c */
#define MAX_NEW_ENTRIES 1024
struct size {
  int64_t bytes, entries;
};
int create_scratch(void);
int64_t file_size_limit(void);
void make_scratch_folder(const char *name);
bool remove_scratch_folder(const char *name);
void keep_in_sight(const char *path);
bool scratch_overflows(void);
void require_disk_space(int fd, const char *path);
void remove_scratch(void);

/* namespaces.c */
#define ROOTS "/sys" /* In our own mount namespace they cover a folder that every host has and no view needs. */
#define SAFE (MS_NOSUID | MS_NODEV)
void enter_namespaces(void);
void bind_read_only(const char *path, const char *target, bool device);

/* roots.c */
#define LOANS "/.inputs" /* Where a program finds the host files that are lent to it, by number. */
void mount_view(void);
int resize_scratch(int64_t bytes, int64_t entries);
struct size temporary_files(void);
int lend(const char *host_path, size_t number);
void enter_view(void);
void release_view(void);

/* temporary.c */
struct temporary_folders {
  int fds[2], count;
  int64_t own_entries;
};
void make_temporary_folders(int top);
void mount_temporary_folders(int top, const char *top_path, struct temporary_folders *folders);
struct size measure_temporary_folders(const struct temporary_folders *folders);
bool temporary_folders_were_used(const struct temporary_folders *folders);
void close_temporary_folders(struct temporary_folders *folders);

/* landlock.c */
int landlock_version(void);
void prepare_landlock(int scratch);
void allow_own_proc(pid_t program);
void enter_landlock(void);
void release_landlock(void);

/* filter.c */
enum watched_call { SENDS_SIGNAL, SETS_TIMER, MAPS_MUCH, MAPS_SHARED, MAKES_PIPE, MAKES_SOCKETS, NAMES_PATH };
void build_filter(void);
bool enter_filter(void);

/* inputs.c */
void examine_inputs(void);
int place_inputs(int scratch);
void stop_lending(const char *name);
struct input *input_that_is(const struct stat *file);
void note_mapping(pid_t task, int fd, uint64_t length);

/* walk.c */
typedef void visitor(int folder, const char *name, const char *path, const struct stat *file);
const char *next_name(DIR *folder);
bool walk(int top, visitor *visit);

/* collect.c */
bool is_collected(const char *path, bool folder);
void reply_collected(int scratch);
int open_output_file(void);
void reply_output_file(int fd, int64_t size);
void discard_output_file(void);

/* streams.c */
struct streams {
  int program[3]; /* The program's standard input, output and error. */
  bool to_file;   /* Whether its standard output is a file. */
  int out, err;   /* Where we read what it prints to a pipe that nobody else reads. */
  int replies;    /* What feeds an interactive program's input. */
  int control[2]; /* Orders from the conversation. */
};
extern struct streams streams;
void open_streams(int input);
void measure_output(void);
void drain_unread(int pipe);
bool drain_stderr(void);
void reply_streams(void);

/* mailbox.c */
struct letter {
  int number, fds[3];
};
const char *open_mailbox(void);
void send_letter(const char *to, struct letter letter);
struct letter receive_letter(void);

/* links.c */
#define MAX_LINKS 64
struct pollfd;
void open_links(void);
void inherit_links(void);
void note_opened(pid_t task, int fd);
void note_program_ended(struct order order);
void note_jury_ended(void);
size_t watch_links(struct pollfd *watched);
void drain_links(const struct pollfd *watched);
void hand_over_links(void);
void follow_links(void);
bool is_still_talking(void);
int close_links(void);

/* waiting.c */
struct pipes {
  ino_t in, out;
};
uint64_t awaited_pipes(const struct pipes *pairs, size_t count);

/* spawn.c */
extern bool traced; /* Only mode `none` goes on where the host forbids tracing. */
void prepare_spawning(void);
pid_t spawn(int (*become)(void));
void open_gate(pid_t child);

/* program.c */
void start_program(int scratch);
void require_program_loaded(void);

/* registers.c */
struct registers {
  uint64_t stack, call, arguments[6];
  int64_t result;
};
struct registers read_registers(pid_t task);
void set_argument(pid_t task, int index, uint64_t value);
const char *read_string(pid_t task, uint64_t address);

/* tasks.c */
struct task {
  pid_t id, process;
  enum { LIVE, EXITING, ZOMBIE } state;
  bool own_memory; /* False between vfork and exec. */
  uint64_t stack_top;
  int64_t run_delay;
  bool maps_much, opens;  /* Whether the call that it is in asks for much memory, or may open a link. */
  unsigned changed;       /* A bit for each argument of that call that we have changed, */
  uint64_t arguments[6];  /* and what they were. */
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

/* paths.c */
void before_path_call(struct task *task);
void after_path_call(struct task *task);

/* usage.c */
#define MAX_UNCHARGED 2
struct usage {
  struct {
    pid_t id;
    int64_t cpu;
  } uncharged[MAX_UNCHARGED];
  int64_t finished_cpu, cpu;
  int64_t kernel_memory, mapped_input, memory;
};
extern struct usage usage;
int64_t process_cpu(pid_t process);
void note_memory(int64_t bytes);
void note_peak(int64_t resident);
void measure_uncharged(void);
void measure_cpu(void);
void measure_memory(void);

/* wall.c */
void start_wall_clock(void);
void pause_wall_clock(bool paused);
void excuse_delay(int64_t time);
void watch_referee(pid_t thread);
bool referee_is_asleep(void);
void measure_wall(void);
int64_t wall_time(void);
bool starved(void);
