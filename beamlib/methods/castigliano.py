"""Castigliano's second theorem, δ = ∂U/∂P, and least work, ∂U/∂R = 0, for the redundants."""

from collections.abc import Sequence
from dataclasses import replace

import sympy

from beamlib.core.exact import ZERO, Number, derivative, total
from beamlib.core.layout import Layout
from beamlib.methods.board import Board, listed
from beamlib.methods.choice import redundants_of
from beamlib.methods.compatibility import MOST_IN_FULL, choose_redundants, solve_for_redundants
from beamlib.methods.ending import Outcome
from beamlib.methods.equilibrium import equilibrium
from beamlib.methods.movements import finish
from beamlib.methods.probe import Probe, Route, add_the_sum
from beamlib.methods.released import reactions_in_words, released
from beamlib.methods.statics import Statics, Unknown, balance, loaded, unloaded
from beamlib.methods.stretches import Stretch, how_to_cut, lines_for, stretches_of
from beamlib.methods.virtual_work import added_up, shares_of
from beamlib.methods.work_figures import Mark, add_coordinates, loaded_beam
from beamlib.methods.work_laws import (
    has_moved_supports,
    has_springs,
    has_thermal_curvature,
    other_terms,
    rate_of_energy,
    strain_energy,
)


def work(board: Board) -> Outcome:
    redundants = redundants_of(board)
    statics = _least_work(board, redundants) if redundants else equilibrium(board)
    if not (redundants or board.question.is_movement):
        board.add("Statics is enough here: energy is needed only for a movement or a redundant.")
    return finish(board, statics, Route(_measure, "dummy load", _dummy, _rate_of_moment))


def _least_work(board: Board, redundants: Sequence[Unknown]) -> Statics:
    layout, names = board.layout, [board.symbol(redundant) for redundant in redundants]
    choose_redundants(board, redundants)
    unknowns = dict(zip(redundants, board.unknowns(names), strict=True))
    several = len(names) > 1
    title = f"The other reactions, in terms of the redundant{'s' * several}"
    statics = equilibrium(board, unknowns, title=title)
    stretches = stretches_of(board, released(layout, redundants))
    scene = loaded_beam(board, layout, [], "The beam, with where each distance starts.")
    board.step(
        "The moment and its derivative" + "s" * several,
        how_to_cut(board, stretches),
        add_coordinates(scene, board, stretches),
    )
    rates = _differentiate(board, statics, stretches, names)

    R = board.name("R") if several else names[0]
    board.step("Least work")
    _state_the_energy(board)
    board.add(
        "By Castigliano's theorem, the derivative of the energy with respect to a force is the "
        f"movement along that force. For {'a redundant ' * several}{board.maths(R)}, that is the "
        "gap that opens where it was released, and the real beam has no gap. So the derivative is "
        "zero: the redundant takes the value that makes the energy least.",
        board.equation(_energy_by(board, R), rate_of_energy(board, layout, R), 0, law=True),
    )
    equations = {}
    for n, (name, rate) in enumerate(zip(names, rates, strict=True), 1):
        shares = shares_of(board, statics, rate, stretches, layout.supports)
        label, change = f"({n})" * several, _energy_by(board, name)
        equations[label] = total(share.value for share in shares)
        board.define(change, equations[label])
        if several:
            board.step(f"Least work for {board.maths(name)}")
        brief = n > 1 and len(names) > MOST_IN_FULL
        board.add(
            "Integrate and add in the same way:"
            if brief
            else "Put in the formulas, and integrate:",
            *added_up(board, [change], shares, brief=brief),
            f"Set this to zero, and multiply by {board.maths(board.EI)}:",
            board.equation(equations[label] * board.stiffness, 0, note=label),
        )
    solved = statics.knowing(solve_for_redundants(board, redundants, equations))
    others = [
        u for u, size in statics.values.items() if u not in unknowns and size != solved.values[u]
    ]
    if others:
        board.add(
            "Now the equations of equilibrium give the other reactions.",
            *(
                board.equation(board.symbol(u), statics.values[u], solved.values[u], kind=u.kind)
                for u in others
            ),
        )
    return solved


def _measure(board: Board, real: Statics, probe: Probe) -> Number:
    load, sense = _load_already_there(board, probe)
    if load is not None:
        varied, scene = real, loaded_beam(board, probe.layout, [], "Where each distance starts.")
        board.step(
            f"The load {board.maths(load)}",
            f"Castigliano's theorem gives the movement along a load. {board.maths(load)} acts just "
            f"where the movement is wanted, {probe.where(board)}, so no dummy load is needed.",
            add_coordinates(scene, board, probe.stretches),
        )
    else:
        load, sense = _dummy(board, probe.turns), 1 if probe.turns else -board.signs.deflection
        varied = _add_a_dummy(board, real, probe, load)
    reason = how_to_cut(board, probe.stretches) if probe.is_first else "Cut the beam as before."
    board.step("The moment and its derivative", reason)
    (rate,) = _differentiate(board, varied, probe.stretches, [load])

    change = _energy_by(board, load)
    board.step("Castigliano's theorem")
    if probe.is_first:
        _state_the_theorem(board, probe, load)
    board.add(
        "Put in the formulas, and integrate:"
        if varied is real
        else f"The dummy has done its job, so put {board.maths(load, 0)} before integrating:"
    )
    shares = shares_of(board, real, rate, probe.stretches, probe.layout.supports)
    return add_the_sum(board, probe, shares, sense, change)


