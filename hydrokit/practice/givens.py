"""The numbers that a problem gives, and how each student's are drawn."""

import hashlib
import inspect
import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from ..errors import HydrokitError, unknown
from ..units import KINDS, figures, from_unit, kind_of, to_unit


@dataclass(frozen=True)
class Source:
    """Where a given comes from: `pick(chance, earlier givens)` gives it as shown, in `unit`."""

    pick: Callable[[float, Mapping[str, Any]], Any]
    unit: str
    label: str


def between(low: float, high: float, unit: str = "", *, step: float | None = None, label: str = "") -> Source:
    """A round number from `low` to `high`. Without a `step`, there are 20 to 200 such numbers.

    The problem's functions get it in SI. A `label` is shown like a unit but converts nothing.
    """
    if not low < high or (step is not None and step <= 0):
        raise HydrokitError(f"between({low}, {high}) needs low below high, and a step above 0.")
    spacing = step or 10.0 ** math.floor(math.log10((high - low) / 20) + 1e-9)
    count = math.floor((high - low) / spacing + 1e-9) + 1
    return Source(lambda chance, _: _rounded(low + int(chance * count) * spacing, 12), unit, label)


def one_of(*options: Any, unit: str = "", label: str = "") -> Source:
    """One of some numbers, texts or lists of numbers."""
    if not options:
        raise HydrokitError("one_of() needs at least one option.")
    return Source(lambda chance, _: options[int(chance * len(options))], unit, label)


def fixed(value: Any, unit: str = "", *, label: str = "") -> Source:
    """A given that is the same for everyone."""
    return one_of(value, unit=unit, label=label)


def derived(function: Callable[..., Any], unit: str = "", *, digits: int = 3, label: str = "") -> Source:
    """A given computed, in SI, from those declared before it, and rounded to `digits` figures."""

    def pick(_: float, earlier: Mapping[str, Any]) -> Any:
        value = call(function, earlier)
        return value if isinstance(value, str) else _rounded(to_unit(value, unit) if unit else value, digits)

    return Source(pick, unit, label)


def _rounded(value: Any, digits: int) -> Any:
    return [_rounded(item, digits) for item in value] if np.ndim(value) else float(f"{value:.{digits}g}")


def chance(*key: object) -> float:
    """A number in [0, 1) fixed by `key`. A hash, unlike a random generator, is the same in every version."""
    digest = hashlib.sha256("\n".join(map(str, key)).encode("utf-8")).digest()
    return int.from_bytes(digest[:6]) / 2**48


@cache
def parameters(function: Callable[..., Any]) -> tuple[str, ...]:
    """The names that a problem's function asks for."""
    listed = inspect.signature(function).parameters.values()
    return tuple(
        p.name for p in listed if p.default is p.empty and p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)
    )


def call(function: Callable[..., Any], available: Mapping[str, Any]) -> Any:
    """Call a function with the values that its parameters name."""
    for name in parameters(function):
        if name not in available:
            raise unknown("given or earlier part", name, available)
    return function(**{name: available[name] for name in parameters(function)})


@dataclass(frozen=True)
class Shown:
    """A given as the statement shows it. These digits are the ones that the solution uses."""

    value: Any
    unit: str = ""
    label: str = ""

    @property
    def si(self) -> Any:
        if isinstance(self.value, str):
            return self.value
        value = np.array(self.value, dtype=float) if np.ndim(self.value) else self.value
        return from_unit(value, self.unit) if self.unit else value

    @property
    def text(self) -> str:
        unit = self.unit or self.label
        return f"{listed(self.value, 12)}{'' if unit in ('°', '') else ' '}{unit}"

    @property
    def si_text(self) -> str:
        kind = kind_of(self.unit) if self.unit else None
        unit = KINDS[kind][0] if kind else "(SI)" if self.unit else self.label
        return f"{listed(self.si, 6)} {unit}".strip()


def listed(value: Any, digits: int = 4) -> str:
    """A text, a number or a list of numbers, for reading."""
    if isinstance(value, str):
        return value
    return (
        "[" + ", ".join(listed(item, digits) for item in value) + "]"
        if np.ndim(value)
        else figures(value, digits)
    )


class Given(Mapping[str, Any]):
    """A student's numbers in SI, as `given.flow` or `given["flow"]`."""

    def __init__(self, shown: Mapping[str, Shown]) -> None:
        self._shown = shown

    def __getitem__(self, name: str) -> Any:
        return self._shown[name].si

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._shown:
            raise AttributeError(name if name.startswith("_") else str(unknown("given", name, self._shown)))
        return self[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._shown)

    def __len__(self) -> int:
        return len(self._shown)

    def __dir__(self) -> list[str]:
        return list(self._shown)

    def __repr__(self) -> str:
        return "\n".join(f"{name} = {shown.si_text}" for name, shown in self._shown.items())
