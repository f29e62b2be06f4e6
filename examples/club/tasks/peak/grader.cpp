#include "peak.h"
#include <cstdio>

int main() {
  int n;
  if (scanf("%d", &n) != 1) return 1;
  std::vector<int> heights(n);
  for (int &height : heights)
    if (scanf("%d", &height) != 1) return 1;
  printf("%d\n", peak(heights));
}
