"""Puts each container where it is least likely to be in the way, and keeps room to dig."""
import stacklib as lib

STORE = 1
NEVER = 10**6
height = lib.GetZ()
stacks = {(x, y): [] for x in range(1, lib.GetX() + 1) for y in range(1, lib.GetY() + 1)}
leaves = {}  # the hour at which each container is expected to go


def gap(place, container):
    """By how many hours it should leave before everything under it."""
    return min((leaves[other] for other in stacks[place]), default=NEVER) - leaves[container]


def badness(place, container):
    hours = gap(place, container)
    risk = min(1, max(0, 0.5 - hours / 10))
    # A snug fit saves the other stacks for containers that stay longer.
    return risk + min(abs(hours), 100) / 60


def best_place(container, avoid=None):
    places = [place for place, stack in stacks.items() if len(stack) < height and place != avoid]
    return min(places, key=lambda place: badness(place, container), default=None)


def store(container):
    place = best_place(container)
    free = height * len(stacks) - sum(map(len, stacks.values()))
    # With height - 1 cells free, any container can be dug out.
    if place is None or (free < height and stacks[place]):
        lib.RefuseContainer()
    elif sum(leaves[other] < leaves[container] for other in stacks[place]) > 3:
        lib.RefuseContainer()
    else:
        lib.StoreArrivingContainer(*place)
        stacks[place].append(container)


def remove(container):
    source = next(place for place, stack in stacks.items() if container in stack)
    while (top := stacks[source].pop()) != container:
        target = best_place(top, avoid=source)
        if target is None:
            raise SystemExit
        lib.MoveContainer(*source, *target)
        stacks[target].append(top)
    lib.RemoveContainer(*source)


hour = 0
while container := lib.GetNextContainer():
    if lib.GetNextAction() == STORE:
        hour += 1
        leaves[container] = hour + lib.GetNextStorageTime()
        store(container)
    else:
        remove(container)
