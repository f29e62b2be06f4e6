"""Eats all that it can reach, then moves to the block from which it can eat most."""
size = [int(word) for word in open("toxic.dat").read().split()]
eaten = set()


def neighbours(block):
    l, w, h = block
    return [(l - 1, w, h), (l + 1, w, h), (l, w - 1, h), (l, w + 1, h), (l, w, h - 1), (l, w, h + 1)]


def edible_from(block):
    return [
        other
        for other in neighbours(block)
        if other not in eaten
        and all(1 <= at <= limit for at, limit in zip(other, size))
        and len(eaten.intersection(neighbours(other))) == 1
    ]


with open("toxic.out", "w") as out:
    meal = [(1, 1, 1)]
    while meal:
        eaten.update(meal)
        for block in meal:
            print("E", *block, file=out)
        here = max(meal, key=lambda block: len(edible_from(block)))
        print("M", *here, file=out)
        meal = edible_from(here)
