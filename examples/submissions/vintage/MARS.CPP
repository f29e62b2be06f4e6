// MARS.CPP - Borland C++ 3.1, large model.
// Every vehicle in turn takes the route with the most rocks left on it.
#include <fstream.h>
#include <conio.h>

char huge map[257][257];
int huge best[257][257];
int count, p, q;

void plan()
{
  for (int y = q + 1; y >= 1; y--)
    for (int x = p + 1; x >= 1; x--) {
      best[y][x] = -1;
      if (y > q || x > p || map[y][x] == 1) continue;
      int max = best[y + 1][x] > best[y][x + 1] ? best[y + 1][x] : best[y][x + 1];
      if (y == q && x == p) max = 0;
      if (max >= 0) best[y][x] = max + (map[y][x] == 2);
    }
}

void main()
{
  clrscr();
  ifstream in("MARS.DAT");
  ofstream out("MARS.OUT");
  in >> count >> p >> q;
  for (int y = 1; y <= q; y++)
    for (int x = 1; x <= p; x++) {
      int cell;
      in >> cell;
      map[y][x] = cell;
    }

  plan();
  for (int car = 1; car <= count && best[1][1] >= 0; car++) {
    int x = 1;
    for (y = 1; map[y][x] = 0, y < q || x < p;) {
      int east = best[y][x + 1] > best[y + 1][x];
      out << car << ' ' << east << '\n';
      if (east) x++; else y++;
    }
    if (best[1][1] > 0) plan();
  }
  out.close();
  cprintf("Done. Press any key.");
  getch();
}
