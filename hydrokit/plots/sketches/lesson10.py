"""Schematics for consumption patterns and forecasts."""

from matplotlib.axes import Axes
from matplotlib.patches import Polygon

from ..style import BLUE, GREY, INK, RED
from . import schematic
from .shapes import arrow, ground, label, line, pipe, pump, tank


@schematic("10-two-flows", height=44)
def two_flows(ax: Axes) -> None:
    """Water is pumped from a treatment works up to a service tank, and falls from there through a meter to
    the town. The supply flow, before the tank, is steady, and the network flow, after it, follows the taps."""
    ground(ax, [(0, 13), (24, 13), (42, 25), (58, 25), (72, 13), (100, 13)])
    pipe(ax, [(14, 14.5), (24, 14.5), (42, 26.5), (44, 26.5)])
    pipe(ax, [(56, 26.5), (58, 26.5), (72, 14.2), (75, 12), (98, 12)])
    tank(ax, (2, 13), 12, 5)
    tank(ax, (44, 25), 12, 7)
    pump(ax, (19, 14.5))
    for x in 77, 84, 91:
        walls = [(x, 13.2), (x, 17), (x + 2.5, 19.5), (x + 5, 17), (x + 5, 13.2)]
        ax.add_patch(Polygon(walls, facecolor="white", edgecolor=INK, linewidth=1.4))
    label(ax, (63, 22.1), "M", bbox={"boxstyle": "circle,pad=0.2", "facecolor": "white", "edgecolor": INK})
    label(ax, (66, 25.5), "meter", ha="left")
    for at, name in ((8, 23), "Works"), ((50, 36.5), "Service tank"), ((86.5, 23), "Town"):
        label(ax, at, name)
    label(ax, (20, 36), "steady,\nall day long", color=BLUE)
    label(ax, (84, 36), "follows the taps,\nhour by hour", color=RED)
    line(ax, [(50, 1), (50, 24)], GREY, ":")
    arrow(ax, (2, 7.5), (49, 7.5), BLUE, both=True)
    arrow(ax, (51, 7.5), (98, 7.5), RED, both=True)
    label(ax, (25, 3.8), "the supply flow")
    label(ax, (75, 3.8), "the network flow")
