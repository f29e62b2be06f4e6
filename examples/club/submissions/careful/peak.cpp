#include "peak.h"
#include <algorithm>

int peak(const std::vector<int> &heights) {
  return std::max_element(heights.begin(), heights.end()) - heights.begin();
}
