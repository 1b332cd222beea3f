"""Each notebook's time from a cold kernel to its last cell, and that kernel's peak memory."""

import time

from nbformat.v4 import new_code_cell

from beamlib.cli.notebooks import execute, read
from tests.benchmarks.report import Row
from tests.lessons.running import NOTEBOOKS

# Linux's own record. `getrusage` would count the memory of the process that started the kernel.
PEAK_KB = 'print(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])'


def notebooks():
    for path in NOTEBOOKS:
        notebook = read(path)
        notebook.cells.append(new_code_cell(PEAK_KB))
        start = time.perf_counter()
        execute(notebook, path)
        seconds = time.perf_counter() - start
        megabytes = int(notebook.cells[-1].outputs[0].text) * 1024 / 1e6
        yield Row(
            f"run {path.name}",
            f"{len(notebook.cells) - 1} cells, kernel start included",
            f"{seconds:.1f} s, {megabytes:.0f} MB",
            "15 s, 400 MB",
            seconds < 15 and megabytes < 400,
        )
