"""Expected formulas, read by SymPy's own parser so that they owe nothing to ours."""

import re

import sympy

_FUNCTIONS = {"sqrt", "pi", "sin", "cos", "exp", "log", "atan"}


def formula(text):
    if not isinstance(text, str):
        return sympy.sympify(text)
    names = set(re.findall(r"(?<![\d.])[A-Za-z]\w*", text)) - _FUNCTIONS
    symbols = {name: sympy.Symbol(name, positive=True) for name in names}
    return sympy.sympify(text, locals=symbols, rational=True)


def same(found, expected):
    difference = found - formula(expected)
    return sympy.cancel(difference) == 0 or sympy.simplify(difference) == 0
