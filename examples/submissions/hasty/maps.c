/* Labels nothing, and writes even that to the wrong file. */
#include <stdio.h>

int main(void) {
  int cities;
  if (scanf("%d", &cities) != 1) return 1;
  FILE *out = fopen("answer.txt", "w");
  while (cities-- > 0) fputs("-1 -1\n", out);
  return 0;
}
