/* Gives each container a stack of its own, and refuses it when no stack is free. */
#include <stdio.h>
#include "stacklib.h"

static int depot[33][33];

/* Finds the stack that holds a container; 0 finds a free one. */
static int find(int container, int *x, int *y) {
  for (*x = 1; *x <= GetX(); ++*x)
    for (*y = 1; *y <= GetY(); ++*y)
      if (depot[*x][*y] == container) return 1;
  return 0;
}

int main(void) {
  int container, x, y;
  while ((container = GetNextContainer()) != 0) {
    if (GetNextAction() == 2) {
      find(container, &x, &y);
      RemoveContainer(x, y);
      depot[x][y] = 0;
    } else if (find(0, &x, &y)) {
      printf("%d stays for about %d hours\n", container, GetNextStorageTime());
      StoreArrivingContainer(x, y);
      depot[x][y] = container;
    } else {
      RefuseContainer();
    }
  }
  return 0;
}
