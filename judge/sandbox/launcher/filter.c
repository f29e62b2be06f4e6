/* The seccomp filter. A call that is named neither here nor in calls.h fails as if the kernel lacked it. */
#include "launcher.h"
#include "calls.h"
#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sched.h>
#include <stddef.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>

#ifdef __x86_64__
#define ARCHITECTURE AUDIT_ARCH_X86_64
#else
#define ARCHITECTURE AUDIT_ARCH_AARCH64
#endif

#define ALLOW SECCOMP_RET_ALLOW
#define FAIL_WITH(error) (SECCOMP_RET_ERRNO | (error))
#define IGNORE FAIL_WITH(0)
#define WATCH(call) (SECCOMP_RET_TRACE | (call))
#define LARGE_MAPPING (16 * KIB * KIB)
#define LARGE_FILE_MAPPING (4 * KIB * KIB) /* More than the C and C++ libraries. */
#define CALL_NUMBERS 512

static struct sock_filter code[512];
static unsigned short length;

static void emit(uint16_t operation, uint32_t value, uint8_t if_true, uint8_t if_false) {
  code[length++] = (struct sock_filter){operation, if_true, if_false, value};
}

static void load(uint32_t offset) { emit(BPF_LD | BPF_W | BPF_ABS, offset, 0, 0); }
static void load_argument(int index) { load(offsetof(struct seccomp_data, args) + 8 * index); }
static void load_upper_half(int index) { load(offsetof(struct seccomp_data, args) + 8 * index + 4); }
static void keep_bits(uint32_t mask) { emit(BPF_ALU | BPF_AND | BPF_K, mask, 0, 0); }
static void answer(uint32_t action) { emit(BPF_RET | BPF_K, action, 0, 0); }

static void answer_if(uint16_t test, uint32_t value, uint32_t action) {
  emit(BPF_JMP | test | BPF_K, value, 0, 1);
  answer(action);
}

static void answer_unless(uint16_t test, uint32_t value, uint32_t action) {
  emit(BPF_JMP | test | BPF_K, value, 1, 0);
  answer(action);
}

static void watch_if_large(int size_argument, uint32_t large) {
  load_upper_half(size_argument);
  answer_unless(BPF_JEQ, 0, WATCH(MAPS_MUCH));
  load_argument(size_argument);
  answer_if(BPF_JGE, large, WATCH(MAPS_MUCH));
  answer(ALLOW);
}

static void check_mmap(void) {
  load_argument(3);
  answer_if(BPF_JSET, MAP_HUGETLB, FAIL_WITH(ENOMEM));
  keep_bits(MAP_SHARED | MAP_ANONYMOUS);
  answer_if(BPF_JEQ, MAP_SHARED | MAP_ANONYMOUS, WATCH(MAPS_SHARED));
  unsigned short jump = length;
  emit(BPF_JMP | BPF_JSET | BPF_K, MAP_ANONYMOUS, 0, 0);
  watch_if_large(1, LARGE_FILE_MAPPING);
  code[jump].jt = length - jump - 1;
  load_argument(2);
  answer_unless(BPF_JSET, PROT_WRITE, ALLOW);
  watch_if_large(1, LARGE_MAPPING);
}

static void check_mremap(void) { watch_if_large(2, LARGE_MAPPING); }

/* Before version 3, Landlock lets a file that is not opened for writing be emptied. */
static void check_open_flags(int argument) {
  load_argument(argument);
  keep_bits(O_TRUNC | O_ACCMODE);
  answer_if(BPF_JEQ, O_TRUNC | O_RDONLY, FAIL_WITH(EACCES));
  answer_if(BPF_JEQ, O_TRUNC | O_ACCMODE, FAIL_WITH(EACCES));
  answer_if(BPF_JSET, O_ACCMODE, WATCH(NAMES_PATH));
  answer(ALLOW);
}

static void check_openat(void) { check_open_flags(2); }
#ifdef SYS_open
static void check_open(void) { check_open_flags(1); }
#endif

/* No new namespaces, and no task that we would not hear of. clone3 hides its flags, so it is absent. */
static void check_clone(void) {
  load_argument(0);
  uint32_t harmless = SIGCHLD | CLONE_VM | CLONE_FS | CLONE_FILES | CLONE_SIGHAND | CLONE_VFORK |
                      CLONE_THREAD | CLONE_SYSVSEM | CLONE_SETTLS | CLONE_PARENT_SETTID |
                      CLONE_CHILD_CLEARTID | CLONE_CHILD_SETTID | CLONE_DETACHED;
  answer_if(BPF_JSET, ~harmless, FAIL_WITH(EPERM));
  /* A thread with descriptors of its own could hide files behind them. */
  keep_bits(CLONE_THREAD | CLONE_FILES);
  answer_if(BPF_JEQ, CLONE_THREAD, FAIL_WITH(EPERM));
  answer(ALLOW);
}

/* The other commands send signals, take leases or enlarge pipes. */
static void check_fcntl(void) {
  load_argument(1);
  answer_unless(BPF_JGT, F_SETFL, ALLOW);
  answer_if(BPF_JEQ, F_DUPFD_CLOEXEC, ALLOW);
  answer_if(BPF_JEQ, F_SETLK, IGNORE);
  answer_if(BPF_JEQ, F_SETLKW, IGNORE);
  answer(FAIL_WITH(EINVAL));
}

