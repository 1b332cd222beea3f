"""The exported pages, opened from disk with the network off."""

import pytest
from nbformat.v4 import new_markdown_cell
from playwright.sync_api import expect

from beamlib.cli.main import main

FOLDED = """<details><summary>Why $L^3$?</summary>

It costs \\$5 or \\$6: $$\\boxed{\\delta = \\frac{PL^3}{3EI}}$$

</details>"""


@pytest.fixture
def page(course, tmp_path):
    course.write("folded.ipynb", new_markdown_cell(FOLDED))
    assert main(["export", str(tmp_path), "--notebooks", str(course.folder)]) == 0
    page = course.new_page()
    page.context.set_offline(True)
    return page


def visit(page, path):
    page.goto(path.as_uri())
    page.evaluate("async () => { await MathJax.startup.promise }")


def test_every_page_has_its_mathematics_pictures_and_links(page, tmp_path):
    failed = []
    page.on("requestfailed", lambda request: failed.append(request.url))
    page.on("pageerror", lambda error: failed.append(error.message))
    paths = sorted(tmp_path.glob("*.html"))
    assert {"index.html", "00_start_here.html"} < {path.name for path in paths}
    for path in paths:
        visit(page, path)
        faults = page.evaluate(
            """() => [
                ...document.querySelectorAll("[data-mjx-error], [data-mml-node=mtext][fill=red]"),
                ...[...document.images].filter(image => !image.naturalWidth),
                ...document.querySelectorAll("a[href*='.ipynb']:not([href^=http])"),
            ].map(element => element.outerHTML.slice(0, 200))"""
        )
        assert faults + failed == [], path.name


def test_folded_solutions_open_on_request_and_on_paper(page, tmp_path):
    visit(page, tmp_path / "folded.html")
    formula = page.locator("details mjx-container[display]")
    expect(page.locator("summary mjx-container")).to_be_visible()
    expect(formula).to_be_hidden()

    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(formula).to_be_visible()
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    expect(formula).to_be_hidden()

    page.get_by_label("Show all hints and solutions").check()
    expect(formula).to_be_visible()
    expect(page.locator("details")).to_contain_text("It costs $5 or $6:")
