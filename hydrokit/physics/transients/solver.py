"""Running the method of characteristics: the checks, the memory and the progress bar."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from ...errors import HydrokitError
from ...units import Quantity, number, values
from ..pipes import Pipe
from . import kernel
from .boundaries import ClosingValve, Device
from .mains import ElasticMain, Grid
from .outcome import Transient, report
from .steady import fit_devices, steady_state

# Work is counted in grid points times steps. A burst takes about 0.1 s; Ctrl-C is heard between bursts.
BURST = 30_000_000 if kernel.COMPILED else 30_000
MAX_BURSTS = 3000
DEVICE_COST = 600 if kernel.COMPILED else 60  # grid points
MAX_STORED = 50_000_000  # numbers, or 400 MB


def transient(
    main: ElasticMain,
    upstream: Quantity,
    downstream: Quantity,
    duration: Quantity,
    *,
    protection: Device | Sequence[Device] = (),
    reaches: int = 50,
    column_separation: bool = False,
    record: Quantity = (),
) -> Transient:
    """Follow a surge from steady flow, by the method of characteristics with steady friction.

    `upstream` is a reservoir's level or a `PumpTrip`, and `downstream` a reservoir's level or a `ClosingValve`.
    `protection` is a `SurgeTank`, `AirVessel` or `ReliefValve`, or a list; each acts at the nearest grid point.
    `reaches` is raised if need be, until no pipe's wave speed has to change by more than 1 % to fit the grid.
    With `column_separation`, vapour cavities open and collapse; without it, a head below vapour is flagged.
    The envelopes and both ends are always kept. `record` adds more chainages, or "all".

    >>> main = ElasticMain(Pipe("1 km", "300 mm", "steel"), wave_speed=1000, max_pressure="16 bar")
    >>> run = transient(main, upstream=100, downstream=ClosingValve("70 L/s", "10 s"), duration=30)
    >>> round(run.highest_pressure_head), run.safe
    (112, True)
    """
    start = steady_state(main, upstream, downstream, reaches)
    grid, points = start.grid, len(start.head)
    listed = tuple(protection) if isinstance(protection, list | tuple) else (protection,)
    devices, watched = fit_devices(start, listed), _watched(grid, record)
    span = number("duration", duration, "time", above=0)
    steps = max(1, math.ceil(min(span / grid.time_step, 1e18) - 1e-9))
    burst = max(1, BURST // (points + DEVICE_COST * len(devices)))
    _refuse_too_large(steps, points, burst * MAX_BURSTS, 2 * (len(watched) + len(devices)) + 4)

    time = np.asarray(np.arange(steps + 1) * grid.time_step, dtype=np.float64)
    properties = np.zeros((3, points))  # B, R, and the head at which the water boils
    properties[0, :-1], properties[1, :-1] = grid.impedance, grid.resistance
    properties[2] = grid.elevation + main.vapour_head
    properties[
        2, devices["point"][devices["kind"] != kernel.RELIEF]
    ] = -math.inf  # these supply water instead
    state = np.zeros((10, points))  # `kernel.march` names the rows
    state[[0, 8, 9]], state[1:3] = start.head, start.flow
    traces, logs = np.zeros((2, steps + 1, len(watched))), np.zeros((2, steps + 1, len(devices)))
    traces[0, 0], traces[1, 0], logs[1, 0] = start.head[watched], start.flow, devices["state"]

    problem = grid.time_step, properties, state, start.ends, start.settings(time), devices
    for first in _with_progress(range(1, steps + 1, burst)):
        last = min(first + burst, steps + 1)
        kernel.march((first, last), *problem, bool(column_separation), watched, traces, logs)
    cavities = state[7] if column_separation else None
    return report(start, time, (state[8], state[9]), watched, traces, listed, logs, cavities)


def _watched(grid: Grid, record: Quantity) -> Any:
    if isinstance(record, str) and record == "all":
        return np.arange(len(grid.chainage), dtype=np.int64)
    chosen = [grid.point("record", x) for x in np.ravel(values("record", record, "length"))]
    return np.array(sorted({0, *chosen, len(grid.chainage) - 1}), dtype=np.int64)


def _refuse_too_large(steps: int, points: int, most_steps: int, stored_each_step: int) -> None:
    size = f"{steps:.3g} time steps on {points - 1} reaches"
    advice = "Shorten duration, lower reaches, or add the length of a very short pipe to its neighbour's"
    if steps > most_steps:
        faster = "" if kernel.COMPILED else " Installing numba would make it several hundred times faster."
        raise HydrokitError(
            f"{size} would take too long: the limit is {most_steps:.3g} steps. {advice}.{faster}"
        )
    if steps * stored_each_step > MAX_STORED:
        raise HydrokitError(
            f"{size} would fill {steps * stored_each_step * 8e-6:.0f} MB: the limit is {MAX_STORED * 8e-6:.0f} MB. "
            f"{advice}; or record fewer points."
        )


def _with_progress(bursts: range) -> Iterable[int]:
    if len(bursts) < 20:
        return bursts
    from tqdm import tqdm

    return tqdm(bursts, desc="Surge", delay=2, leave=False, bar_format="{l_bar}{bar}| {remaining} left")


def valve_closure(
    pipe: Pipe,
    wave_speed: Quantity,
    reservoir_head: Quantity,
    flow: Quantity,
    closure_time: Quantity,
    duration: Quantity,
    reaches: int = 50,
) -> Transient:
    """A reservoir, a level pipe and a valve that discharges to air at level 0, its opening falling linearly.

    `.time` and `.head` are the trace at the valve, and `.max_head` and `.min_head` the envelopes along
    `.chainage`. This is the short form of `transient`, which has the profile, the devices and column separation.

    >>> pipe = Pipe("1 km", "300 mm", friction=0)
    >>> run = valve_closure(pipe, 1000, 30, flow=1.0 * pipe.area, closure_time=0, duration=4)
    >>> round(float(run.head.max()), 2), run.below_vapour
    (131.94, True)
    """
    main, level = ElasticMain(pipe, wave_speed), number("reservoir_head", reservoir_head, "head")
    return transient(main, level, ClosingValve(flow, closure_time), duration, reaches=reaches)
