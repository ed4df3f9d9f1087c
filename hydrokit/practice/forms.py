"""The kinds of answer. Each turns what a student hands in into plain data, and compares such data."""

import math
import re
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, asdict, dataclass
from typing import Any

import numpy as np

from ..errors import HydrokitError
from ..physics.liquids import G
from ..units import from_unit, kind_of, si, split, to_unit
from .givens import call, chance, listed

MAX_WRITTEN = 5000  # characters
MAX_NUMBERS = 2000
PROBES = 6


class Form:
    """What every kind of answer does."""

    def prompt(self) -> str:
        """How to answer, in a few words."""
        raise NotImplementedError

    def read(self, answer: Any) -> Any:
        """A student's answer as plain data; a HydrokitError says why it cannot be read."""
        raise NotImplementedError

    def solve(self, function: Callable[..., Any], known: Mapping[str, Any]) -> Any:
        """What a solution or a slip gives, as the same plain data; None where it does not apply."""
        return call(function, known)

    def to_si(self, data: Any) -> Any:
        """Plain data as later parts and slips get it."""
        return data

    def matches(self, data: Any, target: Any) -> bool:
        return bool(data == target)

    def show(self, data: Any) -> str:
        return str(data)

    def accepts(self, data: Any) -> bool:
        """Whether data from a submitted file has the shape that `read` gives."""
        return isinstance(data, str) and len(data) <= MAX_WRITTEN

    def code(self, data: Any) -> str:
        """Python for an answer that reads as `data`."""
        return repr(data)

    def as_data(self) -> dict[str, Any]:
        return {"kind": type(self).__name__, **asdict(self)}  # type: ignore[call-overload]


@dataclass(frozen=True)
class Number(Form):
    """A number in `unit`, right within a relative `tolerance` or within `absolute` of that unit.

    The solution returns SI. A `label` is shown like a unit, and converts nothing.
    """

    unit: str = ""
    _: KW_ONLY
    tolerance: float = 0.01
    absolute: float = 0.0
    label: str = ""

    def prompt(self) -> str:
        return f"a number in {self.unit or self.label}" if self.unit or self.label else "a number"

    def read(self, answer: Any) -> Any:
        value = self._in_unit(answer)
        if np.size(value) != 1:
            raise HydrokitError(f"That is a list of {np.size(value)}. This part asks for {self.prompt()}.")
        return _stored(np.ravel(value)[0])

    def _in_unit(self, answer: Any) -> Any:
        if isinstance(answer, list | tuple):
            return [self._in_unit(item) for item in answer]
        if names := sorted(map(str, getattr(answer, "free_symbols", ()))):
            raise HydrokitError(
                f"That still holds the symbols {', '.join(names)}. Put numbers in, with .subs()."
            )
        if callable(answer) and not hasattr(answer, "free_symbols"):
            raise HydrokitError(f"That is a function. Call it, to get {self.prompt()}.")
        if isinstance(answer, str):
            magnitude, unit = split(answer)
            if unit in ("", self.unit, self.label):
                return magnitude
        elif hasattr(answer, "units"):
            unit = f"{answer.units:D}"
        else:
            return si(answer)
        if self.label:
            raise HydrokitError(f'The unit "{unit}" does not fit. This part asks for {self.prompt()}.')
        kind = kind_of(self.unit) if self.unit else "number"
        if kind == "length" and re.fullmatch(r"m\.?c\.?a\.?", unit, re.IGNORECASE):
            kind = "head"
        if kind_of(unit) != kind and kind != "head":
            raise HydrokitError(f'"{unit}" has the wrong dimension. This part asks for {self.prompt()}.')
        return to_unit(si(answer, kind), self.unit, kind) if self.unit else si(answer, kind)

    def solve(self, function: Callable[..., Any], known: Mapping[str, Any]) -> Any:
        value = call(function, known)
        return None if value is None else _stored(to_unit(value, self.unit) if self.unit else si(value))

    def to_si(self, data: Any) -> Any:
        return from_unit(si(data), self.unit) if self.unit else si(data)

    def matches(self, data: Any, target: Any) -> bool:
        return _close(data, target, self.tolerance, self.absolute)

    def accepts(self, data: Any) -> bool:
        return type(data) in (int, float) and abs(data) <= sys.float_info.max

    def show(self, data: Any) -> str:
        return f"{listed(data)} {self.unit or self.label}".strip()


