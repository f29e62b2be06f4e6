# Grows the tour by the town that lengthens it least.
import math

n, k = map(int, input().split())
towns = [tuple(map(int, input().split())) for _ in range(n)]
road = [[round(math.dist(a, b)) for b in towns] for a in towns]
tour, left = [0], set(range(1, n))
while len(tour) < k:
    legs = list(enumerate(zip(tour, tour[1:] + [0])))
    _, place, town = min((road[a][t] + road[t][b] - road[a][b], i, t) for i, (a, b) in legs for t in left)
    tour.insert(place + 1, town)
    left.remove(town)
print(*(town + 1 for town in tour))
