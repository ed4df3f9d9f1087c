"""Schematics for the pump station project."""

from matplotlib.axes import Axes

from ..style import BLUE, GREY, INK
from . import schematic
from .shapes import arrow, label, line, pipe, pump, tank, valve


@schematic("15-station", height=50)
def station(ax: Axes) -> None:
    """One suction pipe leads from a canal to three branches, each with a butterfly valve, a pump, a check
    valve and another butterfly valve. They join, and divide into mains A and B, which end at the plant.
    The canal is 1.5 m above the pumps' axis, and the plant's inlet is 12.5 m above it."""
    tank(ax, (1, 19), 8, 9)
    label(ax, (6, 35), "Canal\n+1.5 m")
    pipe(ax, [(9, 24), (19, 24)], 10)
    label(ax, (10, 13), "suction pipe\n11.07 m of\n960 mm", fontsize=10)
    line(ax, [(13.5, 17.5), (14.5, 22.5)], GREY, width=0.9)
    for y, motor, inlet in (36, "250 cv", "DN 600"), (24, "150 cv", "DN 400"), (12, "150 cv", "DN 400"):
        pipe(ax, [(19, y), (55, y)])
        valve(ax, (25, y))
        pump(ax, (34, y))
        ax.plot(42, y, ">", color=INK, markerfacecolor="white", markersize=13, markeredgewidth=1.5, zorder=5)
        line(ax, [(43.4, y - 1.7), (43.4, y + 1.7)], width=2)
        valve(ax, (50, y))
        label(ax, (25, y - 4), inlet, fontsize=10)
        label(ax, (34, y - 4.2), motor, color=BLUE)
        label(ax, (46.5, y - 4), "both DN 600", fontsize=10)
    for x in 19, 55:
        pipe(ax, [(x, 11.4), (x, 36.6)], 8)
    for x, name in (24, "butterfly\nvalve"), (34, "pump"), (42, "check\nvalve"), (51, "butterfly\nvalve"):
        label(ax, (x, 43), name, fontsize=10)
    pipe(ax, [(55.3, 24), (60, 24)], 8)
    pipe(ax, [(74, 31), (60, 31), (60, 17), (74, 17)], 7)
    for y, side, name, narrow, wide in (31, 1, "A", 68.3, 113), (17, -1, "B", 67, 93):
        pipe(ax, [(74, y), (90, y)], 10)
        label(ax, (66.5, y + 4.5 * side), f"{narrow} m of\n700 mm", fontsize=10)
        label(ax, (81.5, y + 4.5 * side), f"{wide} m of\n960 mm", fontsize=10)
        label(ax, (70, y - 3.5 * side), f"main {name}")
        arrow(ax, (77, y - 3.5 * side), (85, y - 3.5 * side))
    tank(ax, (90, 13), 9, 23)
    label(ax, (94, 42.5), "Plant\n+12.5 m")
    note = "Not to scale. Levels are above the pumps' axis, and pipe sizes are outside diameters."
    label(ax, (50, 2), note, color=GREY, fontsize=10)
