/* Its bug: it remembers only 64 towns, so on a large map it comes back to some. */
#include <stdio.h>

int main(void) {
  int n, k, x[200], y[200], here = 0;
  unsigned long long seen = 0;
  if (scanf("%d %d", &n, &k) != 2) return 1;
  for (int i = 0; i < n; i++)
    if (scanf("%d %d", &x[i], &y[i]) != 2) return 1;
  while (k--) {
    int next = 0, least = 1 << 30;
    printf("%d ", here + 1);
    if (here < 64) seen |= 1ULL << here;
    for (int i = 0; i < n; i++) {
      int gap = (x[i] - x[here]) * (x[i] - x[here]) + (y[i] - y[here]) * (y[i] - y[here]);
      if (i != here && !(i < 64 && seen >> i & 1) && gap < least) least = gap, next = i;
    }
    here = next;
  }
  return 0;
}
