"""The unit-load method: put a load of one where the movement is wanted, and integrate Mm/EI."""

import sympy

from beamlib.core.exact import Number
from beamlib.methods.board import Board
from beamlib.methods.choice import redundants_of
from beamlib.methods.compatibility import solved_statics
from beamlib.methods.ending import Outcome
from beamlib.methods.movements import finish
from beamlib.methods.probe import Probe, Route, add_the_sum, movement_name
from beamlib.methods.released import reactions_in_words, released, unit_load
from beamlib.methods.statics import Statics, unloaded
from beamlib.methods.stretches import how_to_cut, moment_lines, stretches_of
from beamlib.methods.virtual_work import shares_of
from beamlib.methods.work_figures import Mark, add_coordinates, add_moments, loaded_beam
from beamlib.methods.work_laws import (
    other_terms,
    virtual_work,
)
from beamlib.notation.written import Factors


def work(board: Board) -> Outcome:
    statics = solved_statics(board)
    if not (board.question.is_movement or board.layout.indeterminacy):
        board.add("Statics is enough here: a unit load is needed only to find a movement.")
    return finish(board, statics, BY_UNIT_LOAD)


def _measure(board: Board, real: Statics, probe: Probe) -> Number:
    if probe.is_first:
        _real_moments(board, real, probe)
    virtual = _apply_the_unit_load(board, probe)
    board.step("Virtual work")
    if probe.is_first:
        _state_the_principle(board, probe)
    board.add(
        "Integrate the product segment by segment, leaving out any in which it is zero:"
        if len(probe.stretches) > 1
        else "Put in the formulas, and integrate:"
    )
    shares = shares_of(board, real, virtual, probe.stretches, probe.layout.supports)
    return add_the_sum(board, probe, shares, 1 if probe.turns else -board.signs.deflection)


def _state_the_principle(board: Board, probe: Probe) -> None:
    moved = board.name(movement_name(board, probe.turns))
    board.add(
        "Let the beam take its real shape while the unit load rides on it. The load does work "
        f"{board.maths(Factors(1, moved))}, where {board.maths(moved)} is the "
        f"{'rotation' if probe.turns else 'deflection'} {probe.where(board)}. That equals the work "
        f"that its moment {board.maths('m')} does as the real moment curves the beam:",
        board.equation(moved, virtual_work(board, probe.layout, "M", "m"), law=True),
        *other_terms(board, probe.layout, "M", "m"),
    )


def _real_moments(board: Board, real: Statics, probe: Probe) -> None:
    stretches = probe.stretches
    if probe.is_general:
        real = Statics(board.layout, real.values)
        stretches = stretches_of(board, board.layout, along_x=True)
    scene = loaded_beam(board, real.layout, [], "The real beam and its bending moment.")
    add_coordinates(add_moments(scene, board, real, "M"), board, stretches)
    board.step(
        "The real moment",
        how_to_cut(board, stretches),
        scene,
        *moment_lines(board, real, stretches, "M"),
    )


def _apply_the_unit_load(board: Board, probe: Probe) -> Statics:
    redundants, couple = redundants_of(board), board.signs.slope * probe.turns
    virtual = unit_load(probe.layout, redundants, probe.node, couple, probe.side)
    load = f"{board.signs.direction('slope')} couple" if couple else "downward force"
    reason = f"Take the loads off, and put a {load} of size one {probe.where(board)}"
    reason += f", a general point with {board.position(probe.x)}." if probe.is_general else "."
    if redundants:
        reason += (
            " Virtual work asks only that its reactions balance it, so it may stand on the "
            "released beam."
        )
    mark = Mark(
        "couple" if couple else "force", probe.x, couple or 1, sympy.S.One, probe.joint_side
    )
    layout = released(unloaded(probe.layout), redundants)
    scene = loaded_beam(board, layout, [mark], "The unit load and its bending moment.")
    board.step(
        f"A unit {'couple' if couple else 'load'} {probe.title(board)}",
        f"{reason} {reactions_in_words(board, virtual, redundants, small=True)}",
        add_moments(scene, board, virtual, "m"),
        f"The same cuts give its moment, {board.maths('m')}:",
        *moment_lines(board, virtual, probe.stretches, "m"),
    )
    return virtual


BY_UNIT_LOAD = Route(_measure, "unit load", lambda _: sympy.S.One, lambda board: board.name("m"))
