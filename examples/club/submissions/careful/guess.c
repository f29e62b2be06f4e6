#include <stdio.h>

int main(void) {
  int low = 1, high;
  char reply[16] = "";
  if (scanf("%d", &high) != 1) return 1;
  while (reply[0] != 'r') {
    int middle = (low + high) / 2;
    printf("%d\n", middle);
    fflush(stdout);
    if (scanf("%15s", reply) != 1) break;
    if (reply[0] == 'h') low = middle + 1;
    else high = middle - 1;
  }
  return 0;
}
