/*
 * Theory of operation
 *
 * The judge starts one launcher for each slot and keeps it. The launcher reads a request from its standard
 * input, runs one program, writes the facts to its standard output, and waits for the next (wire.c). It
 * knows no verdicts. Whatever goes wrong on our side ends the launcher with a line on standard error, so no
 * failure of ours can pass for a fact about the program.
 *
 * A run is a child of this small process, so that it starts with next to no memory to its name (spawn.c).
 * Before it becomes the program (program.c), the child is confined three times over:
 *
 *   - Files. It sees the paths of the request's view, read-only, and a scratch folder (scratch.c). Either
 *     they are all that is mounted in its root (roots.c), or Landlock refuses the rest (landlock.c).
 *   - Privileges. It has no capabilities and can gain none.
 *   - System calls. A seccomp filter admits those that computing needs (filter.c).
 *
 * The launcher traces the program with ptrace, but is not woken for ordinary system calls: only when a task
 * (a thread or a process) begins or ends, for signals, and for the few calls that the filter hands over
 * (trace.c). So in every mode it knows each task (tasks.c), can add up their CPU time and memory (usage.c)
 * and their waits for a core (wall.c), and can tell a refused allocation from a crash. And if the launcher is
 * killed, the kernel kills all that it traces.
 *
 * A program may talk to a referee within the judge (streams.c), or to a program of the jury's, which has a
 * launcher and limits of its own (links.c).
 *
 * The run is over when the first process ends, a limit is broken or the judge says so (run.c). Every task is
 * then killed and reaped before anything that the program wrote is read. When the judge dies our input
 * closes, and we clean up in the same way and leave.
 */
#include "launcher.h"
#include <sys/prctl.h>

enum mode mode;
const char *scratch_path;
int host_proc;

static pid_t launcher;

void leave(int status) {
  /* Not in a child that failed to become the program, and not again if cleaning up fails. */
  if (getpid() == launcher) {
    launcher = 0;
    kill_tasks();
    discard_output_file();
    remove_scratch();
  }
  _exit(status);
}

/* Whatever the judge was started with must not reach a program. */
static void close_inherited_descriptors(void) {
  DIR *descriptors = opendir("/proc/self/fd");
  if (descriptors == NULL) fail("cannot read /proc/self/fd");
  for (const char *name; (name = next_name(descriptors)) != NULL;) {
    if (atoi(name) > STDERR_FILENO && atoi(name) != dirfd(descriptors)) close(atoi(name));
  }
  closedir(descriptors);
}

static enum mode parse_mode(const char *name) {
  if (strcmp(name, "namespaces") == 0) return NAMESPACES;
  if (strcmp(name, "landlock") == 0) return LANDLOCK;
  if (strcmp(name, "none") == 0) return NONE;
  fail("unknown mode %s", name);
}

int main(int argc, char **argv) {
  if (argc != 3) fail("usage: launcher namespaces|landlock|none SCRATCH");
  mode = parse_mode(argv[1]);
  scratch_path = argv[2];
  umask(022);
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  close_inherited_descriptors();

  host_proc = MUST(open("/proc", O_PATH | O_CLOEXEC), "cannot open /proc");
  const char *address = open_mailbox();
  if (mode == NAMESPACES) enter_namespaces();
  int64_t host_pid = number_after(read_text(host_proc, "self/status"), "\nPid:");
  int landlock = mode == LANDLOCK ? landlock_version() : 0;
  MUST(prctl(PR_SET_CHILD_SUBREAPER, 1), "cannot adopt orphans");
  /* Programs inherit this. Where huge pages are the default, a sparse array would be resident in full. */
  prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0);
  build_filter();
  prepare_spawning();
  launcher = getpid();

  reply_last('H', "{\"pid\":%lld,\"landlock\":%d,\"traced\":%s,\"address\":\"%s\"}", (long long)host_pid,
             landlock, traced ? "true" : "false", address);
  for (;;) {
    read_request();
    run_request();
  }
}
