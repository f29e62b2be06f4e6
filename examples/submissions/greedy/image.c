/* Reads one character at a time, taking the glyph and the height that fit best there. */
#include <stdio.h>
#include <stdlib.h>

enum { HEIGHT = 20, GLYPHS = 27, MAX_ROWS = 1200 };

static int read_rows(const char *name, long *rows) {
  FILE *file = fopen(name, "r");
  char digits[32];
  int count = 0;
  if (fscanf(file, "%*d") == EOF) exit(1);
  while (fscanf(file, "%31s", digits) == 1) rows[count++] = strtol(digits, NULL, 2);
  fclose(file);
  return count;
}

/* Row `odd` of the glyph is lost if `shift` is -1, and doubled if it is 1. */
static int flips(const long *glyph, const long *rows, int shift, int odd) {
  int total = 0;
  for (int row = 0; row < HEIGHT; row++) {
    if (row != odd || shift >= 0) total += __builtin_popcountl(glyph[row] ^ rows[row > odd ? row + shift : row]);
  }
  return total;
}

int main(void) {
  static long font[GLYPHS * HEIGHT], image[MAX_ROWS];
  read_rows("font.dat", font);
  int rows = read_rows("image.dat", image);
  FILE *out = fopen("image.out", "w");
  for (int top = 0; top + HEIGHT - 1 <= rows;) {
    double best = 1e9;
    int best_glyph = 0, best_shift = 0;
    for (int glyph = 0; glyph < GLYPHS; glyph++)
      for (int shift = -1; shift <= 1 && top + HEIGHT + shift <= rows; shift++)
        for (int odd = 0; odd < HEIGHT; odd++) {
          double per_row = flips(font + glyph * HEIGHT, image + top, shift, odd) / (shift < 0 ? 19.0 : 20.0);
          /* Most characters are whole, so another height has to fit clearly better. */
          if (shift != 0) per_row += 0.3;
          if (per_row < best) best = per_row, best_glyph = glyph, best_shift = shift;
        }
    fputc(best_glyph == 0 ? ' ' : 'a' + best_glyph - 1, out);
    top += HEIGHT + best_shift;
  }
  fputc('\n', out);
  return 0;
}
