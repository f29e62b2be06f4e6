# Goes to the nearest town each time, and then undoes the crossings.
import math

n, k = map(int, input().split())
towns = [tuple(map(int, input().split())) for _ in range(n)]
gap = lambda a, b: round(math.dist(towns[a], towns[b]))
tour = [0]
while len(tour) < k:
    tour.append(min((t for t in range(n) if t not in tour), key=lambda t: gap(tour[-1], t)))
shorter = True
while shorter:
    shorter = False
    for i in range(1, k):
        for j in range(i + 1, k):
            a, b, c, d = tour[i - 1], tour[i], tour[j], tour[(j + 1) % k]
            if gap(a, c) + gap(b, d) < gap(a, b) + gap(c, d):
                tour[i : j + 1] = reversed(tour[i : j + 1])
                shorter = True
print(*(town + 1 for town in tour))
