"""The marks as tables: for a spreadsheet, for Moodle and for Canvas."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any

from .problem_set import ProblemSet
from .scoring import Graded


def csv_bytes(rows: Iterable[Sequence[Any]]) -> bytes:
    """CSV with the byte-order mark that Excel needs, in which no text can be taken for a formula."""

    def cell(value: Any) -> str:
        if isinstance(value, str):
            return f"'{value}" if value.lstrip().startswith(("=", "+", "-", "@")) else value
        return f"{value:.10g}"

    text = io.StringIO()
    csv.writer(text).writerows([cell(value) for value in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _xlsx_bytes(rows: Iterable[Sequence[Any]]) -> bytes:
    """A workbook, in which ids keep their leading zeros and numbers suit any locale."""
    import openpyxl
    from openpyxl.cell import WriteOnlyCell

    book = openpyxl.Workbook(write_only=True)
    page = book.create_sheet("grades")
    page.freeze_panes, page.column_dimensions["B"].width = "C2", 30
    for row in rows:
        cells = [WriteOnlyCell(page, value) for value in row]
        for cell, value in zip(cells, row, strict=True):
            cell.data_type = "s" if isinstance(value, str) else "n"
        page.append(cells)
    packed = io.BytesIO()
    book.save(packed)
    return packed.getvalue()


def tables(chosen: ProblemSet, results: Sequence[Graded]) -> dict[str, bytes]:
    """Each table's file name and content."""
    grades: list[list[Any]] = [["id", "name", *chosen.entries, "total", "possible", "status"]]
    moodle: list[list[Any]] = [["ID number", "Email address", "Full name", chosen.title]]
    canvas: list[list[Any]] = [["Student", "ID", "SIS User ID", "SIS Login ID", "Section", chosen.title]]
    canvas.append(["Points Possible", "", "", "", "", chosen.possible])
    for graded in results:
        student, known = graded.student, graded.student.platform
        points = map(graded.points, chosen.entries)
        grades.append([student.id, student.name, *points, graded.total, chosen.possible, graded.status])
        # A platform would show a 0 as final, where a missing file may yet turn up.
        total = graded.total if graded.submitted or graded.total else ""
        moodle.append([student.id, known.get("email", ""), student.name, total])
        identity = known.get("ID", ""), known.get("SIS User ID", student.id), known.get("SIS Login ID", "")
        canvas.append([student.name, *identity, known.get("Section", ""), total])
    texts = {"grades.csv": grades, "moodle.csv": moodle, "canvas.csv": canvas}
    return {name: csv_bytes(rows) for name, rows in texts.items()} | {"grades.xlsx": _xlsx_bytes(grades)}
