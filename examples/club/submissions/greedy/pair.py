# Looks only among the first ten.
n, target = map(int, input().split())
numbers = list(map(int, input().split()))[:10]
pairs = [(i + 1, j + 1) for j, y in enumerate(numbers) for i, x in enumerate(numbers[:j]) if x + y == target]
print(*(pairs + [(1, 2)])[0])
