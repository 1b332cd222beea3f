"""What must hold for every beam, tried on seeded random ones."""

from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest
import sympy

from beamlib import Beam, BeamError
from tests.formulas import formula
from tests.random_beams import BEYOND, EVERYTHING, grid, random_beam
from tests.stiffness_method import StiffnessModel

SIDES = ("left", "right")
NAMES = ("shear", "moment", "rotation", "deflection")
x = formula("x")


def seeds(count):
    return pytest.mark.parametrize("seed", range(count))


def any_beam(seed):
    return random_beam(seed, EVERYTHING | BEYOND if seed % 2 else EVERYTHING)


def solve(data, convention=None):
    return Beam.from_dict(data).solve(convention)


@seeds(150)
def test_agrees_with_the_stiffness_method(seed):
    data = any_beam(seed)
    solution, model = solve(data), StiffnessModel(data, grid(data))
    for support in data["supports"]:
        reaction = solution.reaction(support["at"])
        assert (reaction.force, reaction.couple) == model.reaction(support["at"])
    for at in grid(data):
        for side in SIDES:
            found = {name: getattr(solution, name)(at, side) for name in NAMES}
            assert found == model.state(at, side)


@seeds(150)
def test_refuses_exactly_the_beams_whose_stiffness_is_singular(seed):
    with pytest.raises(BeamError, match=r"mechanism: .* can (turn|slide|move)"):
        solve(random_beam(seed, EVERYTHING | BEYOND, stable=False))


@seeds(40)
def test_reactions_balance_the_loads(seed):
    data = any_beam(seed)
    reactions = solve(data).reactions
    force = sum(r.force for r in reactions)
    turning = sum(r.force * r.at + r.couple for r in reactions)
    for load in data["loads"]:
        value = load["value"]
        if load["type"] == "couple":
            turning += value
        elif load["type"] == "point":
            force, turning = force - value, turning - value * load["at"]
        elif load["type"] != "thermal":
            a, b = load["start"], load["end"]
            if load["type"] == "linear":
                value = value[0] + (value[1] - value[0]) * (x - a) / (b - a)
            weight, lever = (sympy.Poly(formula(value) * arm, x).integrate() for arm in (1, x))
            force, turning = force - weight(b) + weight(a), turning - lever(b) + lever(a)
    assert (force, turning) == (0, 0)


@seeds(60)
def test_supports_and_joints_hold_their_conditions(seed):
    data = any_beam(seed)
    solution = solve(data)
    for support in data["supports"]:
        at, reaction = support["at"], solution.reaction(support["at"])
        sunk = solution.deflection(at) + support.get("settlement", 0)
        turned = solution.rotation(at, "left") - support.get("rotation", 0)
        if support["type"] in ("pin", "roller", "fixed"):
            assert sunk == 0
        else:
            assert reaction.force == -support.get("k", 0) * sunk
        if support["type"] in ("fixed", "guided"):
            assert turned == 0
        else:
            assert reaction.couple == -support.get("k_rot", 0) * turned
    for at in grid(data):
        for joints, zero, smooth in (
            (data["hinges"], solution.moment, solution.rotation),
            (data["shear_releases"], solution.shear, solution.deflection),
        ):
            assert zero(at) == 0 if at in joints else smooth(at, "left") == smooth(at, "right")


@seeds(40)
def test_loads_superpose(seed):
    data = random_beam(seed, (EVERYTHING | BEYOND) - {"settlement"})
    whole, parts = solve(data), [solve(data | {"loads": [load]}) for load in data["loads"]]
    for at in grid(data)[::3]:
        for name in NAMES:
            values = [getattr(solution, name)(at, "left") for solution in (whole, *parts)]
            assert values[0] == sum(values[1:])


