import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell

from beamlib.cli.notebooks import notebooks_in
from beamlib.reading.course_files import course_folder

LIVE = """
import ipywidgets

class Live(ipywidgets.IntSlider):
    def _repr_mimebundle_(self, **options):
        return super()._repr_mimebundle_(**options) | {"text/plain": "live", "text/html": "still"}

print("a", flush=True)
print(open("beside.txt").read())
Live()
"""


def test_the_same_cells_give_the_same_bytes(beamlib, write_notebook):
    def lesson(name):
        cells = new_markdown_cell("Same"), new_markdown_cell("Same"), new_code_cell(LIVE)
        return write_notebook(f"lessons/{name}", *cells)

    first, second = lesson("first.ipynb"), lesson("second.ipynb")
    (first.parent / "beside.txt").write_text("b")
    assert beamlib("refresh", first) == "first.ipynb: updated\n"
    assert beamlib("refresh", "lessons") == "first.ipynb: unchanged\nsecond.ipynb: updated\n"
    assert first.read_bytes() == second.read_bytes()

    saved = nbformat.read(first, 4)
    printed, widget = saved.cells[2].outputs
    assert printed.text == "a\nb\n"
    assert widget.data == {"text/plain": "live", "text/html": "still"}
    assert saved.cells[2].execution_count == 1
    assert len({cell.id for cell in saved.cells}) == 3


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("1 / 0", "ZeroDivisionError"),
        ("import warnings; warnings.warn('too slender')", "cell 1, gives a warning"),
        ("object()", "cell 1, shows a memory address"),
    ],
)
def test_a_faulty_notebook_is_named_and_left_alone(beamlib, write_notebook, source, message):
    path = write_notebook("lesson.ipynb", new_code_cell(source))
    before = path.read_bytes()
    complaint = beamlib("refresh", path, fails=True)
    assert "lesson.ipynb" in complaint and message in complaint
    assert path.read_bytes() == before


@pytest.mark.parametrize("content", [b"", b"[1]", b"{}", b'{"nbformat": 4}', b"\xff\xfe"])
def test_a_file_that_is_no_notebook_is_refused(beamlib, tmp_path, content):
    (tmp_path / "odd.ipynb").write_bytes(content)
    assert "odd.ipynb is not a Jupyter notebook" in beamlib("refresh", "odd.ipynb", fails=True)


def test_a_missing_notebook_or_empty_folder_is_refused(beamlib):
    assert "no notebook or folder called lost.ipynb" in beamlib("refresh", "lost.ipynb", fails=True)
    assert "no notebooks" in beamlib("refresh", ".", fails=True)


def test_every_notebook_of_the_course_was_saved_by_refresh():
    for path in notebooks_in(course_folder()):
        notebook = nbformat.read(path, 4)
        code = [cell for cell in notebook.cells if cell.cell_type == "code" and cell.source.strip()]
        advice = f"Run: python run.py refresh notebooks/{path.name}"
        # nbval compares nothing in a cell that has no count, and a saved widget shows as an error.
        assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1)), advice
        assert "jupyter.widget-" not in path.read_text(encoding="utf-8"), advice


def test_slides_are_linked_to_the_style_sheet_beside_them(beamlib, write_notebook):
    slide = new_markdown_cell("# One", metadata={"slideshow": {"slide_type": "slide"}})
    deck = write_notebook("deck.ipynb", slide)
    page = write_notebook("page.ipynb", new_markdown_cell("# One"))
    beamlib("refresh", deck)
    assert "slides.css" not in deck.read_text()
    deck.with_name("slides.css").touch()
    beamlib("refresh", deck, page)
    assert "slides.css" in deck.read_text() and "slides.css" not in page.read_text()
