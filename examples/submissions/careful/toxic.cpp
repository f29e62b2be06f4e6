// Tunnels along parallel shafts, spaced so that the blocks around each can be eaten on the way.
// Tries many spacings, directions and orders, and keeps the best.
#include <algorithm>
#include <fstream>
#include <random>
#include <vector>
using namespace std;

// A block's number is l + 64 w + 4096 h, counted from 1, so the fruit has a margin all round.
const int AXIS[] = {1, 64, 4096}, FACES[] = {1, -1, 64, -64, 4096, -4096}, SPACE = 34 * 4096;
const int START = 1 + 64 + 4096;
int sides[3];
vector<int> blocks;
mt19937 dice(1997);

int along(int block, int axis) { return block / AXIS[axis] % 64; }

// For each block: its eaten neighbours, plus CLOSED if it is eaten or outside the fruit.
const int CLOSED = 16;
vector<char> state(SPACE, CLOSED);
vector<int> path, snacks;

void eat(int block) {
  state[block] += CLOSED;
  for (int face : FACES) state[block + face]++;
}

bool advance(int face) {
  int next = path.back() + face;
  if (state[next] != 1) return false;
  eat(next);
  path.push_back(next);
  return true;
}

struct Shafts {
  int axis, period, shift;

  bool holds(int block) const {
    return (along(block, (axis + 1) % 3) - 1 + shift * (along(block, (axis + 2) % 3) - 1)) % period == 0;
  }

  // Crosses the fruit's end to the nearest fresh shaft. Nearness to the start decides a tie, with some luck.
  bool goToNext() const {
    struct Step { int block, from, depth; };
    vector<Step> queue = {{path.back(), -1, 0}};
    int best = -1, bestRank = 0;
    for (int at = 0; at < (int)queue.size() && at < 300; at++) {
      Step step = queue[at];
      if (at > 0 && holds(step.block)) {
        int rank = 2 * step.depth + along(step.block, (axis + 2) % 3) * 2 + dice() % 3;
        if (best < 0 || rank < bestRank) best = at, bestRank = rank;
        continue;
      }
      for (int turn = 0, first = dice() % 6; turn < 6; turn++) {
        int face = FACES[(first + turn) % 6], next = step.block + face;
        if (abs(face) == AXIS[axis] || state[next] != (at == 0) || step.depth > 8) continue;
        bool seen = any_of(queue.begin(), queue.end(), [&](Step other) { return other.block == next; });
        if (!seen) queue.push_back({next, at, step.depth + 1});
      }
    }
    vector<int> way;
    for (int at = best; at > 0; at = queue[at].from) way.insert(way.begin(), queue[at].block);
    return best > 0 && all_of(way.begin(), way.end(), [](int block) { return advance(block - path.back()); });
  }

  void dig() const {
    int face = AXIS[axis];
    do {
      while (advance(face)) {}
      face = -face;
    } while (goToNext());
  }
};

void wander() {
  for (int misses = 0; misses < 20;) misses = advance(FACES[dice() % 6]) ? 0 : misses + 1;
}

// Blocks of one chessboard colour never touch each other, so those come first.
void eatBesidePath() {
  vector<int> beside;
  for (int block : path)
    for (int face : FACES)
      if (state[block + face] == 1) beside.push_back(block + face);
  int colour = dice() % 2;
  stable_partition(beside.begin(), beside.end(),
                   [&](int block) { return (along(block, 0) + along(block, 1) + along(block, 2)) % 2 == colour; });
  for (int block : beside)
    if (state[block] == 1) eat(block), snacks.push_back(block);
}

int main() {
  ifstream in("toxic.dat");
  ofstream out("toxic.out");
  in >> sides[0] >> sides[1] >> sides[2];
  for (int block = 0; block < SPACE; block++) {
    bool inside = true;
    for (int axis = 0; axis < 3; axis++) inside &= along(block, axis) >= 1 && along(block, axis) <= sides[axis];
    if (inside) blocks.push_back(block);
  }

  const int SPACINGS[][2] = {{5, 2}, {5, 3}, {3, 1}, {4, 2}};
  vector<int> bestPath, bestSnacks;
  for (size_t trial = 0; trial < 600 + 500000 / (blocks.size() + 50); trial++) {
    for (int block : blocks) {
      for (int face : FACES) state[block + face] &= CLOSED;
      state[block] = 0;
    }
    path = {START};
    snacks.clear();
    eat(START);
    if (trial % 5 < 4) Shafts{int(trial % 3), SPACINGS[trial % 5][0], SPACINGS[trial % 5][1]}.dig();
    wander();
    eatBesidePath();
    if (path.size() + snacks.size() > bestPath.size() + bestSnacks.size()) bestPath = path, bestSnacks = snacks;
  }

  auto print = [&](char action, int block) {
    out << action << ' ' << along(block, 0) << ' ' << along(block, 1) << ' ' << along(block, 2) << '\n';
  };
  vector<bool> isSnack(SPACE);
  for (int block : bestSnacks) isSnack[block] = true;
  for (int block : bestPath) {
    print('E', block);
    print('M', block);
    for (int face : FACES)
      if (isSnack[block + face]) print('E', block + face);
  }
}
