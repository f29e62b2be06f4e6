"""visualiser INPUT OUTPUT prints an SVG. It is given illegal answers too, and draws what it can of them."""
import sys

n, k, *coordinates = map(int, open(sys.argv[1]).read().split())
towns = {str(i + 1): (coordinates[2 * i], 1000 - coordinates[2 * i + 1]) for i in range(n)}
tour = [word for word in open(sys.argv[2], errors="replace").read().split()[: 2 * n] if word in towns]

print('<svg xmlns="http://www.w3.org/2000/svg" viewBox="-30 -30 1060 1060">')
points = " ".join("%d,%d" % towns[name] for name in tour)
print(f'<polygon points="{points}" fill="#2563c918" stroke="#2563c9" stroke-width="5" stroke-linejoin="round"/>')
for name, (x, y) in towns.items():
    colour = "#d1242f" if tour.count(name) > 1 else "#1b3a6b" if name in tour else "#b6bcc6"
    print(f'<circle cx="{x}" cy="{y}" r="{18 if name == "1" else 8}" fill="{colour}"/>')
print("</svg>")