static void check_ioctl(void) {
  static const uint32_t harmless[] = {FIONREAD, FIOCLEX, FIONCLEX};
  load_argument(1);
  for (size_t i = 0; i < COUNT(harmless); i++) answer_if(BPF_JEQ, harmless[i], ALLOW);
  answer_unless(BPF_JEQ, FIONBIO, FAIL_WITH(ENOTTY));
  /* Once an output pipe does not block, Node queues what it prints, and drops the queue when told to exit. */
  load_argument(0);
  answer_if(BPF_JEQ, STDOUT_FILENO, IGNORE);
  answer_if(BPF_JEQ, STDERR_FILENO, IGNORE);
  answer(ALLOW);
}

static void check_prctl(void) {
  load_argument(0);
  answer_if(BPF_JEQ, PR_SET_NAME, ALLOW);
  answer_if(BPF_JEQ, PR_GET_NAME, ALLOW);
  answer_if(BPF_JEQ, PR_SET_PDEATHSIG, ALLOW);
  answer(FAIL_WITH(EINVAL));
}

static void check_resource(int argument) {
  load_argument(argument);
  answer_if(BPF_JEQ, RLIMIT_CPU, WATCH(SETS_TIMER));
  answer(ALLOW);
}

static void check_setrlimit(void) { check_resource(0); }

static void check_prlimit(void) {
  load_argument(0);
  answer_unless(BPF_JEQ, 0, FAIL_WITH(EPERM));
  check_resource(1);
}

/* Java needs a pair of stream sockets. Unlike datagram sockets, they can reach only each other. */
static void check_socketpair(void) {
  load_argument(0);
  answer_unless(BPF_JEQ, AF_UNIX, FAIL_WITH(EACCES));
  load_argument(1);
  keep_bits(~(uint32_t)(SOCK_CLOEXEC | SOCK_NONBLOCK));
  answer_if(BPF_JEQ, SOCK_STREAM, WATCH(MAKES_SOCKETS));
  answer(FAIL_WITH(EACCES));
}

static void decide_by_arguments(uint32_t call, void (*check)(void)) {
  unsigned short jump = length;
  emit(BPF_JMP | BPF_JEQ | BPF_K, call, 0, 0);
  check();
  code[jump].jf = length - jump - 1;
}

/* Neighbouring numbers with one answer share a test. */
static void decide_by_number(void) {
  uint32_t actions[CALL_NUMBERS];
  for (size_t call = 0; call < CALL_NUMBERS; call++) actions[call] = FAIL_WITH(ENOSYS);
  for (size_t i = 0; i < COUNT(ALLOWED); i++) actions[ALLOWED[i]] = ALLOW;
  for (size_t i = 0; i < COUNT(IGNORED); i++) actions[IGNORED[i]] = IGNORE;
  for (size_t i = 0; i < COUNT(SIGNALLING); i++) actions[SIGNALLING[i]] = WATCH(SENDS_SIGNAL);
  for (size_t i = 0; i < COUNT(UNSUPPORTED); i++) actions[UNSUPPORTED[i]] = FAIL_WITH(EOPNOTSUPP);
  for (size_t i = 0; i < COUNT(MAKING_PIPES); i++) actions[MAKING_PIPES[i]] = WATCH(MAKES_PIPE);
  for (size_t i = 0; i < COUNT(NAMING) && mode == LANDLOCK; i++) actions[NAMING[i]] = WATCH(NAMES_PATH);
  /* The child needs these to confine itself. A program, having no capability, can only confine itself further. */
  if (mode != NONE) actions[SYS_capset] = actions[mode == LANDLOCK ? LANDLOCK_RESTRICT_SELF : SYS_chroot] = ALLOW;
  actions[SYS_socket] = FAIL_WITH(EACCES);
  actions[SYS_timer_create] = WATCH(SETS_TIMER);
  for (size_t call = 1; call < CALL_NUMBERS; call++) {
    if (actions[call] != actions[call - 1]) answer_unless(BPF_JGE, call, actions[call - 1]);
  }
  answer(FAIL_WITH(ENOSYS));
}

void build_filter(void) {
  load(offsetof(struct seccomp_data, arch));
  answer_unless(BPF_JEQ, ARCHITECTURE, FAIL_WITH(ENOSYS));
  load(offsetof(struct seccomp_data, nr));
  decide_by_arguments(SYS_mmap, check_mmap);
  decide_by_arguments(SYS_mremap, check_mremap);
  decide_by_arguments(SYS_openat, check_openat);
#ifdef SYS_open
  decide_by_arguments(SYS_open, check_open);
#endif
  decide_by_arguments(SYS_clone, check_clone);
  decide_by_arguments(SYS_fcntl, check_fcntl);
  decide_by_arguments(SYS_ioctl, check_ioctl);
  decide_by_arguments(SYS_prctl, check_prctl);
  decide_by_arguments(SYS_setrlimit, check_setrlimit);
  decide_by_arguments(SYS_prlimit64, check_prlimit);
  decide_by_arguments(SYS_socketpair, check_socketpair);
  decide_by_number();
}

bool enter_filter(void) {
  struct sock_fprog filter = {length, code};
  return prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) == 0;
}
