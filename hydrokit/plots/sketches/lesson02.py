"""Schematics for continuity, energy and momentum."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Polygon

from ...physics.bernoulli import velocity, velocity_head
from ..style import BLUE, GREY, INK, RED, WATER
from . import schematic
from .shapes import Point, arrow, ground, label, line, pipe, tank

CONCRETE = "#C8C8C8"


def _duct(ax: Axes, stations: list[tuple[float, float, float]]) -> None:
    """A pipe in section, through stations of (x, level of the axis, half the bore)."""
    x, axis, half = np.array(stations).T
    ax.fill_between(x, axis - half, axis + half, color=WATER, linewidth=0, zorder=3)
    for wall in axis - half, axis + half:
        ax.plot(x, wall, "-", color=INK, linewidth=1.8, zorder=3)


def _dial(ax: Axes, at: Point, text: str, radius: float) -> None:
    ax.add_patch(Circle(at, radius, facecolor="white", edgecolor=INK, linewidth=1.8, zorder=5))
    label(ax, at, text)


@schematic("02-supply-line", height=46)
def supply_line(ax: Axes) -> None:
    """A main of 450 mm bore carries 424 L/s from a reservoir across a valley to a treatment works. It
    passes a Venturi meter with a 300 mm throat, a bend held by a concrete block, and a turbine."""
    ground(ax, [(0, 30), (14, 30), (34, 28), (47, 10), (58, 10), (70, 25), (82, 25), (85, 20), (100, 20)])
    tank(ax, (2, 30), 12, 8)
    tank(ax, (86, 20), 12, 4)
    ax.fill_between([49, 56], 7.5, 14.5, facecolor=CONCRETE, edgecolor=INK, zorder=1)
    pipe(ax, [(14, 32), (19, 32)], 9)
    _duct(ax, [(19, 32, 0.65), (21, 32, 0.25), (23, 32, 0.25), (29, 32, 0.65)])
    pipe(ax, [(29, 32), (34, 32), (48, 12), (57, 12), (69.5, 28), (89, 28), (89, 23)], 9)
    _dial(ax, (77, 28), "T", 2.8)
    arrow(ax, (41, 27), (46, 20))
    label(ax, (53, 28), "$Q$ = 424 L/s\n$D$ = 450 mm", color=BLUE)
    label(ax, (8, 42), "Reservoir")
    label(ax, (27, 38), "Venturi meter:\nwhat flow?")
    label(ax, (22, 25), "throat 300 mm")
    label(ax, (52.5, 4), "Bend in plan, under 40 m of head: what force?")
    label(ax, (77, 35.5), "Turbine:\nwhat power?")
    label(ax, (92, 17), "Works")


@schematic("02-streamline", height=34)
def streamline(ax: Axes) -> None:
    """A slug of water of area A and length dx on a rising streamline. Pressure p pushes on its back and
    p + dp on its front, and its weight acts downwards. The front is dz higher than the back."""
    along, across, centre = np.array([0.96, 0.28]), np.array([-0.28, 0.96]), np.array([48, 17])

    def at(forward: float, up: float = 0) -> Point:
        x, y = centre + forward * along + up * across
        return x, y

    line(ax, [at(-46), at(46)], GREY, "-.", 0.9)
    corners = [at(-11, -4), at(11, -4), at(11, 4), at(-11, 4)]
    ax.add_patch(Polygon(corners, facecolor=WATER, edgecolor=INK, linewidth=1.5, zorder=3))
    arrow(ax, at(-23), at(-11))
    arrow(ax, at(21), at(11))
    arrow(ax, at(0), (48, 4), RED)
    arrow(ax, at(-11, 6.5), at(11, 6.5), INK, both=True)
    arrow(ax, at(34), at(46), INK)
    line(ax, [at(-11), (70, at(-11)[1])], GREY, ":")
    line(ax, [at(11), (70, at(11)[1])], GREY, ":")
    arrow(ax, (69, at(-11)[1]), (69, at(11)[1]), INK, both=True)
    label(ax, (72, 17), "$dz$")
    label(ax, at(-18, 3), r"$p\,A$", color=BLUE)
    label(ax, at(21, 4), r"$(p + dp)\,A$", color=BLUE)
    label(ax, at(0, 9), "$dx$")
    label(ax, (50, 5), r"weight $\rho g A\,dx$", color=RED, ha="left")
    label(ax, at(42, -3), "$x$,  $v$")
    label(ax, at(-37, 2.5), "streamline", color=GREY, rotation=16)


@schematic("02-narrowing-outlet", height=52)
def narrowing_outlet(ax: Axes) -> None:
    """A tank feeds a falling pipe that narrows from 60 to 40 to 25 mm. Water stands lower in each
    piezometer, on the grade line. In a tube facing the flow it rises to the level energy line."""
    datum, scale = 1, 36  # sheet units for each metre of head
    top = datum + scale * 1.2

    def axis(x: float) -> float:
        return datum + scale * float(np.interp(x, [28, 68], [0.3, 0.1]))

    bores = {16: 0.06, 28: 0.06, 35: 0.06, 41: 0.04, 55: 0.04, 61: 0.025, 68: 0.025, 84: 0.025}
    grade = {x: top - scale * velocity_head(velocity(0.002, bore)) for x, bore in bores.items()}
    tank(ax, (3, 7), 13, top - 7, 3)
    _duct(ax, [(x, axis(x), 40 * bore) for x, bore in bores.items()])
    for x, station in (28, 35), (48, 55), (68, 84):
        line(ax, [(x, axis(x)), (x, top + 3)], "#DDDDDD", width=5)
        line(ax, [(x, axis(x)), (x, grade[station])], BLUE, width=3)
        label(ax, (x + 1, axis(x) + 4.2), f"{bores[station] * 1000:g} mm", size=10, ha="left")
    line(ax, [(78, axis(78)), (78, top + 3)], "#DDDDDD", width=5)
    ax.plot([75.5, 78, 78], [axis(76), axis(78), top], "-", color=BLUE, linewidth=3, zorder=4)
    line(ax, [(16, top), (84, top)], RED, "--", 2.2)
    line(ax, list(grade.items()), BLUE, "-.", 1.6)
    line(ax, [(3, datum), (92, datum)], GREY, ":")
    levels = [datum, axis(84), grade[84], top]
    for low, high, name in zip(levels, levels[1:], ["$z$", r"$p/\rho g$", "$v^2/2g$"], strict=False):
        line(ax, [(87, low), (87, high)], width=1)
        line(ax, [(86, high), (88, high)], width=1)
        label(ax, (89, (low + high) / 2), name, ha="left")
    label(ax, (8, datum + 2), "datum", color=GREY)
    label(ax, (38, top + 2), "energy line", color=RED)
    label(ax, (57.5, 24), "grade\nline", color=BLUE, ha="right")
    label(ax, (48, 50), "piezometers")
    label(ax, (78, 50), "Pitot tube")


@schematic("02-turbine", height=36)
def turbine(ax: Axes) -> None:
    """A turbine takes 424 L/s. Gauge 1, on the 300 mm inlet, reads 6.9 m. Gauge 2, on the 450 mm outlet
    and 1.5 m lower, reads minus 4.14 m."""
    _duct(ax, [(8, 21, 2), (44, 21, 2)])
    _duct(ax, [(46, 10, 3), (92, 10, 3)])
    _dial(ax, (46, 15.5), "turbine", 9.5)
    for x, y, name in (24, 21, "1"), (74, 10, "2"):
        _dial(ax, (x, y), name, 1.9)
    arrow(ax, (1, 21), (14, 21))
    arrow(ax, (86, 10), (99, 10))
    line(ax, [(10, 10), (38, 10)], GREY, ":")
    arrow(ax, (18, 10), (18, 21), INK, both=True)
    label(ax, (19.5, 14.5), "1.5 m", ha="left")
    label(ax, (14, 7.5), "datum", color=GREY)
    label(ax, (22, 29), "300 mm bore\ngauge: +6.9 m")
    label(ax, (76, 19), "450 mm bore\ngauge: −4.14 m")
    arrow(ax, (46, 25), (46, 32), RED)
    label(ax, (48, 31), "shaft, to the generator", color=RED, ha="left")


@schematic("02-bend", height=42)
def bend(ax: Axes) -> None:
    """A bend seen from above turns the flow through an angle theta. Pressure and momentum push into it
    at both ends. Their resultant R points outwards, where a concrete block holds it."""
    corner, turned = np.array([48, 15]), np.array([0.766, 0.643])
    outwards, sideways = np.array([0.342, -0.940]), np.array([0.940, 0.342])

    def at(offset: np.ndarray) -> Point:
        x, y = corner + offset
        return x, y

    block = [at(out * outwards + side * sideways) for out, side in [(-1, -6), (-1, 6), (10, 11), (10, -11)]]
    ax.add_patch(Polygon(block, facecolor=CONCRETE, edgecolor=INK, zorder=1))
    pipe(ax, [(24, 15), (48, 15), at(24 * turned)], 26)
    arrow(ax, (10, 15), (24, 15))
    arrow(ax, at(37 * turned), at(24 * turned))
    arrow(ax, (29, 15), (39, 15), INK)
    arrow(ax, at(9 * turned), at(19 * turned), INK)
    arrow(ax, (48, 15), at(9.5 * outwards), RED)
    line(ax, [(53, 15), (78, 15)], GREY, ":")
    line(ax, [at(19 * np.array([np.cos(a), np.sin(a)])) for a in np.linspace(0, 0.58, 12)], width=1)
    label(ax, (69, 21), r"$\theta$")
    label(ax, (14, 19.5), r"$pA + \rho Q v$", color=BLUE)
    label(ax, (74, 33), r"$pA + \rho Q v$", color=BLUE, ha="left")
    label(ax, (34, 20), "flow")
    label(ax, (53.5, 9.5), "$R$", color=RED)
    label(ax, (64, 7), "anchor block", ha="left")
    label(ax, (3, 38), "Seen from above", color=GREY, ha="left")
