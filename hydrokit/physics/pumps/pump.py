"""One centrifugal pump, from a catalogue's points or from coefficients."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from ...errors import HydrokitError, NoSolutionError
from ...units import Array, Quantity, Values, figures, from_unit, kind_of, number, split, values
from ..liquids import WATER
from ..results import Result, hidden, shown
from ..tables import look_up
from .curves import Coefficients, Curve, Parabola, lines_through, parabola_through
from .machine import Machine

FITS = {"parabola": parabola_through, "lines": lines_through}
POOR_FIT = 0.05  # of the highest head
DEEPEST_TRIM = 0.8
MAX_SPEED_RATIO = 3.0


@dataclass(frozen=True, repr=False)
class BestPoint(Result):
    """Where a pump is at its most efficient."""

    flow: float = shown("flow", "L/s")
    head: float = shown("head")
    efficiency: float = shown("number", "%")
    notes: tuple[str, ...] = ()


@dataclass(frozen=True, repr=False)
class Pump(Machine, Result):
    """A centrifugal pump at one speed: H = c₀ + c₁Q + c₂Q², and what is known of η, power and NPSH.

    Build it with `from_points`, `from_coefficients` or `hk.read_pump`. `points` holds the catalogue's
    (flow, head) pairs and `fit_error` the root mean square of the curve's distance from them, in m.

    >>> pump = Pump.from_points([0, 20, 40], [50, 42, 18], efficiency=0.75, flow_unit="L/s")
    >>> round(pump.head("30 L/s"), 1), round(pump.flow("32 m"), 3), round(pump.power("30 L/s"))
    (32.0, 0.03, 12534)
    """

    head_curve: Curve = hidden()
    efficiency_curve: Curve | None = hidden(default=None)
    npsh_curve: Curve | None = hidden(default=None)
    power_curve: Curve | None = hidden(default=None)
    points: tuple[tuple[float, float], ...] = hidden(default=())
    name: str = hidden(default="")
    speed: float | None = shown("shaft speed", default=None)
    diameter: float | None = shown("length", "mm", default=None)
    fit_error: float | None = shown("head", default=None)
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if not isinstance(self.head_curve, Curve):
            raise HydrokitError(
                "Build a pump with hk.Pump.from_points(...) or hk.Pump.from_coefficients(...)."
            )
        if not self.head_curve.falls or self.peak_head <= 0:
            raise HydrokitError(
                "This is not a pump's curve: the head must start above zero, and fall steadily after its peak. "
                "Check the signs, and that flow and head are not swapped. Scattered points need the parabola."
            )
        if self.speed is not None:
            vars(self)["speed"] = number("speed", self.speed, "shaft speed", above=0)
        if self.diameter is not None:
            vars(self)["diameter"] = number("diameter", self.diameter, "length", above=0, most=10)

    @classmethod
    def from_points(
        cls,
        flow: Quantity,
        head: Quantity,
        efficiency: Quantity = None,
        npsh_required: Quantity = None,
        *,
        power: Quantity = None,
        flow_unit: str = "m³/s",
        fit: str = "parabola",
        speed: Quantity = None,
        diameter: Quantity = None,
        name: str = "",
    ) -> Self:
        """A pump fitted to three or more points, in any order. Bare flows are in `flow_unit`.

        `efficiency` (a fraction), `npsh_required` and `power` (at the shaft, in cold water) have a value
        for each flow, with None for a gap, or one value for all. Efficiency leads where both it and power
        are given. `fit` is "parabola", by least squares, or "lines", from point to point.
        """
        through = look_up("fit", fit, FITS)
        flows, heads = _flows(flow, flow_unit), np.ravel(values("head", head, "head"))
        if len(flows) != len(heads):
            raise HydrokitError(
                f"There are {len(flows)} flows and {len(heads)} heads. Give a head for each flow."
            )
        if len(np.unique(flows)) < 3:
            raise HydrokitError(
                "A curve needs points at three different flows, at least. Read more from the chart."
            )

        def curve(label: str, column: Quantity, kind: str) -> Curve | None:
            known = _column(label, column, kind, flows)
            return None if known is None else through(*known)

        head_curve = through(flows, heads)
        if isinstance(head_curve, Parabola) and head_curve.coefficients[2] > 0:
            # A parabola that sags would turn and climb again somewhere past the last point.
            head_curve = replace(head_curve, straight_after=float(flows.max()))
        misses = np.abs(head_curve(flows) - heads)
        notes = []
        if misses.max() > POOR_FIT * heads.max():
            notes.append(
                f"The curve misses the point at {litres(flows[misses.argmax()])} by {figures(misses.max(), 2)} m. "
                'Check that point, or join the points with fit="lines".'
            )
        if flows.min() > 0.02 * flows.max():
            notes.append(f"The shut-off head is extrapolated: the points start at {litres(flows.min())}.")
        return cls(
            head_curve,
            curve("efficiency", efficiency, "number"),
            curve("npsh_required", npsh_required, "head"),
            curve("power", power, "power"),
            tuple(sorted(zip(flows.tolist(), heads.tolist(), strict=True))),
            str(name),
            speed,
            diameter,
            round(float(np.sqrt(np.mean(misses**2))), 9),
            tuple(notes),
        )

    @classmethod
    def from_coefficients(
        cls,
        head: Quantity,
        efficiency: Quantity = None,
        npsh_required: Quantity = None,
        *,
        flow_unit: str = "m³/s",
        speed: Quantity = None,
        diameter: Quantity = None,
        name: str = "",
    ) -> Self:
        """A pump from [c₀, c₁, c₂], constant first, for heads in m and flows in `flow_unit`.

        `efficiency` (as a fraction) and `npsh_required` are such lists too, or single numbers.

        >>> Pump.from_coefficients([50, 0, -0.02], flow_unit="L/s").head("20 L/s")
        42.0
        """

        def curve(label: str, given: Quantity) -> Parabola:
            listed = np.ravel(values(label, given, "number"))
            if not 1 <= len(listed) <= 3:
                raise HydrokitError(
                    f"{label} has {len(listed)} coefficients. Give [c0, c1, c2], constant first."
                )
            c0, c1, c2 = map(float, np.pad(listed, (0, 3 - len(listed))))
            return Parabola((c0, c1, c2)).scaled(from_unit(1.0, flow_unit, "flow"), 1)

        eta = None if efficiency is None else curve("efficiency", efficiency)
        if eta:
            _fractions(np.array([eta(eta.summit)]))
        npsh = None if npsh_required is None else curve("npsh_required", npsh_required)
        return cls(curve("head", head), eta, npsh, name=str(name), speed=speed, diameter=diameter)

    @property
    def pumps(self) -> tuple["Pump", ...]:
        return (self,)

    @property
    def coefficients(self) -> Coefficients | None:
        return self.head_curve.coefficients if isinstance(self.head_curve, Parabola) else None

    @property
    def peak_flow(self) -> float:
        return self.head_curve.summit

    @property
    def flow_range(self) -> tuple[float, float] | None:
        """The catalogue's first and last flows, in m³/s; None for a pump made from coefficients."""
        return (self.points[0][0], self.points[-1][0]) if self.points else None

    @property
    def best(self) -> BestPoint:
        """The best-efficiency point."""
        if self.efficiency_curve:
            flow = self.efficiency_curve.summit if self.efficiency_curve.falls else 0.0
        else:
            grid = np.linspace(0, self._flow(0.0), 1001)
            flow = float(grid[np.nanargmax(self.efficiency(grid))])
        if not flow or math.isnan(self._efficiency(flow)):
            raise NoSolutionError(
                "This pump's efficiency has no peak. Give points on both sides of the best one."
            )
        notes = ("The best point is extrapolated.",) if self._outside(flow) else ()
        return BestPoint(flow, self._head(flow), self._efficiency(flow), notes)

    def npsh_required(self, flow: Quantity) -> Values:
        """The net positive suction head that the pump needs, in m."""
        if self.npsh_curve is None:
            raise HydrokitError("This pump has no NPSH curve. Give npsh_required when you build it.")
        needed = self.npsh_curve(values("flow", flow, "flow", least=0))
        if np.any(needed < 0):
            raise NoSolutionError(
                "The NPSH curve is negative at that flow. Stay nearer the catalogue's points."
            )
        return needed

    def at_speed(self, speed: Quantity) -> Self:
        """The pump at a speed ratio s (0.8) or a speed ("1450 rpm"): Q ∝ s, H and NPSH ∝ s², P ∝ s³.

        >>> round(Pump.from_coefficients([50, 0, -20000], speed=1750).at_speed("1400 rpm").shutoff_head, 1)
        32.0
        """
        s = _ratio("speed", speed, self.speed, "shaft speed", MAX_SPEED_RATIO, '"1450 rpm"')
        npsh = self.npsh_curve and self.npsh_curve.scaled(s, s**2)
        return self._scaled(s, npsh_curve=npsh, speed=self.speed and self.speed * s)

    def trimmed(self, diameter: Quantity) -> Self:
        """The pump with its impeller cut to a ratio d (0.9) or a diameter ("230 mm"): Q ∝ d, H ∝ d², P ∝ d³.

        The rule is approximate, and serves down to about 0.8. The eye is not cut, so NPSH stays as it was.
        """
        d = _ratio("diameter", diameter, self.diameter, "length", 1, '"230 mm"')
        deep = ("A trim below 80 % loses efficiency and departs from the rule. Ask the maker for its curve.",)
        notes = self.notes + (deep if d < DEEPEST_TRIM else ())
        return self._scaled(d, diameter=self.diameter and self.diameter * d, notes=notes)

    def _scaled(self, s: float, **changes: Any) -> Self:
        return replace(
            self,
            head_curve=self.head_curve.scaled(s, s**2),
            efficiency_curve=self.efficiency_curve and self.efficiency_curve.scaled(s, 1),
            power_curve=self.power_curve and self.power_curve.scaled(s, s**3),
            points=tuple((flow * s, head * s**2) for flow, head in self.points),
            fit_error=self.fit_error and self.fit_error * s**2,
            **changes,
        )

    def _head(self, flow: float) -> float:
        return self.head_curve(flow)

    def _shares(self, flow: float, inlet: float = 0.0) -> Iterator[tuple[float, float]]:
        yield flow, inlet

    def _alone(self, index: int) -> Machine:
        return self

    def _outside(self, flow: float) -> bool:
        low, high = self.flow_range or (0, math.inf)
        return not low * (1 - 1e-9) <= flow <= high * (1 + 1e-9)

    def _water_power(self, flow: float) -> float:
        useful = WATER.specific_weight * flow * self._head(flow)
        if self.efficiency_curve and flow > 0:
            eta = self.efficiency_curve(flow)
            return useful / eta if useful > 0 and 0 < eta <= 1 else math.nan
        # At shut-off ρgQH/η is 0/0, so only a power curve can tell.
        power = self.power_curve(flow) if self.power_curve else math.nan
        return power if 0 <= useful < power else math.nan

    def _rows(self) -> list[list[str]]:
        rows = [["name", self.name, ""]] if self.name else []
        if self.coefficients:
            c0, c1, c2 = (figures(c / 1000**power) for power, c in enumerate(self.coefficients))
            rows.append(["head", f"{c0} + {c1} Q + {c2} Q² m".replace("+ -", "− "), "Q in L/s"])
        if self.flow_range:
            low, high = self.flow_range
            rows.append(["points", str(len(self.points)), f"{figures(low * 1000, 3)} to {litres(high)}"])
        return rows + super()._rows()


