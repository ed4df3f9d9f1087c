"""A class list, as a registry or a learning platform exports it."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from ..errors import HydrokitError, unknown
from .tables import Table, fold, read_table

MAX_STUDENTS = 20_000


def _listed(headings: str) -> list[str]:
    return headings.split("|")


# Headings as `fold` gives them, the most trusted first
_ID = _listed(
    "sis user id|id number|numero de identificacao|student id|student number|student no|matricula|no de matricula|"
    "numero de matricula|numero de aluno|numero mecanografico|ra|id|numero|no|number|username|sis login id|login|"
    "email address|email|e mail|endereco de email|endereco de e mail"
)
_NAME = _listed(
    "full name|nome completo|student name|nome do aluno|name|nome|student|aluno|aluno a|estudante"
)
_FIRST = ("first name", "firstname", "given name", "nome proprio", "nome", "name")
_LAST = ("last name", "lastname", "surname", "family name", "sobrenome", "apelido")
_EMAIL = [heading for heading in _ID if "mail" in heading]
_CANVAS = ("ID", "SIS User ID", "SIS Login ID", "Section")
_NOT_STUDENTS = ("points possible", "student test", "test student")


@dataclass(frozen=True)
class Student:
    id: str
    name: str
    platform: Mapping[str, str] = field(default_factory=dict)  # what Moodle or Canvas knows them by


def read_roster(
    path: Path, id_column: str | None = None, encoding: str | None = None
) -> tuple[list[Student], list[str]]:
    """The students, and notes on how the file was read."""

    def is_header(cells: list[str]) -> bool:
        headings = {_heading(cell) for cell in cells}
        return bool(headings & {*_ID, _heading(id_column or "id")} and headings & {*_NAME, *_LAST})

    expected = 'a column "id" and a column "name" (or name the first with --id-column)'
    table = read_table(path, is_header, expected, encoding=encoding)
    if len(table.rows) > MAX_STUDENTS:
        raise HydrokitError(f"{table.name} lists more than {MAX_STUDENTS:,} students. Split the class.")
    headings = [_heading(cell) for cell in table.header]

    def column(names: tuple[str, ...] | list[str]) -> list[int]:
        found = [headings.index(name) for name in names if name in headings]
        if found and headings.count(headings[found[0]]) > 1:
            raise HydrokitError(
                f'{table.name} has two columns called "{table.header[found[0]]}". Delete one.'
            )
        return found

    parts = column(_FIRST)[:1] + column(_LAST)[:1]
    names = parts if len(parts) == 2 else (column(_NAME) or parts)[:1]
    full_names = {i: _clean(" ".join(row[c] for c in names)) for i, row in enumerate(table.rows)}
    rows = [i for i, name in full_names.items() if fold(name) not in _NOT_STUDENTS]
    if "sis login id" in headings:  # Canvas puts rows of settings under its header
        rows = [i for i in rows if full_names[i]]
    candidates = column([_heading(id_column)] if id_column else _ID)
    if not candidates:
        raise unknown("column", id_column, table.header)
    # Platforms export every id column, filled or not.
    ids = next((c for c in candidates if any(table.rows[i][c] for i in rows)), candidates[0])
    kept = {name: column([fold(name)]) for name in _CANVAS if "sis login id" in headings} | {
        "email": column(_EMAIL)
    }

    students: dict[str, Student] = {}
    for i in rows:
        row = table.rows[i]
        student = Student(
            _clean(row[ids]), full_names[i], {key: str(row[c[0]]) for key, c in kept.items() if c}
        )
        _check(student, students, table, i, table.header[ids])
        students[student.id.casefold()] = student
    if not students:
        raise HydrokitError(f"{table.name} lists no students.")
    notes = [
        f'Read {len(students)} students from {table.name}, with ids from the column "{table.header[ids]}".'
    ]
    if table.guessed_encoding:
        # Western European names have a few accented letters, and neither symbols nor long runs of them.
        if odd := [s.name for s in students.values() if re.search(r"[^ -~À-ÿŠšŽžŒœºª’´]|[^ -~]{4}", s.name)]:
            raise HydrokitError(
                f'{table.name} is not UTF-8, and as Windows-1252 a name reads "{odd[0]}". '
                "Save it again as CSV UTF-8, or name its code page with --encoding."
            )
        sample = next((s.name for s in students.values() if not s.name.isascii()), table.header[0])
        notes.append(
            f'It is not UTF-8, and was read as Windows-1252. If "{sample}" looks wrong, give --encoding.'
        )
    return list(students.values()), notes


def _heading(cell: str) -> str:
    return fold(cell).replace("n o", "no") if cell.lower().startswith("n") else fold(cell)  # n.º


def _clean(text: str) -> str:
    visible = "".join(c for c in text if c.isprintable() or c.isspace() or c in "\u200c\u200d")
    return unicodedata.normalize("NFC", " ".join(visible.split()))


def _check(student: Student, earlier: Mapping[str, Student], table: Table, row: int, heading: str) -> None:
    if not student.id:
        fault = f'"{student.name}" has nothing under "{heading}". Fill it in, delete the row, or give --id-column.'
    elif not student.name:
        fault = f'"{student.id}" has no name. Fill it in, or delete the row if it is not a student.'
    elif re.fullmatch(r"\d[.,]\d+e\+\d+", student.id, re.IGNORECASE):
        fault = f'a spreadsheet has rounded the id "{student.id}". Export the list again, with that column as text.'
    elif student.id.casefold() in earlier:
        fault = (
            f'the id "{student.id}" is also that of {earlier[student.id.casefold()].name}. Ids must differ.'
        )
    elif len(student.id) > 100 or len(student.name) > 200:
        fault = "the id is longer than 100 characters, or the name longer than 200. Is a quotation mark left open?"
    else:
        return
    raise HydrokitError(f"{table.where(row)}: {fault}")
