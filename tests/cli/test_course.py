import os

import pytest

from beamlib.cli import course
from beamlib.cli.notebooks import START
from beamlib.reading.course_files import course_folder


@pytest.fixture
def original(tmp_path, monkeypatch):
    folder = tmp_path / "original"
    not_the_course = (".ipynb_checkpoints/old.ipynb", "answers/someone.json")
    for name in (START, "01_next.ipynb", "problems/one.toml", *not_the_course):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(f"new {name}")
    monkeypatch.setattr(course, "course_folder", lambda: folder)
    return folder


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_text() for path in files}


def test_the_start_notebook_exists():
    assert (course_folder() / START).is_file()


def test_it_adds_what_is_missing_and_never_replaces_work(beamlib, original, tmp_path):
    mine = tmp_path / "Mes poutres à moi"
    assert "files added: 3" in beamlib("course", mine, "--copy-only")
    (mine / START).write_text("my notes")
    (mine / "extra.ipynb").write_text("my own")
    (mine / "problems" / "one.toml").unlink()

    assert f"Kept your own version of: {START}." in beamlib("course", mine, "--copy-only")
    assert contents(mine) == {
        START: "my notes",
        "extra.ipynb": "my own",
        "01_next.ipynb": "new 01_next.ipynb",
        "problems/one.toml": "new problems/one.toml",
    }


@pytest.mark.skipif(os.name == "nt", reason="links need a privilege on Windows")
def test_it_does_not_write_through_a_broken_link(beamlib, original, tmp_path):
    (tmp_path / START).symlink_to("unplugged.ipynb")
    beamlib("course", ".", "--copy-only")
    assert not (tmp_path / "unplugged.ipynb").exists()


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["taken"], "is a file"),
        (["taken/course"], "taken"),
        (["original/mine"], "inside the original course"),
        (["--port", "99999"], "invalid port"),
    ],
)
def test_a_place_that_cannot_be_used_is_refused(beamlib, original, tmp_path, words, message):
    (tmp_path / "taken").touch()
    assert message in beamlib("course", "--copy-only", *words, fails=True)
