"""The elastica under line loads and on two supports, against Runge-Kutta shooting."""

import random
from itertools import pairwise

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, fsolve, minimize_scalar

from beamlib import Beam, BeamError, elastica

STOPS = [0, 0.125, 0.25, 0.5, 0.625, 0.75, 1]


def shoot(forces, couples, w, EI, first_slope):
    """(x, v, θ, M, V) just past each stop, from a free left end. Forces are down."""
    state, states = np.array([0, 0, first_slope, 0, 0.0]), {}
    for start, end in pairwise([*STOPS, None]):
        state = state - [0, 0, 0, couples.get(start, 0), forces.get(start, 0)]
        states[start] = state
        if end:

            def rates(s, y, middle=(start + end) / 2):
                cos, sin = np.cos(y[2]), np.sin(y[2])
                return cos, sin, y[3] / EI(s, middle), y[4] * cos, -w(s, middle)

            state = solve_ivp(rates, (start, end), state, "DOP853", rtol=1e-10, atol=1e-12).y[:, -1]
    return states


def by_shooting(supports, forces, couples, w, EI):
    """The stops' x, v and θ. `supports` is (wall,) or (pin, roller)."""
    first, last = supports[0], supports[-1]

    def trial(unknowns, load):
        slope, one, other = unknowns
        pushes, turns = ({at: load * v for at, v in d.items()} for d in (forces, couples))
        pushes[first] = pushes.get(first, 0) - one
        second = turns if first == last else pushes
        second[last] = second.get(last, 0) - other
        return shoot(pushes, turns, lambda *s: load * w(*s), EI, slope)

    def misses(unknowns, load):
        states = trial(unknowns, load)
        held = states[first][2] if first == last else states[first][1] - states[last][1]
        return held, *states[1][3:]

    unknowns = before = np.zeros(3)
    for load in (0.25, 0.5, 0.75, 1):
        before, unknowns = unknowns, fsolve(misses, 2 * unknowns - before, (load,), xtol=1e-9)
    states = trial(unknowns, 1)
    return np.array([states[s][:3] for s in STOPS]) + np.r_[[first, 0] - states[first][:2], 0]


def found(beam):
    shape = elastica(beam)
    return np.array([*shape.position(STOPS), shape.slope(STOPS)]).T


@pytest.mark.parametrize(
    "supports", [(0,), (1,), (0.25,), (0, 1), (1, 0), (0.125, 0.75), (0.75, 0)], ids=str
)
def test_mixed_loads_on_a_stepped_beam(supports):
    rng = random.Random(str(supports))
    scale = {(0.25,): 3, (0.75, 0): 2}.get(supports, 1 if len(supports) == 1 else 4)
    forces = {at: scale * rng.randint(1, 4) for at in rng.sample(STOPS[1:-1], 2)}
    couples = {rng.choice(STOPS): rng.choice([-1, 1])}
    w0, w1 = (scale * rng.randint(2, 9) for _ in range(2))
    beam = Beam(1, EI=1).segment(0.5, 0.75, EI=2).linear(w0, w1, start=0.25)
    beam = beam.pin(supports[0]).roller(supports[1]) if supports[1:] else beam.fixed(*supports)
    for at, force in forces.items():
        beam = beam.point(force, at)
    for at, couple in couples.items():
        beam = beam.couple(couple, at)
    expected = by_shooting(
        supports,
        forces,
        couples,
        lambda s, middle: (middle > 0.25) * (w0 + (w1 - w0) * (s - 0.25) / 0.75),
        lambda s, middle: 2 if 0.5 < middle < 0.75 else 1,
    )
    assert abs(expected[:, 2]).max() > 0.25, "the case must be well past linear theory"
    assert found(beam) == pytest.approx(expected, abs=1e-7)


def test_a_sine_load_on_a_tapered_span():
    beam = Beam(1, EI="(1 + x)^3").pin(0).roller(1).distributed("150 sin(pi x)")
    expected = by_shooting(
        (0, 1), {}, {}, lambda s, _: 150 * np.sin(np.pi * s), lambda s, _: (1 + s) ** 3
    )
    assert found(beam) == pytest.approx(expected, abs=1e-7)


def test_an_end_couple_is_followed_to_the_most_a_span_can_bear_and_no_further():
    def balanced(reaction):
        """The end couple and the first slope that go with this reaction."""

        def far_end(slope):
            return shoot({0: -reaction}, {}, lambda *_: 0, lambda *_: 1, slope)[1]

        slope = brentq(lambda slope: far_end(slope)[1], -1.4, -0.5, xtol=1e-9)
        return far_end(slope)[3], slope

    peak = minimize_scalar(lambda R: -balanced(R)[0], bounds=(8, 13), options={"xatol": 0.01})
    assert 8.1 < peak.x < 12.9, "the peak must be a true one"
    span, (couple, slope) = Beam(1, EI=1).pin(0).roller(1), balanced(peak.x - 0.3)
    assert elastica(span.couple(couple, at=1)).slope(0) == pytest.approx(slope, abs=1e-6)
    with pytest.raises(BeamError, match="At 99% of these loads the beam loses its stability"):
        elastica(span.couple(-peak.fun / 0.99, at=1))
