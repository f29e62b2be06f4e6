/* Follows three edges to the far corner. Bug: in a fruit of one block it is there from the start, steps
   nowhere, and so never notices. */
#include <stdio.h>

int main(void) {
  int size[3], at[3] = {1, 1, 1}, arrived = 0;
  if (scanf("%d %d %d", &size[0], &size[1], &size[2]) != 3) return 1;
  puts("E 1 1 1\nM 1 1 1");
  for (int axis = 0; !arrived; axis = (axis + 1) % 3) {
    fflush(stdout);
    while (at[axis] < size[axis]) {
      at[axis]++;
      printf("E %d %d %d\nM %d %d %d\n", at[0], at[1], at[2], at[0], at[1], at[2]);
      arrived = at[0] == size[0] && at[1] == size[1] && at[2] == size[2];
    }
  }
  return 0;
}
