"""Pipes joined in series, in parallel and at a junction between reservoirs."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from ..errors import HydrokitError
from ..units import Array, Quantity, Values, values
from .pipes import Pipe
from .results import Result, shown
from .roots import invert, root


@dataclass(frozen=True)
class PipesInSeries:
    """Pipes that share one flow and add their losses."""

    pipes: tuple["Conduit", ...]

    def head_loss(self, flow: Quantity) -> Values:
        """The whole loss, in m."""
        return sum(pipe.head_loss(flow) for pipe in self.pipes)

    def flow(self, head_loss: Quantity) -> Values:
        """The flow that uses up a head, in m³/s."""
        return invert(self.head_loss, values("head_loss", head_loss, "head"), guess=0.1)

    def losses(self, flow: Quantity) -> Array:
        """The loss in each pipe, in m."""
        return np.array([pipe.head_loss(flow) for pipe in self.pipes])


@dataclass(frozen=True)
class PipesInParallel:
    """Pipes that share one loss and add their flows."""

    pipes: tuple["Conduit", ...]

    def flow(self, head_loss: Quantity) -> Values:
        """The whole flow, in m³/s."""
        return sum(pipe.flow(head_loss) for pipe in self.pipes)

    def head_loss(self, flow: Quantity) -> Values:
        """The loss that drives a total flow, in m."""
        return invert(self.flow, values("flow", flow, "flow"))

    def flows(self, flow: Quantity) -> Array:
        """Each pipe's share of a total flow, in m³/s."""
        loss = self.head_loss(flow)
        return np.array([pipe.flow(loss) for pipe in self.pipes])


Conduit: TypeAlias = Pipe | PipesInSeries | PipesInParallel


def conduits(pipes: Conduit | Sequence[Conduit]) -> tuple[Conduit, ...]:
    """One pipe or a list of them, as a tuple; anything else is refused."""
    listed = tuple(pipes) if isinstance(pipes, list | tuple) else (pipes,)
    for pipe in listed:
        if not isinstance(pipe, Conduit):
            raise HydrokitError(f"A {type(pipe).__name__} is not a pipe. Build each one with hk.Pipe(...).")
    return listed


def _some(pipes: tuple[Conduit, ...]) -> tuple[Conduit, ...]:
    listed = conduits(pipes[0] if len(pipes) == 1 else pipes)
    if not listed:
        raise HydrokitError("There are no pipes to join. Give at least one hk.Pipe.")
    return listed


def pipes_in_series(*pipes: Conduit) -> PipesInSeries:
    """Pipes end to end. The result has `head_loss` and `flow` like a pipe, so groups nest.

    >>> line = pipes_in_series(Pipe(4000, 0.15, "pvc"), Pipe(250, 0.125, "pvc"))
    >>> line.losses("35 m3/h").round(2)
    array([7.84, 1.18])
    """
    return PipesInSeries(_some(pipes))


def pipes_in_parallel(*pipes: Conduit) -> PipesInParallel:
    """Pipes side by side between the same two points. The result acts as a pipe.

    >>> twin = Pipe(1000, 0.2, "pvc")
    >>> pipes_in_parallel(twin, twin).flows("60 L/s").round(3)
    array([0.03, 0.03])
    """
    return PipesInParallel(_some(pipes))


@dataclass(frozen=True, repr=False)
class ReservoirFlows(Result):
    """The head at the junction, and each reservoir's flow towards it (negative where it fills)."""

    junction_head: float = shown("head")
    flows: Array = shown("flow", "L/s")


def three_reservoirs(levels: Quantity, pipes: Sequence[Conduit]) -> ReservoirFlows:
    """Reservoirs (three, or any number from two) whose pipes meet at one junction.

    >>> pipe = Pipe(1000, 0.2, "pvc")
    >>> round(three_reservoirs([100, 80, 60], [pipe, pipe, pipe]).junction_head, 6)
    80.0
    """
    heads, links = np.ravel(values("levels", levels, "length")), conduits(pipes)
    if len(heads) != len(links) or len(links) < 2:
        raise HydrokitError(
            f"There are {len(heads)} levels and {len(links)} pipes. Give two or more reservoirs, each with a pipe."
        )

    def inflows(junction: float) -> Array:
        return np.array([pipe.flow(level - junction) for level, pipe in zip(heads, links, strict=True)])

    junction = root(lambda head: inflows(head).sum(), heads.min(), heads.max())
    return ReservoirFlows(junction, inflows(junction))
