"""Surges: the head against time, and its extremes along the main."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..errors import HydrokitError
from ..physics.transients.mains import ElasticMain
from ..physics.transients.outcome import Transient
from ..units import Quantity, number
from .style import BLUE, GREEN, GREY, GROUND, INK, ORANGE, PURPLE, RED, axes, diagram, warn


def _flag(ax: Axes, text: str) -> None:
    """A warning in room of its own above the curves."""
    low, high = ax.get_ylim()
    ax.set_ylim(low, high + 0.17 * (high - low))
    warn(ax, text, 0.92)


@diagram
def surge_trace(
    runs: Transient | Mapping[str, Transient], *, at: Quantity = None, ax: Axes | None = None
) -> Figure:
    """The head against time at the valve or pump, or `at` a recorded chainage, for a run or {label: run}.

    >>> import hydrokit as hk
    >>> figure = surge_trace(hk.valve_closure(hk.Pipe(1000, 0.3, "steel"), 1000, 100, 0.05, 3, 20))
    """
    named = dict(runs) if isinstance(runs, Mapping) else {"": runs}
    if not named or not all(isinstance(run, Transient) for run in named.values()):
        raise HydrokitError('Give the result of hk.transient or hk.valve_closure, or {"label": result, ...}.')
    figure, ax = axes(ax, f"Head against time in a surge{': ' * any(named)}{', '.join(named)}.", (8, 4))
    floors = set()
    for label, run in named.items():
        x = run.event_at if at is None else number("at", at, "length")
        head = run.head_at(x)
        ax.plot(run.time, head, label=label, linewidth=1.8)
        floor = float(np.interp(x, run.chainage, run.elevation)) + run.main.vapour_head
        if head.min() < floor + 1e-6:
            floors.add(floor)
    for index, floor in enumerate(sorted(floors)):
        ax.axhline(floor, color=PURPLE, linestyle=":", label="" if index else "vapour pressure")
    if flagged := [label for label, run in named.items() if run.below_vapour]:
        _flag(ax, f"Below vapour pressure, so not physical: {', '.join(flagged) or 'this run'}.")
    ax.set(xlabel="Time, t (s)", ylabel="Head, H (m)")
    ax.margins(x=0.01)
    if ax.get_legend_handles_labels()[0]:
        ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3, borderaxespad=0)
    return figure


def draw_main(ax: Axes, main: ElasticMain, bottom: float) -> None:
    """The profile, with the heads at which the water boils and the pipe reaches its limits."""
    x = np.unique(np.clip([*main.chainage, *(main.joints - 1e-3), *(main.joints + 1e-3)], 0, main.length))
    z = np.interp(x, main.chainage, main.elevation)
    least, most = main.limits(x)
    ax.fill_between(x, z, bottom, color=GROUND, linewidth=0, alpha=0.6, zorder=0.6)
    ax.plot(x, z, "-", color=INK, linewidth=3, label="pipe")
    ax.plot(x, z + main.vapour_head, ":", color=PURPLE, label="vapour pressure")
    if main.max_pressure is not None:
        ax.plot(x, z + most, "-.", color=ORANGE, linewidth=1.6, label="greatest allowed")
    if main.min_pressure is not None and main.min_pressure.any():
        ax.plot(
            x, z + least, linestyle=(0, (6, 1, 1, 1, 1, 1)), color=GREEN, linewidth=1.6, label="least allowed"
        )
    ax.set(xlim=(0, main.length), xlabel="Chainage (m)", ylabel="Head, H (m)")


def draw_envelope(ax: Axes, run: Transient) -> None:
    """The steady grade line, and the band that the head sweeps."""
    ax.fill_between(run.chainage, run.min_head, run.max_head, color=BLUE, alpha=0.1, linewidth=0)
    ax.plot(run.chainage, run.steady_head, "-", color=GREY, linewidth=1.2, label="steady head")
    ax.plot(run.chainage, run.max_head, "-", color=RED, label="highest head")
    ax.plot(run.chainage, run.min_head, "--", color=BLUE, label="lowest head")


@diagram
def surge_envelope(run: Transient, *, ax: Axes | None = None) -> Figure:
    """The highest and lowest heads of a run over the profile, with vapour pressure and the main's limits.

    >>> import hydrokit as hk
    >>> figure = surge_envelope(hk.valve_closure(hk.Pipe(1000, 0.3, "steel"), 1000, 100, 0.05, 3, 20))
    """
    if not isinstance(run, Transient):
        raise HydrokitError(f"A {type(run).__name__} is not a surge run. Give the result of hk.transient.")
    figure, ax = axes(ax, "The highest and lowest heads in a surge, along the profile of a main.")
    lowest = min(run.min_head.min(), run.main.elevation.min() + run.main.vapour_head)
    bottom = lowest - 0.06 * (run.max_head.max() - lowest)
    draw_envelope(ax, run)
    draw_main(ax, run.main, bottom)
    ax.set_ylim(bottom=bottom)
    ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3, borderaxespad=0)
    if run.below_vapour:
        _flag(ax, "Below vapour pressure, so not physical.")
    elif run.largest_cavity:
        _flag(ax, "The column parts: the peaks are rough estimates.")
    return figure
