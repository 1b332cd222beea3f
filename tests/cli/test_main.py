import os
import re
import subprocess
import sys

import pytest

from beamlib.cli.console import spelt_for
from beamlib.cli.main import COMMANDS


@pytest.mark.parametrize("name", [module.__name__.rpartition(".")[2] for module in COMMANDS])
def test_every_command_is_listed_and_has_help(beamlib, name):
    assert f"\n    {name} " in beamlib()
    assert beamlib(name, "--help").startswith(f"usage: beamlib {name} ")


def test_version(beamlib):
    assert re.fullmatch(r"beamlib \d+\.\d+\.\d+\n", beamlib("--version"))


def test_an_unknown_command_lists_the_real_ones(beamlib):
    assert re.search(r"invalid choice: 'slove'.*solve", beamlib("slove", fails=True))


def test_an_error_is_one_line_even_on_a_windows_console(tmp_path):
    done = subprocess.run(
        [sys.executable, "-m", "beamlib", "solve", "poutre-é-θ.toml"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
        capture_output=True,
    )
    (message,) = done.stderr.decode("cp1252").splitlines()
    assert (done.returncode, done.stdout) == (1, b"")
    assert message.startswith("beamlib: ") and "poutre-é-theta.toml" in message


@pytest.mark.parametrize(
    ("encoding", "text", "spelt"),
    [
        ("utf-8", "θ = −wL⁴/8EI", "θ = −wL⁴/8EI"),
        ("cp1252", "-48.6 kN·m³/EI", "-48.6 kN·m³/EI"),
        ("cp1252", "1.5×10⁻¹⁰ and L¹⁰", "1.5×10^-10 and L^10"),
        ("cp1252", "M₀⟨x − a⟩² for 0 ≤ x", "M0<x - a>^2 for 0 <= x"),
        ("cp1252", "√3·Δ/λ", "sqrt(3)·Delta/lambda"),
        ("cp1252", "√3L/9", "sqrt(3)L/9"),
        ("ascii", "2 kN·m², Zoë 梁", "2 kN*m^2, Zoe \\u6881"),
    ],
)
def test_mathematics_keeps_its_meaning_in_a_poorer_encoding(encoding, text, spelt):
    assert spelt_for(encoding, text) == spelt
