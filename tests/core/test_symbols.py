"""Symbolic positions, extremes and contraflexure, against the formulas in the tables."""

import random
from fractions import Fraction

import pytest
import sympy

from beamlib import Beam, BeamError
from tests.formulas import formula, same

cantilever = Beam("L").fixed(0)


def span(**options):
    return Beam("L", **options).pin(0).roller("L")


four_point = span(order=["a", "L-a"]).point("P", "a").point("P", "L-a")
EXTREMES = [
    (span().point("P", "a"), "moment", "a", "P*a*(L-a)/L"),
    (
        span(order=["L/2", "L-b"]).point("P", "L-b"),
        "deflection",
        "sqrt((L**2-b**2)/3)",
        "-P*b*(L**2-b**2)**(3/2)/(9*sqrt(3)*L*E*I)",
    ),
    (four_point, "deflection", "L/2", "-P*a*(3*L**2-4*a**2)/(24*E*I)"),
    (four_point, "moment", "a", "P*a"),
    (span().point("P", "L/2").udl("w"), "deflection", "L/2", "-(8*P+5*w*L)*L**3/(384*E*I)"),
    (span().linear(0, "w"), "moment", "L/sqrt(3)", "w*L**2/(9*sqrt(3))"),
    (span().udl("w"), "shear", 0, "w*L/2"),
    (span(), "deflection", 0, 0),
    (cantilever.point("P", "a"), "slope", "a", "-P*a**2/(2*E*I)"),
    (cantilever.point("P-Q", "L"), "deflection", "L", "(Q-P)*L**3/(3*E*I)"),
    (
        cantilever.roller("L").udl("w"),
        "deflection",
        "(15-sqrt(33))*L/16",
        "-(39+55*sqrt(33))*w*L**4/(65536*E*I)",
    ),
    (Beam("L+a").pin(0).roller("L").point("P", "L+a"), "moment", "L", "-P*a"),
    (
        span().linear(0, "w"),
        "deflection",
        "L*sqrt(1-sqrt(8/15))",
        "-w*L**4*sqrt(1-sqrt(8/15))*(8/5+4*sqrt(8/15))/(360*E*I)",
    ),
]


@pytest.mark.parametrize(("beam", "name", "at", "value"), EXTREMES)
def test_extreme(beam, name, at, value):
    extreme = beam.solve().extreme(name)
    sizes = {"L": 7, "a": 2, "b": 3, "P": 5, "Q": 11, "w": 13, "E": 17, "I": 19}
    sizes = {formula(symbol): sympy.Integer(size) for symbol, size in sizes.items()}
    for found, expected in ((extreme.at, at), (extreme.value, value)):
        assert not found.has(sympy.Float)
        assert abs((found - formula(expected)).xreplace(sizes).evalf(40, chop=True)) < 1e-30


def test_an_extreme_at_a_jump_says_which_side():
    extreme = span().couple("M0", "L/3").solve().extreme("moment")
    assert (extreme.at, extreme.side) == (formula("L/3"), "right")
    assert same(extreme.value, "-2*M0/3")


@pytest.mark.parametrize(
    ("beam", "points"),
    [
        (cantilever.fixed("L").udl("w"), ["L/2-L/sqrt(12)", "L/2+L/sqrt(12)"]),
        (cantilever.fixed("L").point("P", "a"), ["a*L/(2*a+L)", "L-(L-a)*L/(3*L-2*a)"]),
        (cantilever.roller("L").udl("w-q"), ["L/4"]),
        (span().couple("M0", "a"), ["a"]),
        (cantilever.udl("w"), []),
        (cantilever.fixed("L").hinge("L/2").udl("w"), []),  # M touches zero and turns back
    ],
)
def test_contraflexure(beam, points):
    found = beam.solve().contraflexure
    assert len(found) == len(points)
    assert all(map(same, found, points))


@pytest.mark.parametrize("seed", range(40))
def test_a_symbolic_extreme_is_right_for_all_values_or_refused(seed):
    rng = random.Random(seed)
    beam = Beam("L", EI=1, order=["a", "b"])
    beam = rng.choice([beam.fixed(0), beam.pin(0).roller("L"), beam.pin(0).roller("b")])
    beam = beam.point("P", rng.choice(["a", "L"]))
    beam = rng.choice([beam, beam.udl("w"), beam.couple("M", "b"), beam.point("P", "b")])
    answered = 0
    for name in ("shear", "moment", "slope", "deflection"):
        trials = []
        for _ in range(12):
            a, b, L = sorted(rng.sample(range(1, 60), 3))
            sizes = {s: Fraction(2) ** rng.randint(-8, 8) for s in ("P", "w", "M")}
            sizes = {
                s: v for s, v in (sizes | {"a": a, "b": b, "L": L}).items() if s in beam.symbols
            }
            trials.append(sizes)
        try:
            general = beam.solve().extreme(name).value
        except BeamError as error:
            assert "depends on the values" in str(error)
            continue
        answered += 1
        for sizes in trials:
            put_in = general.xreplace({formula(s): sympy.Rational(v) for s, v in sizes.items()})
            particular = beam.subs(**sizes).solve().curve(name).extreme()
            assert abs(float(put_in)) == pytest.approx(abs(float(particular.y)), rel=1e-12)
    assert answered or len(beam.loads) > 1 or len(beam.supports) > 1


def test_sums_of_symbols_need_no_order():
    beam = Beam("a+b+c").pin(0).roller("a+b").point("P", "a+b+c").point("Q", "a")
    assert same(beam.solve().reaction(0).force, "(Q*b-P*c)/(a+b)")


def test_a_stretch_runs_from_left_to_right():
    assert same(span().udl("w", "a", "b").solve().reaction("L").force, "w*(b**2-a**2)/(2*L)")


@pytest.mark.parametrize("at", ["alpha*L", "L/n", "L/sqrt(2)", "L-b", "2*a"])
def test_any_one_position_lies_on_the_beam(at):
    assert same(
        span().point("P", at).solve().deflection(at), f"-P*({at})**2*(L-({at}))**2/(3*E*I*L)"
    )


def test_a_position_asked_about_may_be_a_new_symbol():
    assert same(span().udl("w").solve().moment("c"), "w*c*(L-c)/2")


def test_two_symbols_with_one_name_are_one_symbol():
    beam = Beam(sympy.Symbol("L")).fixed(0).point(sympy.Symbol("P", real=True), at="L")
    assert beam.solve().deflection(sympy.Symbol("L", negative=False)) == formula("-P*L**3/(3*E*I)")


def test_the_whole_curve():
    curve = cantilever.point("P", "a").solve().deflection()
    (inner, where), (outer, _) = curve.args
    assert where.canonical == (formula("x") < formula("a")).canonical
    assert same(inner, "-P*x**2*(3*a-x)/(6*E*I)")
    assert same(outer, "-P*a**2*(3*x-a)/(6*E*I)")


def test_EI_stands_for_the_product():
    beam = cantilever.segment(0, "L/2", EI="2EI").point(6, "L")
    assert beam.subs(EI=1, L=4).solve().deflection(4) == -72
