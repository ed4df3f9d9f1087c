"""Dates and times of day as people write them, with day and month never swapped."""

import re
from collections.abc import Callable, Sequence
from datetime import date
from typing import TypeAlias

import numpy as np

from ..errors import HydrokitError
from ..physics.records import DAY, Times
from .tables import fold

Where: TypeAlias = Callable[[int], str]

_LONGEST = 80  # characters in a stamp
_EPOCH = date(1970, 1, 1).toordinal()
_SERIAL_EPOCH = 25569  # 1 January 1970, as a spreadsheet counts days
_NAMES = (
    "january janeiro|february fevereiro|march marco|april abril|may maio|june junho|july julho|august agosto|"
    "september setembro sept|october outubro|november novembro|december dezembro"
)
_MONTHS = {
    spelling: month
    for month, names in enumerate(_NAMES.split("|"), 1)
    for name in names.split()
    for spelling in (name, name[:3])
}
_FILLER = re.compile(r"de|of|at|as|t|feira|(mon|tue|wed|thu|fri|sat|sun|seg|ter|qua|qui|sex|sab|dom)[a-z]*")
_CLOCK_STARTS = re.compile(r"\d\d?(?::\d\d|h|\s?[ap]\.?m\b)|(?<=\d{8}t)\d{4}", re.IGNORECASE)
_CLOCK = re.compile(
    r"(\d\d?)(?:[:h]?(\d\d)(?::?(\d\d(?:[.,]\d+)?))?|h)?\s*(?:([ap])\.?m\.?)?\s*"
    r"(z|utc|gmt|bst|[a-z]{1,2}[es]t|brt)?\s*([-+]\d\d(?::?\d\d)?)?",
    re.IGNORECASE,
)


def _split(stamp: str) -> tuple[str, str]:
    """The date and the time of day. Either may be empty."""
    found = _CLOCK_STARTS.search(stamp, 0, _LONGEST)
    return (stamp[: found.start()], stamp[found.start() :]) if found else (stamp, "")


def _split_all(stamps: Sequence[str]) -> tuple[Sequence[str], Sequence[str]]:
    """Most loggers write a fixed width, so try cutting every stamp where the first one divides."""
    cut = len(_split(stamps[0])[0])
    days, clocks = [stamp[:cut] for stamp in stamps], [stamp[cut:] for stamp in stamps]
    if all(map(is_clock, set(clocks))) and all(day.endswith((" ", "T")) for day in set(days)):
        return days, clocks
    pairs = list(map(_split, stamps))
    return [day for day, _ in pairs], [clock for _, clock in pairs]


def _distinct(texts: Sequence[str]) -> tuple[list[str], list[int]]:
    """The different texts, and which of them each row holds."""
    places = {text: place for place, text in enumerate(dict.fromkeys(texts))}
    return list(places), [places[text] for text in texts]


def _seconds(clock: str) -> int | None:
    """A time of day in seconds, as the clock showed it: an offset from UTC is not applied."""
    found = _CLOCK.fullmatch(clock or "0")
    if not found:
        return None
    hour, minute, second = int(found[1]), int(found[2] or 0), float((found[3] or "0").replace(",", "."))
    if found[4]:
        if hour > 12:
            return None
        hour = hour % 12 + 12 * (found[4].lower() == "p")
    total = round(3600 * hour + 60 * minute + second)
    return total if minute < 60 and second <= 60 and total <= DAY else None


def _day(year: str, month: str | int, day: str) -> int | None:
    if len(year) not in (2, 4) or len(day) > 2 or len(str(month)) > 2:
        return None
    full = int(year) if len(year) == 4 else int(year) + (2000 if int(year) < 70 else 1900)
    try:
        return date(full, int(month), int(day)).toordinal() - _EPOCH if 1900 <= full < 2200 else None
    except ValueError:
        return None


def _readings(text: str) -> tuple[int | None, int | None, int | None]:
    """Days since 1970 when read day first, month first and year first. None where that cannot be."""
    if len(text) > _LONGEST:
        return None, None, None
    words = re.findall(r"[0-9]+|[^\W\d]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", fold(text)))
    numbers = [word for word in words if word.isascii() and word.isdigit()]
    named = [word for word in words if word not in numbers and not _FILLER.fullmatch(word)]
    if len(numbers) == 1 and len(numbers[0]) == 8:  # 20240131
        numbers = [numbers[0][:4], numbers[0][4:6], numbers[0][6:]]
    if len(numbers) == 2 and len(named) == 1 and named[0] in _MONTHS:
        year, day = numbers if len(numbers[0]) == 4 else numbers[::-1]
        only = _day(year, _MONTHS[named[0]], day)
        return only, only, only
    if len(numbers) != 3 or named:
        return None, None, None
    a, b, c = numbers
    if len(a) == 4:
        return _day(a, b, c), _day(a, b, c), _day(a, b, c)
    return _day(c, b, a), _day(c, a, b), _day(a, b, c)


