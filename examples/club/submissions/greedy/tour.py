# Takes the towns nearest to home, and goes round their middle.
import math

n, k = map(int, input().split())
towns = [tuple(map(int, input().split())) for _ in range(n)]
near = sorted(range(n), key=lambda t: math.dist(towns[0], towns[t]))[:k]
x, y = (sum(towns[t][axis] for t in near) / k for axis in (0, 1))
near.sort(key=lambda t: math.atan2(towns[t][1] - y, towns[t][0] - x))
home = near.index(0)
print(*(town + 1 for town in near[home:] + near[:home]))
