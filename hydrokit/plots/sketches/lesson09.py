"""Schematics for pumps in parallel."""

from matplotlib.axes import Axes

from ..style import BLUE, GREY, INK
from . import schematic
from .shapes import arrow, label, line, pipe, pump, tank, valve


@schematic("09-station", height=44)
def station(ax: Axes) -> None:
    """Three pumps draw from one sump, each through its own branch with a check valve and a gate valve.
    The branches join in a header, and their flows add in the main."""
    tank(ax, (2, 6), 11, 28)
    for number, y in enumerate((30, 20, 10), 1):
        pipe(ax, [(13, y), (62, y)])
        pump(ax, (24, y))
        ax.plot(35, y, ">", color=INK, markerfacecolor="white", markersize=13, markeredgewidth=1.5, zorder=5)
        line(ax, [(36.4, y - 1.7), (36.4, y + 1.7)], width=2)
        valve(ax, (45, y))
        arrow(ax, (50, y + 2.5), (55, y + 2.5))
        label(ax, (57.5, y + 2.8), f"$Q_{number}$", color=BLUE)
    pipe(ax, [(62, 9.4), (62, 30.6)], 8)
    pipe(ax, [(62.3, 20), (98, 20)], 8)
    arrow(ax, (72, 23.5), (90, 23.5))
    label(ax, (81, 27), "$Q = Q_1 + Q_2 + Q_3$", color=BLUE)
    label(ax, (81, 16), "main, to the tank")
    for x, name in (
        (7.5, "Sump"),
        (24, "pump"),
        (35, "check\nvalve"),
        (45, "gate\nvalve"),
        (65, "header:\none head for all"),
    ):
        label(ax, (x, 39), name)
    arrow(ax, (13, 5), (62, 5), GREY, both=True)
    label(ax, (37.5, 2.2), "a branch")
