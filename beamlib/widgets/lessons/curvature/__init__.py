"""The figures of lesson 2, Curvature and the beam equation.

They give sizes with the words sagging and hogging, so they read alike in every sign convention.
"""

from beamlib.widgets.lessons.curvature.fibres import (
    bent_element,
    bent_rule,
    fibre_lengths,
    plane_sections,
    stresses_on_a_cut,
)
from beamlib.widgets.lessons.curvature.geometry import (
    osculating_circle,
    slope_triangle,
    small_slope_error,
    straight_not_level,
    turning_tangent,
)

__all__ = [
    "bent_element",
    "bent_rule",
    "fibre_lengths",
    "osculating_circle",
    "plane_sections",
    "slope_triangle",
    "small_slope_error",
    "straight_not_level",
    "stresses_on_a_cut",
    "turning_tangent",
]
