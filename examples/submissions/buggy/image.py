"""Matches 20 rows at a time. Bug: when rows are lost or doubled, the last character runs off the end."""
LETTERS = " abcdefghijklmnopqrstuvwxyz"
font, image = ([int(row, 2) for row in open(name).read().split()[1:]] for name in ("FONT.DAT", "IMAGE.DAT"))


def flips(glyph, top):
    return sum(bin(font[20 * glyph + row] ^ image[top + row]).count("1") for row in range(20))


glyphs = [min(range(27), key=lambda glyph: flips(glyph, top)) for top in range(0, len(image), 20)]
print("".join(LETTERS[glyph] for glyph in glyphs))
