"""The figures of lesson 7, Energy methods.

The live ones follow the reader's sign convention. The still ones go with the prose, in `up`.
"""

from beamlib.widgets.lessons.energy.cases import (
    board_and_unit_load,
    board_cuts,
    diving_board,
    dummy_couple,
    dummy_force,
    two_loads_one_name,
)
from beamlib.widgets.lessons.energy.derivations import (
    one_slice_bends,
    stretched_fibre,
    two_orders,
    work_triangle,
)
from beamlib.widgets.lessons.energy.stored import energy_against_load, energy_along_the_board
from beamlib.widgets.lessons.energy.two_loadings import moments_multiplied, swapped_places

__all__ = [
    "board_and_unit_load",
    "board_cuts",
    "diving_board",
    "dummy_couple",
    "dummy_force",
    "energy_against_load",
    "energy_along_the_board",
    "moments_multiplied",
    "one_slice_bends",
    "stretched_fibre",
    "swapped_places",
    "two_loads_one_name",
    "two_orders",
    "work_triangle",
]
