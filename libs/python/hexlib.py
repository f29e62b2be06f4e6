"""HexLib. You move first and join column 1 to column N; the library joins row 1 to row N."""

from capechannel import act as _act, state as _state

_NUMBERS = 4
_ZERO = ord("0")


def GetMax():
    """N."""
    return _state(_NUMBERS)[0]


def LookAtBoard(row, column):
    """-1 off the board, 0 empty, 1 yours, 2 the library's."""
    size, _, _, _, cells = _state(_NUMBERS)
    if 1 <= row <= size and 1 <= column <= size:
        return cells[(row - 1) * size + column - 1] - _ZERO
    return -1


def GameIsOver():
    """0 no, 2 you won, 3 the library won."""
    return _state(_NUMBERS)[1]


def GetRow():
    """Of the library's last move; -1 before it."""
    return _state(_NUMBERS)[2]


def GetColumn():
    """Of the library's last move; -1 before it."""
    return _state(_NUMBERS)[3]


def PutHex(row, column):
    _act("PutHex", row, column)


def MakeLibMove():
    _act("MakeLibMove")
