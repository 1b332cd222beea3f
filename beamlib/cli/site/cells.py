"""One notebook cell as HTML, shown as JupyterLab would show it."""

import re
from base64 import b64encode
from collections.abc import Mapping
from html import escape
from typing import Any

import mistune
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

_PICTURES = ("image/svg+xml", "image/png", "image/jpeg", "image/gif")
_CODE_OR_MATHEMATICS = re.compile(
    r"""
      (?P<code> ^[ ]*(?P<fence>`{3,}|~{3,}) .*? ^[ ]*(?P=fence) | (?P<ticks>`+) [^\n]+? (?P=ticks) )
    | (?P<dollar> \\{1,2}\$ )
    | \$\$ (?: \\. | [^\\] )+? \$\$
    | \$ (?: \\. | \n(?![ ]*\n) | [^\\$\n] )+ \$
    | \\begin\{ (?P<name>[a-z]+\*?) \} .*? \\end\{ (?P=name) \}
    """,
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)
_MARK = "\N{OBJECT REPLACEMENT CHARACTER}"
_to_html = mistune.create_markdown(
    # By default it drops embedded SVG, which is how a working carries its figures.
    renderer=mistune.HTMLRenderer(escape=False, allow_harmful_protocols=True),
    plugins=["table", "strikethrough", "url"],
)


def cell_html(cell: Mapping[str, Any]) -> str:
    if cell["cell_type"] == "markdown":
        source = cell["source"]
        for name, data in cell.get("attachments", {}).items():
            source = source.replace(f"attachment:{name}", _picture_address(data))
        return markdown_html(source)
    if cell["cell_type"] != "code" or not cell["source"].strip():
        return ""
    hidden = cell["metadata"].get("jupyter", {}).get("source_hidden")
    code = "" if hidden else highlight(cell["source"], PythonLexer(), HtmlFormatter())
    return code + "".join(f'<div class="output">{_output_html(o)}</div>' for o in cell["outputs"])


def markdown_html(source: str) -> str:
    """Markdown as HTML, with its mathematics untouched for MathJax.

    As in JupyterLab, formulas are lifted out first: Markdown would take their ``*``, ``_`` and
    ``|`` for emphasis and table columns.
    """
    formulas: list[str] = []

    def lift_out(match: re.Match[str]) -> str:
        if match["code"]:
            return match[0]
        # MathJax pairs no dollar signs across a tag, so this one stays a dollar sign.
        formulas.append("<span>$</span>" if match["dollar"] else escape(match[0]))
        return f"{_MARK}{len(formulas) - 1}{_MARK}"

    html = str(_to_html(_CODE_OR_MATHEMATICS.sub(lift_out, source.replace(_MARK, ""))))
    return re.sub(rf"{_MARK}(\d+){_MARK}", lambda marker: formulas[int(marker[1])], html)


def code_style() -> str:
    return str(HtmlFormatter(nobackground=True).get_style_defs(".highlight"))


def _output_html(output: Mapping[str, Any]) -> str:
    data = output.get("data", {})
    if "text/html" in data:
        return str(data["text/html"])
    if "text/markdown" in data:
        return markdown_html(data["text/markdown"])
    if "text/latex" in data:
        return f"<p>{escape(data['text/latex'])}</p>"
    text = data.get("text/plain") or output.get("text", "")
    if address := _picture_address(data):
        sizes = [output["metadata"].get(kind, {}).get("width") for kind in _PICTURES]
        width = "".join(f' width="{int(size)}"' for size in sizes if size)
        return f'<img src="{address}" alt="{escape(text)}"{width}>'
    if output["output_type"] == "error":
        text = f"{output['ename']}: {output['evalue']}"
    return f"<pre>{escape(text)}</pre>"


def _picture_address(data: Mapping[str, str]) -> str:
    for kind in _PICTURES:
        if kind in data:
            # A notebook holds SVG as text, and other pictures already in base 64.
            is_text = data[kind].lstrip().startswith("<")
            content = b64encode(data[kind].encode()).decode() if is_text else data[kind]
            return f"data:{kind};base64,{''.join(content.split())}"
    return ""
