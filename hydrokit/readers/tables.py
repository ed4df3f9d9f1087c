"""A table from a CSV file, an xlsx workbook or pasted text."""

import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from ..errors import HydrokitError, unknown
from ..units import Array
from .text import decode, read_bytes

MAX_BYTES = 200_000_000
MAX_UNPACKED = 500_000_000  # of a workbook, which is a zip
MAX_ROWS = 3_000_000
MAX_COLUMNS = 1000
HEADER_WITHIN = 50  # rows
GAPS = {"", "-", "--", "–", "—", "na", "n/a", "n/d", "nd", "nan", "null", "none", "#n/a", "#n/d"}
GAPS |= {"#value!", "#valor!", "#div/0!", "#ref!", "#num!"}

IsHeader: TypeAlias = Callable[[list[str]], bool]
Lines: TypeAlias = Iterator[tuple[int, list[str]]]

_NUMBER = {
    ".": re.compile(r"[-+]?(([1-9]\d{0,2}([, ']\d{3})+|\d+)(\.\d*)?|\.\d+)([eE][-+]?\d+)?"),
    ",": re.compile(r"[-+]?(([1-9]\d{0,2}([. ']\d{3})+|\d+)(,\d*)?|,\d+)([eE][-+]?\d+)?"),
}
_TIDY = str.maketrans({"\xa0": " ", "\u202f": " ", "\u2009": " ", "−": "-", "’": "'"})


class Typed(str):
    """A workbook's number or date as text, in Python's own spelling, so that it is never ambiguous."""


def fold(text: str) -> str:
    """A heading without its letter case, accents and punctuation: "Vazão (m³/h)" is "vazao m3 h"."""
    letters = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", letters.casefold()))


@dataclass(frozen=True)
class Table:
    """Trimmed text cells under a header. Empty rows are gone, and every row is as wide as the header."""

    name: str
    header: list[str]
    rows: list[list[str]]
    lines: list[int]  # each row's line in the file
    separator: str  # empty for a workbook
    guessed_encoding: bool = False

    def where(self, row: int) -> str:
        return f"{self.name}, line {self.lines[row]}"

    def numbers(self, columns: Sequence[int], decimal: str | None = None, suffix: str = "") -> list[Array]:
        """Columns as numbers, with NaN for gaps. Unless told, their cells settle the decimal mark together.

        A `suffix` such as "%" may follow any number.
        """
        if decimal not in (None, *_NUMBER):
            raise HydrokitError(f'decimal = {decimal!r} must be "." or ",".')
        cells = {
            cell for column in columns for cell in (row[column] for row in self.rows) if type(cell) is str
        }
        texts = {cell: cell.translate(_TIDY).removesuffix(suffix).strip() for cell in cells}
        texts = {cell: text for cell, text in texts.items() if text.lower() not in GAPS}
        fits = {
            mark: {c for c, text in texts.items() if pattern.fullmatch(text)}
            for mark, pattern in _NUMBER.items()
        }
        mark = decimal or self._decimal_mark(columns, fits)
        if bad := texts.keys() - fits[mark]:
            raise self._refuse(
                columns, bad, f'is not a number with "{mark}" as its decimal mark. Mend or empty that cell.'
            )
        plain = str.maketrans({"." if mark == "," else ",": None, " ": None, "'": None, mark: "."})
        parsed = {cell: float(text.translate(plain)) for cell, text in texts.items()}
        if huge := {cell for cell, value in parsed.items() if abs(value) == np.inf}:
            raise self._refuse(columns, huge, "is too large to be a measurement. Mend or empty that cell.")

        def value(cell: str) -> float:
            if type(cell) is str:
                return parsed.get(cell, np.nan)
            try:
                return float(cell.removesuffix(suffix))
            except ValueError:
                raise self._refuse(
                    columns, {cell}, "is not a plain number. Check that cell's format."
                ) from None

        return [np.array([value(row[column]) for row in self.rows], dtype=float) for column in columns]

    def _decimal_mark(self, columns: Sequence[int], fits: dict[str, set[str]]) -> str:
        only_point, only_comma = fits["."] - fits[","], fits[","] - fits["."]
        if only_point or only_comma:
            return "." if len(only_point) >= len(only_comma) else ","
        # What is left reads both ways, like 1.234. A file separated by commas writes decimals with a point.
        doubtful = {cell for cell in fits["."] if "," in cell or ("." in cell and self.separator == ";")}
        if doubtful:
            raise self._refuse(
                columns, doubtful, 'may have a decimal or a thousands mark. Pass decimal="," or decimal=".".'
            )
        return "."

    def _refuse(self, columns: Sequence[int], cells: set[str], why: str) -> HydrokitError:
        row, column = next((i, c) for i, row in enumerate(self.rows) for c in columns if row[c] in cells)
        return HydrokitError(
            f'{self.where(row)}: "{self.rows[row][column][:40]}" under "{self.header[column]}" {why}'
        )


def read_table(
    source: str | Path,
    is_header: IsHeader,
    expected: str,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    may_be_empty: bool = False,
) -> Table:
    """The table under the first row that `is_header` accepts. `expected` describes that row in a refusal.

    `source` is a path, or text of more than one line.
    """
    if isinstance(source, str) and "\n" in source:
        name, data, encoding = "the pasted text", source.encode("utf-8"), "utf-8"
    elif isinstance(source, str | Path):
        name, data = Path(source).name, read_bytes(source, MAX_BYTES)
    else:
        raise HydrokitError(f"A {type(source).__name__} is not a file. Give the path of a CSV or xlsx file.")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise HydrokitError(f"{name} is an old or password-protected workbook. Save it as plain xlsx or CSV.")
    if data.startswith(b"PK\x03\x04"):
        table = _from_workbook(name, data, is_header, sheet)
    else:
        table = _from_text(name, *decode(data, name, encoding), is_header)
    if table is None:
        raise HydrokitError(f"{name} has no header in its first {HEADER_WITHIN} rows. It needs {expected}.")
    if not table.rows and not may_be_empty:
        raise HydrokitError(f"{name} has a header, but no rows under it.")
    return table


