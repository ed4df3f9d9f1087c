"""What a transient run gives back, and what it warns of."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from ...errors import HydrokitError
from ...units import Array, Quantity, number
from ..results import Result, hidden, shown
from .boundaries import AirVessel, Device, SurgeTank
from .mains import ElasticMain

if TYPE_CHECKING:
    from .steady import Start


@dataclass(frozen=True, repr=False)
class DeviceHistory(Result):
    """At each time: the flow into a device, and a tank's level or a vessel's volume of air."""

    device: Device = hidden()
    flow: Array = shown("flow", "L/s")
    level: Array | None = shown("length")
    air_volume: Array | None = shown("volume")


@dataclass(frozen=True, repr=False)
class Transient(Result):
    """A transient run. A `head` is a level above the datum, and a `pressure_head` is a height above the pipe.

    `head` and `flow` are those in the main at each `time`, at `event_at`: the valve or, without one, the pump.
    `steady_head`, `max_head` and `min_head` run along `chainage`. `heads` and `flows` have a row for each time
    and a column for each chainage in `recorded`. `protection` has each device's history. `safe` means that the
    water stayed within the main's limits and above vapour pressure, and that no tank or vessel emptied.
    """

    main: ElasticMain = hidden()
    time: Array = hidden()
    head: Array = hidden()
    flow: Array = hidden()
    chainage: Array = hidden()
    elevation: Array = hidden()
    steady_head: Array = hidden()
    max_head: Array = hidden()
    min_head: Array = hidden()
    recorded: Array = hidden()
    heads: Array = hidden()
    flows: Array = hidden()
    protection: tuple[DeviceHistory, ...] = hidden()
    wave_speed: Array = hidden()
    event_at: float = hidden()
    steady_flow: float = shown("flow", "L/s")
    time_step: float = shown("time")
    highest_pressure_head: float = shown("head")
    highest_at: float = shown("length")
    lowest_pressure_head: float = shown("head")
    lowest_at: float = shown("length")
    below_vapour: bool = shown()
    largest_cavity: float | None = shown("volume", "L")
    safe: bool = shown()
    notes: tuple[str, ...] = ()

    def head_at(self, chainage: Quantity) -> Array:
        """The head against time, at the grid point nearest to a chainage that was recorded."""
        x = number("chainage", chainage, "length", least=0, most=self.main.length * (1 + 1e-9))
        columns = np.flatnonzero(self.recorded == self.chainage[np.abs(self.chainage - x).argmin()])
        if not columns.size:
            raise HydrokitError(f'Chainage {x:g} m was not recorded. Run again with record=[{x:g}] or "all".')
        return self.heads[:, columns[0]]


def report(
    start: "Start",
    time: Array,
    envelope: tuple[Array, Array],
    watched: Any,
    traces: Array,
    protection: Sequence[Device],
    logs: Array,
    cavities: Array | None = None,
) -> Transient:
    """Judge a finished run against vapour pressure and the main's limits."""
    main, grid, (highest, lowest) = start.main, start.grid, envelope
    # A summit may lie between two grid points, so the profile's own points are judged too.
    x, z = np.append(grid.chainage, main.chainage), np.append(grid.elevation, main.elevation)
    high, low = (np.interp(x, grid.chainage, heads) - z for heads in envelope)
    faults = []
    boils = bool(low.min() < main.vapour_head - 1e-6)
    if boils:
        advice = "Set column_separation=True" if cavities is None else "Raise reaches, or ease the throttle"
        faults.append(
            f"The pressure head falls to {low.min():.1f} m at chainage {x[_worst(x, -low)]:.0f} m, below vapour "
            f"pressure. The run is not physical from the time that it passes {main.vapour_head:.1f} m. {advice}."
        )
    if cavities is not None and cavities.any():
        faults.append(
            f"The column parts, most widely at chainage {grid.chainage[cavities.argmax()]:.0f} m. "
            "The peaks after it rejoins are rough estimates."
        )
    least, most = main.limits(x)
    for excess, found, limit, word in (high - most, high, most, "over"), (least - low, low, least, "under"):
        if excess[i := _worst(x, excess)] > 1e-6:
            faults.append(
                f"At chainage {x[i]:.0f} m the pressure head is {found[i]:.1f} m, {word} the limit of {limit[i]:.1f} m."
            )

    histories = []
    for device, flow, state in zip(protection, logs[0].T, logs[1].T, strict=True):
        tank, vessel = isinstance(device, SurgeTank), isinstance(device, AirVessel)
        histories.append(DeviceHistory(device, flow, state if tank else None, state if vessel else None))
        floor, room = np.interp(device.at, main.chainage, main.elevation), getattr(device, "volume", None)
        if (tank and state.min() < floor) or (room and state.max() > room):
            faults.append(
                f"The {type(device).__name__} at {device.at:g} m empties and lets air into the main. "
                "The run is not physical from then on: make it larger."
            )

    return Transient(
        main=main,
        time=time,
        head=traces[0, :, -1 if start.valve else 0],
        flow=traces[1, :, -1 if start.valve else 0],
        chainage=grid.chainage,
        elevation=grid.elevation,
        steady_head=start.head,
        max_head=highest,
        min_head=lowest,
        recorded=grid.chainage[watched],
        heads=traces[0],
        flows=traces[1],
        protection=tuple(histories),
        wave_speed=grid.wave_speed,
        event_at=main.length if start.valve else 0.0,
        steady_flow=start.flow,
        time_step=grid.time_step,
        highest_pressure_head=float(high.max()),
        highest_at=float(x[_worst(x, high)]),
        lowest_pressure_head=float(low.min()),
        lowest_at=float(x[_worst(x, -low)]),
        below_vapour=boils,
        largest_cavity=None if cavities is None else float(cavities.max()),
        safe=not faults,
        notes=(*faults, *_cut_short(start, time[-1], histories), *start.notes),
    )


def _worst(chainage: Array, pressure: Array) -> int:
    """The point where a pressure is greatest. Of a level stretch, the far end, whatever the rounding errors."""
    return int(np.where(pressure >= pressure.max() - 1e-7, chainage, -1).argmax())


def _cut_short(start: "Start", duration: float, histories: Sequence[DeviceHistory]) -> list[str]:
    ends = [start.valve.start + start.valve.closure_time] if start.valve else []
    ends += [start.trip.start] if start.trip else []
    # A tank or vessel has seen both its extremes once its flow has turned twice.
    flows = [history.flow for history in histories if isinstance(history.device, SurgeTank | AirVessel)]
    turns = [np.count_nonzero(np.diff(flow[abs(flow) > 1e-3 * start.flow] > 0)) for flow in flows]
    if duration < min(ends) + 2 * start.main.reflection_time * (1 - 1e-9) or min(turns, default=2) < 2:
        return ["The run ends before one full swing, so the extremes may be still to come. Raise duration."]
    return []
