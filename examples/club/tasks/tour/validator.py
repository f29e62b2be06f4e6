"""Reads a test on standard input, and exits with 0 if it keeps to the statement."""
import sys

n, k, *coordinates = map(int, sys.stdin.read().split())
if not (3 <= k <= n <= 200 and len(coordinates) == 2 * n and all(0 <= c <= 1000 for c in coordinates)):
    sys.exit("the numbers are not as many or as large as the statement says")
if len(set(zip(coordinates[::2], coordinates[1::2]))) < n:
    sys.exit("two towns lie in one place")
