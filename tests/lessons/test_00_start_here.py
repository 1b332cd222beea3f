from tests.lessons.running import LESSONS, cells, live_figures


def test_the_shelf_sags_as_the_prose_says():
    (shelf,) = live_figures(LESSONS[0])
    prose = " ".join(cell.source for cell in cells(LESSONS[0], "markdown"))
    for span, quoted in [(0.6, "0.83 mm"), (1.2, "6.7 mm")]:
        sag_mm = 1000 * 200 * span**3 / (48 * 9e9 * 12e-8)
        assert f"{sag_mm:.2g} mm" == quoted and quoted in prose
        labels = " ".join(shelf.set(L=span, a=span / 2, P=200).texts())
        assert f"{sag_mm:.4g} mm" in labels
