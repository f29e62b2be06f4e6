"""Reads a test on standard input, and exits with 0 if it keeps to the statement."""
import sys

n, target, *numbers = map(int, sys.stdin.read().split())
if not (2 <= n <= 1000 and len(numbers) == n and all(1 <= x <= 10**9 for x in numbers)):
    sys.exit("the numbers are not as many or as large as the statement says")
if not any(target - x in numbers[i + 1 :] for i, x in enumerate(numbers)):
    sys.exit("no two of the numbers add up to the sum")
