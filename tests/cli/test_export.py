import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output

from beamlib.cli.site.cells import cell_html, markdown_html


def page(path):
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


def test_pages_link_to_each_other_and_bring_their_files(beamlib, write_notebook, tmp_path):
    links = "[on](02%20b.ipynb#The-end) [set](one.toml) [out](../private.txt) [web](https://x.org/a.ipynb)"
    first = write_notebook("mine/01.ipynb", new_markdown_cell(f"# Loads & $M$ < 5\n{links}"))
    write_notebook("mine/02 b.ipynb", new_markdown_cell("## The end"))
    (first.parent / "one.toml").write_text("version = 1")
    (tmp_path / "private.txt").touch()
    beamlib("export", "out/site", "--notebooks", "mine")

    site = tmp_path / "out" / "site"
    one, two = page(site / "01.html"), page(site / "02 b.html")
    assert [(a["href"], a.text) for a in page(site / "index.html").select("main a")] == [
        ("01.html", "Loads & $M$ < 5"),
        ("02%20b.html", "02 b"),
    ]
    assert [a["href"] for a in one.select("main a")] == [
        "02%20b.html#The-end",
        "one.toml",
        "../private.txt",
        "https://x.org/a.ipynb",
    ]
    assert two.h2["id"] == "The-end"
    assert [a["href"] for a in one.nav.select("a")] == ["index.html", "02%20b.html"]
    assert [a["href"] for a in two.nav.select("a")] == ["01.html", "index.html"]
    assert (site / "one.toml").read_text() == "version = 1"
    assert not list(site.parent.rglob("private.txt"))


def test_a_notebook_never_run_is_run_but_not_changed(beamlib, write_notebook, tmp_path):
    path = write_notebook("new.ipynb", new_code_cell("print(6 * 7)"))
    before = path.read_bytes()
    beamlib("export", "--notebooks", path)
    assert page(tmp_path / "beam-site" / "new.html").select_one(".output").text == "42\n"
    assert path.read_bytes() == before


def test_a_notebook_given_as_the_folder_is_not_written_over(beamlib, write_notebook):
    assert "after --notebooks" in beamlib("export", write_notebook("a.ipynb"), fails=True)


@pytest.mark.parametrize(
    ("source", "html"),
    [
        ("$a*b$ and $c*d_1 <e$", "<p>$a*b$ and $c*d_1 &lt;e$</p>"),
        ("$$\na \\\\\n- b\n$$", "<p>$$\na \\\\\n- b\n$$</p>"),
        (r"\begin{align*}a\\b\end{align*}", r"<p>\begin{align*}a\\b\end{align*}</p>"),
        (r"\$5 and \$6", "<p><span>$</span>5 and <span>$</span>6</p>"),
        (r"`\$a` $\$b$", r"<p><code>\$a</code> $\$b$</p>"),
        ("```\n\\$a\n```", "<pre><code>\\$a\n</code></pre>"),
        ("$5\n\n*b* $6", "<p>$5</p>\n<p><em>b</em> $6</p>"),
        ("| a |\n|---|\n| $|v|$ |", "<td>$|v|$</td>"),
    ],
)
def test_markdown_leaves_mathematics_alone(source, html):
    assert html in markdown_html(source)


def test_embedded_and_attached_figures_are_kept():
    cell = new_markdown_cell(
        "![a][b] ![c](attachment:c.png)\n\n[b]: data:image/svg+xml;base64,AAAA"
    )
    cell.attachments = {"c.png": {"image/png": "BBBB"}}
    assert [img["src"] for img in BeautifulSoup(cell_html(cell), "html.parser").select("img")] == [
        "data:image/svg+xml;base64,AAAA",
        "data:image/png;base64,BBBB",
    ]


@pytest.mark.parametrize(
    ("data", "html"),
    [
        ({"text/plain": "<b>"}, "<pre>&lt;b&gt;</pre>"),
        ({"text/plain": "a", "text/latex": "$a<b$"}, "<p>$a&lt;b$</p>"),
        ({"text/plain": "a", "text/markdown": "*b*"}, "<em>b</em>"),
        ({"text/plain": "a", "image/svg+xml": "<svg/>"}, 'svg+xml;base64,PHN2Zy8+" alt="a"'),
        ({"text/plain": "a", "image/png": "AAAA\n"}, 'src="data:image/png;base64,AAAA"'),
        ({"image/png": "AAAA", "text/html": "<i>b</i>"}, '"output"><i>b</i></div>'),
    ],
)
def test_an_output_is_shown_in_its_richest_form(data, html):
    assert html in cell_html(new_code_cell("x", outputs=[new_output("display_data", data)]))
