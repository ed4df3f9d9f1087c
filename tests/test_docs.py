"""The docs keep in step with the code, and every worked case has its test."""

import importlib
import inspect
import re

import pytest

from hydrokit.classroom.problem_set import load_problems
from hydrokit.practice.trial import try_problem
from tools import reference

from .support import COVERED, ROOT, cases

PAGES = [
    ROOT / "README.md",
    *sorted((ROOT / "docs").glob("*.md")),
    *sorted((ROOT / "notebooks").glob("*.md")),
]


def test_the_reference_is_in_step_with_the_docstrings():
    assert reference.PAGE.read_text(encoding="utf-8") == reference.page(), "run `python -m tools.reference`"


def test_every_public_function_has_an_example():
    exempt = {"hk.HydrokitError", "hk.NoSolutionError", "hk.handout"}
    assert {name for name, item in reference.public().items() if ">>>" not in inspect.getdoc(item)} == exempt


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_links_lead_somewhere(path):
    targets = re.findall(r"\]\(([\w./-]+\.\w+)[)#]", path.read_text(encoding="utf-8"))
    assert [target for target in targets if not (path.parent / target).exists()] == []


def test_the_guides_example_problem_is_sound(tmp_path):
    code = re.search(
        r"```python\n(.*?)```", (ROOT / "docs" / "writing-problems.md").read_text("utf-8"), re.DOTALL
    )
    (tmp_path / "hose.py").write_text(code[1], encoding="utf-8")
    assert try_problem(load_problems(tmp_path / "hose.py")["hose"]) == []


def test_every_worked_case_is_covered():
    for module in (ROOT / "tests").glob("test_*.py"):
        if "@covers" in module.read_text(encoding="utf-8"):
            importlib.import_module(f"tests.{module.stem}")
    every = {(path.stem, id) for path in (ROOT / "tests" / "cases").glob("*.toml") for id in cases(path.stem)}
    assert sorted(every - COVERED) == []
