"""Schematics for pipelines."""

import numpy as np
from matplotlib.axes import Axes

from ..style import BLUE, GREY, INK, RED, WATER
from . import schematic
from .shapes import arrow, ground, label, line, pipe, tank, valve


@schematic("04-ridge-main", height=48)
def ridge_main(ax: Axes) -> None:
    """A main 4 km long leaves a reservoir at level 150 m, crosses a valley, climbs a ridge at 132 m and
    falls to a tank at 110 m. It has a washout in the valley, an air valve on the ridge and a valve at its end."""
    route = [(13, 35.5), (24, 23), (41, 12), (58, 26), (71, 12), (87, 8.5)]
    ground(ax, [(0, 34), (12, 34), *((x, y - 1.5) for x, y in route[1:]), (100, 7)])
    pipe(ax, route)
    tank(ax, (2, 34), 11, 4.5)
    tank(ax, (87, 7), 11, 4.5)
    valve(ax, (83, 9.4))
    line(ax, [(13, 38.5), (97, 38.5)], GREY, ":")
    arrow(ax, (96, 38.5), (96, 11.5), INK, both=True)
    line(ax, [(58, 26), (58, 28.5)])
    ax.plot(58, 29, "o", color="white", markeredgecolor=INK, markersize=8)
    line(ax, [(41, 12), (41, 8), (44, 8)], width=2.2)
    arrow(ax, (27, 24.5), (34, 20))
    label(ax, (32.5, 24.5), "$Q$", color=BLUE)
    label(ax, (12, 43.5), "Reservoir, 150 m")
    label(ax, (58, 34), "Ridge, 132 m, at 2.4 km")
    label(ax, (60, 29), "air valve", ha="left")
    label(ax, (45, 8), "washout", ha="left")
    label(ax, (82, 13.5), "valve")
    label(ax, (95, 26), "40 m", ha="right")
    label(ax, (90, 3.5), "Tank, 110 m")
    label(ax, (3, 3.5), "ductile iron,  $L$ = 4 km", ha="left")


@schematic("04-expansion", height=42)
def sudden_expansion(ax: Axes) -> None:
    """A narrow pipe opens abruptly into a wide one. The jet spreads between eddies. A dashed control volume
    runs from the step, where the pressure is p₁ over the whole wide area, to where the flow is even again."""
    ax.fill_between([2, 30, 30, 98], [16, 16, 7, 7], [26, 26, 35, 35], color=WATER, linewidth=0)
    turn = np.linspace(0.3, 1.8 * np.pi, 40)
    for side in 1, -1:
        line(ax, [(x, 21 + side * y) for x, y in ((2, 5), (30, 5), (30, 14), (98, 14))], width=3)
        line(ax, [(30 + 42 * t, 21 + side * (5 + 9 * t**2)) for t in np.linspace(0, 1, 20)], BLUE, width=1)
        eddy = [(44 + 5 * np.cos(t), 21 + side * (10.2 + 2.2 * np.sin(t))) for t in turn]
        line(ax, eddy, BLUE, width=1.2)
        arrow(ax, eddy[-4], eddy[-1])
    line(ax, [(30.8, 7.8), (78, 7.8), (78, 34.2), (30.8, 34.2), (30.8, 7.8)], GREY, "--")
    for y in 11, 21, 31:
        arrow(ax, (30.8, y), (36, y), RED)
        arrow(ax, (78, y), (72.8, y), RED)
    label(ax, (37, 21), "$p_1 A_2$", color=RED, ha="left")
    label(ax, (72, 21), "$p_2 A_2$", color=RED, ha="right")
    arrow(ax, (6, 21), (22, 21))
    arrow(ax, (85, 21), (91, 21))
    label(ax, (14, 29.5), "$v_1$,  $A_1$", color=BLUE)
    label(ax, (88, 25), "$v_2$,  $A_2$", color=BLUE)
    label(ax, (44, 38), "eddies", color=BLUE)
    label(ax, (54, 3.5), "control volume", color=GREY)


@schematic("04-series-parallel", height=30)
def series_and_parallel(ax: Axes) -> None:
    """Two pipes in series carry the same flow, and their losses add. Two pipes in parallel join the same two
    points, so they lose the same head, and their flows add."""
    pipe(ax, [(3, 15), (23, 15)], 13)
    pipe(ax, [(23, 15), (43, 15)], 7)
    pipe(ax, [(62, 15), (66, 20), (86, 20), (90, 15)], 10)
    pipe(ax, [(62, 15), (66, 10), (86, 10), (90, 15)], 6)
    for start, end in (55, 62), (90, 97):
        pipe(ax, [(start, 15), (end, 15)], 10)
    ax.plot([62, 90], [15, 15], "o", color=INK, markersize=12)
    arrow(ax, (18, 11), (28, 11))
    for at, text in ((13, 19), "$r_1$"), ((33, 19), "$r_2$"), ((76, 17), "$r_1$"), ((76, 12.6), "$r_2$"):
        label(ax, at, text)
    label(ax, (23, 27), "In series: one flow", fontweight="bold")
    label(ax, (76, 27), "In parallel: one loss", fontweight="bold")
    label(ax, (23, 4), "$h = h_1 + h_2$")
    label(ax, (76, 4), "$Q = Q_1 + Q_2$")
