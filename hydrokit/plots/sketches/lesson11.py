"""Schematics for storage and leakage."""

from matplotlib.axes import Axes

from ..style import BLUE, GREY, GROUND, INK, SKY, WATER
from . import schematic
from .shapes import arrow, label, line, pipe, valve


@schematic("11-service-tank", height=52)
def service_tank(ax: Axes) -> None:
    """A section through a covered service tank. From the floor up it holds a dead layer, a reserve and the
    balancing volume, with free space above. It has an inlet, an outlet, an overflow, a drain and a vent."""
    layers = (
        (10, 15, GROUND, "dead volume, 0.8 m"),
        (15, 25, SKY, "reserve: fire, breakdowns"),
        (25, 37, WATER, "balancing volume:\nfills and empties daily"),
        (37, 42, "white", "free space"),
    )
    for low, high, colour, name in layers:
        ax.fill_between([27, 73], low, high, color=colour, linewidth=0)
        line(ax, [(27, high), (73, high)], GREY, "--", 0.8)
        label(ax, (52, (low + high) / 2), name)
    line(ax, [(27, 10), (73, 10), (73, 42), (27, 42), (27, 10)], INK, width=2.4)
    pipe(ax, [(3, 39.5), (31, 39.5), (31, 37.5)])
    pipe(ax, [(71, 16), (97, 16)])
    pipe(ax, [(71, 37.5), (80, 37.5), (80, 31)], 5)
    pipe(ax, [(33, 10), (33, 5), (19, 5)], 5)
    pipe(ax, [(62, 42), (62, 47), (65, 47), (65, 45)], 5)
    valve(ax, (26, 5))
    arrow(ax, (6, 36), (18, 36))
    arrow(ax, (82, 12.5), (94, 12.5))
    label(ax, (13, 45), "inlet, from\nthe pumps", color=BLUE)
    label(ax, (87, 21.5), "outlet, to\nthe town", color=BLUE)
    label(ax, (82, 35), "overflow", ha="left")
    label(ax, (17, 5), "drain", ha="right")
    label(ax, (67, 47), "screened vent", ha="left")
