"""Print mathematics so that it keeps its meaning on a console that lacks its characters."""

import re
import sys
import unicodedata
from typing import TextIO

_SUPERSCRIPTS = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_SIGNS = {
    "−": "-",
    "–": "-",
    "·": "*",
    "×": "*",
    "√": "sqrt",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "≈": "~",
    "⟨": "<",
    "⟩": ">",
    "′": "'",
    "∫": "integral ",
    "∂": "d",
    "∞": "infinity",
    "°": " deg",
}


def show(text: str, stream: TextIO | None = None) -> None:
    """Print a line or more, spelt out if the stream cannot take it as it is."""
    stream = stream or sys.stdout
    print(spelt_for(stream.encoding or "utf-8", text), file=stream, flush=True)


def spelt_for(encoding: str, text: str) -> str:
    """The text in characters that the encoding has.

    >>> spelt_for("cp1252", "θ = −5wL⁴/384EI")
    'theta = -5wL^4/384EI'
    """
    if _fits(text, encoding):
        return text
    # Whole powers at once: cp1252 has ¹ but not ⁰, and L¹⁰ must not come out as L¹^0.
    text = _SUPERSCRIPTS.sub(lambda power: "^" + unicodedata.normalize("NFKC", power[0]), text)
    text = re.sub(r"√(\d+|\w)", r"√(\1)", text)
    return "".join(c if _fits(c, encoding) else _spelt(c) for c in text)


def _fits(text: str, encoding: str) -> bool:
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        return False
    return True


def _spelt(character: str) -> str:
    if character in _SIGNS:
        return _SIGNS[character]
    name = unicodedata.name(character, "").replace("LAMDA", "LAMBDA")
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", name):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].capitalize()
    plain = unicodedata.normalize("NFKD", character).encode("ascii", "ignore")
    return (plain or character.encode("ascii", "backslashreplace")).decode()
