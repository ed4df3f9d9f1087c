"""Reading submitted notebooks as data, and finding whose they are. Nothing in them is run."""

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from ..errors import HydrokitError
from ..practice import Number
from ..practice.exercise import RECORD, RECORD_FORMAT
from ..readers.tables import fold
from ..readers.text import decode
from .assignment import OWNER, Assignment, file_stem
from .files import File

MAX_RECORDS = 5000  # in one notebook


@dataclass
class Submission:
    """All that one student handed in."""

    notebooks: list[File] = field(default_factory=list)
    records: list[dict[str, Any]] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)  # why a file gave no answers
    flags: list[str] = field(default_factory=list)  # what a person should look at


def read_notebook(file: File) -> list[dict[str, Any]]:
    """A notebook's code cells."""
    return _cells(file.read())


def _cells(data: bytes) -> list[dict[str, Any]]:
    if not data.strip():
        raise HydrokitError("is empty.")
    if data.startswith(b"%PDF"):
        raise HydrokitError("is a PDF, not a notebook.")
    try:
        text = decode(data, "")[0].lstrip()
    except HydrokitError:
        text = ""
    if not text.startswith("{"):
        raise HydrokitError("is not a notebook.")
    try:
        return [cell for cell in json.loads(text, strict=False)["cells"] if cell["cell_type"] == "code"]
    except (ValueError, RecursionError):
        raise HydrokitError("is broken JSON: it was cut short, or edited outside Jupyter.") from None
    except (KeyError, TypeError):
        raise HydrokitError("is JSON, but not a notebook.") from None


def source_of(cell: dict[str, Any]) -> str:
    source = cell.get("source")
    return "".join(map(str, source)) if isinstance(source, list) else str(source or "")


def records_in(outputs: Iterable[Any]) -> Iterator[dict[str, Any]]:
    """The well-formed answer records among some outputs. A verdict in an output is never read."""
    for output in outputs:
        data = output.get("data") if isinstance(output, dict) else None
        record = data.get(RECORD) if isinstance(data, dict) else None
        shape = {"format": int, "problem": str, "answers": dict}
        if isinstance(record, dict) and all(isinstance(record.get(key), kind) for key, kind in shape.items()):
            if record["format"] > RECORD_FORMAT:
                raise HydrokitError("was answered with a newer hydrokit. Upgrade yours, and grade again.")
            when = record.get("time") if Number().accepts(record.get("time")) else 0
            owner = str(record.get("owner", ""))
            yield {"problem": record["problem"], "answers": record["answers"], "owner": owner, "time": when}


class Collector:
    """Sorts files into students' submissions."""

    def __init__(self, assignment: Assignment) -> None:
        self.assignment = assignment
        self.submissions: dict[str, Submission] = defaultdict(Submission)
        self.strays: list[str] = []  # files that belong to nobody on the roster
        self._by_owner = {assignment.owner(id): id for id in assignment.students}
        self._by_id = {key.casefold(): id for id in assignment.students for key in (id, file_stem(id))}
        self._by_name: dict[str, set[str]] = defaultdict(set)
        for student in assignment.students.values():
            words = fold(student.name).split()
            for turn in range(len(words)):  # "Ana Silva", and "silvaana" as Canvas writes it
                self._by_name["".join(words[turn:] + words[:turn])].add(student.id)

    def senders(self, name: str) -> set[str]:
        """Whom a file's path points to. A platform's folder is trusted before the student's own file name."""
        for part in name.split("/"):
            stem = re.sub(
                r"( ?\(\d+\))?\.(ipynb|zip|pdf|html|py|json|txt|docx)$", "", part, flags=re.IGNORECASE
            )
            pieces = stem.split("_")
            names = ["".join(fold(text).split()) for text in (stem, pieces[0])]
            # A short id such as 2 would match "hw_2"; and after a name, numbers are the platform's own.
            ids = [stem, *(piece for piece in re.split(r"[ _-]", stem) if len(piece) >= 4)]
            found = {id for text in names for id in self._by_name.get(text, ())}
            if found := found or {
                self._by_id[text.casefold()] for text in ids if text.casefold() in self._by_id
            }:
                return found
        return set()

    def add(self, file: File) -> None:
        data, fault, records = b"", "", []
        try:
            data = file.read()
            cells = _cells(data)
            outputs = (o for cell in cells if isinstance(cell.get("outputs"), list) for o in cell["outputs"])
            records = list(records_in(outputs))
            if len(records) > MAX_RECORDS:
                raise HydrokitError(f"holds more than {MAX_RECORDS} recorded answers.")
            marks = [mark for cell in cells for mark in OWNER.findall(source_of(cell))]
        except HydrokitError as refusal:
            fault, records, marks = str(refusal), [], OWNER.findall(data.decode("latin-1"))
        marks += [record["owner"] for record in records if record["owner"]]
        owners = list(dict.fromkeys(self._by_owner[mark] for mark in marks if mark in self._by_owner))
        if not fault and not owners:
            fault = (
                "is another assignment's handout." if marks else "is not a handout: is it a practice sheet?"
            )

        senders = self.senders(file.name)
        agreed = [id for id in owners if id in senders]
        candidates = agreed or (list(senders) if len(senders) == 1 else owners)
        if not candidates:
            self.strays.append(f"{file.name} {fault}")
        elif fault:
            self.submissions[candidates[0]].faults.append(f"{file.name} {fault}")
        else:
            self._accept(file, candidates[0], owners, records)

    def _accept(self, file: File, id: str, owners: list[str], records: list[dict[str, Any]]) -> None:
        submission, mark = self.submissions[id], self.assignment.owner(id)
        for other in owners:
            if other != id:
                what = "holds work from the notebook of" if id in owners else "is the notebook of"
                submission.flags.append(
                    f"{file.name} {what} {self._who(other)}, whose answers do not count here."
                )
                self.submissions[other].flags.append(f"Their work is also in a file from {self._who(id)}.")
        if id not in owners:
            submission.faults.append(f"{file.name} is a classmate's notebook.")
            return
        submission.notebooks.append(file)
        submission.records += [record for record in records if record["owner"] == mark]
        if not records:
            submission.faults.append(
                f"{file.name} has no recorded answers: its outputs were cleared, or no check was run."
            )
        if practised := sorted(
            {r["problem"] for r in records if not r["owner"]} & self.assignment.keyed_from.keys()
        ):
            submission.flags.append(
                f"{', '.join(practised)} was checked with practice numbers, which does not count."
            )

    def _who(self, id: str) -> str:
        return f"{self.assignment.students[id].name} ({id})"
