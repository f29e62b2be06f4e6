"""Gives each container a stack of its own, and refuses it when no stack is free."""

import stacklib

free = [(x, y) for x in range(1, stacklib.GetX() + 1) for y in range(1, stacklib.GetY() + 1)]
places = {}
while stacklib.GetNextContainer() != 0:
    container = stacklib.GetNextContainer()
    if stacklib.GetNextAction() == 2:
        stacklib.RemoveContainer(*places[container])
        free.append(places.pop(container))
    elif free:
        print(f"{container} stays for about {stacklib.GetNextStorageTime()} hours")
        places[container] = free.pop()
        stacklib.StoreArrivingContainer(*places[container])
    else:
        stacklib.RefuseContainer()
