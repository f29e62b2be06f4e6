/* The emulated PC behind Borland's headers: a clock, a keyboard and the first megabyte of memory. */
#ifndef CAPEJUDGE_PC_H
#define CAPEJUDGE_PC_H

#ifdef __cplusplus
#define __CAPEJUDGE_C extern "C"
#else
#define __CAPEJUDGE_C extern
#endif

/* Declares a function under Borland's name and links it under ours, where no global of a program can meet it. */
#define __CAPEJUDGE(type, name, parameters) __CAPEJUDGE_C type name parameters __asm__("__capejudge_" #name)

/* Since the program started: its CPU time, plus the delays that it asked for and was spared. */
__CAPEJUDGE_C long __capejudge_milliseconds(void);
/* The BIOS count of 18.2 a second since midnight. Every program starts at noon. */
__CAPEJUDGE_C long __capejudge_ticks(void);

__CAPEJUDGE_C char __capejudge_memory[0x110000];
#define __capejudge_far_pointer(segment, offset) \
  ((void *)(__capejudge_memory + ((segment) & 0xffff) * 16 + ((offset) & 0xffff)))

#endif
