"""The energy line and the hydraulic grade line along a pipe's profile."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ..errors import HydrokitError
from ..units import Array, Quantity, number, values
from .bernoulli import velocity_head
from .pipelines import Conduit, PipesInSeries, conduits
from .pipes import Pipe
from .results import Result, hidden, shown
from .statics import atmospheric_pressure, pressure_head
from .tables import is_name, loss_coefficient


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
    minimum_pressure: float = hidden(default=0.0)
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


def _reaches(pipes: Conduit | Sequence[Conduit]) -> list[Pipe]:
    """The single pipes of a line, in order."""
    reaches = []
    for pipe in conduits(pipes):
        if isinstance(pipe, PipesInSeries):
            reaches += _reaches(pipe.pipes)
        elif not isinstance(pipe, Pipe):
            raise HydrokitError(
                "Pipes in parallel each have their own grade line. Follow one of them, with its own flow."
            )
        elif pipe.length == 0:
            raise HydrokitError("A pipe of length 0 has no grade line. Put its K in `fittings` instead.")
        else:
            reaches.append(pipe)
    if not reaches:
        raise HydrokitError("There are no pipes to follow. List them in order, as [first, second].")
    return reaches


def _snap(at: float, joints: Array) -> float:
    """The joint that a chainage means, since lengths that are added up miss it by a rounding error."""
    nearest = float(joints[np.abs(joints - at).argmin()])
    return nearest if abs(at - nearest) <= 1e-6 * nearest else at


def _places(fittings: Sequence[tuple[Quantity, Quantity]], joints: Array) -> dict[float, list[Quantity]]:
    """The fittings that stand at each chainage."""
    places: dict[float, list[Quantity]] = {}
    for pair in fittings if isinstance(fittings, Iterable) else [fittings]:
        if not isinstance(pair, tuple | list | np.ndarray) or len(pair) != 2:
            raise HydrokitError(
                f"The fitting {pair!r} is not a (chainage, K or name) pair. "
                'Write fittings=[(0, "entrance"), (850, 2.5)].'
            )
        at = _snap(number("a fitting's chainage", pair[0], "length"), joints)
        at = number("a fitting's chainage", at, "length", least=0, most=joints[-1])
        places.setdefault(at, []).append(pair[1])
    return places


def _meets_tank(fittings: Quantity) -> bool:
    """Whether an entrance or an exit is among these fittings. A bare K could as well be a valve."""
    if isinstance(fittings, Mapping):
        return any(_meets_tank(name) for name, count in fittings.items() if count)
    if isinstance(fittings, list | tuple):
        return any(map(_meets_tank, fittings))
    return is_name(fittings) and fittings.strip().lower() in ("entrance", "exit")


def _walk(
    reaches: list[Pipe], joints: Array, x: Array, places: Mapping[float, Quantity], flow: float, head: float
) -> Array:
    """Rows of chainage, energy level and velocity head, from one end to the other."""
    kinetics = [velocity_head(pipe.velocity(flow)) for pipe in reaches]
    slopes = [pipe.head_loss(flow) / pipe.length for pipe in reaches]
    points, previous = [], 0.0
    for here in sorted({*joints, *(_snap(at, joints) for at in x[:-1]), *places}):
        # The pipes on either side, which are one and the same except at a joint
        behind = max(int(np.searchsorted(joints, here, "left")) - 1, 0)
        ahead = min(int(np.searchsorted(joints, here, "right")), len(reaches)) - 1
        before, after = kinetics[behind], kinetics[ahead]
        fittings = places.get(here, [])
        loss = np.sign(flow) * loss_coefficient(fittings) * max(before, after)
        if _meets_tank(fittings):  # where the water is at rest
            before, after = 0.0 if here == 0 else before, 0.0 if here == joints[-1] else after
        head -= slopes[behind] * (here - previous)
        points.append((here, head, before))
        if loss or after != before:
            head -= loss
            points.append((here, head, after))
        previous = here
    return np.array(points)


def grade_lines(
    pipes: Conduit | Sequence[Conduit],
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

    The energy line falls by f (L/D) v²/2g along a pipe and by K v²/2g at a fitting. The grade line is
    v²/2g below it, and the pressure head is the grade line less the `elevation` of the pipe's axis,
    which is straight from each `chainage` to the next. All are in m. The flow is steady and fills the
    pipe; a negative one runs towards chainage 0, and zero gives the static pressures.

    `fittings` are (chainage, K or name) pairs. At a change of bore, K acts on the velocity in the
    narrower pipe, as the tables assume. The name "entrance" or "exit" at either end puts a tank there.
    A pipe's own `minor_loss`, which has no place, is spread along it. Pressure heads under
    `minimum_pressure` are flagged, and so is boiling at the atmosphere of `altitude`.

    >>> main = Pipe(2000, 0.2, "pvc")
    >>> lines = grade_lines(main, main.flow(20), 100, [0, 1000, 2000], [95, 92, 75])
    >>> round(lines.lowest_pressure_head, 1), lines.lowest_at, lines.low_pressure
    (-2.1, 1000.0, True)
    """
    reaches = _reaches(pipes)
    q, head = number("flow", flow, "flow"), number("start_head", start_head, "head")
    least = number("minimum_pressure", minimum_pressure, "head")
    air = atmospheric_pressure(number("altitude", altitude, "length"))
    joints = np.cumsum([0.0, *(pipe.length for pipe in reaches)])
    x, z = read_profile(chainage, elevation, joints[-1])

    along, energy, kinetic = _walk(reaches, joints, x, _places(fittings, joints), q, head).T
    axis = np.asarray(np.interp(along, x, z))
    pressure = energy - kinetic - axis
    lowest, lowest_at = float(pressure.min()), float(along[pressure.argmin()])
    cavitates = any(
        pressure[(along >= start) & (along <= end)].min()
        < pressure_head(pipe.liquid.vapour_pressure - air, pipe.liquid)
        for pipe, start, end in zip(reaches, joints, joints[1:], strict=False)
    )
    low = cavitates or lowest < least - 1e-9
    depth = f"{lowest:.1f}" if abs(lowest - least) >= 0.1 else f"{lowest:.3f}"
    verdict = (
        "below vapour pressure: the main cannot run full at this flow"
        if cavitates
        else f"under the minimum of {least:g} m"
    )
    return GradeLines(
        along,
        axis,
        energy,
        energy - kinetic,
        pressure,
        flow=q,
        end_head=float(energy[-1]),
        lowest_pressure_head=lowest,
        lowest_at=lowest_at,
        highest_pressure_head=float(pressure.max()),
        low_pressure=low,
        cavitates=cavitates,
        minimum_pressure=least,
        notes=(f"The pressure head falls to {depth} m at chainage {lowest_at:.0f} m, {verdict}.",)
        if low
        else (),
    )
