"""Rows of the benchmark table, and timing that treats both sides alike."""

import gc
import itertools
import statistics
import time
from typing import NamedTuple

from sympy.core.cache import clear_cache

_fresh = itertools.count(3)


class Row(NamedTuple):
    job: str
    measured: str
    figure: str
    must: str = ""
    holds: bool = True

    def __str__(self):
        verdict = "" if not self.must else "yes" if self.holds else "**no**"
        return f"| {self.job} | {self.measured} | {self.figure} | {self.must} | {verdict} |"


HEADING = "| job | measured | figure | must | holds |\n|---|---|---|---|---|"


def ms(seconds):
    size = seconds * 1000
    return f"{size:,.0f} ms" if size >= 100 else f"{size:.3g} ms"


def timed(job, *arguments):
    """One run with SymPy's cache emptied: its seconds and its answer."""
    clear_cache()
    gc.collect()
    start = time.perf_counter()
    answer = job(*arguments)
    return time.perf_counter() - start, answer


def race(ours, peer, agree, rounds):
    """Median seconds of each side. They take turns, on load values never used before."""
    times = []
    for _ in range(rounds + 1):
        load = next(_fresh)
        (mine, answer), (theirs, other) = timed(ours, load), timed(peer, load)
        if not agree(answer, other):
            raise AssertionError(f"The answers differ: {answer} and {other}")
        times.append((mine, theirs))
    # The first round pays for imports on both sides.
    return [statistics.median(side) for side in zip(*times[1:], strict=True)]


def faster(job, peer, seconds, must):
    ours, theirs = seconds
    ratio = theirs / ours
    figure = f"{ratio:,.0f}× faster" if ratio >= 10 else f"{ratio:.1f}× faster"
    return Row(job, f"{ms(ours)}; {peer} {ms(theirs)}", figure, f"{must}×", ratio >= must)
