"""The beams that the tests of checking ask about, and the reference answers."""

import json
from pathlib import Path

from beamlib import Beam

_REFERENCE = json.loads(Path(__file__).with_name("reference_answers.json").read_text("utf-8"))
ANSWERS = _REFERENCE["answers"]
BEAMS = {row["name"]: Beam.from_dict(row["beam"]) for row in _REFERENCE["beams"]}
