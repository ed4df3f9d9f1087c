"""The least protection that keeps a main within its limits."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...errors import HydrokitError, NoSolutionError
from ...units import Quantity
from ..results import Result, hidden, shown
from .boundaries import AirVessel, ClosingValve, SurgeTank
from .mains import ElasticMain
from .outcome import Transient
from .rigid import rigid_column
from .solver import transient
from .steady import Start, fit_devices, steady_state

_RANGE = 256  # how far the search goes each way from its first guess


@dataclass(frozen=True, repr=False)
class ClosureDesign(Result):
    """The shortest safe closure, with Michaud's estimate of it, the valve and its run."""

    estimate: float = shown("time")
    closure_time: float = shown("time")
    valve: ClosingValve = hidden()
    run: Transient = hidden()


@dataclass(frozen=True, repr=False)
class TankDesign(Result):
    """The smallest safe surge tank, with the rigid column's estimate of its area, the device and its run."""

    estimate: float | None = shown("area")
    area: float = shown("area")
    lowest_level: float = shown("length")
    highest_level: float = shown("length")
    device: SurgeTank = hidden()
    run: Transient = hidden()
    notes: tuple[str, ...] = ()


@dataclass(frozen=True, repr=False)
class VesselDesign(Result):
    """The least safe volume of air, with the rigid column's estimate of it, the device and its run."""

    estimate: float | None = shown("volume")
    air_volume: float = shown("volume")
    largest_air_volume: float = shown("volume")
    device: AirVessel = hidden()
    run: Transient = hidden()
    notes: tuple[str, ...] = ()


def _least(attempt: Callable[[float], Transient], guess: float, what: str) -> float:
    """The size above which every size tried is safe, to 0.5 %."""
    high = guess
    while not (run := attempt(high)).safe:
        if high >= guess * _RANGE:
            raise NoSolutionError(f"No {what} is enough: change the limits or the protection. {run.notes[0]}")
        high *= 2
    # Waves can cancel at one lucky size and add at a larger one, so come down in small steps from well above.
    high *= 2
    while attempt(high / 1.08).safe and high > guess / _RANGE:
        high /= 1.08
    low = high / 1.08
    for _ in range(4):
        middle = math.sqrt(low * high)
        low, high = (low, middle) if attempt(middle).safe else (middle, high)
    return high if attempt(high).safe else _least(attempt, 2 * high, what)


def _margins(start: Start) -> tuple[Any, Any]:
    """How far the head may rise and fall from the steady line, at each grid point."""
    main, pressure = start.main, start.head - start.grid.elevation
    if main.max_pressure is None and main.min_pressure is None:
        raise HydrokitError("The main has no limits to design for. Give it a max_pressure or a min_pressure.")
    least, most = main.limits(start.grid.chainage)
    rise, fall = most - pressure, pressure - np.maximum(least, main.vapour_head)
    worst = np.minimum(rise, fall)
    if worst.min() < -1e-6:
        raise NoSolutionError(
            f"In steady flow the pressure head at chainage {start.grid.chainage[worst.argmin()]:.0f} m is already "
            f"{pressure[worst.argmin()]:.1f} m, outside the limits. No surge protection can mend that."
        )
    return rise, fall


