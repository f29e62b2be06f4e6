// Walks on to the first block that it may eat. Its table of which blocks touch needs 1 GiB for the
// largest fruit.
#include <cstdlib>
#include <iostream>
#include <vector>
using namespace std;

int main() {
  int length, width, height;
  cin >> length >> width >> height;
  int n = length * width * height;
  auto l = [&](int block) { return block % length + 1; };
  auto w = [&](int block) { return block / length % width + 1; };
  auto h = [&](int block) { return block / length / width + 1; };

  vector<vector<char>> touches(n, vector<char>(n));
  for (int a = 0; a < n; a++)
    for (int b : {a + 1, a + length, a + length * width})
      if (b < n && abs(l(a) - l(b)) + abs(w(a) - w(b)) + abs(h(a) - h(b)) == 1) touches[a][b] = touches[b][a] = true;

  vector<int> eatenAround(n);
  vector<char> eaten(n);
  for (int here = 0, next; here < n; here = next) {
    for (char action : {'E', 'M'}) cout << action << ' ' << l(here) << ' ' << w(here) << ' ' << h(here) << '\n';
    eaten[here] = true;
    next = n;
    for (int block = n - 1; block >= 0; block--)
      if (touches[here][block] && ++eatenAround[block] == 1 && !eaten[block]) next = block;
  }
}
