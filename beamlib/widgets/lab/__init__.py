"""The beam lab: any beam built in a form, with no code."""

from beamlib.widgets.lab.page import BeamLab

__all__ = ["BeamLab"]
