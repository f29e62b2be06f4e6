/* Turbo C. Takes the cities as they come, and tries each corner in turn. */
#include <stdio.h>
#include <conio.h>

struct box { long left, top, width, height; } far taken[2000];
long wide[1000], high[1000];
int boxes;

isfree(b)
struct box *b;
{
  int i;
  if (b->left < 0 || b->left + b->width > 1000 || b->top > 999 || b->top < b->height - 1) return 0;
  for (i = 0; i < boxes; i++)
    if (b->left < taken[i].left + taken[i].width && taken[i].left < b->left + b->width &&
        b->top - b->height < taken[i].top && taken[i].top - taken[i].height < b->top) return 0;
  return 1;
}

void main()
{
  FILE *in = fopen("MAPS.DAT", "r"), *out = fopen("MAPS.OUT", "w");
  char name[1000], *c;
  struct box b;
  int n, i, corner, letters;

  clrscr();
  fscanf(in, "%d", &n);
  for (boxes = 0; boxes < n; boxes++) {
    fscanf(in, "%ld %ld %ld %ld %s", &b.left, &b.top, &wide[boxes], &high[boxes], name);
    for (letters = 0, c = name; *c; c++) letters += (*c & 0xC0) != 0x80;
    wide[boxes] *= letters + 1;
    b.width = b.height = 1;
    taken[boxes] = b;
  }
  for (i = 0; i < n; i++) {
    b.width = wide[i];
    b.height = high[i];
    for (corner = 0; corner < 4; corner++) {
      b.left = taken[i].left + (corner & 1 ? -b.width : 1);
      b.top = taken[i].top + (corner & 2 ? -1 : b.height);
      if (isfree(&b)) break;
    }
    if (corner < 4) taken[boxes++] = b;
    else b.left = b.top = -1;
    fprintf(out, "%ld %ld\n", b.left, b.top);
  }
  fclose(out);
}
