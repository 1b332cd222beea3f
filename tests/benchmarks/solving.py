"""The solver against its peers: build a beam, solve it, read a reaction and a deflection.

The beam has equal spans, a uniform load throughout and a point load a third of the way along each
span. The deflection is read in the middle of the first span.
"""

import math
import statistics
import tracemalloc
from fractions import Fraction
from functools import partial

import sympy

from beamlib import Beam
from tests.benchmarks.report import Row, faster, ms, race, timed

L, E, I, P, w = sympy.symbols("L E I P w", positive=True)
SPAN, STIFFNESS = 6, 20_000


def in_symbols(spans, load):
    beam = Beam(f"{spans}L").pin(0).udl(f"{load}w")
    for i in range(spans):
        beam = beam.roller(f"{i + 1}L").point(f"{load + 1}P", at=f"{3 * i + 1}L/3")
    solution = beam.solve()
    return solution.reaction(0).force, solution.deflection("L/2")


def in_numbers(spans, load):
    beam = Beam(spans * SPAN, EI=STIFFNESS).pin(0).udl(load)
    for i in range(spans):
        beam = beam.roller((i + 1) * SPAN).point(load + 1, at=i * SPAN + 2)
    solution = beam.solve()
    return solution.reaction(0).force, solution.deflection(SPAN // 2)


def by_sympy(spans, symbolic, load):
    from sympy.physics.continuum_mechanics.beam import Beam as SympyBeam

    span, stiffness = (L, (E, I)) if symbolic else (sympy.Integer(SPAN), (STIFFNESS, 1))
    spread, point = (load * w, (load + 1) * P) if symbolic else (load, load + 1)
    beam = SympyBeam(spans * span, *stiffness)
    reactions = sympy.symbols(f"R:{spans + 1}")
    beam.apply_load(-spread, 0, 0)
    for i, reaction in enumerate(reactions):
        beam.apply_load(reaction, i * span, -1)
    for i in range(spans):
        beam.apply_load(-point, i * span + span / 3, -1)
    beam.bc_deflection = [(i * span, 0) for i in range(spans + 1)]
    beam.solve_for_reaction_loads(*reactions)
    return beam.reaction_loads[reactions[0]], beam.deflection().subs(beam.variable, span / 2)


def by_indeterminate_beam(spans, load):
    import indeterminatebeam as peer

    beam = peer.Beam(spans * SPAN, E=STIFFNESS, I=1)
    beam.add_supports(*(peer.Support(i * SPAN, (int(i == 0), 1, 0)) for i in range(spans + 1)))
    beam.add_loads(peer.UDLV(-load, (0, spans * SPAN)))
    beam.add_loads(*(peer.PointLoadV(-load - 1, i * SPAN + 2) for i in range(spans)))
    beam.analyse()
    return beam.get_reaction(0, "y"), beam.get_deflection(SPAN / 2)


def by_pycba(spans, load):
    import pycba

    loads = [row for i in range(1, spans + 1) for row in ([i, 1, load], [i, 2, load + 1, 2])]
    analysis = pycba.BeamAnalysis([SPAN] * spans, STIFFNESS, [-1, 0] * (spans + 1), loads)
    analysis.analyze()
    first = analysis.beam_results.vRes[0]
    return analysis.beam_results.R[0], first.D[abs(first.x - SPAN / 2).argmin()]


def exactly(ours, theirs):
    return all(sympy.cancel(a - b) == 0 for a, b in zip(ours, theirs, strict=True))


def closely(ours, theirs):
    # PyCBA integrates deflections numerically, and IndeterminateBeam rounds its answers.
    return all(math.isclose(a, b, rel_tol=5e-3) for a, b in zip(ours, theirs, strict=True))


def solver():
    for spans in (1, 3, 10):
        name = f"{spans} span{'s' * (spans > 1)}"
        times = race(partial(in_symbols, spans), partial(by_sympy, spans, True), exactly, 5)
        yield faster(f"symbolic, {name}", "SymPy's Beam", times, 30)
        for peer, job, agree, rounds, must in (
            ("SymPy's Beam", partial(by_sympy, spans, False), exactly, 5, 100),
            ("IndeterminateBeam", partial(by_indeterminate_beam, spans), closely, 5, 100),
            ("PyCBA", partial(by_pycba, spans), closely, 41, 1),
        ):
            times = race(partial(in_numbers, spans), job, agree, rounds)
            yield faster(f"numbers, {name}", peer, times, must)


def with_loads(count, load):
    beam = Beam(10, EI=STIFFNESS).fixed(0).roller(10)
    for i in range(count):
        at = Fraction(10 * i + 5, count)
        beam = beam.point(load + i, at) if i % 2 else beam.udl(load + i, start=at)
    solution = beam.solve()
    return solution.reaction(0).force, solution.deflection(5)


def scaling():
    for job, few, things in ((in_numbers, 10, "spans"), (with_loads, 20, "loads")):
        sizes = few, 10 * few
        rounds = [[timed(job, size, load)[0] for size in sizes] for load in range(3, 24)]
        small, large = map(statistics.median, zip(*rounds, strict=True))
        name = f"{few} to {10 * few} {things}"
        ratio = large / small
        yield Row(
            f"{name}: time", f"{ms(small)} to {ms(large)}", f"{ratio:.1f}×", "20×", ratio <= 20
        )
        small, large = (peak_memory(job, size) for size in sizes)
        measured, ratio = f"{small / 1000:.0f} to {large / 1000:.0f} kB", large / small
        yield Row(f"{name}: Python memory", measured, f"{ratio:.1f}×", "20×", ratio <= 20)


def peak_memory(job, size):
    tracemalloc.start()
    job(size, 7)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak
