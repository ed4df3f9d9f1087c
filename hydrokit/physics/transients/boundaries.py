"""What starts a surge, and the devices that tame it. A reservoir needs no class: it is just its level."""

from dataclasses import KW_ONLY, dataclass
from typing import Any, TypeAlias

import numpy as np

from ...errors import HydrokitError
from ...units import Array, Quantity, number, values
from ..results import Result, hidden, shown


class _Part(Result):
    def _read(self, *names: str, **limits: float) -> None:
        """Turn fields into SI numbers within limits. An optional field that was left out stays None."""
        for name in names:
            declared = vars(type(self))["__dataclass_fields__"][name]
            if vars(self)[name] is not None or declared.default is not None:
                vars(self)[name] = number(name, vars(self)[name], declared.metadata["kind"], **limits)


@dataclass(frozen=True, repr=False)
class ClosingValve(_Part):
    """A valve at the far end that passes `flow`, and from the time `start` shuts in `closure_time`.

    It obeys Q = φ Q₀ √(ΔH/ΔH₀), where ΔH₀ is whatever head friction leaves. The opening is
    φ = (1 - t/t_c)^`exponent`, or else follows `opening`: (share of the closure time, φ) points from (0, 1),
    joined by straight lines. It discharges to air, or into a tank whose level is `outlet_head`.

    >>> two_stage = ClosingValve("80 L/s", "40 s", opening=[(0, 1), (0.25, 0.1), (1, 0)])
    >>> two_stage.opening_at([0, 10, 25, 60]).round(2)
    array([1.  , 0.1 , 0.05, 0.  ])
    """

    flow: Quantity = shown("flow", "L/s")
    closure_time: Quantity = shown("time")
    _: KW_ONLY
    exponent: float = shown(default=1.0)
    opening: Any = hidden(default=None)
    outlet_head: Quantity = shown("head", default=None)
    start: Quantity = shown("time", default=0.0)

    def __post_init__(self) -> None:
        self._read("flow", "closure_time", "start", least=0)
        self._read("exponent", above=0)
        self._read("outlet_head")
        if self.opening is None:
            return
        if self.exponent != 1:
            raise HydrokitError("Give either exponent or opening: a valve follows one law.")
        points = np.atleast_2d(values("opening", self.opening, "number", least=0))
        well_formed = points.shape[1:] == (2,) and tuple(points[0]) == (0, 1) and points[-1, 0] == 1
        if not well_formed or np.any(np.diff(points[:, 0]) <= 0) or points.max() > 1:
            raise HydrokitError(
                "opening must be (share of the closure time, opening) points in order of time, all from 0 to 1, "
                "from (0, 1) to a share of 1. An example is [(0, 1), (0.25, 0.1), (1, 0)]."
            )
        vars(self)["opening"] = tuple(map(tuple, points.tolist()))

    def opening_at(self, time: Quantity) -> Array:
        """The opening φ at some times, from 1 down to 0."""
        since = values("time", time, "time") - self.start
        span = self.closure_time
        share = np.clip(since, 0, span) / span if span else 1.0 * (since > 0)
        if self.opening is None:
            return (1 - share) ** self.exponent
        shares, openings = zip(*self.opening, strict=True)
        return np.asarray(np.interp(share, shares, openings))


