import re

from playwright.sync_api import expect

SLOW_FIGURE = """
import time
from beamlib.drawing.scene import Scene
from beamlib.widgets.controls import Slider
from beamlib.widgets.live import LiveFigure

frames = []

def draw(n):
    time.sleep(0.2)
    frames.append(n)
    scene = Scene(400, 60)
    scene.label((200, 30), f"n = {n} in frame {len(frames)}")
    return scene

LiveFigure(draw, n=Slider(0, 100, 0, step=1))
"""


def test_the_shelf_follows_its_sliders(course):
    notebook = course.open("00_start_here.ipynb")
    still = notebook.cells.locator("img[src^='data:image/svg']").first
    expect(still).to_be_in_viewport()

    notebook.run_all()
    picture = notebook.page.locator(".beamlib-live svg").first
    span, position, load = (notebook.slider(name) for name in ("L (m)", "a (m)", "P (N)"))
    expect(span).to_be_in_viewport()
    expect(picture).to_contain_text("200 N")

    notebook.drag(load, to=1)
    expect(picture).to_contain_text("300 N")
    notebook.drag(span, to=1)
    # A new span moves the position slider's end, which would wipe anything being typed there.
    expect(picture).to_contain_text("0.4 m0.8 m")
    readout = position.locator(".widget-readout")
    readout.fill("0.6")
    readout.press("Enter")
    # PL³/48EI = 300 N × (1.2 m)³ / (48 × 9 GPa × 12 cm⁴)
    expect(picture).to_contain_text("−10 mm")

    notebook.drag(span, to=0)
    expect(readout).to_have_text("0.50")
    expect(picture).to_contain_text("0 throughout")
    assert notebook.errors() == []


def test_a_slow_figure_skips_to_the_latest_value(course):
    notebook = course.open(course.write("slow.ipynb", SLOW_FIGURE)).run_all()
    picture = notebook.page.locator(".beamlib-live svg")
    expect(picture).to_contain_text("n = 0 in frame 1")
    # All forty presses happen in one turn of the browser, so none can wait for a picture.
    notebook.sliders.first.locator(".noUi-handle").evaluate(
        """handle => {
            for (let i = 0; i < 40; i++)
                handle.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowRight"}));
        }"""
    )
    expect(picture).to_contain_text("n = 40 in")
    assert int(re.search(r"frame (\d+)", picture.text_content())[1]) <= 4
