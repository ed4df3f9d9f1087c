"""From recorded answers to points."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ..practice.marking import Verdict, mark
from ..practice.problem import Key
from ..practice.question import Question
from ..readers.roster import Student
from .assign import model_answer
from .assignment import Assignment


@dataclass(slots=True)
class PartMark:
    verdict: Verdict
    earned: float
    possible: float
    data: Any = None  # the answer as it was recorded
    remark: str = ""
    by_hand: bool = False

    @property
    def awaits_mark(self) -> bool:
        return self.verdict.status == "written" and not self.by_hand and self.possible > 0


@dataclass
class Graded:
    """One student's result."""

    student: Student
    parts: dict[str, dict[str, PartMark]] = field(default_factory=dict)  # by problem
    overrides: dict[str, tuple[float, str]] = field(
        default_factory=dict
    )  # points and comment; "" is the total
    submitted: bool = False
    faults: list[str] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)

    def points(self, id: str) -> float:
        earned = sum(part.earned for part in self.parts[id].values())
        return round(self.overrides[id][0] if id in self.overrides else earned, 2)

    @property
    def total(self) -> float:
        return round(self.overrides[""][0] if "" in self.overrides else sum(map(self.points, self.parts)), 2)

    @property
    def status(self) -> str:
        waiting = sum(part.awaits_mark for parts in self.parts.values() for part in parts.values())
        state = "graded" if self.submitted else "not graded" if self.faults else "missing"
        details = [*self.faults, *(f"Flagged: {flag}" for flag in self.flags)]
        details += [f"{waiting} written to mark."] if waiting else []
        return f"{state}: {' '.join(details)}" if details else state


def latest(question: Question, records: Iterable[Mapping[str, Any]]) -> tuple[dict[str, Any], set[str]]:
    """Each part's last recorded answer, and the parts that were answered in more than one way."""
    answers: dict[str, Any] = {}
    changed = set()
    for record in sorted((r for r in records if r["problem"] == question.id), key=lambda r: r["time"]):
        for name, entry in record["answers"].items():
            if name not in question.asks or not isinstance(entry, dict):
                continue
            if question.asks[name].form.accepts(entry.get("value")):
                value = entry["value"]
                entry = {"value": _printable(value) if isinstance(value, str) else value}
            else:
                why = entry.get("unreadable")
                entry = {
                    "unreadable": _printable(why[:500]) if isinstance(why, str) else "The record is damaged."
                }
            if answers.get(name, entry) != entry:
                changed.add(name)
            answers[name] = entry
    return answers, changed


def _printable(text: str) -> str:
    """Without the control characters and half characters that JSON allows and other files do not."""
    return "".join(c if c.isprintable() else " " for c in text)


def score(
    assignment: Assignment, question: Question, keys: Mapping[str, Key], records: Iterable[Mapping[str, Any]]
) -> dict[str, PartMark]:
    """Mark one problem. Its parts share its points equally."""
    entry = assignment.problem_set.entries[question.id]
    answers, changed = latest(question, records)
    share, credit = (
        entry.points / len(question.asks),
        {"right": 1, "follows": assignment.problem_set.follow_through},
    )
    marks = {}
    for name, verdict in mark(entry.problem, question, keys, answers).items():
        data = answers.get(name, {}).get("value")
        if verdict.status == "written" and data == _printable(model_answer(assignment, keys[name].right)):
            verdict = Verdict("right", "The model answer.")
        remark = (
            "You recorded more than one answer here. The last one that you ran counts."
            if name in changed
            else ""
        )
        marks[name] = PartMark(verdict, share * credit.get(verdict.status, 0), share, data, remark)
    return marks
