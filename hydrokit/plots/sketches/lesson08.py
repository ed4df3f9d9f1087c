"""Schematics for pumps in series."""

from matplotlib.axes import Axes

from ..style import BLUE, GREY, INK, RED
from . import schematic
from .shapes import arrow, label, line, pipe, pump, tank, valve


@schematic("08-two-in-series", height=50)
def two_in_series(ax: Axes) -> None:
    """Two pumps in line, the second with a bypass. The same flow passes through both, and the energy line
    climbs by one step at each pump before it falls to the tank."""
    tank(ax, (2, 8), 11, 7)
    pipe(ax, [(13, 10), (66, 10), (82, 25.5), (86, 25.5)])
    pipe(ax, [(35, 10), (35, 3), (55, 3), (55, 10)], 5)
    tank(ax, (86, 24), 11, 7)
    valve(ax, (45, 3))
    label(ax, (57, 3), "bypass, shut", ha="left")
    for x, name, low, high in (24, "1", 15, 31), (45, "2", 30.5, 46.5):
        pump(ax, (x, 10))
        label(ax, (x + 5, 14), name)
        arrow(ax, (x - 2.5, low), (x - 2.5, high), INK, both=True)
        label(ax, (x - 4, (low + high) / 2), f"$H_{name}$", ha="right")
        line(ax, [(x, 12.5), (x, low)], GREY, ":")
    line(ax, [(13, 15), (24, 14.8), (24, 31), (45, 30.5), (45, 46.5), (86, 31)], RED, "--", 2.2)
    label(ax, (67, 41), "energy line", color=RED, rotation=-20.7)
    arrow(ax, (68, 16.5), (75, 23.3))
    label(ax, (69.5, 22), "one $Q$", color=BLUE, ha="right")
    label(ax, (7.5, 5), "Sump")
    label(ax, (91.5, 21), "Tank")
