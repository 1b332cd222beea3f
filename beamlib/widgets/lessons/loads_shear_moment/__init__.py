"""The figures of lesson 1, Loads, shear, moment and signs.

The live ones follow the reader's sign convention. The still ones go with the prose, in `up`.
"""

from beamlib.widgets.lessons.loads_shear_moment.live import gradient_and_area, movable_cut
from beamlib.widgets.lessons.loads_shear_moment.still import (
    drawn,
    four_conventions,
    left_piece,
    positive_directions,
    resultant_too_soon,
    short_slice,
    supports,
    whole_free_body,
)

__all__ = [
    "drawn",
    "four_conventions",
    "gradient_and_area",
    "left_piece",
    "movable_cut",
    "positive_directions",
    "resultant_too_soon",
    "short_slice",
    "supports",
    "whole_free_body",
]
