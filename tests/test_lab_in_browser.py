"""`hydrokit lab`, as a student uses it."""

import pytest

from hydrokit.explorers.engine import EXPLORERS
from hydrokit.lab import WIDGET_VIEW

from . import browser
from .browser import PANEL
from .support import LESSONS

LESSON = "notebooks/03_darcy_weisbach.ipynb"


@pytest.fixture(scope="module")
def lab(page, tmp_path_factory):
    scratch = tmp_path_factory.mktemp("lab")
    with browser.server(["lab", scratch / "meu curso é aqui"], scratch) as address:
        yield address, scratch / "meu curso é aqui"


def test_it_asks_for_the_token_and_opens_lesson_00(page, lab):
    assert page.request.get(f"{lab[0]}/api/contents").status == 403
    page.goto(f"{lab[0]}/?token={browser.TOKEN}")
    assert page.locator(f"{PANEL} h1").first.inner_text().startswith("00")


def test_pictures_show_before_a_run_and_after_a_save_and_a_drag_skips_stale_values(page, lab):
    address, copy = lab
    browser.open_notebook(page, address, LESSON)
    stored = (copy / LESSON).read_text(encoding="utf-8").count('"image/png": "')
    page.locator(f"{PANEL} .jp-RenderedImage img").nth(stored - 1).wait_for(state="attached")
    browser.run_all(page)

    explorer = page.locator(".hk-explorer").nth(1)
    explorer.scroll_into_view_if_needed()
    # 40 steps in one go: the last value must arrive, and most of the others must never be drawn.
    explorer.evaluate("""box => {
        window.pictures = 0
        new MutationObserver(() => window.pictures++).observe(box.querySelector('img'), {attributeFilter: ['src']})
        const handle = box.querySelector('.noUi-handle')
        for (let i = 0; i < 40; i++) handle.dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowLeft'}))
    }""")
    explorer.get_by_text("0.628 L/s").wait_for()  # 0.02 m/s in 200 mm
    assert page.evaluate("window.pictures") < 10
    explorer.get_by_text("Reset").click()
    explorer.get_by_text("37.7 L/s").wait_for()

    before = (copy / LESSON).stat().st_mtime_ns
    with page.expect_response(lambda response: response.request.method == "PUT" and LESSON in response.url):
        browser.menu(page, "File", "Save Notebook")
    saved = (copy / LESSON).read_text(encoding="utf-8")
    assert (copy / LESSON).stat().st_mtime_ns > before
    assert WIDGET_VIEW not in saved and saved.count('"image/png": "') == stored


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_a_lesson_runs_and_every_explorer_answers(page, lab, path):
    browser.open_notebook(page, lab[0], f"notebooks/{path.name}")
    browser.run_all(page)
    assert browser.errors(page) == []
    for index in range(len(EXPLORERS.load(path.name[:2]))):
        browser.nudge(page, page.locator(".hk-explorer").nth(index))
    assert browser.errors(page) == [] and page.get_by_text("picture is out of date").count() == 0
    browser.menu(page, "Kernel", "Shut Down Kernel")
