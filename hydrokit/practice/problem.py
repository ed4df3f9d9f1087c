"""The declaration of a problem: its statement, givens, parts and known slips."""

import inspect
import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from ..errors import HydrokitError
from .forms import Form, Number
from .givens import Given, Shown, Source, call, chance, parameters
from .question import Ask, Question

_ATTEMPTS = 500


@dataclass
class Part:
    """One thing to find. `solution` names the givens and the earlier parts that it needs."""

    solution: Callable[..., Any]
    form: Form
    working: str
    slips: dict[str, Callable[..., Any]] = field(default_factory=dict)

    def slip(self, message: str, function: Callable[..., Any]) -> None:
        """Add a known mistake: what to tell the student, and the answer that it leads to.

        `function` may name givens, earlier parts and `right`. It returns None where it does not apply.
        """
        if message in self.slips:
            raise HydrokitError(f'Two slips of one part say "{message}". Word them differently.')
        self.slips[message] = function


@dataclass(frozen=True)
class Key:
    """The right answer to a part, and what each slip gives, as plain data."""

    right: Any
    slips: Mapping[str, Any]


class Problem:
    """A situation whose numbers are drawn for each student.

    `{name}` in the statement, a hint or a part's docstring stands for a given. `where` is a condition
    on the givens that every draw must meet. A `quick` problem belongs to a lesson, and not to its sheet.
    """

    def __init__(
        self,
        id: str,
        title: str,
        statement: str,
        /,
        *,
        hints: Sequence[str] = (),
        where: Callable[..., Any] | None = None,
        quick: bool = False,
        **givens: Source,
    ) -> None:
        if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]{0,59}", id):
            raise HydrokitError(
                f'The problem id "{id}" must be letters, digits and hyphens, such as "tank-1".'
            )
        for name, source in givens.items():
            if not isinstance(source, Source):
                raise HydrokitError(f"{id}: write the given {name} with between, one_of, fixed or derived.")
            if name == "right" or hasattr(Given, name):
                raise HydrokitError(f'{id}: a given cannot be called "{name}". Choose another name.')
        self.id, self.title, self.statement = id, title, statement
        self.hints, self.where, self.quick, self.givens = tuple(hints), where, quick, givens
        self.parts: dict[str, Part] = {}

    def part(self, form: Form | str = "", working: str = "") -> Callable[[Callable[..., Any]], Part]:
        """Declare a part by its solution, whose docstring asks the question.

        `form` is a kind of answer, or just the unit of a number. `working` is shown by `reveal`.
        """

        def declare(solution: Callable[..., Any]) -> Part:
            name = solution.__name__
            if name in (*self.givens, *self.parts, "right", "given"):
                raise HydrokitError(f'{self.id}: the name "{name}" is taken. Rename the part.')
            self.parts[name] = Part(solution, Number(form) if isinstance(form, str) else form, working)
            return self.parts[name]

        return declare

    def draw(self, seed: object) -> Question:
        """The question for one seed, which is the same on every machine."""
        for attempt in range(_ATTEMPTS):
            shown: dict[str, Shown] = {}
            for name, source in self.givens.items():
                value = source.pick(chance(seed, self.id, attempt, name), Given(shown))
                shown[name] = Shown(value, source.unit, source.label)
            if self.where is None or call(self.where, Given(shown)):
                return self.pose(shown)
        raise HydrokitError(
            f"{self.id}: none of {_ATTEMPTS} draws met `where`. Widen it, or narrow the ranges."
        )

    def pose(self, shown: Mapping[str, Shown]) -> Question:
        """The question for these givens."""

        def fill(text: str) -> str:
            def given(found: re.Match[str]) -> str:
                if found[1] not in shown:
                    raise HydrokitError(f"{self.id}: the text mentions {found[0]}, which is not a given.")
                return shown[found[1]].text

            paragraphs = inspect.cleandoc(text).split("\n\n")
            return re.sub(r"\{(\w+)\}", given, "\n\n".join(" ".join(lines.split()) for lines in paragraphs))

        asks = {name: Ask(fill(part.solution.__doc__ or ""), part.form) for name, part in self.parts.items()}
        return Question(self.id, self.title, fill(self.statement), shown, asks, tuple(map(fill, self.hints)))

    def fits(self, question: Question) -> bool:
        """Whether a question has just the givens and the parts that this problem has."""
        return question.shown.keys() == self.givens.keys() and question.asks.keys() == self.parts.keys()

    def solve(self, given: Given) -> dict[str, Key]:
        """Every part's right answer and slips."""
        known, keys = dict(given), {}
        for name, part in self.parts.items():
            keys[name] = self._key(name, known)
            known[name] = part.form.to_si(keys[name].right)
        return keys

    def _key(self, name: str, known: Mapping[str, Any]) -> Key:
        part = self.parts[name]
        right = part.form.solve(part.solution, known)
        if right is None:
            raise HydrokitError(f"{self.id}: the solution of {name} returned nothing.")
        with_right = {**known, "right": part.form.to_si(right)}
        slips = {message: part.form.solve(slip, with_right) for message, slip in part.slips.items()}
        return Key(right, {message: data for message, data in slips.items() if data is not None})

    def follow(self, name: str, given: Given, earlier: Mapping[str, Any]) -> Key | None:
        """A part's key when it is worked from a student's own earlier answers, where that makes sense."""
        known = dict(given)
        try:
            for other in self._needs(name):
                part = self.parts[other]
                data = earlier[other] if other in earlier else part.form.solve(part.solution, known)
                known[other] = part.form.to_si(data)
            part = self.parts[name]
            key = Key(part.form.solve(part.solution, known), {})
        except Exception:  # a wrong earlier answer can be anything, such as a negative diameter
            return None
        with suppress(Exception):  # a slip that fails must not cost the student their credit
            key = self._key(name, known)
        return None if key.right is None else key

    def _needs(self, name: str) -> list[str]:
        """The earlier parts that a part is worked from, in order."""
        needed = set(parameters(self.parts[name].solution))
        for other in reversed(list(self.parts)[: list(self.parts).index(name)]):
            if other in needed:
                needed.update(parameters(self.parts[other].solution))
        return [other for other in self.parts if other in needed and other != name]

    def depends(self, name: str, on: Sequence[str]) -> bool:
        """Whether a part is worked from any of these earlier parts."""
        return any(other in on for other in self._needs(name))
