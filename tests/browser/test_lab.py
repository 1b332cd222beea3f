"""JupyterLab and Voilà as the course sets them up."""

import sys

from nbformat.v4 import new_code_cell, new_markdown_cell
from playwright.sync_api import expect

DOUBLER = """
import ipywidgets
load = ipywidgets.IntSlider(3, min=0, max=50, description="load")
twice = ipywidgets.HTML()
ipywidgets.dlink((load, "value"), (twice, "value"), lambda n: f"<p id='twice'>{2 * n}</p>")
ipywidgets.VBox([load, twice])
"""
SLIDE = {"slideshow": {"slide_type": "slide"}}


def test_lab_uses_this_python_shows_no_news_and_presents_live_slides(course):
    name = course.write(
        "slides.ipynb",
        new_code_cell(DOUBLER, metadata=SLIDE),
        new_markdown_cell("# Second slide", metadata=SLIDE),
        "import sys; raise RuntimeError(sys.prefix)",
    )
    notebook = course.open(name).run_all()
    assert notebook.errors() == [f"RuntimeError: {sys.prefix}"]

    notebook.command("deck:start")
    expect(notebook.page.get_by_role("heading", name="Second slide")).to_be_hidden()
    notebook.drag(notebook.slider("load"), to=1)
    expect(notebook.page.locator("#twice")).to_have_text("100")
    expect(notebook.page.get_by_text("Jupyter news")).to_have_count(0)


def test_voila_shows_live_widgets_and_no_code(course):
    tab = course.voila(course.write("page.ipynb", DOUBLER))
    tab.drag(tab.slider("load"), to=0)
    expect(tab.page.locator("#twice")).to_have_text("0")
    expect(tab.page.get_by_text("import ipywidgets")).to_have_count(0)
