"""How Jupyter is started for the course, the same way by every command and test."""

import os
import sys
from pathlib import Path

CONFIG = Path(__file__).with_name("jupyter_config")


def environment() -> dict[str, str]:
    """Return the variables that give Jupyter the course's defaults and this Python's kernel."""
    variables = dict(os.environ)
    first = {
        "JUPYTER_CONFIG_PATH": CONFIG,
        # Otherwise a "python3" kernel left by another installation may win, and it has no beamlib.
        "JUPYTER_PATH": Path(sys.prefix, "share", "jupyter"),
        "PATH": Path(sys.executable).parent,
    }
    for name, folder in first.items():
        variables[name] = os.pathsep.join(filter(None, [str(folder), variables.get(name)]))
    return variables
