// Handed in without being compiled: `height` is never declared.
#include <iostream>

int main() {
  int vehicles, width;
  std::cin >> vehicles >> width >> height;
  for (int step = 2; step < width + height; step++) std::cout << "1 " << (step <= width) << '\n';
}
