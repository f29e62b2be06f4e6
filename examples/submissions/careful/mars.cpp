// Gives each vehicle the richest route that the others leave it, then lets each think again.
#include <fstream>
#include <string>
#include <vector>
using namespace std;

const int ROUGH = 1, ROCK = 2, ROUNDS = 3;
int vehicles, width, height;
vector<int> ground, visits;

// The cells of the route with the most rocks that nobody visits; none if there is no way through.
vector<int> richestRoute(int &rocks) {
  int goal = width * height - 1;
  vector<int> ahead(goal + 1, -1);
  auto east = [&](int cell) { return cell % width + 1 < width ? ahead[cell + 1] : -1; };
  auto south = [&](int cell) { return cell + width <= goal ? ahead[cell + width] : -1; };
  for (int cell = goal; cell >= 0; cell--) {
    int best = cell == goal ? 0 : max(east(cell), south(cell));
    if (ground[cell] != ROUGH && best >= 0) ahead[cell] = best + (ground[cell] == ROCK && visits[cell] == 0);
  }
  rocks = ahead[0];
  if (rocks < 0) return {};
  // Keeping to the east on a tie peels the rocks off in layers, and strands fewer of them.
  vector<int> route = {0};
  for (int cell = 0; cell != goal; route.push_back(cell)) cell += east(cell) >= south(cell) ? 1 : width;
  return route;
}

int main() {
  ifstream in("mars.dat");
  ofstream out("mars.out");
  in >> vehicles >> width >> height;
  ground.resize(width * height);
  visits.resize(width * height);
  for (int &cell : ground) in >> cell;

  vector<vector<int>> routes(vehicles);
  int useful = vehicles;
  for (int round = 0; round < ROUNDS; round++) {
    for (int vehicle = 0; vehicle < useful; vehicle++) {
      for (int cell : routes[vehicle]) visits[cell]--;
      int rocks;
      routes[vehicle] = richestRoute(rocks);
      for (int cell : routes[vehicle]) visits[cell]++;
      if (round == 0 && rocks <= 0) useful = vehicle + 1;
    }
  }

  for (int vehicle = 0; vehicle < vehicles; vehicle++) {
    const vector<int> &route = routes[min(vehicle, useful - 1)];
    for (size_t step = 1; step < route.size(); step++) {
      out << vehicle + 1 << (route[step] == route[step - 1] + width ? " 0\n" : " 1\n");
    }
  }
}
