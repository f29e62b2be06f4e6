"""The line to the judge, for hexlib and stacklib. Programs do not import this module."""

import os
import sys
from _operator import index

ENTER_PRESSES = 4096

_from_judge = open(os.dup(0), "rb")
_to_judge = os.dup(1)
_copy = None


def _take_over_streams():
    """From here on prints go to standard error, and reads get Enter presses and then the end."""
    keyboard, keys = os.pipe()
    os.write(keys, b"\n" * ENTER_PRESSES)
    os.dup2(keyboard, 0)
    os.dup2(2, 1)
    os.close(keyboard)
    os.close(keys)


def _ask(line):
    os.write(_to_judge, line.encode() + b"\n")
    reply = _from_judge.readline()
    if not reply:
        sys.exit("the judge does not answer: run this program with `capejudge grade`")
    return reply


def act(name, *arguments):
    """Makes a call that may change the state."""
    global _copy
    _copy = None
    return int(_ask(name + "".join(" %d" % index(argument) for argument in arguments)))


def state(numbers):
    """The words of the judge's state, of which the first `numbers` are integers."""
    global _copy
    if _copy is None:
        words = _ask("GetState").split()
        _copy = [int(word) for word in words[:numbers]] + words[numbers:]
    return _copy


_take_over_streams()
