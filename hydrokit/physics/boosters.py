"""A pump part-way along a gravity main."""

from dataclasses import dataclass

import numpy as np

from ..errors import HydrokitError
from ..units import Array, Quantity, number
from .pipes import Pipe
from .profiles import read_profile
from .results import Result, hidden, shown


@dataclass(frozen=True, repr=False)
class Booster(Result):
    """A booster's duty, and the pressures that it leaves. Its own chainage appears twice in the arrays."""

    chainage: Array = hidden()
    elevation: Array = hidden()
    grade: Array = hidden()
    flow: float = shown("flow", "m³/h")
    head: float = shown("head")
    suction_level: float = shown("head")
    suction_pressure_head: float = shown("head")
    delivery_pressure_head: float = shown("head")
    lowest_pressure_head: float = shown("head")
    highest_pressure_head: float = shown("head")
    low_pressure: bool = shown()
    high_pressure: bool = shown()
    notes: tuple[str, ...] = ()


def booster(
    pipe: Pipe,
    flow: Quantity,
    start_head: Quantity,
    end_head: Quantity,
    chainage: Quantity,
    elevation: Quantity,
    *,
    at: Quantity,
    minimum_pressure: Quantity = 0,
    maximum_pressure: Quantity = None,
) -> Booster:
    """The head H = i L − Δz that a booster at chainage `at` must add, for a main to carry `flow`.

    The main joins water levels `start_head` and `end_head`, and its axis has an `elevation` at each
    `chainage`. Pressure heads outside the two limits are flagged, anywhere along it. This is steady flow
    in a long main: the velocity head is left out, and so are surges.

    >>> main = Pipe("51 km", "350 mm", "0.05 mm")
    >>> duty = booster(main, "300 m3/h", 47, 0, [0, 15e3, 51e3], [44, 9.5, -3], at="15 km")
    >>> round(duty.head), round(duty.suction_pressure_head), round(duty.delivery_pressure_head)
    (41, 12, 53)
    """
    if not isinstance(pipe, Pipe):
        raise HydrokitError("pipe must be a single main. Make one with Pipe(length, diameter, roughness).")
    q = number("flow", flow, "flow", least=0)
    start, end = number("start_head", start_head, "head"), number("end_head", end_head, "head")
    x, z = read_profile(chainage, elevation, pipe.length)
    site = number("at", at, "length", least=0, most=pipe.length)
    least = number("minimum_pressure", minimum_pressure, "head")
    most = np.inf if maximum_pressure is None else number("maximum_pressure", maximum_pressure, "head")

    loss = pipe.head_loss(q)
    head = max(loss - (start - end), 0.0)
    along = np.concatenate([x[x < site], [site, site], x[x > site]])
    inlet = int(np.sum(x < site))
    grade = start - loss * along / pipe.length + head * (np.arange(len(along)) > inlet)
    axis = np.interp(along, x, z)
    pressure = grade - axis

    low, high = bool(pressure.min() < least), bool(pressure.max() > most)
    notes = []
    if head == 0:
        notes.append(f"Gravity is enough: a valve at the outlet must take up {start - end - loss:.1f} m.")
    for broken, index, rule in (
        (low, pressure.argmin(), f"under the minimum of {least:g} m"),
        (high, pressure.argmax(), f"over the maximum of {most:g} m"),
    ):
        if broken:
            notes.append(
                f"The pressure head is {pressure[index]:.1f} m at chainage {along[index]:.0f} m, {rule}."
            )
    return Booster(
        along,
        axis,
        grade,
        flow=q,
        head=head,
        suction_level=float(grade[inlet]),
        suction_pressure_head=float(pressure[inlet]),
        delivery_pressure_head=float(pressure[inlet + 1]),
        lowest_pressure_head=float(pressure.min()),
        highest_pressure_head=float(pressure.max()),
        low_pressure=low,
        high_pressure=high,
        notes=tuple(notes),
    )
