"""The tip-loaded elastica, against its solution in elliptic integrals."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import ellipe, ellipeinc, ellipj, ellipk, ellipkinc

from beamlib import Beam, elastica

LOADS = [0.01, 0.3, 1, 2, 5, 10, 20, 35, 50, 120]


def cantilever(load, s):
    """x, drop and clockwise angle at s, for L = EI = 1 and the wall at s = 0."""

    def start(m):
        return math.asin(min(1, (2 * m) ** -0.5))

    root = math.sqrt(load)
    m = brentq(lambda m: ellipk(m) - ellipkinc(start(m), m) - root, 0.5, 1 - 1e-12, xtol=1e-16)
    sine, cosine, _, phi = ellipj(ellipkinc(start(m), m) + root * np.asarray(s), m)
    x = 2 * math.sqrt(m) * (math.cos(start(m)) - cosine) / root
    second_kind = np.where(np.asarray(s) == 1, ellipe(m), ellipeinc(phi, m))
    drop = s - 2 * (second_kind - ellipeinc(start(m), m)) / root
    return x, drop, np.arcsin(2 * m * sine**2 - 1)


@pytest.mark.parametrize(
    ("load", "drop", "shortening", "angle"),
    [
        (1, 0.30172, 0.05643, 0.46135),
        (2, 0.49346, 0.16064, 0.78175),
        (5, 0.71379, 0.38763, 1.21537),
        (10, 0.81061, 0.55500, 1.43029),
    ],
)
def test_the_tabulated_tip_values(load, drop, shortening, angle):
    shape = elastica(Beam(1, EI=1).fixed(0).point(load, at=1))
    found = (*shape.position(1), shape.slope(1))
    assert found == pytest.approx((1 - shortening, -drop, -angle), abs=5e-6)


@pytest.mark.parametrize("load", LOADS)
def test_the_whole_shape_with_the_wall_at_either_end(load):
    s, L, EI = np.linspace(0, 1, 21), 2.5, 40
    x, drop, angle = cantilever(load, s)
    P = load * EI / L**2
    left = elastica(Beam(L, EI=EI).fixed(0).point(P, at=L))
    assert np.array(left.position(s * L)) / L == pytest.approx(np.array([x, -drop]), abs=1e-7)
    assert left.slope(s * L) == pytest.approx(-angle, abs=1e-6)
    assert left.moment(s * L) / (P * L) == pytest.approx(x - x[-1], abs=1e-6)
    right = elastica(Beam(L, EI=EI).fixed(L).point(P, at=0))
    mirrored = np.array(right.position(L - s * L)) / L
    assert mirrored == pytest.approx(np.array([1 - x, -drop]), abs=1e-7)
    assert right.slope(L - s * L) == pytest.approx(angle, abs=1e-6)


@pytest.mark.parametrize("load", LOADS)
def test_a_centrally_loaded_span_is_two_cantilevers(load):
    x, drop, angle = cantilever(load, 1.0)
    shape = elastica(Beam(2, EI=1).pin(0).roller(2).point(2 * load, at=1))
    found = (*shape.position(1), *shape.position(2), shape.slope(0))
    assert found == pytest.approx((x, -drop, 2 * x, 0, -angle), abs=1e-6)
