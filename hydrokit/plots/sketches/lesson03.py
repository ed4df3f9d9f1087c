"""Schematics for friction in a pipe."""

import numpy as np
from matplotlib.axes import Axes

from ..style import BLUE, GREY, INK, RED, WATER
from . import schematic
from .shapes import arrow, ground, label, line, pipe, tank


@schematic("03-gravity-main", height=46)
def gravity_main(ax: Axes) -> None:
    """A main 3 km long and 200 mm in bore runs from a treatment works at level 120 m to a town's tank at
    level 100 m. The energy line falls steadily from one water surface to the other."""
    ground(ax, [(0, 29), (15, 29), (28, 19), (46, 13), (64, 11), (80, 14), (100, 14)])
    pipe(ax, [(14, 30.5), (16, 30.5), (28.5, 20.5), (46, 14.4), (64, 12.4), (79, 15.5), (81, 15.5)])
    tank(ax, (2, 29), 12, 7)
    tank(ax, (81, 14), 12, 7)
    line(ax, [(14, 36), (81, 21)], RED, "--", 2.2)
    line(ax, [(14, 36), (93, 36)], GREY, ":")
    arrow(ax, (90, 36), (90, 21), INK, both=True)
    label(ax, (88.5, 30), "20 m to\nspend", ha="right")
    label(ax, (9, 42), "Works\nlevel 120 m")
    label(ax, (87, 9.5), "Town tank\nlevel 100 m")
    label(ax, (48, 30.7), "energy line", color=RED, rotation=-12.6)
    arrow(ax, (44, 18.2), (54, 16.6))
    label(ax, (57.5, 16.8), "$Q$", color=BLUE)
    label(ax, (40, 6.5), "ductile iron,  $L$ = 3 km,  $D$ = 200 mm")


@schematic("03-force-balance", height=40)
def force_balance(ax: Axes) -> None:
    """A cylinder of water of radius y inside a pipe of diameter D. Pressure pushes it forward and shear on
    its side holds it back. Beside it is the parabolic velocity profile of laminar flow."""
    ax.fill_between([2, 98], 7, 33, color=WATER, linewidth=0)
    for y in 7.0, 33.0:
        line(ax, [(2, y), (98, y)], width=3)
    ax.fill_between([22, 54], 14, 26, facecolor="white", edgecolor=INK, linewidth=1.3)
    line(ax, [(2, 20), (98, 20)], GREY, "-.", 0.8)
    for y in 16.5, 20, 23.5:
        arrow(ax, (13, y), (22, y))
        arrow(ax, (59, y), (54, y))
    label(ax, (14, 27), r"$p + \Delta p$", color=BLUE)
    label(ax, (58, 27), "$p$", color=BLUE)
    for y in 12.6, 27.4:
        arrow(ax, (46, y), (30, y), RED)
    label(ax, (38, 30), r"shear $\tau$", color=RED)
    for x, top, name in (38, 26, "$y$"), (65, 33, "$D/2$"):
        arrow(ax, (x, 20), (x, top), INK)
        label(ax, (x + 1, (20 + top) / 2), name, ha="left")
    arrow(ax, (22, 4.5), (54, 4.5), INK, both=True)
    label(ax, (38, 2), "$L$")
    radii = np.linspace(-1, 1, 41)
    line(ax, [(76, 7), (76, 33)], BLUE, width=1)
    line(ax, [(76 + 18 * (1 - r**2), 20 + 13 * r) for r in radii], BLUE, width=2.2)
    for r in radii[5:-1:5]:
        arrow(ax, (76, 20 + 13 * r), (76 + 18 * (1 - r**2), 20 + 13 * r))
    label(ax, (85, 36.5), "velocity $u(y)$", color=BLUE)
    label(ax, (20, 36.5), "wall: the water sticks to it")
