"""Sliders: what a frame costs the kernel, and how soon the browser shows it."""

import gc
import random
import statistics
import time

import psutil

from beamlib import Beam, explore
from tests.benchmarks.report import Row, faster, ms
from tests.browser.lab import Course
from tests.lessons.running import LESSONS, live_figures

BEAM = (
    'Beam("L", E="200 GPa", I="8e7 mm^4").pin(0).roller("L").udl("10 kN/m").point("25 kN", "L/3")'
)
OURS = f"""
from beamlib import Beam, explore
explore({BEAM}, L=("2 m", "10 m", "8 m"), panels=["shear", "moment", "slope", "deflection"])
"""
SAME_PANELS = f"""
from ipywidgets import interact
from beamlib import Beam, plot
beam = {BEAM}

@interact(L=(2, 10, 0.1))
def draw(L=8):
    display(plot(beam.subs(L=f"{{L:.1f}} m")))
"""
# The least that matplotlib could draw: five axes, with no supports, loads or labelled values.
BARE_PANELS = f"""
import matplotlib.pyplot as plt, numpy as np
from ipywidgets import interact
from beamlib import Beam
beam = {BEAM}

@interact(L=(2, 10, 0.1))
def draw(L=8):
    solution, x = beam.subs(L=f"{{L:.1f}} m").solve(), np.linspace(0, L, 100)
    sketch, *panels = plt.subplots(5, sharex=True, figsize=(8, 6))[1]
    sketch.plot(x, 0 * x)
    for axes, name in zip(panels, ["shear", "moment", "slope", "deflection"]):
        y = getattr(solution, name)(x).magnitude
        axes.plot(x, y), axes.fill_between(x, y, alpha=0.2), axes.set_ylabel(name)
    plt.show()
"""
# What JupyterLab takes when there is nothing to work out or draw.
ONE_NUMBER = """
from ipywidgets import HTML, FloatSlider, VBox, dlink
slider, number = FloatSlider(8, min=2, max=10), HTML()
dlink((slider, "value"), (number, "value"), "<output>{}</output>".format)
VBox([slider, number])
"""
PRESS_KEYS = """async ([handle, picture]) => {
    const found = () => document.querySelector(picture);
    const shown = () => found()?.src ?? found()?.textContent;
    const seconds = [];
    for (let press = 0; press < 21; press++) {
        const before = shown(), start = performance.now();
        handle.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowLeft"}));
        await new Promise(done => {
            const watcher = new MutationObserver(() => {
                if (!shown() || shown() === before) return;
                watcher.disconnect();
                requestAnimationFrame(done);
            });
            watcher.observe(document.body, {subtree: true, childList: true, attributes: true});
        });
        seconds.push((performance.now() - start) / 1000);
        await new Promise(done => setTimeout(done, 250));
    }
    return seconds;
}"""
WATCH_DRAG = """() => {
    document.addEventListener("mousemove", () => window.lastMove = performance.now(), true);
    const picture = document.querySelector(".beamlib-live .widget-html");
    new MutationObserver(() => window.lastPicture = performance.now())
        .observe(picture, {subtree: true, childList: true});
}"""


