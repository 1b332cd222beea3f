"""The figures of lesson 9, Shear deformation.

The live ones follow the reader's sign convention. The still ones go with the prose, in `up`.
"""

from beamlib.widgets.lessons.shear_deformation.shapes import bending_and_shear
from beamlib.widgets.lessons.shear_deformation.share import share_of_shear
from beamlib.widgets.lessons.shear_deformation.still import (
    block_above_a_level,
    crane_bracket,
    flow_round_a_tube,
    sheared_block,
    stress_in_a_rectangle,
    strip_of_a_circle,
    two_ways_to_give,
)
from beamlib.widgets.lessons.shear_deformation.web import thinning_the_web

__all__ = [
    "bending_and_shear",
    "block_above_a_level",
    "crane_bracket",
    "flow_round_a_tube",
    "share_of_shear",
    "sheared_block",
    "stress_in_a_rectangle",
    "strip_of_a_circle",
    "thinning_the_web",
    "two_ways_to_give",
]
