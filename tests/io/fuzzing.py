"""Seeded damage for parsers. Set ZEROWAIT_FUZZ=100 for a run a hundred times as long."""

import os
import random

_PIECES = [
    *"0123456789 .,:;-+/\\'\"{}[]eEhmTP\t\n\r\x00\x1b½²٣９年月日时分é\u00a0\ufeff\ud800",
    *("null", "true", "NaN", "1e999", "9" * 30, "00", "24:00", "-1", " de ", "Mon", "mar", "SSD"),
]


def rounds(count):
    return count * int(os.environ.get("ZEROWAIT_FUZZ", "1"))


def damaged(samples, count):
    """Samples with a few pieces cut out, put in, or copied from another sample."""
    generator = random.Random(7)
    for _ in range(rounds(count)):
        text = generator.choice(samples)
        for _ in range(generator.randint(1, 3)):
            at, other = generator.randint(0, len(text)), generator.choice(samples)
            start = generator.randint(0, len(other))
            piece = generator.choice(["", generator.choice(_PIECES), other[start : start + 6]])
            text = text[:at] + piece + text[at + generator.choice([0, 0, 1, 1, 2, 8]) :]
        yield text
