"""Marking recorded answers against a key, and saying why a wrong one is wrong."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from ..errors import HydrokitError
from ..units import KINDS, from_unit, kind_of, to_unit
from .forms import Choice, Form, Function, Number, Written
from .problem import Key, Problem
from .question import Question

Status = Literal["right", "follows", "wrong", "unreadable", "blank", "written", "recorded"]

# The units that an answer is most often left in by mistake
_OTHER_UNITS = {
    "length": ("m", "mm", "cm", "km"),
    "volume": ("m³", "L"),
    "time": ("s", "min", "h", "day"),
    "flow": ("m³/s", "L/s", "m³/h", "L/min", "m³/day"),
    "force": ("N", "kN", "kgf"),
    "pressure": ("Pa", "kPa", "MPa", "bar", "mca", "kgf/cm²"),
    "energy": ("J", "kWh", "MWh"),
    "power": ("W", "kW", "cv"),
    "angle": ("radian",),
}


@dataclass(frozen=True)
class Verdict:
    """The outcome for one part. `slip` is the recognised mistake, in the same words for every student."""

    status: Status
    message: str
    answer: str = ""
    slip: str = ""


def read(form: Form, answer: Any) -> dict[str, Any] | None:
    """The record of an answer: {"value": plain data} or {"unreadable": why}; None for a blank."""
    if _is_blank(answer):
        return None
    try:
        return {"value": form.read(answer)}
    except HydrokitError as reason:
        return {"unreadable": str(reason)[:500]}
    except Exception:  # a student may hand in any object at all
        return {"unreadable": f"A {type(answer).__name__} cannot be read here. Give {form.prompt()}."}


def _is_blank(answer: Any) -> bool:
    if isinstance(answer, list | tuple):
        return all(item is None or item is ... for item in answer)
    return answer is None or answer is ... or (isinstance(answer, str) and answer.strip() in ("", "..."))


def receipt(form: Form, record: Mapping[str, Any] | None) -> Verdict:
    """What can be said of a record without the key."""
    if record is None:
        return Verdict("blank", "Not answered yet.")
    if "value" not in record:
        return Verdict("unreadable", str(record["unreadable"]))
    return Verdict("recorded", "Recorded.", form.show(record["value"]))


def mark(
    problem: Problem, question: Question, keys: Mapping[str, Key], records: Mapping[str, Any]
) -> dict[str, Verdict]:
    """A verdict for each part of the question."""
    verdicts: dict[str, Verdict] = {}
    astray: dict[str, Any] = {}  # the earlier answers that differ from the key
    for name, ask in question.asks.items():
        verdict = receipt(ask.form, records.get(name))
        if verdict.status == "recorded":
            data = records[name]["value"]
            verdict = judge(ask.form, keys[name], data)
            if verdict.status == "wrong":
                if astray and problem.depends(name, list(astray)):
                    own = _followed(ask.form, problem.follow(name, question.given, astray), data)
                    if own and (own.status == "follows" or not verdict.slip):
                        verdict = own
                if data and data != [0] * np.size(data):  # zeros would make every later part trivial
                    astray[name] = data
        verdicts[name] = verdict
    return verdicts


def _followed(form: Form, followed: Key | None, data: Any) -> Verdict | None:
    """The verdict on an answer that was worked from the student's own earlier ones, if it was."""
    if followed is None:
        return None
    verdict = judge(form, followed, data)
    if verdict.status == "right":
        message = "This follows rightly from your earlier answer. Mend that one, and this will do."
        return Verdict("follows", message, verdict.answer)
    return verdict if verdict.slip else None


def judge(form: Form, key: Key, data: Any) -> Verdict:
    """The verdict on one readable answer. It never gives the right one away."""
    answer = form.show(data)
    if isinstance(form, Written):
        return Verdict("written", "Recorded. A person has to judge this one.", answer)
    if form.matches(data, key.right):
        return Verdict("right", "Right.", answer)
    named = [message for message, slipped in key.slips.items() if form.matches(data, slipped)]
    named = (
        named
        or [message for message, slipped in _common_slips(form, key.right) if form.matches(data, slipped)][:1]
    )
    if named:
        return Verdict("wrong", " Or: ".join(named), answer, named[0])
    return Verdict("wrong", _direction(form, data, key.right), answer)


def _common_slips(form: Form, right: Any) -> Iterator[tuple[str, Any]]:
    """The slips that any numerical answer can suffer, the likeliest first."""
    if isinstance(form, Choice):
        return

    def times(factor: float) -> Any:
        return [item * factor for item in right] if isinstance(right, list) else right * factor

    yield "The size is right, but the sign is not. Check which way you took as positive.", times(-1)
    if isinstance(form, Number) and form.unit == "%":
        yield "This looks like a fraction. The answer is asked for in per cent.", times(0.01)
    elif isinstance(form, Number) and form.unit and (kind := kind_of(form.unit)):
        for unit in _OTHER_UNITS.get(kind, (KINDS[kind][0] or "m/m",)):
            message = f"This looks like a value in {unit}. The answer is asked for in {form.unit}."
            yield message, times(to_unit(from_unit(1.0, form.unit), unit))
    for power in (sign * size for size in range(1, 16) for sign in (1, -1)):
        yield (
            "The digits are right, but a power of ten is not. Check each conversion to SI.",
            times(10.0**power),
        )
    for factor, cause in (3600, "hours and seconds"), (60, "minutes"), (9.81, "g"):
        for way in factor, 1 / factor:
            yield f"This is out by a factor of {factor:g}. Check your use of {cause}.", times(way)


def _direction(form: Form, data: Any, right: Any) -> str:
    if isinstance(form, Choice):
        return "Not that one. Work out what each option would mean, or ask for a hint."
    if isinstance(right, list):
        if len(data) != len(right):
            return f"This part asks for {len(right)} values, and you gave {len(data)}."
        off = [index for index, pair in enumerate(zip(data, right, strict=True)) if not form.matches(*pair)]
        if not isinstance(form, Function):
            if form.matches(sorted(data), sorted(right)):
                return "The values are right, but not in the order asked for."
            return f"Not yet. Counting from 1, look again at value {', '.join(str(i + 1) for i in off)}."
        ratios = [a / b for a, b in zip(data, right, strict=True) if b]
        if len(ratios) == len(right) and all(math.isclose(r, ratios[0], rel_tol=1e-4) and r for r in ratios):
            return "It varies in the right way, but a constant factor is wrong."
        place = ", ".join(f"{name} = {value:g}" for name, value in form.probes()[off[0]].items())
        return f"It is off at {len(off)} of {len(right)} test points, such as {place}. Work that one by hand."
    side = "high" if data > right else "low"
    if abs(data - right) < 0.05 * abs(right):
        return f"Close, but a little too {side}. Keep more digits between steps, and look for a small term."
    return f"Too {side}, and not a slip that I know. Check the units of each step, or ask for a hint."
