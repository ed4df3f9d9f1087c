"""Schematics for water at rest."""

from matplotlib.axes import Axes
from matplotlib.patches import Circle, Polygon

from ..style import BLUE, GREY, INK, RED, WATER
from . import schematic
from .shapes import Point, arrow, ground, label, line, pipe, tank


def _house(ax: Axes, at: Point) -> None:
    x, y = at
    outline = [(x - 2, y), (x + 2, y), (x + 2, y + 2.6), (x, y + 4.2), (x - 2, y + 2.6)]
    ax.add_patch(Polygon(outline, facecolor="white", edgecolor=INK, linewidth=1.3, zorder=4))


@schematic("01-hill-town", height=54)
def hill_town(ax: Axes) -> None:
    """A water tower of unknown height stands on a hilltop at 850 m. Its main runs down past a school at
    840 m to a riverside street at 790 m. The tank holds up to 4 m of water."""
    ground(ax, [(0, 35), (24, 35), (31, 30), (41, 30), (56, 20), (62, 20), (80, 7), (100, 7)])
    pipe(ax, [(14, 44), (14, 33), (24, 33), (31, 28), (41, 28), (56, 18), (62, 18), (80, 5), (92, 5)], 5)
    for foot, head in (8, 10), (20, 18):
        line(ax, [(foot, 35), (head, 44)])
    tank(ax, (8, 44), 12, 4)
    line(ax, [(20, 48), (98, 48)], BLUE, "--")
    line(ax, [(20, 44), (44, 44)], BLUE, ":")
    label(ax, (60, 50.3), "water level when the tank is full, 4 m deep", color=BLUE)
    label(ax, (45, 44), "when it is nearly empty", color=BLUE, ha="left")
    arrow(ax, (5, 35), (5, 44), RED, both=True)
    label(ax, (2.3, 39.5), "?", color=RED, size=17, weight="bold")
    for at in (36, 30), (59, 20), (86, 7):
        _house(ax, at)
    for x, y, level, text in (40.5, 30, 44, "at least\n22 m"), (92, 7, 48, "at most\n60 m"):
        arrow(ax, (x, y), (x, level), INK, both=True)
        label(ax, (x + (6 if x < 50 else -6), (y + level) / 2), text)
    label(ax, (12, 28), "Hilltop\n850 m")
    label(ax, (35, 23), "School\n840 m")
    label(ax, (86, 2), "Riverside, 790 m")


@schematic("01-slice", height=44)
def slice_of_water(ax: Axes) -> None:
    """A thin level slice inside a tank of still water. Pressure pushes up on its lower face, while the
    pressure on its upper face and its own weight push down. Elevations are measured up from a datum."""
    tank(ax, (26, 7), 56, 31, 3)
    ax.fill_between([42, 66], 20, 25, facecolor="white", edgecolor=INK, linewidth=1.3, zorder=4)
    for x in 46, 53, 60:
        arrow(ax, (x, 14), (x, 20))
        arrow(ax, (x, 30), (x, 25))
    label(ax, (53, 32.5), r"$(p + dp)\,A$", color=BLUE)
    label(ax, (53, 11.5), r"$p\,A$", color=BLUE)
    label(ax, (53, 22.5), "slice of area $A$")
    arrow(ax, (64, 22.5), (64, 14), RED)
    label(ax, (71, 15), "weight\n" + r"$\rho g A\,dz$", color=RED)
    arrow(ax, (39, 20), (39, 25), INK, both=True)
    label(ax, (35.5, 22.5), "$dz$")
    line(ax, [(4, 3), (96, 3)], GREY, "-.", 1)
    label(ax, (91, 5), "datum", color=GREY)
    for y, start in (20, 17), (38, 8):
        line(ax, [(start, y), (26, y)], GREY, ":")
    for x, low, high, name in (10, 3, 38, "$z_s$"), (20, 3, 20, "$z$"), (20, 20, 38, "$h$"):
        arrow(ax, (x, low), (x, high), INK, both=True)
        label(ax, (x - 2.5, (low + high) / 2), name)
    label(ax, (68, 40.5), "surface: $p = 0$")


@schematic("01-two-zeros", height=42)
def two_zeros(ax: Axes) -> None:
    """Gauge pressure is measured from the local atmosphere, and absolute pressure from a perfect vacuum.
    A main stands above the atmosphere. A suction pipe stands below it, yet above the vapour pressure."""
    levels = (
        (4, "perfect vacuum", INK, "-"),
        (8, "vapour pressure", GREY, ":"),
        (25, "local atmosphere", BLUE, "--"),
    )
    for y, name, colour, style in levels:
        line(ax, [(22, y), (99, y)], colour, style)
        label(ax, (21, y), name, ha="right", color=colour)
    for x, y, name, gauge in (30, 37, "in a main", "gauge,\npositive"), (66, 15, "", "gauge,\nnegative"):
        line(ax, [(x - 3, y), (x + 17, y)], width=3)
        label(ax, (x + 7, y + 2.5), name)
        arrow(ax, (x, 4), (x, y), INK)
        label(ax, (x + 1.2, 11.3), "absolute", ha="left")
        arrow(ax, (x + 14, 25), (x + 14, y), RED)
        label(ax, (x + 15.2, (25 + y) / 2 + 0.5), gauge, ha="left", color=RED)
    label(ax, (84, 13), "in a suction\npipe", ha="left")


@schematic("01-instruments", height=46)
def instruments(ax: Axes) -> None:
    """Three instruments on one main of still water: an open piezometer tube, a dial gauge mounted above the
    main, and a U-tube of mercury that spans a shut valve and shows the difference in pressure across it."""
    pipe(ax, [(2, 20), (98, 20)], 16)
    ax.fill_between([12, 14], 21, 39, color=WATER, linewidth=0, zorder=3)
    for x in 12, 14:
        line(ax, [(x, 21.3), (x, 42)], width=1.2)
    line(ax, [(12, 39), (44, 39)], BLUE, "--")
    label(ax, (30, 41.3), "piezometric level", color=BLUE)
    arrow(ax, (9, 20), (9, 39), INK, both=True)
    label(ax, (5, 30), r"$\dfrac{p}{\rho g}$")
    label(ax, (13, 15), "Piezometer")
    pipe(ax, [(38, 21), (38, 28)], 5)
    ax.add_patch(Circle((38, 30), 3, facecolor="white", edgecolor=INK, linewidth=1.8, zorder=5))
    arrow(ax, (36.8, 28.8), (39.9, 31.9), RED)
    arrow(ax, (44, 20), (44, 30), INK, both=True)
    label(ax, (45.3, 26), "height\nof gauge", ha="left")
    label(ax, (38, 15), "Dial gauge")
    pipe(ax, [(70, 19), (70, 3), (84, 3), (84, 19)], 8)
    line(ax, [(70, 6), (70, 3), (84, 3), (84, 13)], GREY, width=5.6)
    line(ax, [(77, 17.8), (77, 23.5)], width=4)
    label(ax, (77, 25.7), "shut valve")
    for y, start in (6.3, 70), (13.3, 84):
        line(ax, [(start, y), (90, y)], GREY, ":", 1)
    arrow(ax, (89, 6.3), (89, 13.3), INK, both=True)
    label(ax, (92, 9.8), "$h_m$")
    label(ax, (67.5, 8), "Mercury\nU-tube", ha="right")
