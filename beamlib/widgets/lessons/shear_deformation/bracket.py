"""The crane bracket that runs through the lesson, in N and mm."""

from beamlib.sections.materials import materials
from beamlib.sections.shapes import ISection

WIDTH, DEPTH, FLANGE, WEB = 200, 400, 15, 8
SECTION = ISection(WIDTH, DEPTH, FLANGE, WEB)


def moduli(material: str) -> tuple[float, float]:
    """E and G, in N/mm²."""
    return materials[material].E.m_as("MPa"), materials[material].G.m_as("MPa")
