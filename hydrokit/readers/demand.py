"""A flow meter's record, from a CSV file or an xlsx workbook."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile
from pathlib import Path

import numpy as np

from ..errors import HydrokitError, unknown
from ..physics.records import DemandRecord, summarise
from ..units import Array, from_unit, kind_of
from .dates import is_clock, is_date, read_stamps
from .tables import GAPS, Table, fold, read_table

ERROR_CODES = (-999, -9999, -99999)  # what loggers write when they have no reading
_EXPECTED = "a row of headings, then rows that each hold a date, such as 2024-01-31 14:15, and a flow"
_SAMPLE = 200  # rows that are looked at to tell what a column holds
_UNIT_WORDS = {
    "L/s": "l s|ls|lps|l sec|l seg",
    "L/min": "l min|lpm",
    "L/h": "l h|lph",
    "m3/s": "m3 s|m3s",
    "m3/h": "m3 h|m3h|cmh|m3 hr",
    "m3/day": "m3 d|m3d|m3 day|m3 dia",
    "gpm": "gpm",
}


def read_demand(
    path: str | Path,
    column: str | Sequence[str] | None = None,
    unit: str | None = None,
    *,
    decimal: str | None = None,
    sheet: str | None = None,
) -> DemandRecord:
    """Read a meter record: a column of dates and times (or one of each), and a column of flows for each meter.

    `column` is the meter's heading, which is needed if there are several; a list of headings gives their
    sum. `unit`, such as "L/s", is needed unless the heading states it. Any step will do. Gaps stay gaps, and
    times stay as the local clock showed them. `decimal` and `sheet` settle a doubtful decimal mark and a
    workbook with several records. The limits are 200 MB and 3 million rows.

    The result has `.time`, `.flow` and `.mean` in m³/s, `.missing`, `.pattern`, `.weekday_pattern`,
    `.weekend_pattern`, `.daily_peak_factor`, `.hourly_peak_factor`, `.night_flow` and `.exceeded(share)`.

    >>> record = read_demand('''time;flow (L/s)
    ... 31/01/2024 00:00;2,5
    ... 31/01/2024 01:00;#N/A
    ... 31/01/2024 02:00;3,5''')
    >>> round(record.mean, 4), record.missing
    (0.003, 1)
    """
    notes: list[str] = []
    headers = _headers(path, sheet)
    table = _readings_only(read_table(path, lambda cells: cells in headers, _EXPECTED, sheet=sheet), notes)
    timing = _time_columns(table)
    meters = _meters(table, timing, column)
    if len(timing) == 1:
        stamps = [row[timing[0]] for row in table.rows]
    else:  # a workbook's date carries a midnight of its own
        stamps = [f"{row[timing[0]].removesuffix(' 00:00:00')} {row[timing[1]]}" for row in table.rows]
    time = read_stamps(stamps, table.where, notes)
    flows = [
        _in_si(readings, table.header[meter], unit, notes)
        for meter, readings in zip(meters, table.numbers(meters, decimal), strict=True)
    ]
    return summarise(" + ".join(table.header[meter] for meter in meters), time, np.sum(flows, axis=0), notes)


def _dated(cells: list[str]) -> bool:
    return any(map(is_date, cells[:10]))


def _headers(path: str | Path, sheet: str | None) -> list[list[str]]:
    """The header is known by the dated rows under it, so its words may be in any language."""
    seen: list[list[str]] = []  # the file's first rows, split by each separator in turn

    def look(cells: list[str]) -> bool:
        seen.append(cells)
        return False

    with suppress(HydrokitError):  # a real fault is met again when the file is read
        read_table(path, look, _EXPECTED, sheet=sheet)
    # Five digits in a heading are a meter's number, and not a spreadsheet's date.
    dated = [_dated(cells[:1] + [cell for cell in cells[1:] if not cell.isdigit()]) for cells in seen]
    runs = [
        (
            len(list(takewhile(bool, dated[index + 1 :]))),
            seen[index - 1] if index and _is_units(cells) else cells,
        )
        for index, cells in enumerate(seen)
        if len(cells) > 1 and not dated[index]
    ]
    enough = max(1, min(5, max((run for run, _ in runs), default=0)))
    return [cells for run, cells in runs if run >= enough]


def _is_units(cells: list[str]) -> bool:
    """Whether this is a row of units, under the headings."""
    bare = [cell.strip("()[]") for cell in cells]
    units = any(map(_is_flow_unit, bare)) or set(bare) <= {"", "-"}
    return units and not _dated(cells) and not re.search(r"date|time|data|hora", fold(cells[0]))


def _readings_only(table: Table, notes: list[str]) -> Table:
    """Without a row of units at the top, or totals at the foot."""
    header, start, end = table.header, 0, len(table.rows)
    if _is_units(table.rows[0]):
        pairs = zip(header, table.rows[0], strict=True)
        header, start = [f"{name} ({unit.strip('()[]')})" if unit else name for name, unit in pairs], 1
    while end > max(start + 1, len(table.rows) - 10) and re.match(
        r"\W*[^\W\d]{3}|\W+$", table.rows[end - 1][0]
    ):
        if _dated(table.rows[end - 1][:1]) or not _dated(table.rows[start][:1]):
            break
        end -= 1
    if end < len(table.rows):
        notes.append(
            f'The rows from "{table.rows[end][0][:40]}" on line {table.lines[end]} down are left out.'
        )
    return replace(table, header=header, rows=table.rows[start:end], lines=table.lines[start:end])


def _time_columns(table: Table) -> list[int]:
    """The column of dates, and that of the times of day if they stand apart."""
    columns = [[cell for cell in cells if cell] for cells in zip(*table.rows[:_SAMPLE], strict=True)]
    dates = [i for i, cells in enumerate(columns) if 2 * sum(map(is_date, cells)) > len(cells)]
    clocks = [i for i, cells in enumerate(columns) if 2 * sum(map(is_clock, cells)) > len(cells)]
    # A bare number passes for a date only when nothing else does, since it may be a flow or a serial number.
    written = [i for i in dates if not re.fullmatch(r"\d+([.,]\d+)?", columns[i][0])]
    if not dates:
        raise HydrokitError(f"{table.name} has no column of dates. It needs {_EXPECTED}.")
    return [(written or dates)[0], *clocks[:1]]


def _meters(table: Table, timing: list[int], column: str | Sequence[str] | None) -> list[int]:
    others = [i for i in range(len(table.header)) if i not in timing]
    if column is None:
        filled = {i: next((row[i] for row in table.rows if row[i].lower() not in GAPS), "") for i in others}
        flows = [i for i in others if _stated_unit(table.header[i])]
        numeric = [i for i, cell in filled.items() if i in flows or re.fullmatch(r"[^:/]*\d[^:/]*", cell)]
        # Beside one flow, a column with some other unit in brackets is no rival. One with no unit may be.
        rivals = [i for i in numeric if i in flows or not (flows and re.search(r"[(\[]", table.header[i]))]
        named = [i for i in rivals if table.header[i]] or rivals
        if len(named) == 1:
            return named
        if not named:
            raise HydrokitError(
                f"{table.name} has no column of numbers beside its dates. It needs {_EXPECTED}."
            )
        listed = ", ".join(f'"{table.header[i]}"' for i in named[:40])
        raise HydrokitError(
            f"{table.name} has several columns of readings: {listed}. "
            f'Choose one, as in column="{table.header[named[0]]}", or give a list of them to add up.'
        )
    names = list(column) if isinstance(column, list | tuple) else [column]
    chosen = [_find(table, others, str(name)) for name in names]
    if not chosen or len(set(chosen)) < len(chosen):
        raise HydrokitError(f"column = {column!r} must name one meter or more, and each of them once.")
    return chosen


def _find(table: Table, among: list[int], name: str) -> int:
    for tidy in str, fold, lambda text: fold(re.sub(r"[(\[].*", "", text)):
        found = [i for i in among if tidy(table.header[i]) == (name if tidy is str else fold(name))]
        if len(found) > 1:
            raise HydrokitError(
                f'{table.name} has {len(found)} columns called "{name}". Give each its own heading.'
            )
        if found:
            return found[0]
    raise unknown("column", name, [table.header[i] for i in among])


def _is_flow_unit(text: str) -> bool:
    if len(text) > 30 or not re.search(r"/|^(lps|lpm|cmh|gpm|cfs)$", text, re.IGNORECASE):
        return False
    try:
        return kind_of(text) == "flow"
    except HydrokitError:
        return False


def _stated_unit(heading: str) -> str | None:
    """The unit in "Flow (L/s)", "Q [m³/h]" or "flow_m3h"."""
    words = fold(heading)
    if re.search(r"\b(thousands?|millions?|mil|milhares|x ?10+|10 ?3|10{3,} ?(m3|l))\b", words):
        return None  # a multiple of some unit, which the caller must spell out
    for bracketed in re.findall(r"[(\[]([^()\[\]]+)[)\]]", heading):
        # To a water engineer Ml/d is megalitres, however it is typed; to pint, ml is millilitres.
        text = re.sub(r"(?i)^ml(?= ?/ ?d)", "megaliter", bracketed.strip())
        if _is_flow_unit(text):
            return text
    return next((unit for unit, ends in _UNIT_WORDS.items() if re.search(rf"\b({ends})$", words)), None)


def _in_si(readings: Array, heading: str, unit: str | None, notes: list[str]) -> Array:
    stated = _stated_unit(heading)
    if unit is None and stated is None:
        raise HydrokitError(
            f'The heading "{heading}" states no unit of flow. Give one, as in unit="L/s" or unit="m3/h". '
            "If the column holds volumes or a running total, first turn them into flows."
        )
    if not isinstance(unit, str | None):
        raise HydrokitError(f'unit = {unit!r} must be text, such as "L/s".')
    factor = from_unit(1.0, stated or "" if unit is None else unit, "flow")
    if stated and not np.isclose(from_unit(1.0, stated, "flow"), factor, atol=0):
        raise HydrokitError(
            f'unit = "{unit}", but the heading says "{heading}". Drop the argument, or mend the heading.'
        )
    coded = np.isin(readings, ERROR_CODES)
    if coded.any():
        notes.append(
            f"Readings of {readings[coded][0]:g}, a logger's error code, taken as gaps: {coded.sum()}."
        )
    flow = np.where(coded, np.nan, readings) * factor
    rises = np.diff(flow[np.isfinite(flow)])
    if len(rises) > 48 and rises.any() and ((rises >= 0).all() or (rises <= 0).all()):
        notes.append(
            f'"{heading}" moves one way only, like a running total. If it is one, these figures are wrong.'
        )
    return flow
