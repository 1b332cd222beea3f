"""`beamlib course`, which `python run.py` also ends in, started as a student starts it."""

import json
import os
import re
import subprocess
import sys

from playwright.sync_api import expect

from tests.browser.lab import free_port, private_folders, stop, wait_for_port


def test_the_address_it_prints_opens_the_start_notebook_with_this_python(course, tmp_path):
    # A kernel of the same name, left by some other installation.
    other = tmp_path / "other" / "kernels" / "python3"
    other.mkdir(parents=True)
    kernel = {"argv": ["no-such-python"], "display_name": "Other", "language": "python"}
    (other / "kernel.json").write_text(json.dumps(kernel))

    port, log = free_port(), tmp_path / "log.txt"
    options = ["course", "Mes poutres à moi", "--no-browser", f"--port={port}"]
    with log.open("wb") as printed:
        server = subprocess.Popen(
            [sys.executable, "-m", "beamlib", *options],
            cwd=tmp_path,
            env=os.environ | private_folders(tmp_path) | {"JUPYTER_PATH": str(tmp_path / "other")},
            stdin=subprocess.DEVNULL,
            stderr=printed,
        )
    try:
        wait_for_port(port, server, log)
        page = course.new_page()
        page.goto(re.search(r"http://127\.0\.0\.1\S+", log.read_text(errors="replace"))[0])
        expect(page.locator(".jp-Notebook h1").first).to_be_visible()
        expect(page).to_have_url(re.compile(r"/00_start_here\.ipynb"))
        expect(page.get_by_text("Python 3 (ipykernel) | Idle")).to_be_visible()
        expect(page.get_by_text("Jupyter news")).to_have_count(0)
    finally:
        stop(server)
