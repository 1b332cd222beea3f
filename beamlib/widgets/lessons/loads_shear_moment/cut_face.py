"""The shear force and bending moment on one face of a cut."""

from beamlib.drawing import symbols
from beamlib.drawing.palette import QUANTITY
from beamlib.drawing.scene import Scene
from beamlib.drawing.shapes import Point


def cut_face(
    scene: Scene, point: Point, side: int, V: str = "*V*", M: str = "*M*", sign: int = 1
) -> None:
    """Positive V and M on a piece's left (`side` -1) or right (1) end.

    `sign` is -1 for a convention in which hogging is positive.
    """
    x, y = point[0] + 9 * side, point[1]
    down = side * sign
    scene.arrow((x, y - 21 * down), (x, y + 21 * down), QUANTITY["shear"], 2.4)
    scene.callout((x, y + 24), V, ("below", "below right", "below left"), QUANTITY["shear"], gap=3)
    symbols.couple(scene, (x + 3 * side, y), M, down > 0, QUANTITY["moment"], 22, 90 - 90 * side)
