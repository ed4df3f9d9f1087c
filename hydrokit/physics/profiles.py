"""The energy line and the hydraulic grade line along a pipe's profile."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..errors import HydrokitError
from ..units import Array, Quantity, number, values
from .bernoulli import velocity_head
from .pipelines import conduits
from .pipes import Pipe
from .results import Result, hidden, shown
from .statics import atmospheric_pressure, pressure_head
from .tables import loss_coefficient


@dataclass(frozen=True, repr=False)
class GradeLines(Result):
    """Levels along a main. A chainage appears twice where a fitting or a change of bore makes a step."""

    chainage: Array = hidden()
    elevation: Array = hidden()
    energy: Array = hidden()
    grade: Array = hidden()
    pressure_head: Array = hidden()
    flow: float = shown("flow", "L/s")
    end_head: float = shown("head")
    lowest_pressure_head: float = shown("head")
    lowest_at: float = shown("length")
    highest_pressure_head: float = shown("head")
    low_pressure: bool = shown()
    cavitates: bool = shown()
    notes: tuple[str, ...] = ()


def read_profile(chainage: Quantity, elevation: Quantity, length: float) -> tuple[Array, Array]:
    """The points of a profile as SI arrays, refused unless they run from 0 to `length`."""
    x, z = (
        np.ravel(values("chainage", chainage, "length")),
        np.ravel(values("elevation", elevation, "length")),
    )
    if len(x) != len(z) or len(x) < 2:
        raise HydrokitError(f"There are {len(x)} chainages and {len(z)} elevations. Give two or more pairs.")
    if np.any(np.diff(x) <= 0):
        raise HydrokitError(
            "chainage must rise from each point to the next. Sort the points, and drop repeats."
        )
    if x[0] != 0 or not np.isclose(x[-1], length, rtol=1e-6):
        raise HydrokitError(
            f"The profile runs from {x[0]:g} to {x[-1]:g} m, but the pipes run from 0 to {length:g} m. "
            "Chainage is measured along the pipe, in metres."
        )
    return x, z


def grade_lines(
    pipes: Pipe | Sequence[Pipe],
    flow: Quantity,
    start_head: Quantity,
    chainage: Quantity,
    elevation: Quantity,
    *,
    fittings: Sequence[tuple[Quantity, Quantity]] = (),
    minimum_pressure: Quantity = 0,
    altitude: Quantity = 0,
) -> GradeLines:
    """Follow the head along pipes laid end to end, from the total head `start_head` at chainage 0.

    `elevation` is that of the pipe's axis at each `chainage`. `fittings` are (chainage, K or name)
    pairs; a pipe's own `minor_loss`, which has no place, is spread along it. Pressure heads under
    `minimum_pressure` are flagged, and so is boiling at the atmosphere of `altitude`.

    >>> main = Pipe(2000, 0.2, "pvc")
    >>> lines = grade_lines(main, main.flow(20), 100, [0, 1000, 2000], [95, 92, 75])
    >>> round(lines.lowest_pressure_head, 1), lines.lowest_at, lines.low_pressure
    (-2.1, 1000.0, True)
    """
    reaches = [pipe for pipe in conduits(pipes) if isinstance(pipe, Pipe) and pipe.length > 0]
    if not reaches or len(reaches) != len(conduits(pipes)):
        raise HydrokitError(
            "Grade lines follow single pipes with a length. List them in order, as [first, second]."
        )
    q, head = number("flow", flow, "flow"), number("start_head", start_head, "head")
    ends = np.cumsum([pipe.length for pipe in reaches])
    x, z = read_profile(chainage, elevation, ends[-1])
    places = [(number("a fitting's chainage", at, "length", least=0, most=ends[-1]), k) for at, k in fittings]

    points = []  # chainage, energy level, velocity head
    for pipe, start, end in zip(reaches, [0.0, *ends], ends, strict=False):
        kinetic, slope = velocity_head(pipe.velocity(q)), pipe.head_loss(q) / pipe.length
        # A fitting at a joint belongs to the pipe that starts there.
        own = [(at, k) for at, k in places if start <= at < end or at == end == ends[-1]]
        previous = start
        for here in sorted({start, end, *x[(x > start) & (x < end)], *(at for at, _ in own)}):
            head -= slope * (here - previous)
            previous = here
            k_here = loss_coefficient([k for at, k in own if at == here])
            # Before an entrance the water is still in the tank, and after an exit it is at rest again.
            points.append((here, head, 0.0 if k_here and here == 0 else kinetic))
            if k_here:
                head -= np.sign(q) * k_here * kinetic
                leaves = here == ends[-1] and k_here >= 1
                points.append((here, head, 0.0 if leaves else kinetic))

    along, energy, kinetics = np.array(points).T
    axis = np.asarray(np.interp(along, x, z))
    pressure = energy - kinetics - axis
    lowest, liquid = int(pressure.argmin()), reaches[0].liquid
    boils = pressure_head(
        liquid.vapour_pressure - atmospheric_pressure(number("altitude", altitude, "length")), liquid
    )
    least = number("minimum_pressure", minimum_pressure, "head")
    lines = GradeLines(
        along,
        axis,
        energy,
        energy - kinetics,
        pressure,
        flow=q,
        end_head=float(energy[-1]),
        lowest_pressure_head=float(pressure[lowest]),
        lowest_at=float(along[lowest]),
        highest_pressure_head=float(pressure.max()),
        low_pressure=bool(pressure[lowest] < least - 1e-9),
        cavitates=bool(pressure[lowest] < boils),
    )
    where = f"The pressure head falls to {pressure[lowest]:.1f} m at chainage {along[lowest]:.0f} m"
    if lines.cavitates:
        return replace(
            lines, notes=(f"{where}, below vapour pressure: the main cannot run full at this flow.",)
        )
    return (
        replace(lines, notes=(f"{where}, under the minimum of {least:g} m.",))
        if lines.low_pressure
        else lines
    )
