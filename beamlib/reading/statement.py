"""The words around the formula in an answer: a label, a direction, the stretch where it holds."""

import re
from typing import NamedTuple

from beamlib.errors import BeamError
from beamlib.reading.limits import check_length
from beamlib.reading.plain import plain_text

_DIRECTIONS = {
    "anticlockwise": r"(?:anti|counter)[- ]?clock[- ]?wise|c\.?c\.?w\.?|a\.?c\.?w\.?",
    "clockwise": r"clock[- ]?wise|c\.?w\.?",
    "down": r"down(?:[- ]?wards?)?|dn|below",
    "up": r"up(?:[- ]?wards?)?|above",
    "sagging": r"sag(?:ging|s)?",
    "hogging": r"hog(?:ging|s)?",
}
_ARROWS = {"↓": "down", "↑": "up", "↻": "clockwise", "↺": "anticlockwise"}
_DIRECTION = re.compile(
    r"[,;]? ?(?P<open>[(\[] ?)?(?:(?:acting|i\.e\.) )?(?:(?<![^\W\d])(?:"
    + "|".join(f"(?P<{name}>{pattern})" for name, pattern in _DIRECTIONS.items())
    + r")(?!\w)|(?P<arrow>[↓↑↻↺]))(?(open) ?[)\]])",
    re.IGNORECASE,
)
_HEDGE = re.compile(r"^(?:(?:about|approx(?:imately)?|roughly|answer|ans)\b\.?|[~:= ])+", re.I)
_PLACE = re.compile(r"[,;]? ?\(?(?:(?<![^ (])at |@).*", re.I)
_EQUALS = r":?=+|:| is | equals "
_QUANTITY = r"(?:[vyuδΔθφ]|delta|theta|phi)"
_X_UNIT = re.compile(r"[,;]? ?(\()?(?:with |where )?\b[xz] (?:is )?in (\w+)(?(1)\))")
_COMPARISON = r"(?:<=|>=|[<>≤≥])"
_STRETCH = re.compile(
    rf"(?:(?P<first>[^<>≤≥]+?) ?(?P<before>{_COMPARISON}) ?)?[xz]"
    rf"(?: ?(?P<after>{_COMPARISON}) ?(?P<last>[^<>≤≥]+))?"
)
_CONDITION = re.compile(r",? (?:for|if|when|where|on) |, | ?& ?(?:for |if )?| (?=\([^()]*[<>≤≥])")
_LABEL = re.compile(
    r"(?P<factor>-? ?\(?[\d./]* ?\*? ?(?:E(?:_?\d)? ?\*? ?I(?:_?[\dz])?)?\)?) ?\*? ?"
    r"(?P<name>[(|]?[^\W\d](?:[\w{}' ,.|]|\^\(?[23]\)?|\([^()]*\)|/d[xz]|\"|\))*)"
)


class Stretch(NamedTuple):
    """One formula and the ends of the stretch where it holds. An open end is ""."""

    formula: str
    start: str = ""
    end: str = ""


class Statement(NamedTuple):
    stretches: tuple[Stretch, ...]
    factor: str  # what multiplies the label: the EI of "EIv = ..."
    derivative: int  # 2 for a label such as EIv''
    direction: str  # a key of _DIRECTIONS, or ""
    x_unit: str  # from "x in mm"


def split_statement(text: str) -> Statement:
    """Take an answer apart, without yet reading its formulas.

    >>> split_statement("EIv = Px^3/6 for x < a (down)")
    Statement(stretches=(Stretch(formula='Px^3/6', start='', end='a'),), factor='EI', \
derivative=0, direction='down', x_unit='')
    """
    check_length(text)
    text = re.sub(r"\\(begin|end)\{cases\}", "", text).replace("\\\\ ", ";")
    text = plain_text(re.sub(r"(?<!\\);|\s*[\r\n]\s*(?![-+\s])", " ; ", text.strip()))
    text, direction = _take_direction(_without_sympy_names(text))
    x_unit = _X_UNIT.search(text)
    text = re.sub(r"( (?:for|if|when) [^;,]*[<>≤≥][^;,]*), ", r"\1; ", _X_UNIT.sub("", text))
    labels, stretches = set(), []
    for part in filter(None, (part.strip(" ,") for part in text.split(";"))):
        formula, start, end = _take_stretch(re.sub(r"(?<=[^\d.])\.$|^and ", "", part))
        formula, label = _take_label(formula)
        stretches.append(Stretch(formula, start, end))
        if label is not None:
            labels.add(label)
    if not stretches:
        raise BeamError("it has a direction but no value" if direction else "it is empty")
    if len(labels) > 1:
        raise BeamError("its lines have different left-hand sides")
    factor, derivative = labels.pop() if labels else ("", 0)
    return Statement(tuple(stretches), factor, derivative, direction, x_unit[2] if x_unit else "")


