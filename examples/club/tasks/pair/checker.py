"""checker INPUT OUTPUT ANSWER: exit 0 for a right answer, and 1 with the reason for a wrong one."""
import sys

n, target, *numbers = map(int, open(sys.argv[1]).read().split())
words = open(sys.argv[2], errors="replace").read(1000).split()

if len(words) != 2 or not all(word.isascii() and word.isdigit() for word in words):
    sys.exit("expected two positions")
i, j = map(int, words)
if not (1 <= i <= n and 1 <= j <= n and i != j):
    sys.exit(f"{i} and {j} are not two different positions from 1 to {n}")
if numbers[i - 1] + numbers[j - 1] != target:
    sys.exit(f"the numbers at {i} and {j} add up to {numbers[i - 1] + numbers[j - 1]}, not to {target}")
