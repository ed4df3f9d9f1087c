"""Writing each student's handout."""

import json
import re
import time
from dataclasses import replace
from pathlib import Path
from typing import Any

from tqdm import tqdm

from ..course import write_whole
from ..errors import HydrokitError
from ..practice import Written, display
from ..practice.exercise import RECORD, RECORD_FORMAT
from ..practice.handout import pack
from ..practice.marking import receipt
from ..practice.question import Question
from ..readers.roster import Student
from .assignment import Assignment, file_stem
from .problem_set import ProblemSet

_INSTRUCTIONS = """\
These numbers are yours alone. Put this file in your copy of the course, and open it there.

1. Run the next cell, and then each problem's cell.
2. Work each problem in the cell below it. The numbers are in `given`, in SI units.
3. Run its `check`. That **records** your answer under the cell; the last answer that you run counts. {checks}
4. **Save, and hand in this file with its outputs showing.** Do not clear them: they are your answers.

Your file is known by its content, so you may rename it, and add cells as you please."""


def assign(chosen: ProblemSet, roster: list[Student], folder: Path, solved: bool = False) -> list[str]:
    """Make an assignment, or add the roster's new students to one. Returns what to tell the instructor."""
    assignment = Assignment.open(folder) if Assignment.exists(folder) else Assignment.create(folder, chosen)
    notes = []
    if not assignment.problem_set.entries.keys() <= chosen.entries.keys() <= assignment.keyed_from.keys():
        raise HydrokitError(f"{folder} holds an assignment with other problems. Choose a new folder.")
    if assignment.problem_set.as_toml([]) != chosen.as_toml([]):
        notes.append(
            f"The settings in {folder / 'private' / 'set.toml'} stand. To change them, edit that file."
        )
    by_id, by_name = (
        {id.casefold() for id in assignment.students},
        {s.name: s.id for s in assignment.students.values()},
    )
    new = [student for student in roster if student.id.casefold() not in by_id]
    for student in tqdm(new, "Drawing numbers", unit="student", disable=None):
        if student.name in by_name:
            notes.append(
                f'Check: {student.name} is added as "{student.id}", and was there as "{by_name[student.name]}".'
            )
        assignment.enrol(student)
    assignment.save()  # before any handout exists, so that none is ever without its key

    targets = {folder / "handouts": False} | ({folder / "private" / "solved": True} if solved else {})
    for student in tqdm(assignment.students.values(), "Writing handouts", unit="student", disable=None):
        for directory, answered in targets.items():
            if not (path := directory / f"{file_stem(student.id)}.ipynb").exists():
                notebook = handout_of(assignment, student, answered)
                write_whole(path, json.dumps(notebook, indent=1, ensure_ascii=False).encode("utf-8"))
    notes.append(
        f"{len(new)} students added, {len(assignment.students)} in all. Send out {folder / 'handouts'}."
    )
    return [*notes, f"Keep {folder / 'private'} to yourself, and back it up: it holds the key."]


def model_answer(assignment: Assignment, text: str) -> str:
    """A written answer that the grader accepts unread. No student can make its signature."""
    return f"{text} [{assignment.signature('model', text)}]"


def _literal(text: str) -> str:
    """Text that Markdown, HTML and MathJax all leave as it is."""
    escaped = re.sub(r"[^\w ,.]|_", lambda found: f"&#{ord(found[0])};", text)
    return escaped.replace("&#36;", "<span>&#36;</span>")


def handout_of(assignment: Assignment, student: Student, answered: bool) -> dict[str, Any]:
    """A student's notebook, with the statements showing before anything is run."""
    chosen, owner = assignment.problem_set, assignment.owner(student.id)
    questions = [assignment.question(student.id, id) for id in chosen.entries]
    questions = questions if chosen.hints else [replace(question, hints=()) for question in questions]
    checks = (
        "Where it can, it also says whether you are right." if chosen.feedback else "It does not mark it."
    )
    heading = f"# {_literal(chosen.title)}\n\n**{_literal(student.name)}** ({_literal(student.id)})"
    opening = "# Run this cell first, and do not change it.\nimport numpy as np\nimport sympy as sp\n\nimport hydrokit as hk\n\n"
    opening += f'g = 9.81  # m/s²\nsheet = hk.handout("{owner}", "{pack(questions, chosen.feedback)}")'
    cells = [_markdown(f"{heading}\n\n{_INSTRUCTIONS.format(checks=checks)}"), _code(opening)]
    for number, question in enumerate(questions, 1):
        name = f"p{number}"
        cells += [
            _markdown(f"## Problem {number} ({chosen.entries[question.id].points:g} points)"),
            _code(f'{name} = sheet.exercise("{question.id}")\n{name}', display.statement(question)),
            _solved(assignment, student, question, name) if answered else _code(question.answer_cell(name)),
        ]
    cells += [_markdown("## Before you hand in\n\nRun this, and then save."), _code("sheet.progress()")]
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    cells = [cell | {"id": f"cell-{index}"} for index, cell in enumerate(cells)]
    return {"cells": cells, "metadata": {"kernelspec": kernel}, "nbformat": 4, "nbformat_minor": 5}


def _solved(assignment: Assignment, student: Student, question: Question, name: str) -> dict[str, Any]:
    """A cell that hands in the key, with the output that running it gives."""
    lines, answers = [], {}
    for part, key in assignment.keys(student.id, question.id).items():
        form = question.asks[part].form
        right = model_answer(assignment, key.right) if isinstance(form, Written) else key.right
        answers[part] = {"value": right}
        lines.append(f"    {part}={form.code(right)},")
    verdicts = {part: receipt(question.asks[part].form, record) for part, record in answers.items()}
    record = {"format": RECORD_FORMAT, "problem": question.id, "answers": answers}
    record |= {"owner": assignment.owner(student.id), "time": time.time()}
    return _code("\n".join([f"{name}.check(", *lines, ")"]), {**display.feedback(verdicts), RECORD: record})


def _markdown(source: str) -> dict[str, Any]:
    return {"cell_type": "markdown", "metadata": {}, "source": source}


def _code(source: str, shown: dict[str, Any] | None = None) -> dict[str, Any]:
    outputs = [{"output_type": "display_data", "data": shown, "metadata": {}}] if shown else []
    return {
        "cell_type": "code",
        "metadata": {},
        "source": source,
        "execution_count": None,
        "outputs": outputs,
    }
