# Counts up from 1.
input()
for guess in range(1, 21):
    print(guess, flush=True)
    if input() == "right":
        break
