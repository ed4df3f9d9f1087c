"""A handout answered in JupyterLab, and a lecture."""

import nbformat
import pytest

from hydrokit.classroom.lecture import slides_of

from . import browser
from .classroom import RISING_MAIN, Round
from .support import LESSONS


def test_a_handout_answered_and_saved_in_the_browser_is_graded(page, tmp_path):
    work = Round(tmp_path)
    (tmp_path / "course").mkdir()
    (tmp_path / "course" / "hw.ipynb").write_bytes((work.hw / "handouts" / "1002.ipynb").read_bytes())
    with browser.server(["lab", tmp_path / "course"], tmp_path) as address:
        browser.open_notebook(page, address, "hw.ipynb")
        page.get_by_text("A pump lifts").wait_for()
        page.locator(".cm-content", has_text="p1.check(").click()
        page.keyboard.press("ControlOrMeta+a")
        page.keyboard.insert_text(RISING_MAIN.format(1))
        browser.run_all(page)
        assert browser.errors(page) == [] and page.get_by_text("Recorded.", exact=False).count() >= 4
        with page.expect_response(
            lambda response: response.request.method == "PUT" and "hw.ipynb" in response.url
        ):
            browser.menu(page, "File", "Save Notebook")
    work.hand_in("hw (2).ipynb", (tmp_path / "course" / "hw.ipynb").read_bytes())
    assert work.grade()["1002"]["total"] == "20"


def test_a_lecture_works_offline_with_the_arrow_keys(page, tmp_path):
    with browser.server(["lecture", "03"], tmp_path) as address:
        page.goto("about:blank")
        elsewhere = []
        page.route(
            lambda url: not url.startswith(address),
            lambda route: elsewhere.append(route.request.url) or route.abort(),
        )
        page.goto(address)
        page.locator(".hk-explorer img").nth(2).wait_for(state="attached")
        seen = {"mjx-container": 0, "blockquote": 0, ".jp-RenderedImage img": 0, ".hk-explorer": 0}
        for _ in range(int(page.inner_text("#hk-counter").split("/")[1])):
            for kind in seen:
                seen[kind] += page.locator(f".hk-shown {kind}").count()
            for explorer in page.locator(".hk-shown .hk-explorer").all():
                browser.nudge(page, explorer)
            assert page.locator(".hk-shown").last.bounding_box()["y"] < page.viewport_size["height"]
            assert "sp.symbols" not in page.inner_text("body")
            page.keyboard.press("ArrowRight")
        page.keyboard.press("Home")
        size = page.locator(".hk-shown p").first.evaluate("p => parseFloat(getComputedStyle(p).fontSize)")
    assert all(seen.values()) and seen[".hk-explorer"] == 3 and elsewhere == [] and browser.errors(page) == []
    assert size > page.viewport_size["height"] / 30


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_every_lesson_makes_slides_with_all_its_explorers_and_predictions(path):
    lesson = nbformat.read(path, as_version=4)
    shown = "\n".join(
        cell.source for cell in slides_of(lesson, path.parent).cells if cell.metadata.get("tags")
    )
    whole = "\n".join(
        cell.source for cell in lesson.cells if cell.cell_type == "code" or "**Predict" in cell.source
    )
    for mark in ".explore(", ".sketch(", "**Predict":
        assert shown.count(mark) >= whole.count(mark), mark
