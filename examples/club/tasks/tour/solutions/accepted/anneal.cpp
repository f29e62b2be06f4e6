// Reverses stretches, and trades towns for others, accepting ever smaller losses. The best of several starts wins.
#include <algorithm>
#include <cmath>
#include <ctime>
#include <fstream>
#include <iostream>
#include <numeric>
#include <random>
#include <vector>

int n, k, road[200][200];
std::mt19937 chance;

// The first k of `order` are the tour. Returns its length.
int anneal(std::vector<int>& order) {
  const int steps = 150000;
  auto between = [&](int i, int j) { return road[order[i % k]][order[j % k]]; };
  std::shuffle(order.begin() + 1, order.end(), chance);
  for (int step = steps; step > 0; step--) {
    int allowed = chance() % (1 + 120LL * step / steps);
    int i = 1 + chance() % (k - 1), j = 1 + chance() % (n - 1);
    if (j < k) {
      if (i > j) std::swap(i, j);
      if (between(i - 1, j) + between(i, j + 1) - between(i - 1, i) - between(j, j + 1) <= allowed)
        std::reverse(order.begin() + i, order.begin() + j + 1);
      continue;
    }
    // Town i leaves, and town j comes in after a random other.
    int after = chance() % k, town = order[j];
    if (after == i) after--;
    int next = after + 1 == i ? i + 1 : after + 1;
    int saved = between(i - 1, i) + between(i, i + 1) - between(i - 1, i + 1);
    if (road[order[after]][town] + road[town][order[next % k]] - between(after, next) - saved > allowed) continue;
    std::swap(order[i], order[j]);
    if (after < i) std::rotate(order.begin() + after + 1, order.begin() + i, order.begin() + i + 1);
    else std::rotate(order.begin() + i, order.begin() + i + 1, order.begin() + after + 1);
  }
  int length = 0;
  for (int i = 0; i < k; i++) length += between(i, i + 1);
  return length;
}

int main() {
  std::cin >> n >> k;
  std::vector<int> x(n), y(n), order(n), best;
  for (int i = 0; i < n; i++) std::cin >> x[i] >> y[i];
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++) road[i][j] = std::lround(std::hypot(x[i] - x[j], y[i] - y[j]));
  std::iota(order.begin(), order.end(), 0);

  // `capejudge optima --seconds` leaves this file, which says how long to search.
  double seconds = 0;
  unsigned long long seed = 1;
  std::ifstream("search.txt") >> seconds >> seed;
  chance.seed(seed);
  for (int start = 0, shortest = 1 << 30; start < 10 || std::clock() < 0.8 * seconds * CLOCKS_PER_SEC; start++) {
    int length = anneal(order);
    if (length < shortest) shortest = length, best = order;
  }
  for (int i = 0; i < k; i++) std::cout << best[i] + 1 << (i + 1 < k ? ' ' : '\n');
}
