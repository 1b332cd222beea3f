"""The beam lab with no code in sight: build, check, read a working, slide, save and open."""

from playwright.sync_api import expect

from beamlib import Beam

SLOW = {"timeout": 60_000}


def test_the_lab_as_a_voila_page(course, tmp_path):
    tab = course.voila("beam_lab.ipynb", height=1300)
    page = tab.page
    expect(page.get_by_text("import BeamLab")).to_have_count(0)
    load = page.locator(".beamlib-row").nth(3)
    load.get_by_label("at x =").fill("9 m")
    expect(load).to_contain_text("off the beam", **SLOW)
    load.get_by_label("at x =").fill("2 m")
    load.get_by_label("size").fill("40 kN")
    expect(page.locator(".beamlib-lab svg").first).to_contain_text("40", **SLOW)

    page.get_by_label("R_A").fill("10 kN")
    page.get_by_label("M", exact=True).fill("10x - 40<x - 2>")
    page.locator("button.mod-primary").click()
    expect(page.get_by_text("The first line that is wrong is R_A")).to_be_visible(**SLOW)
    expect(page.locator(".beamlib-follows")).to_have_count(1)

    page.get_by_role("button", name="Worked solution").click()
    expect(page.locator(".beamlib-prose mjx-container").first).to_be_visible(**SLOW)
    page.get_by_role("button", name="Sliders").click()
    tab.drag(tab.slider("P"), to=1)
    expect(page.locator(".beamlib-live svg")).to_contain_text("80", **SLOW)

    with page.expect_download() as started:
        page.get_by_text("Save this beam").and_(page.locator("a")).click()
    started.value.save_as(path := tmp_path / started.value.suggested_filename)
    saved = Beam.load(path)
    assert saved.solve().reaction(0).force.to("kN").magnitude == 30

    saved.udl("7 kN/m").save(path)
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Open a beam file").click()
    chooser.value.set_files(path)
    expect(page.locator(".beamlib-row").nth(4).get_by_label("size")).to_have_value("7 kN/m", **SLOW)
