"""A hydrokit server of our own on the loopback address, and Chromium to drive it."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from contextlib import contextmanager, suppress
from pathlib import Path

import nbformat
import psutil
from playwright.sync_api import sync_playwright

TOKEN = "only-for-tests"
PANEL = ".jp-NotebookPanel:not(.lm-mod-hidden)"
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def chromium():
    names = os.environ.get("HYDROKIT_CHROMIUM", "chromium"), "chromium-browser", "google-chrome"
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def server(arguments, scratch, program=("-m", "hydrokit")):
    """Run `hydrokit ARGUMENTS`, with Jupyter's own files under `scratch`, and yield its address."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    environment = {**os.environ, "JUPYTER_TOKEN": TOKEN}
    environment |= {f"JUPYTER_{name}_DIR": str(Path(scratch, name)) for name in ("CONFIG", "DATA", "RUNTIME")}
    command = [sys.executable, *program, *map(str, arguments), "--", "--no-browser", f"--port={port}"]
    log = Path(scratch, "server.log")
    with log.open("wb") as output:
        process = subprocess.Popen(
            command, env=environment, stdout=output, stderr=output, stdin=subprocess.DEVNULL
        )
    try:
        deadline = time.monotonic() + 120
        while not _answers(f"http://127.0.0.1:{port}/api"):
            assert process.poll() is None and time.monotonic() < deadline, log.read_text(encoding="utf-8")
            time.sleep(0.2)
        yield f"http://127.0.0.1:{port}"
    finally:
        with suppress(psutil.NoSuchProcess):
            for member in [*psutil.Process(process.pid).children(recursive=True), process]:
                with suppress(psutil.NoSuchProcess):
                    member.kill()
        process.wait()


def _answers(url):
    try:
        urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url, timeout=5).close()
    except urllib.error.HTTPError:
        return True
    except OSError:
        return False
    return True


@contextmanager
def window(width=1366, height=900):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium(), args=QUIET)
        page = browser.new_page(viewport={"width": width, "height": height})
        page.set_default_timeout(90_000)
        yield page
        browser.close()


def open_notebook(page, address, path):
    page.goto(f"{address}/lab/tree/{path}?reset&token={TOKEN}")
    page.wait_for_selector(f"{PANEL} .jp-Cell")
    page.wait_for_selector(f'{PANEL} .jp-Notebook-ExecutionIndicator[data-status="idle"]')


def menu(page, title, item):
    page.locator(".lm-MenuBar-itemLabel").get_by_text(title, exact=True).click()
    page.locator(".lm-Menu-itemLabel").get_by_text(item, exact=True).click()


def run_all(page):
    """Run every cell, and wait for the last of them."""
    menu(page, "Edit", "Clear Outputs of All Cells")
    menu(page, "Run", "Run All Cells")
    page.wait_for_function(
        """panel => document.querySelector(panel + ' [data-mime-type="application/vnd.jupyter.error"], '
                + panel + ' .jp-OutputArea [data-mime-type="application/vnd.jupyter.stderr"]')
            || [...document.querySelectorAll(panel + ' .jp-CodeCell .jp-InputPrompt')]
                .every(prompt => /\\d/.test(prompt.textContent))""",
        arg=PANEL,
    )


def errors(page):
    """The text of every traceback, warning and broken formula on the page."""
    kinds = "[data-mime-type$='jupyter.stderr'], [data-mime-type$='jupyter.error'], mjx-merror"
    kinds += ", .jupyter-widgets-error-widget"
    return page.locator(kinds).all_inner_texts()


def nudge(page, explorer, share=0.85):
    """Click an explorer's first slider at a share of its length, and wait for a new picture."""
    picture = explorer.locator("img").first
    explorer.scroll_into_view_if_needed()
    before = picture.get_attribute("src")
    track = explorer.locator(".noUi-base").first
    now = explorer.locator(".noUi-handle").first.bounding_box()
    box = track.bounding_box()
    if abs((now["x"] + now["width"] / 2 - box["x"]) / box["width"] - share) < 0.2:
        share = 1 - share
    track.click(position={"x": box["width"] * share, "y": box["height"] / 2})
    page.wait_for_function(
        "([image, before]) => image.getAttribute('src') != before && image.complete && image.naturalWidth > 0",
        arg=[picture.element_handle(), before],
    )


@contextmanager
def running(sources):
    """A window in which a new notebook of these cells has been run."""
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    kernel = {"name": "python3", "display_name": "Python 3"}
    with (
        tempfile.TemporaryDirectory() as scratch,
        server(["lab", scratch], scratch) as address,
        window() as page,
    ):
        nbformat.write(
            nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), Path(scratch, "new.ipynb")
        )
        open_notebook(page, address, "new.ipynb")
        run_all(page)
        yield page