def _take_direction(text: str) -> tuple[str, str]:
    found = {
        _ARROWS.get(match["arrow"]) or next(name for name in _DIRECTIONS if match[name])
        for match in _DIRECTION.finditer(text)
    }
    if len(found) > 1:
        raise BeamError(f"it says both {' and '.join(sorted(found))}")
    return _DIRECTION.sub(" ", text).strip(), found.pop() if found else ""


def _take_stretch(text: str) -> tuple[str, str, str]:
    lead = re.match(r"(?:for )?([^:]+): ?(.+)", text, re.IGNORECASE)  # 0 < x < a: ...
    if lead and (ends := _ends(lead[1])):
        return lead[2], *ends
    for joint in _CONDITION.finditer(text):
        if ends := _ends(text[joint.end() :]):
            return text[: joint.start()], *ends
    return re.sub(r",? (?:& ?)?(?:otherwise|else|elsewhere)$", "", text), "", ""


def _ends(condition: str) -> tuple[str, str] | None:
    condition = condition.strip()
    if re.fullmatch(r"\(.*\)", condition):
        condition = condition[1:-1].strip()
    match = _STRETCH.fullmatch(condition)
    if not match or not (match["before"] or match["after"]):
        return None
    ends = {"start": "", "end": ""}
    if match["before"]:
        ends["start" if match["before"][0] in "<≤" else "end"] = match["first"]
    if match["after"]:
        ends["end" if match["after"][0] in "<≤" else "start"] = match["last"]
    return ends["start"], ends["end"]


def _take_label(text: str) -> tuple[str, tuple[str, int] | None]:
    """The last formula in a chain of equals signs, and what its label says of it."""
    text = re.sub(r"\( ?[xz] ?= ?[^()=]*\)|(?:\|_?| at )\{?[xz] ?=[^=]*(?==)", "", text)
    parts = [_HEDGE.sub("", part).strip() for part in re.split(_EQUALS, _HEDGE.sub("", text))]
    if len(parts) > 1 and re.search(r"(?:(?:\bat|@) ?[xz])$", parts[-2]):
        parts[-2:] = [f"{parts[-2]} {parts[-1]}"]  # the = of a closing "at x = 3 m"
    if len(parts) == 2 and re.fullmatch(_QUANTITY + r"(?:_\w+|_\{\w+\}|max)?", parts[1]):
        parts.reverse()
    first, last = parts[0], _PLACE.sub("", parts[-1])
    if len(parts) == 1:
        return last, None
    if not last:
        raise BeamError("nothing follows the equals sign")
    label = _LABEL.fullmatch(re.sub(r"\(\((d[^()]*)\)/\((d[^()]*)\)\)", r" \1/\2", first).strip())
    if not label:
        if re.search(rf"(?:(?<![A-Za-z])|(?<=EI)){_QUANTITY}(?![a-z])", first):
            raise BeamError("put the quantity alone on the left of the equals sign")
        return last, None
    name = label["name"]
    if name.startswith("|") and not re.search("max", name):
        raise BeamError("it gives only a size; give the sign or the direction too")
    order = re.match(r"\(?d(?:\^?\(?([23])\)?)? ?\w ?\)?/", name)
    derivative = int(order[1] or 1) if order else name.count("'") + 2 * name.count('"')
    factor = label["factor"].strip(" *")
    if not factor and re.fullmatch(rf"{_QUANTITY}\S* ?EI", name):
        factor = "EI"
    if factor.count("(") != factor.count(")"):
        factor = factor.strip("()")
    return last, ("-1" if factor == "-" else factor, derivative)


def _without_sympy_names(text: str) -> str:
    """Rewrite what SymPy prints, for those who paste from a notebook."""
    text = re.sub(r"SingularityFunction\(x, ?([^,]+), ?(\d+)\)", r"<x - (\1)>^\2", text)
    pieces = re.fullmatch(r"(.*?)Piecewise\(\((.*)\)\)", text)
    if not pieces:
        return text
    return pieces[1] + re.sub(r", True$", "", pieces[2].replace("), (", "; "))
