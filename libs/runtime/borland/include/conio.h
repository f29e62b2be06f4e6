/* Borland's console, with no screen: text goes to standard output, and the rest does nothing. */
#ifndef CAPEJUDGE_CONIO_H
#define CAPEJUDGE_CONIO_H
#include <stdio.h>

#include "capejudge/pc.h"

enum COLORS {
  BLACK, BLUE, GREEN, CYAN, RED, MAGENTA, BROWN, LIGHTGRAY,
  DARKGRAY, LIGHTBLUE, LIGHTGREEN, LIGHTCYAN, LIGHTRED, LIGHTMAGENTA, YELLOW, WHITE, BLINK = 128
};
enum text_modes { LASTMODE = -1, BW40, C40, BW80, C80, MONO = 7, C4350 = 64 };
enum { _NOCURSOR, _SOLIDCURSOR, _NORMALCURSOR };

struct text_info {
  unsigned char winleft, wintop, winright, winbottom, attribute, normattr, currmode, screenheight, screenwidth, curx, cury;
};

__CAPEJUDGE(int, getch, (void));
__CAPEJUDGE(int, ungetch, (int));
__CAPEJUDGE(int, kbhit, (void));
#define getche getch
#define _getch getch
#define _kbhit kbhit
#define cprintf printf
#define cscanf scanf
#define putch putchar

static __inline__ int cputs(const char *__text) { return fputs(__text, stdout); }
static __inline__ void clrscr(void) {}
static __inline__ void clreol(void) {}
static __inline__ void delline(void) {}
static __inline__ void insline(void) {}
static __inline__ void highvideo(void) {}
static __inline__ void lowvideo(void) {}
static __inline__ void normvideo(void) {}
static __inline__ void gotoxy(int __x, int __y) {}
static __inline__ void window(int __left, int __top, int __right, int __bottom) {}
static __inline__ void textcolor(int __colour) {}
static __inline__ void textbackground(int __colour) {}
static __inline__ void textattr(int __colours) {}
static __inline__ void textmode(int __mode) {}
static __inline__ void _setcursortype(int __shape) {}
static __inline__ int wherex(void) { return 1; }
static __inline__ int wherey(void) { return 1; }
static __inline__ int gettext(int __left, int __top, int __right, int __bottom, void *__cells) { return 1; }
static __inline__ int puttext(int __left, int __top, int __right, int __bottom, void *__cells) { return 1; }

static __inline__ void gettextinfo(struct text_info *__info) {
  struct text_info __screen = {1, 1, 80, 25, LIGHTGRAY, LIGHTGRAY, C80, 25, 80, 1, 1};
  *__info = __screen;
}

#endif