def _state_the_theorem(board: Board, probe: Probe, load: sympy.Symbol) -> None:
    name = board.maths(load)
    if not board.layout.indeterminacy:  # or else least work has stated it
        _state_the_energy(board)
    board.add(
        f"The {'rotation' if probe.turns else 'deflection'} along {name} is the derivative of the "
        f"energy with respect to {name}. It is quickest to differentiate under the integral sign:",
        board.equation(
            _energy_by(board, load), rate_of_energy(board, probe.layout, load), law=True
        ),
    )


def _load_already_there(board: Board, probe: Probe) -> tuple[sympy.Symbol | None, int]:
    """A load whose symbol stands for it alone, and 1 if it acts the reader's positive way."""
    node = probe.layout.nodes[probe.node]
    size = board.show(
        node.couple * board.signs.slope if probe.turns else -node.force * board.signs.deflection
    )
    sense, symbol = size.as_coeff_Mul()
    uses = sum(symbol in value.symbols for value in board.beam.values)
    in_position = symbol in board.show(probe.x).free_symbols
    if symbol.is_Symbol and abs(sense) == 1 and uses == 1 and not in_position:
        return symbol, int(sense)
    return None, 1


def _dummy(board: Board, turns: bool = False) -> sympy.Symbol:
    return board.name("M_d" if turns else "Q", ZERO)


def _add_a_dummy(board: Board, real: Statics, probe: Probe, dummy: sympy.Symbol) -> Statics:
    redundants, (size,) = redundants_of(board), board.unknowns([dummy])
    force, couple = (ZERO, size * board.signs.slope) if probe.turns else (size, ZERO)
    layout, node = loaded(probe.layout, probe.node, force, couple), probe.layout.nodes[probe.node]
    varied = balance(layout, {u: real.values[u] for u in redundants}, probe.side)
    noun, name = "couple" if probe.turns else "force", board.maths(dummy)
    lack = (
        f"the {noun} {probe.where(board)} has no symbol of its own to vary"
        if (node.couple if probe.turns else node.force)
        else f"no {noun} acts {probe.where(board)}"
    )
    lack += f", a general point with {board.position(probe.x)}" * probe.is_general
    way = board.signs.direction("slope") if probe.turns else "downward"
    reason = (
        f"Castigliano's theorem gives the {'rotation' if probe.turns else 'deflection'} along a "
        f"{noun}, but {lack}. So add a dummy {noun} {name} there, {way}, and set it to zero "
        "afterwards."
    )
    if redundants:
        reason += (
            f" Keep {listed(board.maths(board.symbol(u)) for u in redundants)} as found. The "
            "energy is least there, so a small change in a redundant would not alter it."
        )
    mark = Mark(noun, probe.x, board.signs.slope if probe.turns else 1, dummy, probe.joint_side)
    scene = loaded_beam(board, probe.layout, [mark], f"The beam with a dummy {noun}.")
    board.step(
        f"A dummy {noun} {probe.title(board)}",
        reason,
        add_coordinates(scene, board, probe.stretches),
        reactions_in_words(board, varied, redundants),
    )
    return varied


def _differentiate(
    board: Board, statics: Statics, stretches: Sequence[Stretch], loads: Sequence[sympy.Symbol]
) -> list[Statics]:
    """Write each moment and shear with its derivatives, and return the derivative for each load."""
    rates = [_rate(statics, load) for load in loads]
    for stretch in stretches:
        for primes, line in enumerate(lines_for(board, statics, stretch, "M")):
            board.add(line)
            for load, rate in zip(loads, rates, strict=True):
                moment = rate.sagging[stretch.segment] * board.signs.moment
                change = stretch.written(
                    board, stretch.local(moment.derivative() if primes else moment)
                )
                if change != 0 or len(loads) <= MOST_IN_FULL:
                    board.add(board.equation(sympy.Derivative(line.sides[0], load), change))
    if len(loads) > MOST_IN_FULL:
        board.add("Every derivative that is not listed is zero.")
    return rates


def _rate(statics: Statics, load: sympy.Symbol) -> Statics:
    """The derivative of every force on the beam. A line load never holds the load's symbol."""
    bare = unloaded(statics.layout)
    nodes = [
        replace(node, force=derivative(old.force, load), couple=derivative(old.couple, load))
        for node, old in zip(bare.nodes, statics.layout.nodes, strict=True)
    ]
    values = {unknown: derivative(size, load) for unknown, size in statics.values.items()}
    return Statics(replace(bare, nodes=nodes), values)


def _moves_unloaded(layout: Layout) -> bool:
    return has_moved_supports(layout) or has_thermal_curvature(layout)


def _energy(board: Board) -> sympy.Symbol:
    return board.name("U_c" if _moves_unloaded(board.layout) else "U")


def _state_the_energy(board: Board) -> None:
    layout = board.layout
    stores = "The beam and its springs store" if has_springs(layout) else "The beam stores"
    reason = f"{stores} the work of the loads as strain energy:"
    if _moves_unloaded(layout):
        reason = (
            "This beam has movements imposed on it, so the theorem needs the complementary energy: "
            "the strain energy, plus a term for each imposed movement."
        )
    formula = board.equation(_energy(board), strain_energy(board, layout), law=True)
    board.add(reason, formula, *other_terms(board, layout, "M"))


def _energy_by(board: Board, load: sympy.Symbol) -> sympy.Expr:
    """∂U/∂P, as a name of its own each time, since a dummy load's name is used again."""
    return sympy.Derivative(sympy.Dummy(_energy(board).name, positive=True), load)


def _rate_of_moment(board: Board) -> sympy.Expr:
    return sympy.Derivative(board.name("M"), _dummy(board))
