"""The nodes and links that a network is made of."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from ...errors import HydrokitError, unknown
from ..pipes import Pipe

T = TypeVar("T")


@dataclass(frozen=True)
class Node:
    """A "junction", whose head is to be found, or a "reservoir" or "tank", whose `head` is known.

    A tank's `lowest` and `highest` are the heads at which it is empty and full.
    """

    kind: str
    elevation: float
    demand: float = 0.0
    head: float | None = None
    at: tuple[float, float] | None = None
    diameter: float | None = None
    lowest: float | None = None
    highest: float | None = None


@dataclass(frozen=True)
class Link:
    """A "pipe", "pump" or "valve". Its flow counts as positive from `start` to `end`.

    `draw_off` is the flow that leaves evenly along a pipe.
    """

    kind: str
    start: str
    end: str
    pipe: Pipe | None = None
    pump: Any = None
    check_valve: bool = False
    closed: bool = False
    draw_off: float = 0.0


class UnknownNameError(HydrokitError, KeyError):
    """A refusal that is also what Python expects of a dictionary."""

    __str__ = HydrokitError.__str__


class ByName(dict[str, T]):
    """A dictionary of nodes or links. It takes 7 for "7", and suggests a name for a misspelt one."""

    def __missing__(self, name: object) -> T:
        if str(name) in self:
            return self[str(name)]
        raise UnknownNameError(str(unknown("node or link of this kind", name, self)))


def some(names: Sequence[str], most: int = 8) -> str:
    """Names for a message, cut short where there are many."""
    listed = ", ".join(f'"{name}"' for name in names[:most])
    return listed + (f" and {len(names) - most} more" if len(names) > most else "")
