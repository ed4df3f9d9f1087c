"""The exercise sheets in real kernels."""

import pytest

from hydrokit import problems
from hydrokit.practice.exercise import RECORD
from tools.refresh import run

from .support import ROOT, SOLUTIONS


def outputs(notebook):
    return [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])]


@pytest.mark.parametrize("path", SOLUTIONS, ids=lambda path: path.stem)
def test_the_solution_earns_full_marks_on_the_stored_draw_and_another(path):
    count = len(problems.sheet(path.name[:2]))
    assert f"{count} of {count} problems complete" in path.read_text(encoding="utf-8")
    assert outputs(run(path, seed="another"))[-1]["text/plain"].startswith(
        f"{count} of {count} problems complete"
    )


@pytest.mark.parametrize("path", SOLUTIONS, ids=lambda path: path.stem)
def test_the_untouched_sheet_runs_and_earns_nothing(path):
    shown = outputs(run(ROOT / "exercises" / path.name))
    checks = [data for data in shown if RECORD in data]
    assert len(checks) == len(problems.sheet(path.name[:2]))
    assert all("Not answered yet" in data["text/plain"] and not data[RECORD]["answers"] for data in checks)
    assert shown[-1]["text/plain"].startswith("0 of")
