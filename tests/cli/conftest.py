import nbformat
import pytest

from beamlib.cli.main import main


@pytest.fixture
def beamlib(tmp_path, monkeypatch, capsys):
    """Run the command in an empty folder. It returns what was printed, and must succeed.

    With `fails=True` it must fail, and returns its message.
    """
    monkeypatch.chdir(tmp_path)

    def run(*words, fails=False):
        try:
            status = main([str(word) for word in words])
        except SystemExit as stop:
            status = stop.code
        printed, message = capsys.readouterr()
        assert bool(status) == fails, message
        return message if fails else printed

    return run


@pytest.fixture
def write_notebook(tmp_path):
    def write(name, *cells):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        nbformat.write(nbformat.v4.new_notebook(cells=list(cells)), path)
        return path

    return write
