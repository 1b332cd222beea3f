"""How long `import beamlib` takes in a new interpreter, beside `import sympy`."""

import compileall
import statistics
import subprocess
import sys

import beamlib
from tests.benchmarks.report import Row, ms

SCRIPT = "import time; start = time.perf_counter(); import {}; print(time.perf_counter() - start)"


def seconds(module):
    return float(subprocess.check_output([sys.executable, "-c", SCRIPT.format(module)]))


def importing():
    # SymPy's bytecode was compiled when it was installed, so ours is too.
    compileall.compile_dir(beamlib.__path__[0], quiet=1)
    rounds = [(seconds("beamlib"), seconds("sympy")) for _ in range(12)][1:]
    ours, theirs = map(statistics.median, zip(*rounds, strict=True))
    ratio = ours / theirs
    measured = f"{ms(ours)}; `import sympy` {ms(theirs)}"
    yield Row("`import beamlib`", measured, f"{ratio:.2f}× as long", "1.5×", ratio <= 1.5)