@dataclass(frozen=True, repr=False)
class PumpTrip(_Part):
    """A pump behind a check valve, which loses its power at the time `start`.

    It lifts from the level `suction_head`, and slows from `speed` (rpm) as 1/(1 + t/`rundown_time`), along its
    curve scaled by the affinity laws. `inertia` is that of all that turns, summed over a group of pumps.
    `speed` and `efficiency` are the pump's own unless given. The check valve shuts as the flow reaches zero.

    With no pump chosen yet, give only `flow`, which then stops at once: fair for a main with an air vessel.

    >>> PumpTrip(flow="300 L/s").flow
    0.3
    """

    pump: Any = hidden(default=None)
    suction_head: Quantity = shown("head", default=None)
    _: KW_ONLY
    inertia: Quantity = shown("inertia", default=None)
    speed: Quantity = shown("shaft speed", default=None)
    efficiency: Quantity = shown(default=None)
    flow: Quantity = shown("flow", "L/s", default=None)
    start: Quantity = shown("time", default=0.0)

    def __post_init__(self) -> None:
        if self.speed is None and self.pump is not None:
            speeds = {each.speed for each in getattr(self.pump, "pumps", ())}
            vars(self)["speed"] = speeds.pop() if len(speeds) == 1 else None
        self._read("inertia", "start", least=0)
        self._read("speed", "flow", above=0)
        self._read("efficiency", above=0, most=1)
        self._read("suction_head")
        needed = [self.pump, self.suction_head, self.inertia, self.speed]
        by_curve = self.flow is None and all(item is not None for item in needed)
        by_flow = self.flow is not None and all(item is None for item in [*needed, self.efficiency])
        if not (by_flow or by_curve and callable(getattr(self.pump, "head", None))):
            raise HydrokitError(
                "Give an hk.Pump with its suction_head, inertia and speed, or else only a flow that stops at once, "
                'as in PumpTrip(flow="80 L/s").'
            )


@dataclass(frozen=True, repr=False)
class SurgeTank(_Part):
    """An open shaft of plan `area` at the chainage `at`, whose level follows A_s dz/dt = Q.

    A throttle at its foot loses r Q², with one resistance r for each way. It is as tall as it needs to be.

    >>> SurgeTank("12 m2", at="1.5 km").at
    1500.0
    """

    area: Quantity = shown("area")
    at: Quantity = shown("length")
    _: KW_ONLY
    inflow_resistance: Quantity = shown("resistance", default=0.0)
    outflow_resistance: Quantity = shown("resistance", default=0.0)

    def __post_init__(self) -> None:
        self._read("area", above=0)
        self._read("at", "inflow_resistance", "outflow_resistance", least=0)


@dataclass(frozen=True, repr=False)
class AirVessel(_Part):
    """A closed vessel at the chainage `at`, with `air_volume` of air in steady flow: H_abs Vⁿ = constant.

    n is `exponent`. A throttle loses r Q², with one resistance r for each way. The water in it is taken to stay
    at `water_level`, by default the pipe's. With the total `volume`, a run says whether it empties.

    >>> AirVessel("500 L", inflow_resistance=8000).air_volume
    0.5
    """

    air_volume: Quantity = shown("volume")
    at: Quantity = shown("length", default=0.0)
    _: KW_ONLY
    inflow_resistance: Quantity = shown("resistance", default=0.0)
    outflow_resistance: Quantity = shown("resistance", default=0.0)
    exponent: float = shown(default=1.2)
    water_level: Quantity = shown("length", default=None)
    volume: Quantity = shown("volume", default=None)

    def __post_init__(self) -> None:
        self._read("air_volume", above=0)
        self._read("volume", above=self.air_volume)
        self._read("at", "inflow_resistance", "outflow_resistance", least=0)
        self._read("exponent", least=1, most=1.4)
        self._read("water_level")


@dataclass(frozen=True, repr=False)
class ReliefValve(_Part):
    """A valve at the chainage `at` that spills to air to hold the pressure head at `set_pressure`.

    It opens without delay, up to the flow C_d A √(2 g h) of its `diameter`. It does nothing for a low pressure.

    >>> ReliefValve("100 mca", "80 mm", at=0).set_pressure
    100.0
    """

    set_pressure: Quantity = shown("head")
    diameter: Quantity = shown("length", "mm")
    at: Quantity = shown("length")
    _: KW_ONLY
    discharge_coefficient: float = shown(default=0.6)

    def __post_init__(self) -> None:
        self._read("set_pressure", above=0)
        self._read("diameter", above=0, most=3)
        self._read("at", least=0)
        self._read("discharge_coefficient", above=0, most=1)


Device: TypeAlias = SurgeTank | AirVessel | ReliefValve
