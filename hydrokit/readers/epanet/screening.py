"""Catch, before EPANET's parser sees them, the lines that it would misread without a word."""

import re

from ...errors import HydrokitError

MAX_LINE = 1000  # bytes; EPANET reads the rest of a longer line as a new one
MAX_FIELDS = 40  # and it drops any further fields
MAX_ID = 31  # bytes

# section: (the fields that a line needs, the places of those that are numbers)
_SECTIONS = {
    "[JUNCTIONS]": (2, range(1, 3)),
    "[RESERVOIRS]": (2, range(1, 2)),
    "[TANKS]": (2, range(1, 7)),
    "[PIPES]": (6, range(3, 6)),
    "[PUMPS]": (4, range(0)),
    "[VALVES]": (6, range(3, 4)),
    "[DEMANDS]": (2, range(1, 2)),
    "[EMITTERS]": (2, range(1, 2)),
    "[CURVES]": (3, range(1, 3)),
    "[PATTERNS]": (2, range(1, MAX_FIELDS)),
    "[COORDINATES]": (3, range(1, 3)),
}
_FREE_TEXT = ("", "[TITLE]", "[LABELS]", "[BACKDROP]", "[TAGS]")
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?", re.ASCII)
_FIELD = re.compile(r'"[^"]*"|[^ \t]+')


def screened(text: str, name: str) -> tuple[str, list[str]]:
    """The text, fit for EPANET to parse, and notes on what it will assume or pass over."""
    lines, notes = text.replace("−", "-").split("\n"), []
    section, seen, has_units = "", set(), False
    for index, line in enumerate(lines):
        data, where = line.partition(";")[0].strip(" \t"), f"{name}, line {index + 1}"
        if len(line.encode()) > MAX_LINE:
            lines[index] = data[: MAX_LINE // 4] if section in _FREE_TEXT else data
        if not data.strip():
            lines[index] = lines[index].strip()
            continue
        if section == "[END]":
            notes.append(f"{where}: EPANET reads nothing after [END], so the rest of the file is left out.")
            break
        fields = _FIELD.findall(data)
        if data.strip().startswith("["):
            lines[index] = data.strip()
            section = data.split()[0].upper()
            seen.add(section)
        elif section not in _FREE_TEXT:
            _check(data, fields, section, where)
            has_units |= section == "[OPTIONS]" and fields[0].upper().startswith("UNIT")
    if not seen & {"[JUNCTIONS]", "[PIPES]"}:
        raise HydrokitError(
            f"{name} has no [JUNCTIONS] or [PIPES], so it is not an EPANET input file. "
            "In EPANET, use File > Export > Network to get an .inp from a .net."
        )
    if not has_units:
        notes.append(
            "The file names no Units, so EPANET takes US gallons a minute, feet and inches. Is it cut short?"
        )
    return "\n".join(lines) + "\n", notes


def _check(data: str, fields: list[str], section: str, where: str) -> None:
    needed, numeric = _SECTIONS.get(section, (0, range(0)))
    if len(data.encode()) > MAX_LINE or len(fields) > MAX_FIELDS:
        raise HydrokitError(
            f"{where} is longer than EPANET reads ({MAX_FIELDS} fields, {MAX_LINE} characters). Split it in two."
        )
    if re.search(r"[^\S \t]", data):
        raise HydrokitError(
            f"{where} holds a non-breaking or other odd space, which EPANET misreads. Retype it."
        )
    if len(fields) < needed:
        raise HydrokitError(
            f'{where}: "{" ".join(fields)[:60]}" is too short for {section}, which needs {needed} fields '
            "with spaces between them. Complete the line, or remove it."
        )
    if needed and len(fields[0].strip('"').encode()) > MAX_ID:
        raise HydrokitError(
            f'{where}: the ID "{fields[0][:60]}" is longer than {MAX_ID} characters, an accented one counting twice. Shorten it.'
        )
    for field in fields[numeric.start : numeric.stop]:
        if not _NUMBER.fullmatch(field):
            raise HydrokitError(
                f'{where}: "{field[:40]}" is not a number as EPANET writes them. Use a decimal point, as in 1234.5.'
            )
