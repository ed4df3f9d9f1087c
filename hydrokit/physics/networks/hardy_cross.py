"""Hardy Cross's method (1936), which keeps every correction for display."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...errors import HydrokitError, NoSolutionError
from ...units import Quantity, figures, number
from ..results import Result, hidden, shown
from .elements import ByName, Link, Node, some
from .graph import Loop, find_loops, spanning_tree, tree_flows, tree_heads
from .losses import PipeLosses
from .solution import frame

MAX_PIPES = 200
MAX_ROUNDS = 500


@dataclass(frozen=True, repr=False)
class Correction(Result):
    """One loop's turn. `flow` and `head_loss` hold every pipe's values before the correction is added."""

    loop: int = shown()
    error: float = shown("head")
    correction: float = shown("flow", "L/s")
    flow: dict[str, float] = hidden()
    head_loss: dict[str, float] = hidden()


@dataclass(frozen=True, repr=False)
class HardyCross(Result):
    """The balanced `flow` and `head`, with the `loops` and the `steps` that led to them.

    A loop is {pipe: +1 or -1}, by whether it runs with the pipe or against it. Each step corrects one
    loop, and a round takes every loop once. The last round only confirms that all the loops close.
    """

    flow: ByName[float]
    head: ByName[float]
    loops: tuple[Loop, ...]
    steps: tuple[Correction, ...]

    @property
    def rounds(self) -> int:
        """How many times each loop was visited."""
        return len(self.steps) // max(1, len(self.loops))

    def _rows(self) -> list[list[str]]:
        rows = [[f"loop {i}", ", ".join(loop), ""] for i, loop in enumerate(self.loops, 1)]
        return [*rows, ["rounds", str(self.rounds), ""]]

    def table(self, round: int = 1) -> Any:
        """One round as it is laid out by hand, with Q and h signed along each loop, as a DataFrame."""
        import pandas as pd

        if round not in range(1, self.rounds + 1):
            raise HydrokitError(
                f"There is no round {round}. This network took {self.rounds}, counted from 1."
            )
        count, rows = len(self.loops), {}
        for loop, step in zip(self.loops, self.steps[(round - 1) * count :], strict=False):
            for name, sign in loop.items():
                q, h, change = (
                    1000 * sign * step.flow[name],
                    sign * step.head_loss[name],
                    1000 * step.correction,
                )
                rows[step.loop, name] = q, h, h / q if q else 0.0, change, q + change
        titles = "Q (L/s)", "h (m)", "h/Q", "ΔQ (L/s)", "new Q (L/s)"
        index = pd.MultiIndex.from_tuples(rows, names=["loop", "pipe"])
        return frame(dict(zip(titles, np.array(list(rows.values())).T, strict=True)), index)


def hardy_cross(
    nodes: Mapping[str, Node],
    links: Mapping[str, Link],
    demands: Mapping[str, float],
    guess: Mapping[str, Quantity] | None,
    tolerance: float,
) -> HardyCross:
    """Correct the loops in turn by ΔQ = -Σh / Σ(n h/Q), until each closes within the tolerance."""
    if len(links) > MAX_PIPES:
        raise HydrokitError(
            f"Hardy Cross is kept for up to {MAX_PIPES} pipes, and here are {len(links)}. Use solve()."
        )
    tree = spanning_tree(nodes, links)
    loops = find_loops(nodes, links, tree)
    first = tree_flows(tree, demands) if guess is None else _checked(guess, nodes, links, demands)
    flow = np.array([first.get(name, 0.0) for name in links])
    pipes = PipeLosses([link.pipe for link in links.values() if link.pipe])
    signs = [np.array([loop.get(name, 0) for name in links]) for loop in loops]
    # Zero round a true loop; along a path between two sources, the difference of their levels
    fall = np.array([(nodes[link.start].head or 0) - (nodes[link.end].head or 0) for link in links.values()])

    def named(array: Any) -> ByName[float]:
        return ByName(zip(links, array.tolist(), strict=True))

    steps: list[Correction] = []
    for _ in range(MAX_ROUNDS):
        for place, sign in enumerate(signs, 1):
            ratio = pipes.loss_per_flow(flow)
            error = float(sign @ (ratio * flow - fall))
            correction = -error / max(float(np.abs(sign) @ (pipes.power * ratio)), 1e-12)
            steps.append(Correction(place, error, correction, named(flow), named(ratio * flow)))
            flow = flow + sign * correction
        if all(abs(step.error) <= tolerance for step in steps[len(steps) - len(loops) :]):
            heads = tree_heads(tree, nodes, named(pipes.loss_per_flow(flow) * flow))
            return HardyCross(named(flow), ByName(heads), tuple(loops), tuple(steps))
    raise NoSolutionError(
        f"The loops had not closed after {MAX_ROUNDS} rounds, as happens when they share a narrow pipe. Use solve()."
    )


def _checked(
    guess: Mapping[str, Quantity],
    nodes: Mapping[str, Node],
    links: Mapping[str, Link],
    demands: Mapping[str, float],
) -> dict[str, float]:
    """Starting flows in SI. Corrections keep each node's balance, so they cannot mend one that is wrong."""
    if not isinstance(guess, Mapping):
        raise HydrokitError('Give the starting flows by name, as in {"A-B": "10 L/s", "B-C": "4 L/s"}.')
    flows = {str(name): number(f"flow in {name}", value, "flow") for name, value in guess.items()}
    surplus, known = {name: -demand for name, demand in demands.items()}, ByName(links)
    for name, flow in flows.items():
        surplus[known[name].start] -= flow
        surplus[known[name].end] += flow
    slack = 1e-6 * max(map(abs, flows.values()), default=0) + 1e-12
    if wrong := [name for name, node in nodes.items() if node.head is None and abs(surplus[name]) > slack]:
        extra = surplus[wrong[0]]
        raise HydrokitError(
            f'The starting flows break continuity at {some(wrong)}: "{wrong[0]}" gets {figures(1000 * abs(extra))} L/s '
            f"too {'much' if extra > 0 else 'little'}. Mend them, or leave them out and hydrokit will find its own."
        )
    return flows
