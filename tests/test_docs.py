"""The manual's examples work and its links lead somewhere. tests/manual.py has the conventions."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.parse import unquote, urlsplit

import mistune
import pytest
from bs4 import BeautifulSoup

from tests.manual import run_page

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def rendered(page):
    return BeautifulSoup(mistune.html(page.read_text(encoding="utf-8")), "html.parser")


def anchors(page):
    """The ids that GitHub gives to the page's headings."""
    titles = [heading.get_text() for heading in rendered(page).select("h1, h2, h3, h4, h5, h6")]
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


def broken_links(page):
    links = [tag.get("href") or tag["src"] for tag in rendered(page).select("a[href], img[src]")]
    broken = []
    for link in links:
        address = urlsplit(link)
        if address.scheme or address.netloc:
            continue
        target = page.parent / unquote(address.path) if address.path else page
        section = unquote(address.fragment) if target.suffix == ".md" else ""
        if not target.exists() or (section and section not in anchors(target)):
            broken.append(link)
    return broken


@each_page
def test_examples_work(page, tmp_path):
    shutil.copytree(ROOT / "notebooks", tmp_path / "notebooks", ignore=shutil.ignore_patterns(".*"))
    # In a process of its own, since a page may set the sign convention.
    done = subprocess.run(
        [sys.executable, "-m", "tests.manual", page],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(ROOT), "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
        timeout=300,
    )
    assert done.returncode == 0, done.stdout + done.stderr


@each_page
def test_links_resolve(page):
    assert broken_links(page) == []


def test_a_missing_file_or_section_is_noticed(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# The `Beam`, in full\n[a](#the-beam-in-full) [b](page.md#gone) ![c](c.png)")
    assert broken_links(page) == ["page.md#gone", "c.png"]


@pytest.mark.parametrize(
    ("block", "complaint"),
    [
        ("python\nassert span == 9, 'not nine'", "not nine"),
        ("python\n>>> span\n9", "the block at line 8"),
        ("console\nbeamlib solve lost.toml", "lost.toml failed"),
        ("console\n$ beamlib --version\nbeamlib nought", "--version printed"),
    ],
)
def test_a_wrong_example_is_noticed(block, complaint, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = tmp_path / "page.md"
    start = '```json title="span.json"\n8\n```\n```python\n>>> from pathlib import Path;'
    page.write_text(f"{start} span = int(Path('span.json').read_text())\n```\n\n```{block}\n```\n")
    with pytest.raises(AssertionError, match=complaint):
        run_page(page)
