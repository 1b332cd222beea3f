"""Every notebook of the course, run and presented in JupyterLab."""

from nbformat.v4 import new_code_cell, new_markdown_cell
from playwright.sync_api import expect

from beamlib.cli.refresh import refresh
from tests.browser.lab import PANEL
from tests.browser.slides import each_run, page_faults, present
from tests.lessons.running import LESSONS, NOTEBOOKS

ON_SCREEN = f"""() => {PANEL}.content.widgets.flatMap(
    (cell, index) => cell.hasClass("jp-deck-mod-onscreen") ? [index] : []
)"""
DEAD_WIDGET = """
view = {"model_id": "gone", "version_major": 2, "version_minor": 0}
display({"application/vnd.jupyter.widget-view+json": view, "text/plain": "A widget"}, raw=True)
"""


def move_a_slider(notebook):
    """Drag the slide's first slider, if it has one, and see its picture follow."""
    figure = notebook.page.locator(".jp-deck-mod-onscreen .beamlib-live:has(.noUi-handle)").first
    if not figure.count():
        return False
    slider, picture = figure.locator(".widget-slider").first, figure.locator("svg").first
    handle = slider.locator(".noUi-handle")
    low, now, high = (float(handle.get_attribute(f"aria-value{n}")) for n in ("min", "now", "max"))
    before = picture.element_handle()
    notebook.drag(slider, to=int(now - low < high - now), steps=1)
    notebook.page.wait_for_function("picture => !picture.isConnected", arg=before)
    expect(picture).to_be_in_viewport()
    return True


def test_every_notebook_runs_reads_and_presents(course):
    faults, lessons = {}, [path.name for path in LESSONS]
    for name, notebook in each_run(course, [path.name for path in NOTEBOOKS]):
        found, moved = page_faults(notebook), False
        for slide in present(notebook):
            found += [str(slide)] if slide.fault else []
            moved = moved or move_a_slider(notebook)
        if name in lessons and not moved:
            found.append("no slide has a slider")
        if found:
            faults[name] = found
    assert faults == {}


def test_the_keys_step_through_a_deck_and_its_faults_are_found(course):
    def cell(make, source, kind, *tags):
        return make(source, metadata={"slideshow": {"slide_type": kind}, "tags": list(tags)})

    live = 'explore(Beam("L").fixed(0).udl("w"), w=(1, 5), panels=["deflection"])'
    name = course.write(
        "deck.ipynb",
        cell(new_markdown_cell, "# First", "slide"),
        cell(new_code_cell, "from beamlib import Beam, explore", "skip"),
        cell(new_code_cell, "6 * 7", "fragment", "show-code"),
        cell(new_code_cell, live, "slide"),
        cell(new_markdown_cell, "## Tall" + "\n\nA line." * 20, "slide"),
        cell(new_markdown_cell, "## Wide\n\n$$" + "a+" * 80 + "b$$", "slide"),
        cell(new_markdown_cell, r"Unclosed $x and more.", "skip"),
        cell(new_markdown_cell, r"$\nonsense$", "skip"),
        cell(new_code_cell, DEAD_WIDGET, "skip"),
    )
    refresh(course.folder / name)
    notebook = course.open(name).run_all()
    page = notebook.page
    assert page_faults(notebook, patience_s=3) == [
        "cell 6: raw LaTeX: Unclosed $x and more.",
        r"cell 7: bad LaTeX: \nonsense",
        "cell 8: dead widget",
    ]

    def press(key, reaches):
        page.keyboard.press(key)
        page.wait_for_function(
            f"""index => {PANEL}.content.activeCellIndex === index
                && document.activeElement === {PANEL}.content.activeCell.node""",
            arg=reaches,
        )

    faults = []
    for slide in present(notebook):
        faults.append(slide.fault.rpartition(" ")[2])
        if slide.number == 1:
            page.get_by_role("heading", name="First").click()
            press("Space", 2)
            assert page.evaluate(ON_SCREEN) == slide.cells == [0, 2]
            expect(page.get_by_text("6 * 7")).to_be_visible()
            expect(page.get_by_text("import Beam")).to_be_hidden()
            for key, reaches in [("ArrowRight", 3), ("PageDown", 4), ("ArrowLeft", 3)]:
                press(key, reaches)
            expect(page.get_by_text("panels")).to_be_hidden()
            assert move_a_slider(notebook)
            press("Space", 4)
            for key, reaches in [("Shift+Space", 3), ("PageUp", 2), ("ArrowUp", 0)]:
                press(key, reaches)
    assert faults == ["", "", "tall", "wide"]
