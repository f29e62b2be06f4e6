/* All that tracing needs to know of the processor. */
#include "launcher.h"
#include <elf.h>
#include <sys/ptrace.h>
#include <sys/uio.h>
#include <sys/user.h>

#if defined(__x86_64__)
#define STACK rsp
#define FIRST rdi
#define SECOND rsi
#define THIRD rdx
#define RESULT rax
#elif defined(__aarch64__)
#define STACK sp
#define FIRST regs[0]
#define SECOND regs[1]
#define THIRD regs[2]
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
  transfer(PTRACE_GETREGSET, task, &all);
  return (struct registers){all.STACK, all.FIRST, all.SECOND, all.THIRD, all.RESULT};
}

void set_first_argument(pid_t task, uint64_t value) {
  struct user_regs_struct all = {0};
  transfer(PTRACE_GETREGSET, task, &all);
  all.FIRST = value;
  transfer(PTRACE_SETREGSET, task, &all);
}
