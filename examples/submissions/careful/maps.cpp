// Local search: keeps putting in a random label that is in the way of at most one other, which goes.
#include <fstream>
#include <random>
#include <string>
#include <vector>
using namespace std;

const int MAP_SIZE = 1000, STEPS = 2000000;

struct Label {
  int city, left, top, width, height;
  bool overlaps(const Label &other) const {
    return left < other.left + other.width && other.left < left + width &&
           top - height < other.top && other.top - other.height < top;
  }
};

// Each letter of UTF-8 has one byte that is not 10xxxxxx.
int lettersOf(const string &name) {
  int letters = 0;
  for (char byte : name) letters += (byte & 0xC0) != 0x80;
  return letters;
}

int main() {
  ifstream in("maps.dat");
  ofstream out("maps.out");
  int n;
  in >> n;
  vector<Label> cities, places, labels;
  for (int city = 0; city < n; city++) {
    int x, y, width, height;
    string name;
    in >> x >> y >> width >> height >> name;
    width *= lettersOf(name) + 1;
    cities.push_back({city, x, y, 1, 1});
    for (int left : {x + 1, x - width})
      for (int top : {y + height, y - 1}) places.push_back({city, left, top, width, height});
  }
  for (const Label &place : places) {
    bool fits = place.left >= 0 && place.left + place.width <= MAP_SIZE && place.top < MAP_SIZE &&
                place.top >= place.height - 1;
    for (const Label &city : cities) fits = fits && !place.overlaps(city);
    if (fits) labels.push_back(place);
  }

  int count = labels.size();
  vector<vector<int>> rivals(count);
  for (int a = 0; a < count; a++)
    for (int b = 0; b < count; b++)
      if (a != b && (labels[a].city == labels[b].city || labels[a].overlaps(labels[b]))) rivals[a].push_back(b);

  vector<int> chosen(n, -1), blockers(count);
  auto set = [&](int label, bool placed) {
    chosen[labels[label].city] = placed ? label : -1;
    for (int rival : rivals[label]) blockers[rival] += placed ? 1 : -1;
  };
  mt19937 random(1997);
  for (int step = 0; step < STEPS && count > 0; step++) {
    int label = random() % count;
    if (chosen[labels[label].city] == label || blockers[label] > 1) continue;
    for (int rival : rivals[label])
      if (chosen[labels[rival].city] == rival) set(rival, false);
    set(label, true);
  }

  for (int label : chosen) {
    if (label < 0) out << "-1 -1\n";
    else out << labels[label].left << ' ' << labels[label].top << '\n';
  }
}
