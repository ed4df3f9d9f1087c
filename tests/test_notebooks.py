"""The lessons and sheets as files. nbval compares their stored outputs with a fresh run."""

import re

import nbformat
import pytest

from hydrokit import problems
from hydrokit.explorers.engine import EXPLORERS
from hydrokit.lab import WIDGET_VIEW
from hydrokit.plots.sketches import SKETCHES
from tools.refresh import sheet_of

from .support import LESSONS, ROOT, SOLUTIONS


def read(path):
    return nbformat.read(path, as_version=4)


def text(path, kind):
    return "\n".join(cell.source for cell in read(path).cells if cell.cell_type == kind)


def name(path):
    return f"{path.parent.name}/{path.stem}"


@pytest.mark.parametrize("path", SOLUTIONS, ids=name)
def test_the_sheet_is_in_step_with_its_solution(path):
    assert read(ROOT / "exercises" / path.name) == sheet_of(read(path)), "run `python start.py refresh`"
    code = text(path, "code")
    assert re.findall(r'hk\.exercise\("(.+?)"\)', code) == [
        problem.id for problem in problems.sheet(path.name[:2])
    ]
    assert not re.search(r"reveal\(|hydrokit\.problems|\._", code)


@pytest.mark.parametrize("path", LESSONS + SOLUTIONS, ids=name)
def test_outputs_are_stored_and_show_without_a_kernel(path):
    for cell in read(path).cells:
        if cell.cell_type == "code":
            assert cell.execution_count, "nbval compares nothing for a cell that was never run"
            assert "NBVAL" not in cell.source and not any(
                "nbval" in tag for tag in cell.metadata.get("tags", [])
            )
            for output in cell.outputs:
                assert output.output_type != "error" and output.get("name") != "stderr"
                assert WIDGET_VIEW not in output.get("data", {})
                if "image/png" in output.get("data", {}):
                    assert output.metadata["image/png"]["alt"]


@pytest.mark.parametrize("path", LESSONS + SOLUTIONS, ids=name)
def test_links_lead_somewhere(path):
    targets = re.findall(r"\]\(([^)#:\s]+)[)#]", text(path, "markdown"))
    assert targets
    assert [target for target in targets if not (path.parent / target).exists()] == []


@pytest.mark.parametrize("path", LESSONS, ids=name)
def test_a_lesson_uses_all_that_is_made_for_it(path):
    lesson, code = path.name[:2], text(path, "code")
    quick = [id for id, problem in problems.declared(problems.module_of(lesson)).items() if problem.quick]
    assert EXPLORERS.load(lesson)
    assert [
        id for id in [*EXPLORERS.load(lesson), *SKETCHES.load(lesson), *quick] if f'"{id}"' not in code
    ] == []
