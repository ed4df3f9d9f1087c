import os

import pytest
from hypothesis import settings

from . import browser

settings.register_profile("quick", max_examples=60, derandomize=True, deadline=None, database=None)
settings.load_profile("quick")


@pytest.fixture(scope="module")
def page():
    """A Chromium window."""
    if browser.chromium() is None:
        report = pytest.fail if os.environ.get("HYDROKIT_REQUIRE_BROWSER") else pytest.skip
        report("Chromium was not found. Install it, or set HYDROKIT_CHROMIUM to a Chrome or Edge program.")
    with browser.window() as opened:
        yield opened


def pytest_collection_modifyitems(items):
    """The slowest files go first, so that no worker is left alone with one at the end."""
    slowest = ("test_lab_in_browser", "test_explorers", "test_problem_bank", "test_rerun", "test_installed")
    items.sort(key=lambda item: slowest.index(item.path.stem) if item.path.stem in slowest else len(slowest))
