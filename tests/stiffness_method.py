"""An independent solver: the direct stiffness method, in fractions. It uses nothing of beamlib.

Elements are exact Timoshenko elements, so displacements and end forces are exact at the nodes.
"""

import re
from fractions import Fraction
from itertools import pairwise

from flint import fmpq, fmpq_mat, fmpq_poly


def _q(number):
    number = Fraction(str(number))
    return fmpq(number.numerator, number.denominator)


def _fraction(number):
    return Fraction(int(number.p), int(number.q))


class StiffnessModel:
    """Results are in the `up` convention, at the beam's own points and at `extra` ones."""

    def __init__(self, beam, extra=()):
        self.beam, self.length = beam, _q(beam["length"])
        parts = beam["supports"] + beam["loads"] + beam.get("segments", [])
        hinges, releases = ({_q(x) for x in beam.get(k, [])} for k in ("hinges", "shear_releases"))
        points = {_q(part[key]) for part in parts for key in ("at", "start", "end") if key in part}
        self.xs = sorted(points | hinges | releases | {fmpq(0), self.length, *map(_q, extra)})
        numbers = {}
        self.dofs = {
            (x, side): [
                numbers.setdefault((x, name, side if x in cut else None), len(numbers))
                for name, cut in (("v", releases), ("theta", hinges))
            ]
            for x in self.xs
            for side in ("left", "right")
        }
        n = len(numbers)
        self.K, self.F = fmpq_mat(n, n), fmpq_mat(n, 1)
        self.elements = {}
        for a, b in pairwise(self.xs):
            dofs, (k, f) = self.dofs[a, "right"] + self.dofs[b, "left"], self._element(a, b)
            self.elements[a, "right"] = self.elements[b, "left"] = dofs, k, f
            for i, row in enumerate(dofs):
                self.F[row, 0] += f[i]
                for j, column in enumerate(dofs):
                    self.K[row, column] += k[i][j]
        for load in beam["loads"]:
            if load["type"] in ("point", "couple"):
                v, theta = self.dofs[_q(load["at"]), "left"]
                row, sign = (v, -1) if load["type"] == "point" else (theta, 1)
                self.F[row, 0] += sign * _q(load["value"])
        self.u = self._solve()

    def _covers(self, part, a, b):
        return _q(part.get("start", 0)) <= a and b <= _q(part.get("end", self.beam["length"]))

    def _element(self, a, b):
        steps = [s for s in self.beam.get("segments", []) if self._covers(s, a, b)]
        EI, h = _q((steps[0] if steps else self.beam)["EI"]), b - a
        GA = self.beam.get("shear_rigidity")
        phi = 12 * EI / (_q(GA) * h**2) if GA else fmpq(0)
        near, far = (4 + phi) * h**2, (2 - phi) * h**2
        k = [
            [12, 6 * h, -12, 6 * h],
            [6 * h, near, -6 * h, far],
            [-12, -6 * h, 12, -6 * h],
            [6 * h, far, -6 * h, near],
        ]
        s = fmpq_poly([0, 1])
        shapes = [
            1 - 3 * s**2 + 2 * s**3 + phi * (1 - s),
            h * (s - 2 * s**2 + s**3 + phi * (s - s**2) / 2),
            3 * s**2 - 2 * s**3 + phi * s,
            h * (s**3 - s**2 - phi * (s - s**2) / 2),
        ]
        f = [fmpq(0)] * 4
        for load in self.beam["loads"]:
            if "at" in load or not self._covers(load, a, b):
                continue
            w = self._intensity(load)(a + h * s)
            if load["type"] == "thermal":
                added = [0, -EI * w[0], 0, EI * w[0]]
            else:
                added = [-(w * shape).integral()(1) * h / (1 + phi) for shape in shapes]
            f = [before + more for before, more in zip(f, added, strict=True)]
        return [[entry * EI / (h**3 * (1 + phi)) for entry in row] for row in k], f

    def _intensity(self, load):
        if load["type"] == "distributed":
            constant, square = map(_q, re.findall(r"\((.*?)\)", load["value"]))
            return fmpq_poly([constant, 0, square / 10])
        if load["type"] != "linear":
            return fmpq_poly([_q(load["value"])])
        start, end = _q(load.get("start", 0)), _q(load.get("end", self.beam["length"]))
        first, last = map(_q, load["value"])
        return first + (last - first) * fmpq_poly([-start, 1]) / (end - start)

    def _solve(self):
        K, F = fmpq_mat(self.K), fmpq_mat(self.F)
        for support in self.beam["supports"]:
            kind, dofs = support["type"], self.dofs[_q(support["at"]), "left"]
            held = kind in ("pin", "roller", "fixed"), kind in ("fixed", "guided")
            moved = -_q(support.get("settlement", 0)), _q(support.get("rotation", 0))
            for dof, is_held, to, key in zip(dofs, held, moved, ("k", "k_rot"), strict=True):
                if is_held:
                    for column in range(K.ncols()):
                        K[dof, column] = int(column == dof)
                    F[dof, 0] = to
                else:
                    K[dof, dof] += _q(support.get(key, 0))
                    F[dof, 0] += _q(support.get(key, 0)) * to
        return K.solve(F)

    def reaction(self, at):
        residual = self.K * self.u - self.F
        return tuple(_fraction(residual[dof, 0]) for dof in self.dofs[_q(at), "left"])

    def state(self, x, side):
        """Shear, moment, rotation and deflection on one side of a node."""
        x = _q(x)
        side = "right" if x == 0 else "left" if x == self.length else side
        dofs, k, f = self.elements[x, side]
        u = [self.u[dof, 0] for dof in dofs]
        ends = [sum(a * b for a, b in zip(k[i], u, strict=True)) - f[i] for i in range(4)]
        V, M, v, theta = (
            (ends[0], -ends[1], *u[:2]) if side == "right" else (-ends[2], ends[3], *u[2:])
        )
        values = {"shear": V, "moment": M, "rotation": theta, "deflection": v}
        return {name: _fraction(value) for name, value in values.items()}


def is_stable(beam):
    try:
        StiffnessModel(beam)
    except ZeroDivisionError:
        return False
    return True
