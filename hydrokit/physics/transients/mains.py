"""A main that can carry waves, and the grid laid over it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...errors import HydrokitError
from ...units import Array, Quantity, number, values
from ..liquids import G
from ..pipelines import PipesInSeries, conduits
from ..pipes import Pipe
from ..profiles import read_profile
from ..results import Result, hidden, shown
from .estimates import WAVE_SPEEDS, vapour_head

MAX_REACHES = 100_000
SPEED_CHANGE = 0.01  # the most by which a wave speed is changed to fit the grid


@dataclass(frozen=True, repr=False, init=False)
class ElasticMain(Result):
    """Pipes laid end to end, with what a surge study needs to know of them.

    `elevation` is that of the pipe's axis at each `chainage`; without them the main lies at level 0.
    `max_pressure` and `min_pressure` are the gauge pressure heads allowed in a surge. They and `wave_speed`
    are one value, or one for each pipe. `altitude` sets the atmosphere's pressure.

    >>> main = ElasticMain(Pipe("2 km", "300 mm", "steel"), wave_speed=1000, max_pressure="16 bar")
    >>> main.reflection_time
    4.0
    """

    pipes: tuple[Pipe, ...] = hidden()
    length: float = shown("length")
    wave_speed: Array = shown("velocity")
    reflection_time: float = shown("time")
    chainage: Array = hidden()
    elevation: Array = hidden()
    max_pressure: Array | None = shown("head")
    min_pressure: Array | None = shown("head")
    vapour_head: float = shown("head")

    def __init__(
        self,
        pipes: Pipe | Sequence[Pipe] | PipesInSeries,
        wave_speed: Quantity,
        chainage: Quantity = None,
        elevation: Quantity = None,
        *,
        max_pressure: Quantity = None,
        min_pressure: Quantity = None,
        altitude: Quantity = 0,
    ) -> None:
        listed = conduits(pipes.pipes if isinstance(pipes, PipesInSeries) else pipes)
        single = tuple(pipe for pipe in listed if isinstance(pipe, Pipe) and pipe.length > 0)
        if not single or len(single) != len(listed):
            raise HydrokitError(
                "A surge study needs single pipes with a length. List them in order, as [a, b]."
            )

        def each(name: str, value: Quantity, kind: str, **limits: float) -> Array:
            given = np.ravel(values(name, value, kind, **limits))
            if len(given) not in (1, len(single)):
                raise HydrokitError(f"{name} has {len(given)} values. Give one, or one for each pipe.")
            return given * np.ones(len(single))

        lengths = np.array([pipe.length for pipe in single])
        length, speeds = float(lengths.sum()), each("wave_speed", wave_speed, "velocity", **WAVE_SPEEDS)
        if (chainage is None) != (elevation is None):
            raise HydrokitError("A profile needs both chainage and elevation. Give both lists, or neither.")
        level = np.array([0, length]), np.zeros(2)
        x, z = level if chainage is None else read_profile(chainage, elevation, length)
        vars(self).update(
            pipes=single,
            length=length,
            wave_speed=speeds,
            reflection_time=float(2 * np.sum(lengths / speeds)),
            chainage=x,
            elevation=z,
            max_pressure=None
            if max_pressure is None
            else each("max_pressure", max_pressure, "head", above=0),
            min_pressure=None if min_pressure is None else each("min_pressure", min_pressure, "head"),
            vapour_head=vapour_head(single[0].liquid, number("altitude", altitude, "length")),
        )

    def head_loss(self, flow: float) -> float:
        """The steady loss from end to end, in m."""
        return sum(pipe.head_loss(flow) for pipe in self.pipes)

    @property
    def joints(self) -> Array:
        """The chainages at which the pipes begin and end, in m."""
        return np.cumsum([0.0, *(pipe.length for pipe in self.pipes)])

    @property
    def inertance(self) -> float:
        """Σ L/(g A), in s²/m²: the head that changes the flow by 1 m³/s in a second."""
        return sum(pipe.length / (G * pipe.area) for pipe in self.pipes)

    def limits(self, chainage: Array) -> tuple[Array, Array]:
        """The least and greatest pressure heads allowed at some chainages; at a joint, the stricter."""
        least, most = np.full(len(chainage), -math.inf), np.full(len(chainage), math.inf)
        joints = self.joints
        for k in range(len(self.pipes)):
            inside = (chainage > joints[k] - 1e-6) & (chainage < joints[k + 1] + 1e-6)
            if self.min_pressure is not None:
                least[inside] = np.maximum(least[inside], self.min_pressure[k])
            if self.max_pressure is not None:
                most[inside] = np.minimum(most[inside], self.max_pressure[k])
        return least, most


@dataclass(frozen=True)
class Grid:
    """Points along a main, so spaced that a wave takes `time_step` from each to the next."""

    time_step: float
    wave_speed: Array  # of each pipe, as fitted
    chainage: Array
    elevation: Array
    impedance: Array  # B of each reach
    resistance: Array  # R of each reach

    def point(self, name: str, chainage: Quantity) -> int:
        """The grid point nearest to a chainage."""
        x = number(name, chainage, "length", least=0, most=self.chainage[-1] * (1 + 1e-9))
        return int(np.abs(self.chainage - x).argmin())


def lay_grid(main: ElasticMain, reaches: int, flow: float) -> Grid:
    """The coarsest grid of about `reaches` or more on which every pipe has a whole number of them."""
    wanted = number("reaches", reaches, "number", least=1, most=MAX_REACHES)
    if wanted % 1:
        raise HydrokitError(f"reaches = {wanted:g} is not a whole number. Try {math.ceil(wanted)}.")
    joints = main.joints
    crossing = np.diff(joints) / main.wave_speed
    shares = crossing / crossing.sum()
    # With 0.5/SPEED_CHANGE reaches in the shortest pipe, rounding is sure to be within the limit.
    totals = np.arange(wanted, min(max(wanted, (0.5 / SPEED_CHANGE + 1) / shares.min()), MAX_REACHES) + 1)
    for share in shares:
        totals = totals[np.abs(totals * share / np.maximum(np.rint(totals * share), 1) - 1) <= SPEED_CHANGE]
    if not totals.size:
        raise HydrokitError(
            f"The {main.pipes[shares.argmin()].length:g} m pipe is too short beside the rest for a grid of "
            f"{MAX_REACHES} reaches. Add its length to a neighbour's."
        )
    counts, dt = np.rint(totals[0] * shares).astype(int), float(crossing.sum() / totals[0])
    speeds = np.diff(joints) / (counts * dt)
    x = np.interp(np.arange(counts.sum() + 1), np.cumsum([0, *counts]), joints)
    # Each pipe keeps the friction factor of its steady flow; still water takes that of 1 m/s.
    resistances = [pipe.head_loss(flow or pipe.area) / (flow or pipe.area) ** 2 for pipe in main.pipes]
    return Grid(
        dt,
        speeds,
        np.asarray(x),
        np.asarray(np.interp(x, main.chainage, main.elevation)),
        impedance=np.repeat(speeds / [G * pipe.area for pipe in main.pipes], counts),
        resistance=np.repeat(resistances / counts, counts),
    )