@dataclass(frozen=True)
class Numbers(Number):
    """A list or array of numbers in `unit`, each within the tolerance."""

    def prompt(self) -> str:
        return super().prompt().replace("a number", "a list of numbers")

    def read(self, answer: Any) -> Any:
        numbers = np.ravel(si(self._in_unit(answer)))
        if not 0 < numbers.size <= MAX_NUMBERS:
            raise HydrokitError(f"That list has {numbers.size} values. Give 1 to {MAX_NUMBERS}.")
        return _stored(numbers)

    def accepts(self, data: Any) -> bool:
        return isinstance(data, list) and 0 < len(data) <= MAX_NUMBERS and all(map(Number().accepts, data))


@dataclass(frozen=True)
class Choice(Form):
    """One of some options. The solution returns the option's text; a student may give its letter."""

    options: Sequence[str]

    def prompt(self) -> str:
        return "one of " + ", ".join(f'"{letter}": {option}' for letter, option in self._lettered().items())

    def _lettered(self) -> dict[str, str]:
        return dict(zip("abcdefghijklmnopqrstuvwxyz", self.options, strict=False))

    def read(self, answer: Any) -> Any:
        if isinstance(answer, bool | np.bool_):
            answer = "yes" if answer else "no"
        text = " ".join(str(answer).split()).casefold()
        by_text = {option.casefold(): option for option in self.options}
        chosen = by_text.get(text) or self._lettered().get(text.strip("()."))
        if chosen is None:
            raise HydrokitError(f"That is not among the options. Give {self.prompt()}.")
        return chosen

    def solve(self, function: Callable[..., Any], known: Mapping[str, Any]) -> Any:
        value = call(function, known)
        return None if value is None else self.read(value)


@dataclass(frozen=True)
class Function(Form):
    """A Python function of `arguments`, {name: (low, high)} in SI, compared at a few probe points.

    The solution takes the arguments by name, beside any givens, and returns a number.
    """

    arguments: Mapping[str, Sequence[float]]
    _: KW_ONLY
    tolerance: float = 0.002
    absolute: float = 0.0

    def prompt(self) -> str:
        return f"a function of ({', '.join(self.arguments)}), in SI units"

    def probes(self) -> list[dict[str, float]]:
        """Points spread over each range: evenly, or by ratio where the range is wide."""

        def along(name: str, index: int, low: float, high: float) -> float:
            if name == "g":  # so that a student may write either the symbol or 9.81
                return G
            band = sorted(range(PROBES), key=lambda band: chance(name, band))[index]
            way = (band + chance(name, index, "within")) / PROBES
            wide = low > 0 and high > 10 * low
            return float(f"{low * (high / low) ** way if wide else low + (high - low) * way:.4g}")

        return [{name: along(name, i, *span) for name, span in self.arguments.items()} for i in range(PROBES)]

    def read(self, answer: Any) -> Any:
        if not callable(answer):
            raise HydrokitError(f"This part asks for {self.prompt()}. Hand in its name, without brackets.")
        return [self._try(answer, probe) for probe in self.probes()]

    def _try(self, function: Callable[..., Any], probe: dict[str, float]) -> float:
        place = ", ".join(f"{name} = {value:g}" for name, value in probe.items())
        try:
            with np.errstate(all="ignore"):
                value = function(*probe.values())
        except (Exception, SystemExit) as fault:
            raise HydrokitError(f"With {place}, your answer raised {type(fault).__name__}: {fault}") from None
        if value is None or value is ...:
            raise HydrokitError("Your function gave nothing back. Does it end with `return` and a value?")
        try:
            return Number().read(si(value))
        except HydrokitError as reason:
            raise HydrokitError(f"With {place}, your answer did not give one real number. {reason}") from None

    def solve(self, function: Callable[..., Any], known: Mapping[str, Any]) -> Any:
        rights = known.get("right", [None] * PROBES)
        found = [
            Number().solve(function, {**known, **probe, "right": right})
            for probe, right in zip(self.probes(), rights, strict=True)
        ]
        return None if None in found else found

    def matches(self, data: Any, target: Any) -> bool:
        return _close(data, target, self.tolerance, self.absolute)

    def accepts(self, data: Any) -> bool:
        return Numbers().accepts(data) and len(data) == PROBES

    def code(self, data: Any) -> str:
        table = {tuple(probe.values()): value for probe, value in zip(self.probes(), data, strict=True)}
        return f"lambda *point: {table}[point]"

    def show(self, data: Any) -> str:
        place = ", ".join(f"{name} = {value:g}" for name, value in self.probes()[0].items())
        return f"{listed(data[0])} at {place}"


