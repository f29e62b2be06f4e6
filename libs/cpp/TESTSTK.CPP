// Gives each container a stack of its own, and refuses it when no stack is free.
#include <iostream>
#include "stackcpp.h"

int depot[33][33];

// Finds the stack that holds a container; 0 finds a free one.
bool find(int container, int &x, int &y) {
  for (x = 1; x <= GetX(); x++)
    for (y = 1; y <= GetY(); y++)
      if (depot[x][y] == container) return true;
  return false;
}

int main() {
  while (int container = GetNextContainer()) {
    int x, y;
    if (GetNextAction() == 2) {
      find(container, x, y);
      RemoveContainer(x, y);
      depot[x][y] = 0;
    } else if (find(0, x, y)) {
      std::cout << container << " stays for about " << GetNextStorageTime() << " hours\n";
      StoreArrivingContainer(x, y);
      depot[x][y] = container;
    } else {
      RefuseContainer();
    }
  }
}