def move(figure, count):
    """Seconds for each of `count` moves, shared among the sliders, with no setting repeated."""
    sliders = [control for control in figure.controls.values() if hasattr(control, "min")]
    start, seconds = dict(figure.values), []
    for index, slider in enumerate(sliders):
        for step in range(count // len(sliders)):
            place = slider.min + (slider.max - slider.min) * ((step + index + 1) * 0.618034 % 1)
            place = slider.min + round((place - slider.min) / slider.step) * slider.step
            before, value = time.perf_counter(), 10**place if hasattr(slider, "base") else place
            if value != slider.value:
                slider.value = value
                seconds.append(time.perf_counter() - before)
        figure.set(**start)
    return seconds


def frames():
    for path in LESSONS:
        medians = [statistics.median(move(figure, 60)) for figure in live_figures(path)]
        limit = 0.050 if "large_deflections" in path.name else 0.015
        each = ", ".join(ms(median).removesuffix(" ms") for median in medians)
        slowest = max(medians)
        yield Row(f"a frame in {path.stem}", f"{each} ms", ms(slowest), ms(limit), slowest <= limit)


def memory():
    beam = Beam("L", E="200 GPa", I="8e7 mm^4").pin(0).roller("L").udl("w").point("P", at="a")
    figure, sizes, chance = explore(beam), [], random.Random(1)
    sliders = list(figure.controls.values())
    for count in (0, 2000, 2000):
        for slider in chance.choices(sliders, k=count):
            slider.value = chance.uniform(slider.min, slider.max)
        gc.collect()
        sizes.append(psutil.Process().memory_info().rss / 1e6)
    start, before, after = sizes
    # Old frames wait for Python's next full collection, and the first moves make room for them.
    yield Row(
        "the first 2,000 slider moves",
        f"{start:.0f} to {before:.0f} MB",
        f"{before - start:+.1f} MB",
    )
    measured, growth = f"{before:.0f} to {after:.0f} MB", after - before
    yield Row("the next 2,000", measured, f"{growth:+.1f} MB", "flat (5 MB)", growth < 5)


def browser():
    with Course() as course:
        pictures = {
            SAME_PANELS: ".widget-interact img",
            BARE_PANELS: ".widget-interact img",
            ONE_NUMBER: ".widget-html output",
            OURS: ".beamlib-live svg",
        }
        seconds = {source: [] for source in pictures}
        for source in [*pictures] * 2:
            course.reset()
            notebook = course.open(course.write("timed.ipynb", source), height=1000).run_all()
            notebook.page.locator(pictures[source]).wait_for()
            handle = notebook.sliders.first.locator(".noUi-handle").element_handle()
            seconds[source] += notebook.page.evaluate(PRESS_KEYS, [handle, pictures[source]])
        same, bare, least, ours = map(statistics.median, seconds.values())
        yield faster("key press to picture", "`interact`, same panels", (ours, same), 10)
        row = faster("key press to picture", "`interact`, bare panels", (ours, bare), 10)
        yield row._replace(must="", holds=True)
        yield Row("key press to one bare number", "JupyterLab's own delay", ms(least))

        notebook.page.evaluate(WATCH_DRAG)
        delays = []
        for to in (0.95, 0.1, 0.9, 0.2, 0.8, 0.05, 0.85):
            notebook.drag(notebook.sliders.first, to, steps=25)
            notebook.page.wait_for_timeout(800)
            delays.append(notebook.page.evaluate("lastPicture - lastMove") / 1000)
        delay = statistics.median(delays)
        yield Row(
            "settling after a fast drag",
            f"worst {ms(max(delays))}",
            ms(delay),
            "100 ms",
            delay <= 0.1,
        )
        course.reset()
        yield from opening(course)


def opening(course):
    seconds = []
    for path in (LESSONS[0], *LESSONS[2:4], LESSONS[-2]):
        start = time.perf_counter()
        notebook = course.open(path.name)
        opened = time.perf_counter()
        notebook.run_all()
        first = notebook.page.evaluate(
            """() => window.jupyterapp.shell.currentWidget.model.toJSON().cells
                .findIndex(cell => JSON.stringify(cell.outputs ?? []).includes("Live figure"))"""
        )
        notebook.show_cell(first)
        notebook.sliders.first.wait_for()
        seconds.append((opened - start, time.perf_counter() - opened))
    loading, running = map(statistics.median, zip(*seconds, strict=True))
    measured = f"{loading:.1f} s to load JupyterLab, {running:.1f} s to run all cells"
    yield Row("opening a lesson to its live figure", measured, f"{loading + running:.1f} s")

    (server,) = (p for p in psutil.Process().children() if "jupyterlab" in p.cmdline())
    size = sum(p.memory_info().rss for p in (server, *server.children(recursive=True))) / 1e6
    yield Row(
        "server with four lessons run", "server and kernels", f"{size:.0f} MB", "1 GB", size < 1000
    )
