"""What a student holds: a question to read, and `check`, `hint` and `reveal`."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..errors import unknown
from . import display
from .forms import Function
from .givens import Given
from .marking import Verdict, mark, read, receipt
from .problem import Key, Problem
from .question import Question

RECORD = "application/vnd.hydrokit.answer+json"
RECORD_FORMAT = 1


@dataclass(frozen=True, repr=False)
class Feedback:
    """The outcome of a check, by part. `str()` gives it as plain text."""

    parts: Mapping[str, Verdict]

    @property
    def score(self) -> float:
        """The share of the parts that are right, leaving out written ones."""
        marked = [verdict.status for verdict in self.parts.values() if verdict.status != "written"]
        return marked.count("right") / len(marked) if marked else 0.0

    @property
    def correct(self) -> bool:
        return self.score == 1

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return display.feedback(self.parts)["text/plain"]

    def _ipython_display_(self) -> None:
        """`check` has shown it already, so that it counts even in the middle of a cell."""


class Exercise:
    """A problem with one student's numbers."""

    def __init__(self, question: Question, problem: Problem | None) -> None:
        self._question, self._problem = question, problem
        self._records: dict[str, Any] = {}
        self._hints_shown = 0

    @property
    def given(self) -> Given:
        """The numbers of the statement, in SI: `given.flow`."""
        return self._question.given

    @cached_property
    def _keys(self) -> dict[str, Key]:
        return self._problem.solve(self.given) if self._problem else {}

    def check(self, /, *answers: Any, **named: Any) -> Feedback:
        """Mark answers, given in the parts' order or by name, and record them in the cell's output.

        Parts may be checked one at a time. A blank leaves an earlier answer standing.
        """
        asks = self._question.asks
        # `check(3,5)` must not pass for the answer 3.
        handed = (dict(zip(asks, answers, strict=False)) if len(answers) <= len(asks) else {}) | named
        records = {name: read(asks[name].form, answer) for name, answer in handed.items() if name in asks}
        records = {name: record for name, record in records.items() if record is not None}
        self._records |= records
        verdicts = self._verdicts()
        for name in sorted(handed.keys() - asks.keys()):
            verdicts[name] = Verdict("unreadable", str(unknown("part", name, asks)))
        if len(answers) > len(asks):
            advice = "Write decimals with a point, as 3.5, and put a list in square brackets."
            verdicts["check"] = Verdict(
                "unreadable", f"It got {len(answers)} answers, for {len(asks)}. {advice}"
            )
        display.show({**display.feedback(verdicts), RECORD: self._record(records)})
        return Feedback(verdicts)

    def _verdicts(self) -> dict[str, Verdict]:
        if self._problem is None:
            return {
                name: receipt(ask.form, self._records.get(name)) for name, ask in self._question.asks.items()
            }
        return mark(self._problem, self._question, self._keys, self._records)

    def _record(self, records: Mapping[str, Any]) -> dict[str, Any]:
        given = {name: shown.value for name, shown in self._question.shown.items()}
        return {
            "format": RECORD_FORMAT,
            "problem": self._question.id,
            "given": given,
            "answers": dict(records),
        }

    def hint(self) -> None:
        """Show the next hint, below those already shown."""
        hints = self._question.hints
        self._hints_shown = min(self._hints_shown + 1, len(hints))
        for index, text in enumerate(hints[: self._hints_shown], 1):
            display.show(display.note(f"Hint {index} of {len(hints)}.", text))
        if not hints:
            display.show(display.note("No hints.", "This problem has none."))

    def reveal(self) -> None:
        """Show the answers for your numbers, with the working in brief."""
        for name, key in self._keys.items():
            assert self._problem is not None
            part = self._problem.parts[name]
            answer = part.form.show(key.right)
            text = (
                f"{part.working} It gives {answer}."
                if isinstance(part.form, Function)
                else f"{answer}. {part.working}"
            )
            display.show(display.note(f"{name}:", text.replace(".. ", ". ").strip()))

    def __repr__(self) -> str:
        return display.statement(self._question)["text/plain"]

    def _ipython_display_(self) -> None:
        display.show(display.statement(self._question))


def summary(titles: Mapping[str, str], opened: Mapping[str, Exercise]) -> dict[str, str]:
    """How far a student has come with these problems, as an output's data."""
    lines: dict[str, Verdict] = {}
    for number, (id, title) in enumerate(titles.items(), 1):
        states = (
            [verdict.status for verdict in opened[id]._verdicts().values()] if id in opened else ["blank"]
        )
        done = sum(state in ("right", "written", "recorded") for state in states)
        word = "recorded" if "recorded" in states else "done"
        if done == len(states):
            verdict = Verdict("recorded" if word == "recorded" else "right", f"{word}.")
        elif set(states) == {"blank"}:
            verdict = Verdict("blank", "not answered yet.")
        else:
            verdict = Verdict("follows", f"{done} of {len(states)} parts {word}.")
        lines[f"{number}. {title}"] = verdict
    finished = sum(verdict.status in ("right", "recorded") for verdict in lines.values())
    total = f"{finished} of {len(lines)} problems complete."
    data = display.feedback(lines)
    return {
        "text/html": f"<p><b>{total}</b></p>{data['text/html']}",
        "text/plain": f"{total}\n{data['text/plain']}",
    }
