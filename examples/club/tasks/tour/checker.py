"""checker INPUT OUTPUT: prints "Score = X" for a legal answer, and exits with 1 and the reason for any other."""
import math
import sys

n, k, *coordinates = map(int, open(sys.argv[1]).read().split())
towns = list(zip(coordinates[::2], coordinates[1::2]))
words = open(sys.argv[2], errors="replace").read().split()

if len(words) != k or not all(word.isascii() and word.isdigit() and len(word) < 10 for word in words):
    sys.exit(f"expected the numbers of {k} towns")
tour = list(map(int, words))
if tour[0] != 1:
    sys.exit(f"the tour starts in town {tour[0]}, not in town 1")
for place, town in enumerate(tour):
    if not 1 <= town <= n:
        sys.exit(f"there is no town {town}")
    if town in tour[:place]:
        sys.exit(f"town {town} is visited twice")

stops = [towns[town - 1] for town in tour]
print("Score =", sum(round(math.dist(stops[i - 1], stops[i])) for i in range(k)))
