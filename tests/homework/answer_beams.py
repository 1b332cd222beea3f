"""The beams that the tests of checking ask about, and the reference answers."""

import json
from pathlib import Path

from beamlib import Beam

_REFERENCE = json.loads(Path(__file__).with_name("reference_answers.json").read_text("utf-8"))
ANSWERS = _REFERENCE["answers"]
BEAMS = {row["name"]: Beam.from_dict(row["beam"]) for row in _REFERENCE["beams"]}
BEAMS |= {
    "central load": Beam("L").pin(0).roller("L").point("P", at="L/2"),
    "a and b": Beam("a+b").pin(0).roller("a+b").point("P", at="a"),
    "both loads": Beam("L").fixed(0).point("P", at="L").udl("w"),
    "two forces": Beam("L").fixed(0).point("P", at="L").point("Q", at="L/2"),
    "end couple": Beam("L").pin(0).roller("L").couple("M0", at="L"),
    "ramp": Beam("L").fixed(0).linear("w0", 0),
    "sine": Beam("L").pin(0).roller("L").distributed("w0 sin(pi x/L)"),
    "on a spring": Beam("L").pin(0).spring("L", k="k").point("P", at="L/2"),
    "right wall": Beam("L").fixed("L").udl("w"),
    "inner half": Beam("L").fixed(0).udl("w", end="L/2"),
    "stretch c": Beam("L").fixed(0).udl("w", end="c"),
    "overhang": Beam(6, EI=1).pin(0).roller(4).point(3, at=6),
    "bare numbers": Beam(6).pin(0).roller(6).udl(10),
    "hinged": Beam("9 m").roller(0).hinge("3 m").fixed("9 m").udl("180 N/m"),
    "millimetres": Beam("2000 mm", E="200000 MPa", I="4e6 mm^4").fixed(0).point("600 N", "2 m"),
    "symbolic load": Beam("8 m").pin(0).roller("8 m").point("P", at="3 m"),
    "four segments": Beam("20 ft", EI="1e6 lb*ft^2")
    .pin(0)
    .roller("20 ft")
    .point("500 lb", at="5 ft")
    .couple("-800 lb*ft", at="10 ft")
    .udl("100 lb/ft", start="15 ft"),
}
