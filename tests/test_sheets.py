"""The exercise sheets in a real kernel."""

import nbformat
import pytest
from jupyter_client.manager import run_kernel

from hydrokit import problems
from hydrokit.course import SEED
from hydrokit.lab import own_kernel
from hydrokit.practice.exercise import RECORD

from .support import ROOT, SOLUTIONS


@pytest.fixture(scope="module")
def run():
    """Runs a notebook, and returns what it shows. One kernel, emptied each time, saves the imports."""

    def shown_by(path):
        shown = []
        cells = [cell.source for cell in nbformat.read(path, as_version=4).cells if cell.cell_type == "code"]
        for source in [f"import os; os.chdir({str(path.parent)!r})", "%reset -f", *cells]:
            reply = kernel.execute_interactive(
                source, timeout=120, output_hook=lambda message: shown.append(message["content"].get("data"))
            )
            assert reply["content"]["status"] == "ok", (source, reply["content"].get("evalue"))
        return list(filter(None, shown))

    with own_kernel() as environment, pytest.MonkeyPatch.context() as patch:
        patch.setenv("JUPYTER_PATH", environment["JUPYTER_PATH"])
        with run_kernel(kernel_name="python3", env={**environment, SEED: "another"}) as kernel:
            yield shown_by


@pytest.mark.parametrize("path", SOLUTIONS, ids=lambda path: path.stem)
def test_the_solution_earns_full_marks_on_the_stored_draw_and_another(run, path):
    count = len(problems.sheet(path.name[:2]))
    assert f"{count} of {count} problems complete" in path.read_text(encoding="utf-8")
    assert run(path)[-1]["text/plain"].startswith(f"{count} of {count} problems complete")


@pytest.mark.parametrize("path", SOLUTIONS, ids=lambda path: path.stem)
def test_the_untouched_sheet_runs_and_earns_nothing(run, path):
    shown = run(ROOT / "exercises" / path.name)
    checks = [data for data in shown if RECORD in data]
    assert len(checks) == len(problems.sheet(path.name[:2]))
    assert all("Not answered yet" in data["text/plain"] and not data[RECORD]["answers"] for data in checks)
    assert shown[-1]["text/plain"].startswith("0 of")
