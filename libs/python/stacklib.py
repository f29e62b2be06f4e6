"""StackLib. Positions start at 1. An illegal call changes nothing and costs nothing."""

from capechannel import act as _act, state as _state

_NUMBERS = 6


def GetX():
    return _state(_NUMBERS)[0]


def GetY():
    return _state(_NUMBERS)[1]


def GetZ():
    return _state(_NUMBERS)[2]


def GetNextContainer():
    """0 when all is done."""
    return _state(_NUMBERS)[3]


def GetNextAction():
    """1 store, 2 remove."""
    return _state(_NUMBERS)[4]


def GetNextStorageTime():
    """The announced stay, when storing."""
    return _state(_NUMBERS)[5]


def MoveContainer(x1, y1, x2, y2):
    """1, or 0 if impossible."""
    return _act("MoveContainer", x1, y1, x2, y2)


def StoreArrivingContainer(x, y):
    _act("StoreArrivingContainer", x, y)


def RemoveContainer(x, y):
    _act("RemoveContainer", x, y)


def RefuseContainer():
    _act("RefuseContainer")
