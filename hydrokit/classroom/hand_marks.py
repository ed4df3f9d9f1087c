"""The instructor's own marks: written answers and overrides. These files are read, and never written twice."""

import math
from collections.abc import Mapping
from pathlib import Path

from ..course import write_whole
from ..errors import HydrokitError, unknown
from ..readers.tables import fold, read_table
from .assignment import Assignment
from .gradebook import csv_bytes
from .scoring import Graded

COLUMNS = ["id", "name", "problem", "part", "points", "out of", "comment", "answer"]
_NEEDED = {"id", "problem", "part", "points"}


def _gist(answer: str) -> str:
    """Enough of an answer to know it again after a spreadsheet has saved it in some code page."""
    return "".join(c for c in answer if c.isascii() and c.isalnum())


def apply_hand_marks(
    assignment: Assignment, results: Mapping[str, Graded], folder: Path
) -> set[tuple[str, ...]]:
    """Apply every marks*.csv and marks*.xlsx in the folder. Returns the written answers that they list."""
    listed: set[tuple[str, ...]] = set()
    given: dict[tuple[str, ...], tuple[float, str]] = {}
    for path in sorted(p for p in folder.glob("marks*") if p.suffix.lower() in (".csv", ".xlsx")):
        needs = f"the columns {', '.join(COLUMNS)}"
        table = read_table(path, lambda cells: set(map(fold, cells)) >= _NEEDED, needs, may_be_empty=True)
        headings = list(map(fold, table.header))
        (numbers,) = table.numbers(
            [headings.index("points")], _decimal_mark(table.rows, headings.index("points"))
        )
        for index, (cells, points) in enumerate(zip(table.rows, numbers, strict=True)):
            row = dict(zip(headings, cells, strict=True))
            try:
                graded = results[_student(row["id"], results)]
                place = graded.student.id, row["problem"], row["part"]
                if _apply(assignment, graded, row, float(points)):
                    listed.add(place)
                    if (
                        not math.isnan(points)
                        and given.setdefault(place, (points, table.where(index)))[0] != points
                    ):
                        raise HydrokitError(
                            f"this has another mark in {given[place][1]}. Keep one of the two."
                        )
            except HydrokitError as refusal:
                raise HydrokitError(f"{table.where(index)}: {refusal}") from None
    return listed


def _decimal_mark(rows: list[list[str]], column: int) -> str:
    return "," if any("," in row[column] for row in rows) else "."  # no mark runs into the thousands


def _student(written: str, results: Mapping[str, Graded]) -> str:
    """A student's id, which a spreadsheet may have stripped of its leading zeros."""
    for id in written, written.removeprefix("'"):
        if id in results:
            return id
    padded = [id for id in results if id.lstrip("0") == written]
    if len(padded) != 1:
        raise unknown("student", written, results)
    return padded[0]


def _apply(assignment: Assignment, graded: Graded, row: Mapping[str, str], points: float) -> bool:
    """Apply one row, unless it is about an answer that the student has since replaced."""
    id, name, comment = row["problem"], row["part"], row.get("comment", "")
    if id not in graded.parts and id in assignment.keyed_from:
        return False  # the problem has been dropped from the set
    if (id or name) and id not in graded.parts:
        raise unknown("problem", id, graded.parts)
    if name and name not in graded.parts[id]:
        raise unknown("part", name, graded.parts[id])
    part = graded.parts[id][name] if name else None
    if (
        part
        and part.verdict.status == "written"
        and row.get("answer")
        and _gist(row["answer"]) != _gist(part.data)
    ):
        return False
    if math.isnan(points):
        return True
    chosen = assignment.problem_set
    possible = part.possible if part else chosen.entries[id].points if id else chosen.possible
    if not 0 <= points <= possible + 0.005:
        raise HydrokitError(f"{points:g} points is outside 0 to {possible:.2f}. Mend that mark.")
    if part:
        part.earned, part.by_hand, part.remark = min(points, possible), True, comment or part.remark
    else:
        graded.overrides[id] = points, comment
    return True


def gather_written(results: Mapping[str, Graded], listed: set[tuple[str, ...]], folder: Path) -> Path | None:
    """Put the written answers that no file lists yet into a new file, question by question."""
    rows = [
        [graded.student.id, graded.student.name, id, name, "", round(part.possible, 2), "", part.data]
        for graded in results.values()
        for id, parts in graded.parts.items()
        for name, part in parts.items()
        if part.awaits_mark and (graded.student.id, id, name) not in listed
    ]
    path, number = folder / "marks.csv", 1
    if not rows and path.exists():
        return None
    while path.exists():
        number += 1
        path = folder / f"marks-{number}.csv"
    write_whole(path, csv_bytes([COLUMNS, *sorted(rows, key=lambda row: row[2:4])]))
    return path if rows else None
