n, target = map(int, input().split())
seen = {}
for position, x in enumerate(map(int, input().split()), 1):
    if target - x in seen:
        print(seen[target - x], position)
        break
    seen[x] = position
