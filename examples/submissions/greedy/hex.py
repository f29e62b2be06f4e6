"""Always plays on its own shortest way across, and pays no heed to the opponent's."""
from collections import deque
from hexlib import GameIsOver, GetMax, LookAtBoard, MakeLibMove, PutHex

EMPTY, MINE = 0, 1
STEPS = [(0, 1), (1, 1), (1, 0), (-1, 0), (-1, -1), (0, -1)]
n = GetMax()


def missing_cells():
    """The fewest empty cells that would complete a chain."""
    queue = deque(((row, 0), ()) for row in range(1, n + 1))
    seen = set()
    while True:
        (row, column), missing = queue.popleft()
        if column == n:
            return missing
        for down, right in STEPS:
            cell = (row + down, column + right)
            if cell in seen:
                continue
            seen.add(cell)
            if LookAtBoard(*cell) == MINE:
                queue.appendleft((cell, missing))
            elif LookAtBoard(*cell) == EMPTY:
                queue.append((cell, missing + (cell,)))


while not GameIsOver():
    PutHex(*missing_cells()[0])
    MakeLibMove()
