"""The figures of lesson 5, Superposition, forget-me-nots and symmetry.

The live ones follow the reader's sign convention. The still ones go with the prose, in `up`.
"""

from beamlib.widgets.lessons.superposition.cantilevers import (
    cut_in_two,
    straight_tail,
    tail_forgotten,
    three_cantilevers,
    whole_less_inner_half,
)
from beamlib.widgets.lessons.superposition.spans import (
    cut_in_a_mirror,
    half_as_a_cantilever,
    half_is_enough,
    lighting_truss,
    load_off_centre,
)
from beamlib.widgets.lessons.superposition.sums import stacked_parts, symmetric_parts
from beamlib.widgets.lessons.superposition.tail import wagging_tail

__all__ = [
    "cut_in_a_mirror",
    "cut_in_two",
    "half_as_a_cantilever",
    "half_is_enough",
    "lighting_truss",
    "load_off_centre",
    "stacked_parts",
    "straight_tail",
    "symmetric_parts",
    "tail_forgotten",
    "three_cantilevers",
    "wagging_tail",
    "whole_less_inner_half",
]
