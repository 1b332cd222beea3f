"""The built package carries the course."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_a_wheel_alone_can_copy_and_export_the_course(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "packages")
        assert "beamlib/cli/jupyter_config/labconfig/default_setting_overrides.json" in (
            wheel.namelist()
        )

    def beamlib(*words):
        variables = os.environ | {"PYTHONPATH": str(tmp_path / "packages")}
        command = [sys.executable, "-m", "beamlib", *words]
        return subprocess.check_output(command, cwd=tmp_path, env=variables, text=True)

    def course_in(folder):
        found = [*folder.glob("*.ipynb"), *folder.glob("problems/*.toml")]
        return {path.relative_to(folder): path.read_bytes() for path in found}

    beamlib("course", "mine", "--copy-only")
    assert course_in(tmp_path / "mine") == course_in(ROOT / "notebooks") != {}
    assert str(Path("packages", "beamlib", "notebooks")) in beamlib("export", "site")
    assert (tmp_path / "site" / "00_start_here.html").is_file()
