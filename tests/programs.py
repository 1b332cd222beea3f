"""Programs that some tests need and pip cannot install."""

import os

import pytest


def require(path, program, tests):
    """Return the program's path. Without one, skip and say so; in CI, fail."""
    if path is None:
        if os.environ.get("CI"):
            pytest.fail(f"{program} is not on PATH, and CI must run {tests}.", pytrace=False)
        pytest.skip(f"{program} is not on PATH: skipped {tests}.")
    return path
