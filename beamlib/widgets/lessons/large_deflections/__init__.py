"""The figures of lesson 10, Large deflections.

The live ones follow the reader's sign convention. The still ones go with the prose, in `up`.
"""

from beamlib.widgets.lessons.large_deflections.rolling import roll_it_up
from beamlib.widgets.lessons.large_deflections.shooting import aim_the_strip, two_steps
from beamlib.widgets.lessons.large_deflections.still import (
    along_the_strip,
    arc_of_a_circle,
    impossible_drop,
    shortened_arm,
)
from beamlib.widgets.lessons.large_deflections.theories import three_shapes

__all__ = [
    "aim_the_strip",
    "along_the_strip",
    "arc_of_a_circle",
    "impossible_drop",
    "roll_it_up",
    "shortened_arm",
    "three_shapes",
    "two_steps",
]
