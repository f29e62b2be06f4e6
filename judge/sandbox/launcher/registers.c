/* All that tracing needs to know of the processor. */
#include "launcher.h"
#include <elf.h>
#include <sys/ptrace.h>
#include <sys/uio.h>
#include <sys/user.h>

#if defined(__x86_64__)
#define STACK rsp
#define CALL orig_rax
#define ARGUMENTS(all) {&all.rdi, &all.rsi, &all.rdx, &all.r10, &all.r8, &all.r9}
#define RESULT rax
#elif defined(__aarch64__)
#define STACK sp
#define CALL regs[8]
#define ARGUMENTS(all) {all.regs, all.regs + 1, all.regs + 2, all.regs + 3, all.regs + 4, all.regs + 5}
#define RESULT regs[0]
#else
#error "The sandbox runs on x86-64 and arm64."
#endif

/* It fails only for a task that has just been killed, whose registers no longer matter. */
static void transfer(int direction, pid_t task, struct user_regs_struct *all) {
  struct iovec place = {all, sizeof *all};
  if (ptrace(direction, task, (void *)NT_PRSTATUS, &place) < 0 && errno != ESRCH) {
    fail("cannot reach a task's registers");
  }
}

struct registers read_registers(pid_t task) {
  struct user_regs_struct all = {0};
  unsigned long long *arguments[] = ARGUMENTS(all);
  transfer(PTRACE_GETREGSET, task, &all);
  struct registers known = {.stack = all.STACK, .call = all.CALL, .result = all.RESULT};
  for (size_t i = 0; i < COUNT(arguments); i++) known.arguments[i] = *arguments[i];
  return known;
}

void set_argument(pid_t task, int index, uint64_t value) {
  struct user_regs_struct all = {0};
  unsigned long long *arguments[] = ARGUMENTS(all);
  transfer(PTRACE_GETREGSET, task, &all);
  *arguments[index] = value;
  transfer(PTRACE_SETREGSET, task, &all);
}

/* Valid until the next call, and empty if it cannot be read. Aligned words never reach past a mapping. */
const char *read_string(pid_t task, uint64_t address) {
  static long words[PATH_MAX / sizeof(long)];
  size_t skipped = address % sizeof(long);
  const char *text = (char *)words + skipped;
  for (size_t i = 0; i < COUNT(words); i++) {
    errno = 0;
    words[i] = ptrace(PTRACE_PEEKDATA, task, address - skipped + i * sizeof(long), NULL);
    if (errno != 0) break;
    if (memchr(text, '\0', (i + 1) * sizeof(long) - skipped) != NULL) return text;
  }
  return "";
}
