"""Remake explorer.png, the README's picture: `python -m docs.images.remake` from the root.

It needs the development extras and Chromium, as the browser tests do.
"""

from pathlib import Path

from tests.browser.lab import Course

CELL = """
from beamlib import Beam, explore

beam = Beam("L", E="210 GPa", I="8e7 mm^4").fixed(0).roller("L").udl("w").point("P", at="a")
explore(
    beam,
    L=("2 m", "8 m", "8 m"),
    a=("0 m", "8 m", "5 m"),
    w=("0 kN/m", "10 kN/m", "8 kN/m"),
    P=("0 kN", "50 kN", "40 kN"),
)
"""

if __name__ == "__main__":
    with Course() as course:
        notebook = course.open(course.write("explorer.ipynb", CELL), width=1400, height=1100)
        figure = notebook.run_all().page.locator(".beamlib-live")
        figure.locator("svg").wait_for()
        figure.evaluate("box => box.style.cssText += 'padding: 12px; max-width: 900px'")
        figure.screenshot(path=Path(__file__).with_name("explorer.png"))
        notebook.close()