def is_date(cell: str) -> bool:
    return any(day is not None for day in _readings(_split(cell)[0])) or _is_serial(cell)


def is_clock(cell: str) -> bool:
    day, clock = _split(cell)
    return bool(clock) and not day and _seconds(clock) is not None


def _is_serial(cell: str) -> bool:
    """A spreadsheet's count of days, from 1982 to 2064, left behind when a date lost its format."""
    return bool(re.fullmatch(r"[345][0-9]{4}([.,][0-9]+)?", cell))


def read_stamps(stamps: Sequence[str], where: Where, notes: list[str]) -> Times:
    """The moments that these texts name. `where(row)` places a row in its file, for a refusal."""
    if all(map(_is_serial, stamps)):
        serial = np.array([float(stamp.replace(",", ".")) for stamp in stamps])
        notes.append("The times were read as a spreadsheet's day numbers, counted from 1900.")
        return (np.round((serial - _SERIAL_EPOCH) * 1440).astype(np.int64) * 60).astype("datetime64[s]")

    # Ten years hold few distinct dates and fewer times of day, so each is worked out only once.
    (dates, date_of), (clocks, clock_of) = map(_distinct, _split_all(stamps))
    seconds, readings = [_seconds(clock) for clock in clocks], [_readings(day) for day in dates]

    def quote(row: int) -> str:
        return f'{where(row)}: "{stamps[row][:_LONGEST]}"'

    advice = "Write it as in 2024-01-31 14:15, or delete that row."
    if None in seconds:
        raise HydrokitError(f"{quote(clock_of.index(seconds.index(None)))} has no real time of day. {advice}")
    if (None, None, None) in readings:
        raise HydrokitError(
            f"{quote(date_of.index(readings.index((None, None, None))))} is not a date. {advice}"
        )
    if any(re.search(r"(z|utc|gmt)$", clock, re.IGNORECASE) for clock in clocks):
        notes.append("The times are in UTC, and so are the hours of the patterns and of the night.")
    days = _one_order(readings, len(set(seconds)) > 1, lambda index: quote(date_of.index(index)), notes)
    return (np.array(days)[date_of] * DAY + np.array(seconds)[clock_of]).astype("datetime64[s]")


def _one_order(
    readings: Sequence[tuple[int | None, ...]], within_days: bool, quote: Where, notes: list[str]
) -> tuple[int, ...]:
    """The dates in the one order of day, month and year that the whole record allows."""
    orders = dict(zip(("day first", "month first", "year first"), zip(*readings, strict=True), strict=True))
    possible = {days: name for name, days in reversed(orders.items()) if None not in days}
    if not possible:
        misfit = max(days.index(None) for days in orders.values())
        raise HydrokitError(
            f"{quote(misfit)} does not fit the order of day and month in the dates above it. A spreadsheet "
            "may have swapped some of them. Export the record again, with dates as in 2024-01-31."
        )
    if len(possible) == 1 and "year first" not in possible.values():
        return next(iter(possible))
    # A logger runs from one day into the next. Read in the wrong order, its dates leap by months or years.
    # Daily readings cannot be settled so, since 01/01, 01/02, 01/03 may as well be the first of each month.
    running = [
        days for days in possible if len(set(days)) > 1 and np.mean(np.diff(np.unique(days)) == 1) > 0.5
    ]
    if len(running) == 1 and (within_days or len(set(running[0])) > 12):
        notes.append(f"The dates were read {possible[running[0]]}: only so does one day follow another.")
        return running[0]
    index = next((i for i, row in enumerate(zip(*possible, strict=True)) if len(set(row)) > 1), 0)
    meanings = " or ".join(sorted({str(np.datetime64(days[index], "D")) for days in possible}))
    raise HydrokitError(
        f"{quote(index)} could be {meanings}, and the other dates do not settle it. "
        "Write the dates year first, as in 2024-01-31."
    )
