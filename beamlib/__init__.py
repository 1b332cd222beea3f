"""Exact beam deflections, worked solutions and homework checks.

>>> from beamlib import Beam
>>> Beam("L").fixed(0).point("P", at="L").solve().deflection("L")
-L**3*P/(3*E*I)
"""

from beamlib.core.beam import Beam
from beamlib.core.signs import use_convention
from beamlib.core.solution import Solution
from beamlib.errors import BeamError

__all__ = ["Beam", "BeamError", "Solution", "use_convention"]
