/* Drives east along the top and south down the side. Bug: it never looks for rough ground. */
#include <stdio.h>

int main(void) {
  int vehicles, width, height;
  if (scanf("%d %d %d", &vehicles, &width, &height) != 3) return 1;
  FILE *out = fopen("mars.out", "w");
  for (int vehicle = 1; vehicle <= vehicles; vehicle++) {
    for (int x = 1; x < width; x++) fprintf(out, "%d 1\n", vehicle);
    for (int y = 1; y < height; y++) fprintf(out, "%d 0\n", vehicle);
  }
  return 0;
}