def shortest_closure(
    main: ElasticMain, upstream: Quantity, valve: ClosingValve, *, reaches: int = 50
) -> ClosureDesign:
    """The shortest closure time that keeps the main within its limits, by simulation.

    The valve's law is kept and stretched in time; its own `closure_time` is not used. `estimate` is Michaud's
    2 L v/(g ΔH), for the room left at the valve above the static head (or below it, without a `max_pressure`).

    >>> from hydrokit import Pipe
    >>> main = ElasticMain(Pipe("1 km", "300 mm", "steel"), wave_speed=1000, max_pressure=130)
    >>> design = shortest_closure(main, 100, ClosingValve("70 L/s", 0))
    >>> round(design.estimate, 1), round(design.closure_time)
    (6.7, 5)
    """
    if not isinstance(valve, ClosingValve):
        raise HydrokitError(f"A {type(valve).__name__} is not a valve. Give an hk.ClosingValve.")
    start = steady_state(main, upstream, valve, reaches)
    (rise, fall), recovered = _margins(start), start.head[0] - start.head[-1]
    room = rise[-1] - recovered if np.isfinite(rise[-1]) else fall[-1] + recovered
    if room <= 0:
        raise NoSolutionError(
            "With the valve shut, the static head alone is over max_pressure. Use stronger pipe."
        )
    estimate = float(2 * main.inertance * valve.flow / room)

    def attempt(time: float) -> Transient:
        duration = valve.start + time + 6 * main.reflection_time
        return transient(main, upstream, replace(valve, closure_time=time), duration, reaches=reaches)

    time = 0.0 if attempt(0).safe else _least(attempt, max(estimate, main.reflection_time), "closure time")
    return ClosureDesign(estimate, time, replace(valve, closure_time=time), attempt(time))


def size_protection(
    main: ElasticMain,
    upstream: Quantity,
    downstream: Quantity,
    device: AirVessel | SurgeTank,
    *,
    reaches: int = 50,
) -> VesselDesign | TankDesign:
    """The smallest air vessel or surge tank that keeps the main within its limits.

    The device's place and throttle are kept, and its size is a first guess, good to a factor of 256. `estimate`
    is the size by `rigid_column`, and the answer is that by `transient`. Order a vessel 1.2 to 1.4 times its
    `largest_air_volume`, so that it never empties.

    >>> from hydrokit import Pipe, PumpTrip
    >>> main = ElasticMain(Pipe("2 km", "300 mm", "steel"), wave_speed=1000, min_pressure=25)
    >>> design = size_protection(main, PumpTrip(flow="70 L/s"), 50, AirVessel(1))
    >>> round(design.air_volume, 1), design.run.safe
    (0.6, True)
    """
    if not isinstance(device, AirVessel | SurgeTank):
        raise HydrokitError(
            f"A {type(device).__name__} cannot be sized. Give an hk.AirVessel or hk.SurgeTank."
        )
    start, tank = steady_state(main, upstream, downstream, reaches), isinstance(device, SurgeTank)
    _margins(start)
    row = fit_devices(start, [device])[0]
    absolute = max((start.head[0] if start.valve else start.head[-1]) - row["datum"], 1.0)
    event = (
        start.valve.start + start.valve.closure_time if start.valve else upstream.start + 4 * start.rundown
    )

    def sized(size: float) -> Any:
        return replace(device, **({"area": size} if tank else {"air_volume": size, "volume": None}))

    def swings(size: float) -> float:
        # For small swings a vessel is a tank of area V/(n H_abs). Large ones are slower, hence two periods.
        air = 0 if tank else (row["size"] / absolute) ** (1 / row["exponent"]) * size / row["state"]
        area = size if tank else air / (row["exponent"] * absolute)
        return 4 * math.pi * math.sqrt(main.inertance * area) + main.inertance * start.flow / absolute

    def rigid(size: float) -> Transient:
        return rigid_column(main, upstream, downstream, swings(size), protection=sized(size))

    def elastic(size: float) -> Transient:
        duration = event + swings(size) + 6 * main.reflection_time
        return transient(main, upstream, downstream, duration, protection=sized(size), reaches=reaches)

    guess = device.area if isinstance(device, SurgeTank) else device.air_volume
    size = _least(elastic, guess, type(device).__name__ + " in this place")
    notes = ["The smallest size tried is safe: try the main without it."] if size <= guess / _RANGE else []
    try:
        estimate = _least(rigid, size, "rigid column")
    except HydrokitError:
        estimate = None
        notes.append("The rigid column gives no estimate for this layout.")
    run = elastic(size)
    history: Any = run.protection[0]
    if tank:
        levels = float(history.level.min()), float(history.level.max())
        return TankDesign(estimate, size, *levels, history.device, run, tuple(notes))
    return VesselDesign(estimate, size, float(history.air_volume.max()), history.device, run, tuple(notes))
