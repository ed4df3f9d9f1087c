"""Pumps in series and in parallel. A set acts as a pump, so sets nest."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from ...errors import HydrokitError, NoSolutionError
from ...units import Quantity
from ..roots import root
from .curves import Coefficients
from .machine import Machine, highest, machine
from .pump import Pump
from .system import System


@dataclass(frozen=True, repr=False)
class PumpSet(Machine):
    """Two or more machines that work together."""

    members: tuple[Machine, ...]

    @cached_property
    def pumps(self) -> tuple[Pump, ...]:
        return tuple(pump for member in self.members for pump in member.pumps)

    def at_speed(self, speed: Quantity) -> Self:
        """The set with every pump at a speed ratio, or a speed."""
        return replace(self, members=tuple(member.at_speed(speed) for member in self.members))

    def trimmed(self, diameter: Quantity) -> Self:
        """The set with every impeller cut to a ratio, or a diameter."""
        return replace(self, members=tuple(member.trimmed(diameter) for member in self.members))

    def _holder(self, index: int) -> tuple[int, Machine]:
        """Which member holds a pump, and what is left of that member when the pump runs alone."""
        places = [(at, i) for at, member in enumerate(self.members) for i in range(len(member.pumps))]
        at, within = places[index]
        return at, self.members[at]._alone(within)

    def _parabolas(self) -> list[Coefficients]:
        """Every member's coefficients; nothing, unless each is a parabola at all flows."""
        found = [member.coefficients for member in self.members]
        exact = [parabola for parabola in found if parabola and parabola[2] <= 0]
        return exact if len(exact) == len(found) else []

    def __repr__(self) -> str:
        names = [(m.name or "pump") if isinstance(m, Pump) else repr(m) for m in self.members]
        return f"{type(self).__name__}({', '.join(names)})"


@dataclass(frozen=True, repr=False)
class PumpsInSeries(PumpSet):
    """One flow and added heads, less the loss in any `pipework` after the last pump."""

    pipework: System = System(0)

    @cached_property
    def coefficients(self) -> Coefficients | None:
        if self.pipework.pipes or not self._parabolas():
            return None
        c0, c1, c2 = map(sum, zip(*self._parabolas(), strict=True))
        return c0, c1, c2 - self.pipework.resistance

    @cached_property
    def peak_flow(self) -> float:
        if self.coefficients and self.coefficients[2] < 0:
            return max(0.0, -self.coefficients[1] / (2 * self.coefficients[2]))
        return highest(self._head, max(member.peak_flow for member in self.members))

    def _head(self, flow: float) -> float:
        return sum(member._head(flow) for member in self.members) - self.pipework.head_loss(flow)

    def _shares(self, flow: float, inlet: float = 0.0) -> Iterator[tuple[float, float]]:
        for member in self.members:
            yield from member._shares(flow, inlet)
            inlet += member._head(flow)

    def _alone(self, index: int) -> Machine:
        at, left = self._holder(index)
        return replace(self, members=(*self.members[:at], left, *self.members[at + 1 :]))


@dataclass(frozen=True, repr=False)
class PumpsInParallel(PumpSet):
    """One head and added flows. Every branch has a check valve, so none runs backwards."""

    @cached_property
    def _equal(self) -> bool:
        return all(member == self.members[0] for member in self.members)

    @cached_property
    def coefficients(self) -> Coefficients | None:
        if not self._equal or not self._parabolas():
            return None
        (c0, c1, c2), count = self._parabolas()[0], len(self.members)
        return c0, c1 / count, c2 / count**2

    @cached_property
    def peak_head(self) -> float:
        return max(member.peak_head for member in self.members)

    @cached_property
    def peak_flow(self) -> float:
        return sum(member.peak_flow for member in self.members if member.peak_head == self.peak_head)

    def _flow(self, head: float) -> float:
        return sum(member._flow(head) for member in self.members)

    def _head(self, flow: float) -> float:
        return self._split(flow)[0]

    def _split(self, flow: float) -> tuple[float, list[float]]:
        """The common head, and each member's flow."""
        count = len(self.members)
        if self._equal:
            return self.members[0]._head(flow / count), [flow / count] * count
        if flow == 0:
            return max(member.shutoff_head for member in self.members), [0.0] * count
        # A humped pump's flow drops from its peak flow to nothing as the head passes its peak.
        for top in sorted({member.peak_head for member in self.members if member.peak_flow}):
            if self._flow(math.nextafter(top, math.inf)) < flow < self._flow(top):
                return self._split_on_hump(flow, top)
        # At this head one member alone would carry twice the flow, so the answer lies above it.
        low = min(member._head(2 * flow + member.peak_flow) for member in self.members)
        head = root(lambda h: self._flow(h) - flow, low - 1e-9, math.nextafter(self.peak_head, math.inf))
        return head, [member._flow(head) for member in self.members]

    def _split_on_hump(self, flow: float, top: float) -> tuple[float, list[float]]:
        """The members that peak at `top` run on the rising side of their curves, or are shut out."""
        humped = [member.peak_head == top and member.peak_flow > 0 for member in self.members]
        first = self.members[humped.index(True)]

        def shares(own: float) -> list[float]:
            head = first._head(own)
            return [
                own if on else member._flow(head) for member, on in zip(self.members, humped, strict=True)
            ]

        if sum(shares(0.0)) > flow:
            others = tuple(member for member, on in zip(self.members, humped, strict=True) if not on)
            head, rest = PumpsInParallel(others)._split(flow)
            return head, [0.0 if on else rest.pop(0) for on in humped]
        own = first.peak_flow
        if sum(shares(own)) > flow:
            own = root(lambda q: sum(shares(q)) - flow, 0.0, own)
        return first._head(own), shares(own)

    def _shares(self, flow: float, inlet: float = 0.0) -> Iterator[tuple[float, float]]:
        head, flows = self._split(flow)
        running = [(member, q) for member, q in zip(self.members, flows, strict=True) if q > 0]
        level = all(math.isclose(member._head(q), head, rel_tol=1e-6, abs_tol=1e-6) for member, q in running)
        if not level or not math.isclose(sum(flows), flow, rel_tol=1e-5, abs_tol=1e-8):
            raise NoSolutionError(
                "These pumps work on the humps of their curves, where no steady sharing of the flow was found. "
                "Run fewer of them, or choose curves that fall steadily."
            )
        for member, share in zip(self.members, flows, strict=True):
            yield from member._shares(share, inlet)

    def _alone(self, index: int) -> Machine:
        return self._holder(index)[1]


def _members(pumps: tuple[Machine, ...]) -> tuple[Machine, ...]:
    listed = pumps[0] if len(pumps) == 1 and isinstance(pumps[0], list | tuple) else pumps
    if not listed:
        raise HydrokitError("There are no pumps to join. Give at least one.")
    return tuple(map(machine, listed))


def series(*pumps: Machine) -> PumpsInSeries:
    """Pumps one after another, in the order of the flow: H(Q) = Σ H_j(Q).

    >>> pump = Pump.from_coefficients([50, 0, -0.02], flow_unit="L/s")
    >>> series(pump, pump).head("20 L/s")
    84.0
    """
    return PumpsInSeries(_members(pumps))


def parallel(*pumps: Machine) -> PumpsInParallel:
    """Pumps side by side, each behind a check valve: Q(H) = Σ Q_j(H).

    Give a pump its own pipework with `pump.with_branch(...)`.

    >>> pump = Pump.from_coefficients([50, 0, -0.02], flow_unit="L/s")
    >>> round(parallel(pump, pump).flow("42 m"), 3)
    0.04
    """
    return PumpsInParallel(_members(pumps))
