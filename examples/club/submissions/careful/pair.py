n, target = map(int, input().split())
order = sorted((x, position) for position, x in enumerate(map(int, input().split()), 1))
low, high = 0, n - 1
while order[low][0] + order[high][0] != target:
    if order[low][0] + order[high][0] < target:
        low += 1
    else:
        high -= 1
print(order[low][1], order[high][1])
