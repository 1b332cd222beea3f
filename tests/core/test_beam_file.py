"""Beam files that a release wrote. They must always open whole, so never edit those in saved/."""

import json
from pathlib import Path

import pytest

from beamlib import Beam, BeamError, Circle, Rectangle

SAVED = Path(__file__).with_name("saved")
EVERYTHING = (
    Beam("9 m", E="200 GPa", G="80 GPa", section=Rectangle("100 mm", "300 mm"), order=["a", "6 m"])
    .hinge("a")
    .shear_release("8 m")
    .segment(0, "a", section=Circle("250 mm"))
    .fixed(0, settlement="2 mm", rotation=0.001)
    .roller("6 m", k_rot="500 kN*m")
    .spring("7 m", k="900 kN/m")
    .guided("9 m", k="300 kN/m")
    .point("P", at="a")
    .couple("-4 kN*m", at="7 m")
    .udl("2 kN/m", start="6 m")
    .linear(0, "3 kN/m", end="6 m")
    .distributed("1 kN/m^2 * x", start="6 m", end="7 m")
    .thermal("0.0002 1/m")
    .self_weight("7850 kg/m^3")
)
SIMPLE = Beam(4, EI=1000.5, shear_rigidity="S").pin(0).roller(4).point("2P", at=1.5)


@pytest.mark.parametrize(("suffix", "beam"), [("toml", EVERYTHING), ("json", SIMPLE)])
def test_version_1_opens_whole_and_saves_again(suffix, beam, tmp_path):
    assert Beam.load(SAVED / f"beam_version_1.{suffix}") == beam
    beam.save(tmp_path / f"again.{suffix}")
    assert Beam.load(tmp_path / f"again.{suffix}") == beam


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_as_windows_saves_it(encoding, tmp_path):
    text = (SAVED / "beam_version_1.toml").read_text(encoding="utf-8")
    text = text.replace("length", "Length").replace('"fixed"', '" Fixed "').replace("kN*m", "kN·m")
    path = tmp_path / "poutre été (1).toml"
    path.write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert Beam.load(path) == EVERYTHING


def test_a_fault_names_the_file_and_the_part(tmp_path):
    data = SIMPLE.to_dict()
    data["loads"][0]["at"] = 5
    (tmp_path / "mine.json").write_text(json.dumps(data))
    with pytest.raises(BeamError, match=r"mine\.json: Load 1: .* off the beam"):
        Beam.load(tmp_path / "mine.json")
