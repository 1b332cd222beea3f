import subprocess

import pytest

from beamlib.cli.links import binder_link
from beamlib.errors import BeamError

BINDER = "https://mybinder.org/v2/"


@pytest.mark.parametrize(
    ("address", "repository"),
    [
        ("https://github.com/owner/beams", "gh/owner/beams"),
        ("https://GitHub.com/owner/beams.v2.git/", "gh/owner/beams.v2"),
        ("https://www.github.com/owner/beams/tree/main", "gh/owner/beams"),
        ("https://name:secret@github.com/owner/beams.git", "gh/owner/beams"),
        ("git@github.com:owner/beams.git", "gh/owner/beams"),
        ("git@github.com:2027/beams.git", "gh/2027/beams"),
        ("ssh://git@ssh.github.com:443/owner/beams.git", "gh/owner/beams"),
        ("git@gitlab.com:group/sub/beams.git", "gl/group%2Fsub%2Fbeams"),
        ("ssh://git@example.org:2222/a/b.git", "git/https%3A%2F%2Fexample.org%2Fa%2Fb.git"),
        ("https://secret@example.org:8443/b", "git/https%3A%2F%2Fexample.org%3A8443%2Fb.git"),
    ],
)
def test_each_form_of_address(address, repository):
    assert binder_link(address, "term/2") == f"{BINDER}{repository}/term%2F2"


@pytest.mark.parametrize("address", ["/srv/beams", "../b.git", "file:///b.git", r"C:\beams"])
def test_a_local_remote_is_refused(address):
    with pytest.raises(BeamError, match="not on the web"):
        binder_link(address, "HEAD")


def test_a_clone_gets_links_to_its_own_notebooks(beamlib, write_notebook):
    write_notebook("notebooks/12_my lesson.ipynb")
    write_notebook("notebooks/homework.ipynb")
    subprocess.run(["git", "init", "--quiet"], check=True)
    assert "no git remote called 'origin'" in beamlib("links", fails=True)

    subprocess.run(["git", "remote", "add", "origin", "git@github.com:o/r.git"], check=True)
    assert [line.strip() for line in beamlib("links").splitlines()[1::2]] == [
        f"{BINDER}gh/o/r/HEAD?urlpath=lab/tree/notebooks/12_my%2520lesson.ipynb",
        f"{BINDER}gh/o/r/HEAD?urlpath=lab/tree/notebooks/homework.ipynb",
        f"{BINDER}gh/o/r/HEAD?urlpath=voila%2Frender%2Fnotebooks%2Fhomework.ipynb",
    ]