def _from_text(name: str, text: str, guessed: bool, is_header: IsHeader) -> Table | None:
    def score(separator: str) -> tuple[int, int]:
        """The width of the header, and how many of the next rows have it too."""
        lines, header = _split(text[:1_000_000], separator), None
        try:
            header = _find_header(lines, is_header)
            widths = [len(cells) for _, cells in islice(lines, 20) if any(cells)]
        except csv.Error:
            widths = []
        return (sum(map(bool, header)), widths.count(len(header))) if header else (0, 0)

    scores = {separator: score(separator) for separator in ",;\t|"}
    separator = max(scores, key=lambda each: (scores[each][0] > 1, scores[each][1] > 0, *scores[each]))
    if scores[separator][0] < 2 and score(" ")[0] >= 2 and score(" ")[1]:
        separator = " "
    try:
        return _collect(name, _split(text, separator), is_header, separator, guessed)
    except csv.Error as fault:
        raise HydrokitError(
            f"{name} is not valid CSV ({fault}). Look for a quotation mark left open."
        ) from None


def _split(text: str, separator: str) -> Lines:
    if separator == " ":  # columns lined up by eye; a unit in brackets belongs to the word before it
        for number, line in enumerate(io.StringIO(text), 1):
            wide = re.split(r"\s{2,}", line.strip())
            yield (
                number,
                wide
                if len(wide) > 1 and re.search(r"[^\W\d]{2}", line)
                else re.split(r"\s+(?![(\[])", line.strip()),
            )
        return
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    previous = 0
    for cells in reader:
        if reader.line_num - previous > 5 or (
            reader.line_num - previous > 1 and cells[-1].count(separator) > 1
        ):
            raise csv.Error(f"a cell runs on from line {previous + 1} to line {reader.line_num}")
        yield previous + 1, [cell.strip() for cell in cells]
        previous = reader.line_num


def _find_header(lines: Lines, is_header: IsHeader) -> list[str] | None:
    return next((cells for _, cells in islice(lines, HEADER_WITHIN) if any(cells) and is_header(cells)), None)


def _collect(
    name: str, lines: Lines, is_header: IsHeader, separator: str, guessed: bool = False
) -> Table | None:
    header = _find_header(lines, is_header)
    if header is None:
        return None
    width, rows, numbers = len(header), [], []
    if width > MAX_COLUMNS:
        raise HydrokitError(f"{name} has more than {MAX_COLUMNS} columns. Keep the ones that are needed.")
    for number, cells in lines:
        if number > MAX_ROWS:
            raise HydrokitError(f"{name} has more than {MAX_ROWS:,} rows. Split it.")
        if (
            not any(cells)
            or cells in (header, ["```"])
            or (cells[0].startswith("# ") and not any(cells[width:]))
        ):
            continue
        if len(cells) != width:
            # In a workbook a cell cannot slip into the next column; in a text file it can.
            if separator and any(cells[width:]) or (separator == " " and len(cells) < width):
                raise HydrokitError(
                    f"{name}, line {number}, has {len(cells)} cells under a header of {width}. "
                    "Is a decimal comma, or a comma in a name, being read as a separator? Is a cell missing?"
                )
            cells = (cells + [""] * width)[:width]
        rows.append(cells)
        numbers.append(number)
    return Table(name, header, rows, numbers, separator, guessed)


def _from_workbook(name: str, data: bytes, is_header: IsHeader, sheet: str | None) -> Table | None:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED:
                raise HydrokitError(f"{name} unpacks to more than {MAX_UNPACKED / 1e6:g} MB. Save it as CSV.")
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            if sheet is not None and sheet not in book.sheetnames:
                raise unknown("sheet", sheet, book.sheetnames)
            pages = (
                [book[sheet]]
                if sheet
                else [page for page in book.worksheets if page.sheet_state == "visible"]
            )
            pages = [page for page in pages if _find_header(_page_lines(page), is_header)]
            if len(pages) > 1:
                titles = ", ".join(f'"{page.title}"' for page in pages)
                raise HydrokitError(
                    f"{name} has such a table on several sheets: {titles}. Say which sheet to read."
                )
            return _collect(name, _page_lines(pages[0]), is_header, "") if pages else None
    except HydrokitError:
        raise
    except Exception as fault:  # a damaged zip or its XML fails with many types
        raise HydrokitError(
            f"{name} is not a readable xlsx workbook ({fault}). Save it again, or as CSV."
        ) from None


def _page_lines(page: Any) -> Lines:
    page.reset_dimensions()  # some programs state a wrong size
    rows: Iterable[Any] = page.iter_rows()
    return ((number, [_cell_text(cell) for cell in row]) for number, row in enumerate(rows, 1))


def _cell_text(cell: Any) -> str:
    value = cell.value
    if value is None or isinstance(value, str | bool):
        return "" if value is None else str(value).strip()
    if not isinstance(value, int | float):
        return Typed(value)  # a date or a time, as 2024-03-31 14:15:00
    if cell.number_format.endswith("%"):
        return Typed(f"{value * 100:.15g}%")
    if value == int(value):  # a format such as 00000 is how a spreadsheet keeps leading zeros
        return Typed(
            str(int(value)).zfill(len(cell.number_format) if set(cell.number_format) == {"0"} else 0)
        )
    return Typed(value)