def litres(flow: float) -> str:
    """A flow as it reads in a note."""
    return f"{figures(flow * 1000, 3)} L/s"


def _flows(flow: Quantity, unit: str) -> Array:
    flows, factor = np.ravel(values("flow", flow, "flow", least=0)), from_unit(1.0, unit, "flow")
    if factor != 1 and (
        hasattr(flow, "units") or any(map(_has_unit, np.ravel(np.array(flow, dtype=object))))
    ):
        raise HydrokitError("These flows carry their own units. Leave flow_unit out, or give bare numbers.")
    return flows * factor


def _has_unit(value: Quantity) -> bool:
    return bool(split(value)[1]) if isinstance(value, str) else hasattr(value, "units")


def _column(name: str, column: Quantity, kind: str, flows: Array) -> tuple[Array, Array] | None:
    """The flows at which an optional column has values, and those values."""
    if column is None:
        return None
    listed = isinstance(column, list | tuple) or np.ndim(column) > 0
    items = list(column) if listed else [column] * len(flows)
    if len(items) != len(flows):
        raise HydrokitError(
            f"There are {len(flows)} flows and {len(items)} values of {name}. Write None for a gap."
        )
    known = [
        i for i, item in enumerate(items) if item is not None and item == item
    ]  # NaN differs from itself
    if not known:
        return None
    found = values(name, [items[i] for i in known], kind, least=0)
    if name == "efficiency":
        _fractions(found)
    if len(np.unique(flows[known])) < 3:
        raise HydrokitError(f"{name} is known at fewer than three flows. Give more, or leave it out.")
    return flows[known], found


def _fractions(efficiencies: Array) -> None:
    if efficiencies.max() > 1:
        raise HydrokitError(
            f"efficiency reaches {figures(efficiencies.max())}, but it is a fraction. Divide percentages by 100."
        )


def _ratio(name: str, given: Quantity, rated: float | None, kind: str, most: float, example: str) -> float:
    unit = split(given)[1] if isinstance(given, str) else f"{getattr(given, 'units', '')}"
    if unit and kind_of(unit) != "number":
        if rated is None:
            raise HydrokitError(
                f"This pump's own {name} is not known. Give a ratio, or build it with {name}=."
            )
        given = number(name, given, kind) / rated
    ratio = number(name, given, "number")
    if not 1e-3 <= ratio <= most * (1 + 1e-9):
        raise HydrokitError(
            f"The {name} ratio is {ratio:g}, but it must be from 0.001 to {most:g}. "
            f"Give a ratio, such as 0.9, or text, such as {example}."
        )
    return ratio
