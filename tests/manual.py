"""Run the examples of one Markdown page, in the current folder: ``python -m tests.manual PAGE``.

Blocks run in order and share one namespace.

- A block whose fence has ``title="name"`` is written to that file.
- A ``python`` block is executed, or checked as a doctest if it has ``>>>``.
- In a ``console`` block, each ``beamlib`` line is run and must succeed. If it starts with ``$``,
  any lines shown under it must be what it prints; ``...`` stands for any text.
"""

import doctest
import io
import re
import shlex
import sys
import textwrap
from contextlib import redirect_stdout
from pathlib import Path

from beamlib.cli.main import main, make_parser

FENCED = re.compile(
    r"^(?P<indent> *)(?P<fence>`{3,})(?P<info>[^`\n]*)\n(?P<text>.*?)^ *(?P=fence) *$",
    re.MULTILINE | re.DOTALL,
)
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def run_page(page):
    source = page.read_text(encoding="utf-8")
    namespace = {"__name__": "__main__"}
    for block in FENCED.finditer(source):
        line = source.count("\n", 0, block.start("text"))
        language = block["info"].strip().partition(" ")[0]
        text = textwrap.dedent(block["text"])
        if title := re.search(r'title="([^"]+)"', block["info"]):
            Path(title[1]).parent.mkdir(parents=True, exist_ok=True)
            Path(title[1]).write_text(text, encoding="utf-8")
        elif language in ("python", "py", "pycon"):
            run_python(text, namespace, page, line)
        elif language == "console":
            run_console(text, f"{page}, the block at line {line}")


def run_python(text, namespace, page, line):
    if re.search(r"^>>> ", text, re.MULTILINE):
        test = doctest.DocTestParser().get_doctest(text, namespace, page.name, str(page), line)
        failed, _ = doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False)
        assert not failed, f"{page}, the block at line {line}"
        namespace.update(test.globs)
    else:
        # Padded, so that a traceback gives the line in the page.
        exec(compile("\n" * line + text, str(page), "exec"), namespace)


def run_console(text, where):
    for entry in re.split(r"^(?=\$ )", text.replace("\\\n", " "), flags=re.MULTILINE):
        if entry.startswith("$ "):
            command, _, shown = entry[2:].partition("\n")
            run_command(command, shown, where)
        else:
            for command in entry.splitlines():
                run_command(command, "", where)


def run_command(command, shown, where):
    if not re.match(r"beamlib\b", command):
        return
    words = shlex.split(command, comments=True)[1:]
    if words[:1] == ["course"] and not {"--copy-only", "--help"} & set(words):
        make_parser().parse_args(words)
        return
    with redirect_stdout(io.StringIO()) as printed:
        try:
            status = main(words)
        except SystemExit as stop:
            status = stop.code
    assert status == 0, f"{where}: {command} failed"
    shown = shown.replace("\n...", "...")  # so that it may also stand for no lines at all
    matches = doctest.OutputChecker().check_output(shown, printed.getvalue(), FLAGS)
    assert matches or not shown.strip(), f"{where}: {command} printed\n{printed.getvalue()}"


if __name__ == "__main__":
    run_page(Path(sys.argv[1]))
