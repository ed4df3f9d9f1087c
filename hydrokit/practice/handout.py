"""A student's graded work. It holds their questions as data, and no answer, solution or seed."""

import base64
import json
import time
import zlib
from collections.abc import Mapping, Sequence
from typing import Any

from ..errors import HydrokitError, unknown
from . import display
from .exercise import Exercise, summary
from .problem import Problem
from .question import Question

HANDOUT_FORMAT = 1


def pack(questions: Sequence[Question], feedback: bool) -> str:
    content = {"format": HANDOUT_FORMAT, "feedback": feedback, "questions": [q.as_data() for q in questions]}
    return base64.b64encode(zlib.compress(json.dumps(content).encode("utf-8"))).decode("ascii")


def unpack(data: str) -> tuple[list[Question], bool]:
    """The questions, and whether their checks may mark."""
    try:
        content = json.loads(zlib.decompress(base64.b64decode(data)))
    except (ValueError, zlib.error):
        raise HydrokitError(
            "This cell has been changed. Undo that, or copy it from a fresh handout."
        ) from None
    if content["format"] > HANDOUT_FORMAT:
        raise HydrokitError(
            "This handout was made by a newer hydrokit. Upgrade yours, and restart the kernel."
        )
    return [Question.from_data(entry) for entry in content["questions"]], content["feedback"]


class GradedExercise(Exercise):
    """An exercise whose records say whose they are, and when they were made."""

    def __init__(self, question: Question, problem: Problem | None, owner: str) -> None:
        super().__init__(question, problem)
        self._owner = owner

    def _record(self, records: Mapping[str, Any]) -> dict[str, Any]:
        # Execution counts start again with every kernel, so only the clock can tell the last run.
        return {**super()._record(records), "owner": self._owner, "time": time.time()}

    def reveal(self) -> None:
        display.show(
            display.note("Not here.", "This is graded work, so the handout does not hold the answers.")
        )


class Handout:
    """One student's questions."""

    def __init__(self, owner: str, questions: Sequence[Question], markers: Mapping[str, Problem]) -> None:
        self._exercises = {q.id: GradedExercise(q, markers.get(q.id), owner) for q in questions}
        self._titles = {question.id: question.title for question in questions}

    def exercise(self, id: str) -> Exercise:
        if id not in self._exercises:
            raise unknown("problem", id, self._exercises)
        return self._exercises[id]

    def progress(self) -> None:
        """Show what has been recorded since the kernel started."""
        display.show(summary(self._titles, self._exercises))
