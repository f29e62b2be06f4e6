"""Plays Hex by taking the first free cell, row by row."""

from hexlib import GameIsOver, GetColumn, GetMax, GetRow, LookAtBoard, MakeLibMove, PutHex

for row in range(1, GetMax() + 1):
    for column in range(1, GetMax() + 1):
        if not GameIsOver() and LookAtBoard(row, column) == 0:
            PutHex(row, column)
            MakeLibMove()
            print(f"I took {row} {column}; the library's last move is {GetRow()} {GetColumn()}")
print("I won" if GameIsOver() == 2 else "I lost")
