"""The lesson's two beams, with the sizes that its sliders change."""

from collections.abc import Iterable

from beamlib.core.beam import Beam
from beamlib.drawing.scene import SMALL, Scene
from beamlib.drawing.sketch import Sketch

WORKSHOP_EI = 6_000_000  # lb·ft²


def workshop(L: float = 20, P: float = 500, M0: float = 800, w: float = 100) -> Beam:
    """A force, a clockwise couple and the start of a spread load at the quarter points."""
    quarter, half, three_quarters, end = (f"{L * n / 4:g} ft" for n in (1, 2, 3, 4))
    beam = Beam(end, EI=f"{WORKSHOP_EI} lb*ft^2").pin(0).roller(end).point(f"{P:g} lb", quarter)
    return beam.couple(f"{-M0:g} lb*ft", half).udl(f"{w:g} lb/ft", start=three_quarters)


def walkway(L: float = 9, a: float = 3, w: float = 180) -> Beam:
    """A roller, a hinge at `a` and a wall."""
    beam = Beam(f"{L:g} m", EI="1106000 N*m^2").roller(0).hinge(f"{a:g} m").fixed(f"{L:g} m")
    return beam.udl(f"{w:g} N/m")


def name_points(scene: Scene, place: Sketch, letters: str, positions: Iterable[float]) -> None:
    """Letter the ends from outside, and the points between them from below."""
    sides = ["left", *["below"] * (len(letters) - 2), "right"]
    for letter, position, side in zip(letters, positions, sides, strict=True):
        scene.label((place.x(position), place.y), letter, side, size=SMALL + 1, gap=13)
