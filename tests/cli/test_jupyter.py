import subprocess
import sys

from beamlib.cli.jupyter import environment
from tests.browser.lab import private_folders

SETTINGS_IN_FORCE = """
from jupyterlab.labapp import LabApp
server = LabApp.initialize_server(argv=["--allow-root", "--ip=127.0.0.1", "--port=0"])
(lab,) = server.extension_manager.extension_apps["jupyterlab"]
print(server.web_app.settings["kernel_websocket_connection_class"].__name__, lab.extension_manager)
"""


def test_jupyterlab_takes_up_the_courses_settings(tmp_path):
    run = subprocess.run(
        [sys.executable, "-c", SETTINGS_IN_FORCE],
        env=environment() | private_folders(tmp_path),
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert run.stdout.split() == ["PromptConnection", "readonly"], run.stderr
