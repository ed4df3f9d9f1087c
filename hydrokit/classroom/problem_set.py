"""Which problems are set, and for how many points: a lesson's sheet, or a TOML file."""

import json
import math
import re
import sys
import tomllib
import traceback
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from types import ModuleType
from typing import Any

from .. import problems
from ..errors import HydrokitError, unknown
from ..practice import Function, Number, Problem
from ..practice.question import Question
from ..readers.text import decode, read_bytes
from ..units import si

SET_FORMAT = 1
MAX_BYTES = 1_000_000
MAX_PROBLEMS = 100
_SETTINGS = {"format": int, "title": str, "feedback": bool, "hints": bool, "files": list, "problem": list}
_SETTINGS |= {"points": object, "tolerance": object, "follow_through": object}


@dataclass(frozen=True)
class Entry:
    problem: Problem
    source: Path
    points: float = 10.0
    tolerance: float | None = None

    def adjust(self, question: Question) -> Question:
        """The question with this set's tolerance in place of the author's."""
        asks = dict(question.asks)
        for name, ask in asks.items():
            if self.tolerance is not None and isinstance(ask.form, Number | Function):
                asks[name] = replace(ask, form=replace(ask.form, tolerance=self.tolerance))
        return replace(question, asks=asks)


@dataclass(frozen=True)
class ProblemSet:
    title: str
    entries: Mapping[str, Entry]
    feedback: bool = False
    hints: bool = True
    follow_through: float = 1.0

    @property
    def possible(self) -> float:
        return sum(entry.points for entry in self.entries.values())

    def as_toml(self, files: list[str]) -> str:
        """This set, with its problems taken from `files`."""
        settings = {"format": SET_FORMAT, "title": self.title, "feedback": self.feedback, "hints": self.hints}
        settings |= {"follow_through": self.follow_through, "files": files}
        lines = ["# To correct points or a tolerance, edit this file and grade again."]
        lines += [f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in settings.items()]
        for id, entry in self.entries.items():
            tolerance = "# tolerance = 0.02" if entry.tolerance is None else f"tolerance = {entry.tolerance}"
            lines += ["", "[[problem]]", f'id = "{id}"', f"points = {entry.points}", tolerance]
        return "\n".join(lines) + "\n"


def _from_bank(problem: Problem) -> Entry:
    return Entry(problem, Path(str(problems.module_of(problem.id[:2]).__file__)))


def load_problems(path: Path) -> dict[str, Problem]:
    """Run an instructor's own file, and return the problems that it declares."""
    source, _ = decode(read_bytes(path, MAX_BYTES), path.name)
    module = sys.modules[f"hydrokit_set_{path.stem}"] = ModuleType(f"hydrokit_set_{path.stem}")
    module.__file__ = str(path)
    try:
        exec(compile(source, str(path), "exec"), vars(module))
    except Exception as fault:
        lines = [
            frame.lineno for frame in traceback.extract_tb(fault.__traceback__) if frame.filename == str(path)
        ]
        place = f"{path.name}, line {lines[-1]}" if lines else path.name
        raise HydrokitError(f"{place}: {type(fault).__name__}: {fault}") from None
    if not (found := problems.declared(module)):
        raise HydrokitError(f'{path.name} declares no problem. Write one as `name = Problem("id", ...)`.')
    return found


def read_set(which: str | Path) -> ProblemSet:
    """A lesson's number, or the path of a TOML file."""
    if re.fullmatch(r"\d\d?", str(which)):
        if not (sheet := problems.sheet(str(which))):
            raise HydrokitError(f"Lesson {which} has no sheet. Choose from 01 to {problems.lessons()[-1]}.")
        return ProblemSet(f"Homework {str(which).zfill(2)}", {p.id: _from_bank(p) for p in sheet})
    path = Path(which)
    text, guessed = decode(read_bytes(path, MAX_BYTES), path.name)
    try:
        if guessed:
            raise HydrokitError(
                "it is not UTF-8, so its accents cannot be read for sure. Save it again as UTF-8."
            )
        return _from_settings(tomllib.loads(text), path)
    except (tomllib.TOMLDecodeError, RecursionError) as fault:
        advice = 'Put text in straight "quotes", and write decimals with a point.'
        raise HydrokitError(f"{path.name} is not valid TOML: {fault}. {advice}") from None
    except HydrokitError as refusal:
        raise HydrokitError(f"{path.name}: {refusal}") from None


