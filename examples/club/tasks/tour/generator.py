"""generator SEED prints a test: towns around a few centres, of which about two in three must be visited."""
import random
import sys

chance = random.Random(int(sys.argv[1]))
n = chance.randint(40, 120)
centres = [(chance.randint(150, 850), chance.randint(150, 850)) for _ in range(chance.randint(4, 9))]
towns = []
while len(towns) < n:
    town = tuple(round(chance.gauss(centre, 110)) for centre in chance.choice(centres))
    if all(0 <= c <= 1000 for c in town) and town not in towns:
        towns.append(town)

print(n, chance.randint(n // 2, 4 * n // 5))
for x, y in towns:
    print(x, y)
