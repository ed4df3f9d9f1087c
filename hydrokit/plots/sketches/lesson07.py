"""Schematics for speed and cavitation."""

from matplotlib.axes import Axes

from ..style import BLUE, GREY, INK, RED, WATER
from . import schematic
from .shapes import arrow, ground, label, line, pipe, pump, tank, valve


@schematic("07-suction", height=46)
def suction(ax: Axes) -> None:
    """On the left a pump sits above its sump, with a foot valve, and the atmosphere must push the water up
    to it. On the right a pump sits below the water surface: its suction is flooded, and its lift negative."""
    ground(ax, [(0, 2), (24, 2), (24, 26), (50, 26), (50, 0)])
    tank(ax, (2, 2), 22, 11, 2)
    for colour, width in (INK, 6.0), (WATER, 3.6):  # the part under water, drawn over the sump
        ax.plot([19, 19], [6, 14], "-", color=colour, linewidth=width, zorder=4)
    pipe(ax, [(19, 13), (19, 29), (47, 29)])
    valve(ax, (19, 6))
    pump(ax, (35, 29))
    label(ax, (16.5, 6), "foot valve", ha="right")
    for x in 5, 9, 13:
        arrow(ax, (x, 22), (x, 15.5))
    label(ax, (9, 24.5), "atmosphere", color=BLUE)
    line(ax, [(24, 13), (44, 13)], GREY, ":")
    arrow(ax, (41, 13), (41, 28.3), INK, both=True)
    label(ax, (39.5, 19), "lift\n$z > 0$", ha="right")
    label(ax, (30, 37), "lowest pressure: the eye", color=RED)
    arrow(ax, (31, 35), (33.3, 31.3), RED)
    label(ax, (25, 43.5), "Suction lift", weight="bold")
    ground(ax, [(56, 5), (100, 5)])
    tank(ax, (58, 5), 15, 20)
    pipe(ax, [(73, 8), (99, 8)])
    valve(ax, (78, 8))
    pump(ax, (87, 8))
    line(ax, [(73, 25), (97, 25)], GREY, ":")
    arrow(ax, (94, 8.8), (94, 25), INK, both=True)
    label(ax, (92.5, 18), "lift\n$z < 0$", ha="right")
    label(ax, (78, 43.5), "Flooded suction", weight="bold")
