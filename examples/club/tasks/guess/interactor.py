"""interactor INPUT OUTPUT: talks to the program on the standard streams, and exits as a checker does."""
import sys

n, secret = map(int, open(sys.argv[1]).read().split())
print(n, flush=True)
for guesses in range(1, 21):
    guess = sys.stdin.buffer.readline(100).strip()
    if not guess.isdigit():
        sys.exit(f"guess {guesses} is not a number")
    print("higher" if int(guess) < secret else "lower" if int(guess) > secret else "right", flush=True)
    if int(guess) == secret:
        print(f"found with guess {guesses}", file=sys.stderr)
        sys.exit(0)
sys.exit("not found in 20 guesses")
