"""Labels each city above and to the right, where there is room.

Bug: it prints the label's bottom row, not its top row, as many did in 1997.
"""
lines = open("MAPS.DAT", encoding="utf-8").read().splitlines()[1:]
cities = [(int(x), int(y), int(w) * (len(name) + 1), int(h)) for x, y, w, h, name in map(str.split, lines)]
taken = [(x, y, x, y) for x, y, _, _ in cities]

with open("MAPS.OUT", "w") as out:
    for x, y, width, height in cities:
        left, bottom, right, top = x + 1, y + 1, x + width, y + height
        blocked = any(l <= right and left <= r and b <= top and bottom <= t for l, b, r, t in taken)
        if blocked or right > 999 or top > 999:
            print(-1, -1, file=out)
        else:
            taken.append((left, bottom, right, top))
            print(left, bottom, file=out)