def _from_settings(written: dict[str, Any], path: Path) -> ProblemSet:
    settings = _checked(written, _SETTINGS)
    if settings.get("format", SET_FORMAT) > SET_FORMAT:
        raise HydrokitError("it was written for a newer hydrokit. Upgrade hydrokit to read it.")
    own: dict[str, Entry] = {}
    for name in settings.get("files", []):
        source = path.parent / str(name).replace("\\", "/")
        for id, problem in load_problems(source).items():
            if id in own:
                raise HydrokitError(
                    f'"{id}" is declared in both {own[id].source.name} and {source.name}. Rename one.'
                )
            own[id] = Entry(problem, source)
    if not 0 < len(settings.get("problem", [])) <= MAX_PROBLEMS:
        raise HydrokitError(
            f'list 1 to {MAX_PROBLEMS} problems, each as [[problem]] and then id = "03-rising-main".'
        )
    entries: dict[str, Entry] = {}
    for listed in settings["problem"]:
        item = settings | _checked(listed if isinstance(listed, dict) else {"id": listed}, _PROBLEM_SETTINGS)
        id = item.get("id", "").strip()
        if id in entries:
            raise HydrokitError(f'"{id}" is listed twice. Delete one.')
        if id not in own and id not in problems.bank():
            raise unknown("problem", id, [*own, *problems.bank()])
        tolerance = _number(item, "tolerance", 0, 0.5) if "tolerance" in item else None
        entry = own.get(id) or _from_bank(problems.find(id))
        entries[id] = replace(entry, points=_number(item, "points", 10, 1e4), tolerance=tolerance)
    title = " ".join(settings.get("title", path.stem).split())
    share = _number(settings, "follow_through", 1, 1)
    return ProblemSet(title, entries, settings.get("feedback", False), settings.get("hints", True), share)


_PROBLEM_SETTINGS = {"id": str, "points": object, "tolerance": object}


def _checked(written: Mapping[str, Any], kinds: Mapping[str, type]) -> dict[str, Any]:
    """Settings by their lower-case names. A misspelt one is refused, since it would otherwise do nothing."""
    settings = {}
    for key, value in written.items():
        name = key.strip().lower().replace("-", "_")
        if name in _SETTINGS and name not in kinds:
            raise HydrokitError(f"{key} is a setting of the whole set. Move it above the first [[problem]].")
        if name not in kinds:
            raise unknown("setting", key, kinds)
        if name in settings:
            raise HydrokitError(f"{key} is set twice. Delete one.")
        if not isinstance(value, kinds[name]):
            wanted = {
                str: "text in quotes",
                bool: "true or false",
                list: "a list in brackets",
                int: "a whole number",
            }
            raise HydrokitError(f"{key} = {value!r} must be {wanted[kinds[name]]}.")
        settings[name] = value
    return settings


def _number(settings: Mapping[str, Any], name: str, default: float, most: float) -> float:
    written = settings.get(name, default)
    try:
        value = si(written, "number") if isinstance(written, str | int | float) else math.nan
    except HydrokitError as refusal:
        raise HydrokitError(f"{name}: {refusal}") from None
    if not 0 <= value <= most:
        advice = ' Write two per cent as 0.02 or "2 %".' if most <= 1 else ""
        raise HydrokitError(f"{name} = {written!r} must be a number from 0 to {most:g}.{advice}")
    return value
