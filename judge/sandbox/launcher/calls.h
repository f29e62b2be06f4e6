/* The system calls that filter.c decides by their number alone. */
#pragma once
#include <sys/syscall.h>

/* Calls from 424 on have the same number everywhere, and older headers lack them. */
enum { FACCESSAT2 = 439, EPOLL_PWAIT2 = 441, LANDLOCK_RESTRICT_SELF = 446, FCHMODAT2 = 452 };

static const short ALLOWED[] = {
    /* Files */
    SYS_read, SYS_write, SYS_readv, SYS_writev, SYS_pread64, SYS_pwrite64, SYS_preadv, SYS_pwritev,
    SYS_lseek, SYS_close, SYS_dup, SYS_dup3, SYS_ftruncate, SYS_fstat, SYS_newfstatat,
    SYS_statfs, SYS_fstatfs, SYS_faccessat, FACCESSAT2, SYS_readlinkat, SYS_getdents64, SYS_getcwd,
    SYS_chdir, SYS_fchdir, SYS_mkdirat, SYS_unlinkat, SYS_renameat, SYS_renameat2,
    SYS_linkat, SYS_symlinkat, SYS_umask, SYS_sendfile,
    /* Waiting, and the ends of a socket pair */
    SYS_ppoll, SYS_pselect6, SYS_epoll_create1, SYS_epoll_ctl, SYS_epoll_pwait, EPOLL_PWAIT2,
    SYS_eventfd2, SYS_futex, SYS_nanosleep, SYS_clock_nanosleep, SYS_sched_yield, SYS_restart_syscall,
    SYS_sendto, SYS_recvfrom, SYS_shutdown, SYS_getsockname, SYS_getsockopt,
    /* Memory */
    SYS_brk, SYS_munmap, SYS_mprotect, SYS_madvise, SYS_msync, SYS_membarrier,
    /* Tasks */
    SYS_execve, SYS_exit, SYS_exit_group, SYS_wait4, SYS_waitid, SYS_set_tid_address,
    SYS_set_robust_list, SYS_setsid, SYS_setpgid, SYS_getrlimit,
    /* Signals and timers */
    SYS_rt_sigaction, SYS_rt_sigprocmask, SYS_rt_sigreturn, SYS_rt_sigpending, SYS_rt_sigsuspend,
    SYS_rt_sigtimedwait, SYS_sigaltstack, SYS_getitimer, SYS_setitimer,
    SYS_timer_settime, SYS_timer_gettime, SYS_timer_getoverrun, SYS_timer_delete, SYS_timerfd_create,
    SYS_timerfd_settime, SYS_timerfd_gettime,
    /* Questions */
    SYS_getpid, SYS_getppid, SYS_gettid, SYS_getpgid, SYS_getsid, SYS_getuid, SYS_geteuid, SYS_getgid,
    SYS_getegid, SYS_getresuid, SYS_getresgid, SYS_getgroups, SYS_capget, SYS_getrusage, SYS_times,
    SYS_clock_gettime, SYS_clock_getres, SYS_gettimeofday, SYS_uname, SYS_sysinfo, SYS_getcpu,
    SYS_getrandom, SYS_getpriority, SYS_sched_getaffinity, SYS_sched_getparam, SYS_sched_getscheduler,
    SYS_sched_get_priority_min, SYS_sched_get_priority_max,
#ifdef SYS_statx
    SYS_statx,
#endif
#ifdef SYS_rseq
    SYS_rseq,
#endif
#ifdef __x86_64__
    SYS_creat, SYS_stat, SYS_lstat, SYS_access, SYS_readlink, SYS_getdents, SYS_mkdir, SYS_rmdir,
    SYS_unlink, SYS_rename, SYS_link, SYS_symlink, SYS_dup2, SYS_poll, SYS_select,
    SYS_epoll_create, SYS_epoll_wait, SYS_eventfd, SYS_pause, SYS_alarm, SYS_time, SYS_getpgrp,
    SYS_fork, SYS_vfork, SYS_arch_prctl,
#endif
};

/* These succeed and do nothing: honest programs make them in passing, and each has a use we cannot allow. */
static const short IGNORED[] = {
    /* Landlock does not guard a file's mode, owner or times. */
    SYS_fchmod, SYS_fchmodat, FCHMODAT2, SYS_fchown, SYS_fchownat, SYS_utimensat,
    /* A lock on a system file would be a signal to the run in the next slot. */
    SYS_flock,
    /* A program could starve itself, and have its timeout blamed on the machine. */
    SYS_setpriority, SYS_sched_setaffinity, SYS_sched_setscheduler, SYS_sched_setparam,
    /* These would set the host's disk to work. */
    SYS_fsync, SYS_fdatasync, SYS_sync, SYS_fadvise64,
#ifdef __x86_64__
    SYS_chmod, SYS_chown, SYS_lchown, SYS_utime, SYS_utimes,
#endif
};

/* Callers take this answer to mean that the file system lacks the feature, and do without. */
static const short UNSUPPORTED[] = {
    SYS_fallocate, SYS_getxattr, SYS_lgetxattr, SYS_fgetxattr, SYS_listxattr, SYS_llistxattr,
    SYS_flistxattr, SYS_setxattr, SYS_fsetxattr,
};

static const short MAKING_PIPES[] = {
    SYS_pipe2, SYS_mknodat,
#ifdef __x86_64__
    SYS_pipe, SYS_mknod,
#endif
};

/* Allowed, but under Landlock paths.c has a look at them first. */
static const short NAMING[] = {
    SYS_mkdirat, SYS_linkat, SYS_unlinkat,
#ifdef __x86_64__
    SYS_mkdir, SYS_link, SYS_unlink, SYS_creat,
#endif
};

static const short SIGNALLING[] = {
    SYS_kill, SYS_tkill, SYS_tgkill, SYS_rt_sigqueueinfo, SYS_rt_tgsigqueueinfo,
};