@dataclass(frozen=True)
class Formula(Function):
    """A sympy expression in the symbols `arguments`. Any equivalent form is right."""

    def prompt(self) -> str:
        return f"a sympy expression in {', '.join(self.arguments)}"

    def read(self, answer: Any) -> Any:
        import sympy as sp

        if isinstance(answer, list | tuple) and len(answer) == 1:  # as sympy's solve gives it
            answer = answer[0]
        if isinstance(answer, sp.Equality):
            answer = answer.rhs
        if not isinstance(answer, sp.Expr | int | float):
            advice = " Write it without quotes, from `sp.symbols`." if isinstance(answer, str) else ""
            raise HydrokitError(f"This part asks for {self.prompt()}.{advice}")
        expression = sp.sympify(answer).doit()
        constants = {"g": G, "pi": math.pi}
        if strangers := {str(symbol) for symbol in expression.free_symbols} - {*self.arguments, *constants}:
            raise HydrokitError(
                f"Your expression holds {', '.join(sorted(strangers))}. Give {self.prompt()}."
            )

        def evaluate(*point: float) -> Any:
            by_name = constants | dict(zip(self.arguments, point, strict=True))
            return expression.subs(
                {symbol: by_name[str(symbol)] for symbol in expression.free_symbols}
            ).evalf()

        return super().read(evaluate)

    def code(self, data: Any) -> str:
        first = next(name for name in self.arguments if name != "g")
        points = [(probe[first], value) for probe, value in zip(self.probes(), data, strict=True)]
        pieces = ", ".join(
            f'({value}, abs(sp.Symbol("{first}") - {x}) <= {abs(x) * 1e-9:.1g})' for x, value in points
        )
        return f"sp.Piecewise({pieces})"


@dataclass(frozen=True)
class Written(Form):
    """A few sentences, which a person marks. The solution returns a model answer."""

    def prompt(self) -> str:
        return "a few sentences, in quotes"

    def read(self, answer: Any) -> Any:
        if not isinstance(answer, str) or len(answer) > MAX_WRITTEN:
            raise HydrokitError(f"This part asks for {self.prompt()}, of {MAX_WRITTEN} characters at most.")
        return answer.strip()


def form_from_data(data: Mapping[str, Any]) -> Form:
    kinds = {form.__name__: form for form in (Number, Numbers, Choice, Function, Formula, Written)}
    return kinds[data["kind"]](**{name: value for name, value in data.items() if name != "kind"})


def _stored(value: Any) -> Any:
    """Seven figures: far more than any tolerance needs, and the same on every machine."""
    return [_stored(item) for item in value] if np.ndim(value) else float(f"{float(value):.7g}") + 0.0


def _close(data: Any, target: Any, tolerance: float, absolute: float) -> bool:
    if isinstance(data, list) != isinstance(target, list):
        return False
    if isinstance(target, list):
        pairs = zip(data, target, strict=False)
        return len(data) == len(target) and all(_close(a, b, tolerance, absolute) for a, b in pairs)
    return abs(data - target) <= max(tolerance * abs(target), absolute, 1e-12)
