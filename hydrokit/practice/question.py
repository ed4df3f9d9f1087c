"""One student's copy of a problem: all that they may see, and no answer."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

from .forms import Form, form_from_data
from .givens import Given, Shown


@dataclass(frozen=True)
class Ask:
    """What one part asks, and in which form."""

    text: str
    form: Form


@dataclass(frozen=True)
class Question:
    id: str
    title: str
    statement: str
    shown: Mapping[str, Shown]
    asks: Mapping[str, Ask]
    hints: tuple[str, ...]

    @property
    def given(self) -> Given:
        return Given(self.shown)

    def as_data(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "title": self.title,
            "statement": self.statement,
            "given": {name: asdict(shown) for name, shown in self.shown.items()},
            "parts": [
                {"name": name, "text": a.text, "form": a.form.as_data()} for name, a in self.asks.items()
            ],
            "hints": list(self.hints),
        }

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> "Question":
        shown = {name: Shown(**entry) for name, entry in data["given"].items()}
        asks = {part["name"]: Ask(part["text"], form_from_data(part["form"])) for part in data["parts"]}
        return cls(data["id"], data["title"], data["statement"], shown, asks, tuple(data["hints"]))

    def answer_cell(self, variable: str) -> str:
        """The code cell in which a student answers."""
        blanks = []
        for name, ask in self.asks.items():
            prompt = ask.form.prompt()
            blanks.append(
                f"{name} = ...  # {'a letter, in quotes' if prompt.startswith('one of') else prompt}"
            )
        handed = [f"{name}={name}" for name in self.asks] if len(self.asks) > 1 else list(self.asks)
        check = f"{variable}.check({', '.join(handed)})"
        if len(check) > 100:
            check = f"{variable}.check(\n" + "".join(f"    {item},\n" for item in handed) + ")"
        opening = [f"given = {variable}.given", ""] if self.shown else []
        return "\n".join([*opening, *blanks, "", check])
