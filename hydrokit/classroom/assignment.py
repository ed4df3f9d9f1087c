"""An assignment folder's private half: the set, the problems' source, each student's numbers, and the key."""

import hashlib
import hmac
import json
import re
import secrets
from dataclasses import asdict, dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from ..course import read_stored, write_whole
from ..errors import HydrokitError
from ..practice.givens import Shown
from ..practice.problem import Key
from ..practice.question import Question
from ..readers.roster import Student
from .problem_set import Entry, ProblemSet, read_set

ASSIGNMENT_FORMAT = 1
OWNER = re.compile(r"hk-[0-9a-f]{8}-[0-9a-f]{16}")  # the assignment's id, then the student's
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)  # names that Windows keeps
_REDRAWS = 20


def file_stem(id: str) -> str:
    """A student's id as a file name that is safe on every system, and still theirs alone."""
    if re.fullmatch(r"\w[\w@.+-]*", id, re.ASCII) and not id.endswith(".") and not _RESERVED.fullmatch(id):
        return id
    tail = hashlib.sha256(id.encode("utf-8")).hexdigest()[:8]
    return f"{re.sub(r'[^A-Za-z0-9]+', '_', id).strip('_')}~{tail}"


def _digest(source: Path) -> str:
    return hashlib.sha256(source.read_bytes().replace(b"\r\n", b"\n")).hexdigest()


@dataclass
class Assignment:
    folder: Path
    problem_set: ProblemSet
    id: str
    secret: str
    students: dict[str, Student] = field(default_factory=dict)
    # By student and then by problem: the givens as shown, and each part's key
    work: dict[str, dict[str, dict[str, Any]]] = field(default_factory=dict)
    # The digest of the source that each problem's stored key was computed from
    keyed_from: dict[str, str] = field(default_factory=dict)

    @classmethod
    def exists(cls, folder: Path) -> bool:
        return (folder / "private" / "assignment.json").is_file()

    @classmethod
    def create(cls, folder: Path, chosen: ProblemSet) -> "Assignment":
        """A new assignment, as yet unsaved."""
        if folder.is_dir() and any((folder / part).exists() for part in ("private", "handouts")):
            raise HydrokitError(
                f"{folder} has handouts or private files, but no assignment.json. Choose a new folder."
            )
        digests = {id: _digest(entry.source) for id, entry in chosen.entries.items()}
        return cls(folder, chosen, secrets.token_hex(4), secrets.token_hex(16), keyed_from=digests)

    @classmethod
    def open(cls, folder: Path) -> "Assignment":
        if not cls.exists(folder):
            raise HydrokitError(
                f"{folder} is not an assignment. Give the folder that `hydrokit assign` wrote."
            )
        private, needed = folder / "private", ("id", "secret", "students", "work", "keyed_from")
        stored = read_stored(
            private / "assignment.json", ASSIGNMENT_FORMAT, "Restore it from a backup.", *needed
        )
        students = {entry["id"]: Student(**entry) for entry in stored["students"]}
        chosen = read_set(private / "set.toml")
        if added := chosen.entries.keys() - stored["keyed_from"].keys():
            raise HydrokitError(
                f"set.toml lists {', '.join(sorted(added))}, which no handout has. Take that out."
            )
        return cls(
            folder, chosen, stored["id"], stored["secret"], students, stored["work"], stored["keyed_from"]
        )

    def save(self) -> None:
        private = self.folder / "private"
        if not self.exists(self.folder):
            copies: dict[str, Path] = {}
            for source in dict.fromkeys(entry.source for entry in self.problem_set.entries.values()):
                taken = f"problems/{source.name}".casefold() in map(str.casefold, copies)
                copies[f"problems/{len(copies) if taken else ''}{source.name}"] = source
            for name, source in copies.items():
                write_whole(private / name, source.read_bytes())
            write_whole(private / "set.toml", self.problem_set.as_toml(list(copies)).encode("utf-8"))
        stored = {
            "format": ASSIGNMENT_FORMAT,
            "id": self.id,
            "secret": self.secret,
            "keyed_from": self.keyed_from,
        }
        stored |= {"students": [asdict(student) for student in self.students.values()], "work": self.work}
        write_whole(private / "assignment.json", json.dumps(stored, ensure_ascii=False).encode("utf-8"))

    def signature(self, *words: str) -> str:
        """Sixteen characters that only the holder of this folder can compute."""
        return hmac.new(self.secret.encode(), "\n".join(words).encode("utf-8"), "sha256").hexdigest()[:16]

    def owner(self, student_id: str) -> str:
        """The mark by which a student's handout, and each of their recorded answers, is known."""
        return f"hk-{self.id}-{self.signature('owner', student_id)}"

    def enrol(self, student: Student) -> None:
        """Draw a student's numbers. Nobody else's depend on them."""
        self.work[student.id] = {
            id: self._draw(entry, student) for id, entry in self.problem_set.entries.items()
        }
        self.students[student.id] = student

    def _draw(self, entry: Entry, student: Student) -> dict[str, Any]:
        for attempt in range(_REDRAWS):
            try:
                question = entry.problem.draw(self.signature("draw", student.id, str(attempt)))
                keys = entry.problem.solve(question.given)
            except Exception as error:  # a private problem may have impossible draws
                fault = f"{type(error).__name__}: {error}"
            else:
                given = {name: vars(shown) for name, shown in question.shown.items()}
                return {"given": given, "key": {name: vars(key) for name, key in keys.items()}}
        raise HydrokitError(f"{entry.problem.id} has no possible draw ({fault}). Run `hydrokit try` on it.")

    @cached_property
    def corrected(self) -> set[str]:
        """The problems whose source has been edited since the key was stored."""
        return {
            id
            for id, entry in self.problem_set.entries.items()
            if _digest(entry.source) != self.keyed_from[id]
        }

    def question(self, student_id: str, id: str) -> Question:
        entry, stored = self.problem_set.entries[id], self._stored(student_id, id)
        question = entry.problem.pose({name: Shown(**shown) for name, shown in stored["given"].items()})
        if question.asks.keys() - stored["key"].keys():
            raise HydrokitError(
                f"{id} now has a part that the handouts lack. Correct a solution, but keep the parts."
            )
        return entry.adjust(question)

    def keys(self, student_id: str, id: str) -> dict[str, Key]:
        """The stored key, so that an upgrade changes no mark, unless the instructor has corrected the problem."""
        if id not in self.corrected:
            return {name: Key(**key) for name, key in self._stored(student_id, id)["key"].items()}
        try:
            return self.problem_set.entries[id].problem.solve(self.question(student_id, id).given)
        except Exception as fault:
            raise HydrokitError(
                f"The corrected {id} fails for {student_id}: {type(fault).__name__}: {fault}"
            ) from None

    def _stored(self, student_id: str, id: str) -> dict[str, Any]:
        if id not in self.work[student_id]:
            raise HydrokitError(f"The handout of {student_id} lacks {id}. Take that problem out of set.toml.")
        return self.work[student_id][id]
