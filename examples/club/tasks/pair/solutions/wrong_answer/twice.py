# It may use one number twice.
n, target = map(int, input().split())
numbers = list(map(int, input().split()))
first = next(x for x in numbers if target - x in numbers)
print(numbers.index(first) + 1, numbers.index(target - first) + 1)
