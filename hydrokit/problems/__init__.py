"""The bank of problems, one module for each lesson.

An assignment keeps a copy of these modules and runs it under later releases. So a module here
imports only public names, from `hydrokit` and `hydrokit.practice`, and never another lesson.
"""

import importlib
import pkgutil
from types import ModuleType

from ..course import student_seed
from ..errors import unknown
from ..practice import Problem, display
from ..practice.exercise import Exercise, summary
from ..practice.handout import Handout, unpack

_opened: dict[str, Exercise] = {}


def lessons() -> list[str]:
    """The numbers of the lessons that have problems."""
    return sorted(module.name.removeprefix("lesson") for module in pkgutil.iter_modules(__path__))


def module_of(lesson: str | int) -> ModuleType:
    number = str(lesson).zfill(2)
    if number not in lessons():
        raise unknown("lesson", lesson, lessons())
    return importlib.import_module(f"{__name__}.lesson{number}")


def declared(module: ModuleType) -> dict[str, Problem]:
    """A module's problems by id, in the order of their declaration."""
    return {item.id: item for item in vars(module).values() if isinstance(item, Problem)}


def bank() -> dict[str, Problem]:
    return {id: problem for lesson in lessons() for id, problem in declared(module_of(lesson)).items()}


def find(id: str) -> Problem:
    near = declared(module_of(str(id)[:2])) if str(id)[:2] in lessons() else bank()
    if id not in near:
        raise unknown("problem", id, near)
    return near[id]


def sheet(lesson: str | int) -> list[Problem]:
    """The problems of a lesson's exercise sheet."""
    return [problem for problem in declared(module_of(lesson)).values() if not problem.quick]


def exercise(id: str, draw: int = 1) -> Exercise:
    """A problem with your own numbers, which stay the same each time. `draw=2`, 3, ... gives fresh ones.

    >>> exercise("03-reynolds").check(None).correct
    ○ reynolds — Not answered yet.
    ○ regime — Not answered yet.
    False
    """
    problem = find(id)
    _opened[id] = Exercise(problem.draw(f"{student_seed()}/{draw}"), problem)
    return _opened[id]


def progress(lesson: str | int) -> None:
    """Show which problems of a sheet you have finished since the kernel started.

    >>> progress("03")  # doctest: +ELLIPSIS
    0 of ... problems complete...
    """
    display.show(summary({problem.id: problem.title for problem in sheet(lesson)}, _opened))


def handout(owner: str, data: str) -> Handout:
    """Open a piece of graded work. `hydrokit assign` writes this call into each handout's first cell."""
    questions, feedback = unpack(data)
    known = bank() if feedback else {}
    # A private problem is not installed here, and another release may ask for other parts: those only record.
    markers = {q.id: known[q.id] for q in questions if q.id in known and known[q.id].fits(q)}
    return Handout(owner, questions, markers)
