"""Schematics for one pump."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle

from ..style import BLUE, GREEN, GREY, INK, RED, WATER
from . import schematic
from .shapes import arrow, ground, label, line, pipe, pump, tank, valve


@schematic("06-rising-main", height=52)
def rising_main(ax: Axes) -> None:
    """A pump lifts water from a sump through 1.5 km of main to a tank 25 m higher. The energy line jumps
    by the pump's head, and then falls to the tank's surface."""
    ground(ax, [(0, 3), (16, 3), (16, 12), (40, 12), (62, 19), (80, 29), (100, 29)])
    tank(ax, (2, 3), 14, 7, 2)
    pipe(ax, [(12, 10), (12, 15), (42, 15), (62, 21), (79, 30.5), (82, 30.5)])
    tank(ax, (82, 29), 11, 6)
    pump(ax, (24, 15))
    valve(ax, (33, 15))
    line(ax, [(16, 10), (24, 9.3), (24, 47), (82, 35)], RED, "--", 2.2)
    line(ax, [(24, 10), (99, 10)], GREY, ":")
    line(ax, [(24, 35), (99, 35)], GREY, ":")
    arrow(ax, (97, 10), (97, 35), INK, both=True)
    label(ax, (95.5, 19), "static head\n$H_s$ = 25 m", ha="right")
    arrow(ax, (27, 35), (27, 46.3), INK, both=True)
    label(ax, (28.5, 39.5), "losses", ha="left")
    label(ax, (22.5, 31), "pump head\n$H$", ha="right", color=RED)
    label(ax, (56, 43), "energy line", color=RED, rotation=-11.7)
    label(ax, (33, 19), "valve")
    label(ax, (6, 14.5), "Sump")
    label(ax, (88, 39.5), "Tank")
    arrow(ax, (49, 20.5), (58, 23.2))
    label(ax, (52, 25), "$Q$ = ?", color=BLUE)
    label(ax, (57, 5.5), "ductile iron,  $L$ = 1.5 km,  $D$ = 200 mm,  $\\Sigma K$ = 10")


@schematic("06-impeller", height=46)
def impeller(ax: Axes) -> None:
    """An impeller with backward-curved blades turns inside a widening volute. Beside it, the velocity
    triangle at the rim: the rim's speed plus the speed along the blade gives the water's true velocity."""
    x, y = 23, 21
    turn = np.linspace(0, 2 * np.pi, 120)
    radius = 14.5 + 7 * turn / (2 * np.pi)
    wall = [
        (x + 14.5, 3),
        *zip(x + radius * np.cos(turn), y - radius * np.sin(turn), strict=True),
        (x + 21.5, 3),
    ]
    wall[0], wall[1] = (x + 15, 3), (x + 15, 12)
    wall[2:13] = []
    ax.fill(*zip(*wall, strict=True), color=WATER, linewidth=0)
    line(ax, wall, width=2.2)
    for size, face in (13, "white"), (3.8, WATER):
        ax.add_patch(Circle((x, y), size, facecolor=face, edgecolor=INK, linewidth=1.2))
    r = np.linspace(3.8, 13, 20)
    for start in np.linspace(0, 2 * np.pi, 7)[:-1]:
        angle = start + 1.3 * np.log(r / 3.8)
        line(ax, list(zip(x + r * np.cos(angle), y + r * np.sin(angle), strict=True)), width=2)
    label(ax, (x, y), "eye", fontsize=11)
    label(ax, (6, 41), "volute")
    line(ax, [(8, 39), (12.5, 33)], GREY, width=0.8)
    arrow(ax, (19, 36.5), (29, 36.5))
    arrow(ax, (41.3, 14), (41.3, 4))
    start, rim, tip = (55, 16), (97, 16), (82, 28)
    arrow(ax, start, rim, INK)
    arrow(ax, rim, tip, GREEN)
    arrow(ax, start, tip, BLUE)
    line(ax, [tip, (82, 9)], GREY, ":")
    arrow(ax, (55, 9), (82, 9), RED, both=True)
    label(ax, (69, 13), "rim speed $u$")
    label(ax, (68.5, 5.5), "swirl $v_u$", color=RED)
    label(ax, (66, 24.5), "true velocity", color=BLUE, rotation=24)
    label(ax, (93, 27.5), "along\nthe blade", color=GREEN)
    label(ax, (79.7, 20.5), "$v_r$")
    label(ax, (90, 18), r"$\beta$")
    label(ax, (76, 38), "Velocities at the top of the rim")
