"""Schematics for surge protection."""

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from ..style import BLUE, GREY, INK, RED, WATER
from . import schematic
from .shapes import arrow, ground, label, line, pipe, pump, tank, valve


@schematic("14-rising-main", height=48)
def rising_main(ax: Axes) -> None:
    """A pump at level 0 sends 80 L/s through a check valve and 2 km of main, over a knoll at level 46 m,
    to a tank at level 60 m. The grade line passes 16 m above the knoll."""
    axis = [(20, 9), (34, 13), (55, 22), (69, 32), (79.5, 31), (90, 37)]
    ground(ax, [(0, 4), (9, 4), (10, 6.5), *((x, y - 1.5) for x, y in axis), (100, 35.5)])
    pipe(ax, [(8, 9), *axis])
    tank(ax, (1, 4), 7, 5.5)
    tank(ax, (90, 35.5), 8, 3.5)
    pump(ax, (12.5, 9))
    valve(ax, (18, 9))
    line(ax, [(14.5, 12), (14.5, 43), (90, 39)], RED, "--", 2)
    label(ax, (42, 44), "grade line, pump running", color=RED)
    label(ax, (6.5, 15.5), "Well\nlevel 0")
    label(ax, (21, 3), "pump, check valve")
    label(ax, (93, 44.5), "Tank, 60 m")
    label(ax, (73, 25), "knoll, 46 m,\nat 1400 m")
    arrow(ax, (35, 17), (45, 21.3))
    label(ax, (35, 22), "80 L/s", color=BLUE)
    label(ax, (69, 9), "ductile iron, PN 10\n$L$ = 2 km,  $D$ = 300 mm")


@schematic("14-tower-and-vessel", height=44)
def tower_and_vessel(ax: Axes) -> None:
    """After the pump stops, an open tower on the left and a closed air vessel on the right each feed the main.
    The tower's level falls below the delivery tank's, and the vessel's air expands."""
    for x in 0, 52:
        pipe(ax, [(x + 2, 6), (x + 45, 6)])
        pipe(ax, [(x + 16, 6.5), (x + 16, 11)])
        pump(ax, (x + 4, 6))
        valve(ax, (x + 9.5, 6))
        label(ax, (x + 7, 1.5), "stopped")
        arrow(ax, (x + 29, 9), (x + 39, 9))
        label(ax, (x + 41.5, 9.3), "$Q$", color=BLUE)
    tank(ax, (12, 11), 8, 18, freeboard=10)
    line(ax, [(8, 35), (45, 35)], GREY, ":")
    label(ax, (34, 37.3), "delivery tank's level", color=GREY)
    arrow(ax, (23, 35), (23, 29), INK, both=True)
    label(ax, (24.5, 32), "$-y$", ha="left")
    label(ax, (22, 20), "area $A_s$", ha="left")
    label(ax, (16, 42), "Surge tower")
    ax.fill_between([62, 74], 11, 19, color=WATER, linewidth=0, zorder=3)
    ax.add_patch(Rectangle((62, 11), 12, 18, fill=False, edgecolor=INK, linewidth=2.5, zorder=4))
    label(ax, (68, 24), "air, $V$")
    label(ax, (76, 24), r"$H_{abs}\,V^n$ = constant", ha="left")
    label(ax, (68, 32.5), "Air vessel")
    arrow(ax, (78, 14), (69.5, 9), GREY)
    label(ax, (78.5, 15), "throttle", ha="left", color=GREY)
