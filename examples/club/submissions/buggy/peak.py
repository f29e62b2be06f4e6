# The bug: it takes no height to be below 0.
def peak(heights):
    best, where = 0, 0
    for position, height in enumerate(heights):
        if height > best:
            best, where = height, position
    return where
