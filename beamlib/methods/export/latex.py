"""A Working as one LaTeX file, figures included, that needs only the standard packages."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from beamlib.methods.export.latex_figure import DRAWING_MACRO, picture
from beamlib.methods.export.latex_text import declarations, literal
from beamlib.methods.export.typeset import Typesetter, alignment, caption, prose_width, spans
from beamlib.methods.page import Maths, Step, Table, pieces
from beamlib.notation.lines import PAGE

if TYPE_CHECKING:
    from beamlib.methods.working import Working

_PREAMBLE = r"""\documentclass[11pt,a4paper]{article}
\usepackage[margin=22mm]{geometry}
\usepackage{amsmath,amssymb,array,color,graphicx,longtable}
\allowdisplaybreaks
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\jot}{1.2ex}
\setlength{\emergencystretch}{6em}
\renewcommand{\arraystretch}{1.5}"""
_LINE = 42.0  # ems across that page


def to_latex(working: "Working", figures: bool) -> str:
    setter = Typesetter(working.decimals)
    parts = [rf"\section*{{\raggedright\boldmath {_sentence(working.title)}}}"]
    for number, step in enumerate(working.steps, 1):
        parts.append(rf"\subsection*{{\boldmath {number}. {_sentence(step.title)}}}")
        parts += _blocks(step, setter, figures)
    # With a blank line before it, a display would start a new paragraph and leave a gap.
    body = "\n\n".join(parts).replace("\n\n\\begin{align", "\n\\begin{align")
    preamble = [_PREAMBLE, *[DRAWING_MACRO] * figures, *declarations(body)]
    return "\n".join([*preamble, r"\begin{document}", "", body, "", r"\end{document}", ""])


def _blocks(step: Step, setter: Typesetter, figures: bool) -> Iterator[str]:
    for block in step.grouped():
        if isinstance(block, str):
            yield _sentence(block)
        elif isinstance(block, list):
            lines = " \\\\\n".join(alignment(setter.rows(block)))
            yield f"\\begin{{alignat*}}{{3}}\n{lines}\n\\end{{alignat*}}"
        elif isinstance(block, Table):
            yield _table(block, setter)
        elif figures:
            yield picture(block)
        else:
            yield rf"\emph{{{literal(caption(block.description))}}}"


def _sentence(words: str, room: float = PAGE / 2) -> str:
    return "".join(
        " ".join(f"${span}$" for span in spans(piece, room))
        if isinstance(piece, Maths)
        else literal(piece)
        for piece in pieces(words)
    )


def _table(table: Table, setter: Typesetter) -> str:
    cells = [[setter.sentence(cell) for cell in row] for row in (table.headings, *table.rows)]
    wanted = [max(map(prose_width, column)) + 0.3 for column in zip(*cells, strict=True)]
    widths = _shared(wanted, _LINE - 1.1 * len(wanted))
    columns = "".join(
        "l" if room >= need else rf">{{\raggedright\arraybackslash}}p{{{room:.1f}em}}"
        for need, room in zip(wanted, widths, strict=True)
    )
    head, *body = (" & ".join(map(_sentence, row, widths)) + r" \\" for row in cells)
    lines = [rf"\begin{{longtable}}{{{columns}}}", r"\hline", head, r"\hline\endhead", *body]
    return "\n".join([*lines, r"\hline", r"\end{longtable}"])


def _shared(wanted: list[float], room: float) -> list[float]:
    """Narrow columns get what they want, and the wide ones share the rest."""
    limit = max(wanted)
    for count, need in enumerate(sorted(wanted)):
        if need * (len(wanted) - count) > room:
            limit = room / (len(wanted) - count)
            break
        room -= need
    return [min(need, limit) for need in wanted]
