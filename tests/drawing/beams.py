"""Beams that are hard to label."""

import random

from beamlib import Beam


def crowded(seed, spans=10, loads=20):
    """A continuous beam with units and many loads, some of them very close together."""
    chance, length = random.Random(seed), 5 * spans
    beam = Beam(f"{length} m", EI="9e4 kN*m^2").fixed(0)
    for span in range(1, spans + 1):
        beam = beam.roller(f"{5 * span} m")
    for _ in range(loads):
        x, size = chance.randrange(4 * length) / 4, chance.randint(-200, 900) / 10
        end = min(length, x + chance.randint(1, 15))
        beam = chance.choice(
            [
                beam.point(f"{size} kN", f"{x} m"),
                beam.point(f"{size} kN", f"{x} m"),
                beam.couple(f"{size} kN*m", f"{x} m"),
                beam.udl(f"{size} kN/m", f"{x} m", f"{end} m"),
                beam.linear(f"{size} kN/m", "5 kN/m", f"{x} m", f"{end} m"),
            ]
        )
    return beam


def symbolic(seed):
    """Two spans and an overhang of lengths a, b and c, with a different symbol for each load."""
    chance, places = random.Random(seed), ["0", "a", "a+b", "a+b+c"]
    beam = Beam("a+b+c").roller("a+b")
    beam = chance.choice([beam.pin(0), beam.fixed(0), beam.pin(0).spring("a", k="k")])
    for count in range(chance.randint(1, 3)):
        start, end = sorted(chance.sample(places, 2))
        beam = chance.choice(
            [
                beam.point(f"P{count}", end),
                beam.couple(f"-M{count}", start),
                beam.udl(f"w{count}", start, end),
                beam.linear(0, f"q{count}", start, end),
            ]
        )
    return beam