@seeds(40)
def test_maxwells_reciprocity(seed):
    data = random_beam(seed, (EVERYTHING | BEYOND) - {"settlement"})
    bare = Beam.from_dict(data | {"loads": []})
    a, b = grid(data)[1 + 2 * (seed % 12)], grid(data)[1 + 2 * (seed // 3 % 12)]
    under_a = bare.point(1, at=a).solve()
    assert under_a.deflection(b) == bare.point(1, at=b).solve().deflection(a)
    assert under_a.rotation(b) == -bare.couple(1, at=b).solve().deflection(a)


def mirrored(data):
    def flip(part):
        part = dict(part)
        if "at" in part:
            part["at"] = data["length"] - part["at"]
        else:
            part["start"], part["end"] = (data["length"] - part[k] for k in ("end", "start"))
        if "rotation" in part:
            part["rotation"] *= -1
        if part.get("type") in ("couple", "linear"):
            part["value"] = -part["value"] if part["type"] == "couple" else part["value"][::-1]
        return part

    lists = {key: list(map(flip, data.get(key, []))) for key in ("supports", "loads", "segments")}
    joints = {
        key: [data["length"] - at for at in data[key]] for key in ("hinges", "shear_releases")
    }
    return data | lists | joints


@seeds(40)
def test_a_mirrored_beam_has_mirrored_results(seed):
    data = random_beam(seed, (EVERYTHING | BEYOND) - {"polynomial"})
    solution, image = solve(data), solve(mirrored(data))
    for at in grid(data)[::2]:
        for name, sign in (("shear", -1), ("moment", 1), ("slope", -1), ("deflection", 1)):
            opposite = getattr(image, name)(data["length"] - at, "right")
            assert getattr(solution, name)(at, "left") == sign * opposite


def in_symbols(data, own_positions):
    """The same beam with a symbol for each size, and the values that give it back."""
    values = {"L": data["length"]}
    names = {Fraction(0): 0, data["length"]: "L"}

    def position(at):
        if own_positions and at not in names:
            names[at] = f"a{len(names)}"
            values[names[at]] = at
        return names.get(at, f"({at / data['length']})*L")

    def symbolic(key, value):
        if isinstance(value, dict):
            return {k: symbolic(k, v) for k, v in value.items()}
        if isinstance(value, list):
            return [symbolic(key, item) for item in value]
        if key in ("at", "start", "end", "length", "hinges", "shear_releases"):
            return position(value)
        if isinstance(value, str) or not value:
            return value
        values[f"c{len(values)}"] = abs(value)
        return f"{'-' if value < 0 else ''}c{len(values) - 1}"

    beam = symbolic(None, data)
    return beam | {"order": [names[at] for at in sorted(names)]}, values


@seeds(40)
def test_symbols_give_what_numbers_give(seed):
    data = any_beam(seed)
    symbolic, values = in_symbols(data, own_positions=seed % 4 == 0)
    numbers, symbols = solve(data), solve(symbolic)
    put_in = {formula(name): sympy.Rational(value) for name, value in values.items()}
    for found, expected in zip(symbols.reactions, numbers.reactions, strict=True):
        assert found.force.xreplace(put_in) == expected.force
        assert found.couple.xreplace(put_in) == expected.couple
    assert symbols.deflection("L").xreplace(put_in) == numbers.deflection(data["length"])
    assert solve(data).slope(0) == Beam.from_dict(symbolic).subs(**values).solve().slope(0)


@seeds(60)
def test_extremes_are_reached_and_never_passed(seed):
    data = any_beam(seed)
    solution = solve(data)
    xs = np.linspace(0, float(data["length"]), 2401)
    for name in ("shear", "moment", "slope", "deflection"):
        extreme, curve = solution.extreme(name), getattr(solution, name)
        value, at = float(extreme.value), float(extreme.at)
        sampled = max(np.abs(curve(xs, side)).max() for side in SIDES)
        assert sampled <= abs(value) * (1 + 1e-9) <= sampled * (1 + 1e-3)
        assert curve(np.array([at]), extreme.side)[0] == pytest.approx(value, rel=1e-9)


@seeds(60)
def test_contraflexure_points_part_sagging_from_hogging(seed):
    data = any_beam(seed)
    solution, length = solve(data), float(data["length"])
    xs = (np.arange(4800) + 0.5) * length / 4800
    moments = solution.moment(xs)
    crossings = [
        (a + b) / 2 for (a, m), (b, n) in pairwise(zip(xs, moments, strict=True)) if m * n < 0
    ]
    found = [float(at) for at in solution.contraflexure]
    assert found == pytest.approx(crossings, abs=length / 4800)


@seeds(12)
@pytest.mark.parametrize(
    ("convention", "signs"),
    [("down", (1, 1, -1, -1)), ("down-ccw", (1, 1, 1, -1)), ("down-hogging", (-1, -1, -1, -1))],
)
def test_conventions_only_turn_signs(seed, convention, signs):
    data = any_beam(seed)
    up, other, at = solve(data), solve(data, convention), grid(data)[7]
    for name, sign in zip(("shear", "moment", "slope", "deflection"), signs, strict=True):
        assert getattr(other, name)(at) == sign * getattr(up, name)(at)
        assert other.extreme(name).value == sign * up.extreme(name).value
    assert other.reactions == up.reactions
