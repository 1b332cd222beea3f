"""The force method: release the redundants, and find the sizes that close the gaps again."""

from beamlib.methods.board import Board
from beamlib.methods.compatibility import count_reactions, solved_statics
from beamlib.methods.ending import Outcome
from beamlib.methods.movements import finish
from beamlib.methods.unit_load import BY_UNIT_LOAD


def work(board: Board) -> Outcome:
    if not board.layout.indeterminacy:
        board.step(
            "Nothing to release",
            f"{count_reactions(board)} So there is nothing to release: equilibrium alone gives "
            "the reactions"
            + ", and a unit load then gives the movement, as it would a gap"
            * board.question.is_movement
            + ".",
        )
    return finish(board, solved_statics(board), BY_UNIT_LOAD)
