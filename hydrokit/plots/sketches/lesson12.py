"""Schematics for intakes, treatment and boosters."""

from matplotlib.axes import Axes

from ..style import BLUE, GREY, GROUND, INK, ORANGE, RED, WATER
from . import schematic
from .shapes import arrow, label, line, pipe, pump, tank


@schematic("12-chain", height=46)
def chain(ax: Axes) -> None:
    """The chain from source to supply: river intake, low-lift pumps, rapid mixing at a weir, flocculation,
    settling, filters, chlorination, clear-water tank, high-lift pumps, main, service tank and network."""
    pipe(ax, [(10, 32), (98, 32), (98, 20.5), (2, 20.5), (2, 9), (88, 9)], 5)
    for x, width, name in (2, 11, "river\nintake"), (30, 9, "weir and\nrapid mix"), (46, 12, "flocculation"):
        tank(ax, (x, 30), width, 5)
        label(ax, (x + width / 2, 28.5), name, va="top", fontsize=11)
    for x, width, name in (64, 15, "settling"), (85, 9, "filters"):
        tank(ax, (x, 30), width, 5)
        label(ax, (x + width / 2, 28.5), name, va="top", fontsize=11)
    ax.fill([64, 79, 64], [30, 30, 32], color=GROUND, zorder=3.5)
    ax.fill_between([85, 94], 30, 33, color=ORANGE, linewidth=0, zorder=3.5)
    for x in 49, 52, 55:
        ax.plot([x, x], [30, 33.5] if x != 52 else [31.5, 35], "-", color=INK, linewidth=1.2, zorder=4)
    for at, name in ((21, 32), "low-lift\npumps"), ((33, 9), "high-lift\npumps"):
        pump(ax, at)
        label(ax, (at[0], at[1] - 3.5), name, va="top", fontsize=11)
    for x, name in (10, "clear-water\ntank"), (64, "service\ntank"):
        tank(ax, (x, 7), 12, 5)
        label(ax, (x + 6, 5.5), name, va="top", fontsize=11)
    arrow(ax, (32, 41.5), (32, 36), RED)
    label(ax, (32, 43.3), "coagulant", color=RED, fontsize=11)
    arrow(ax, (13, 17), (13, 12.5), RED)
    label(ax, (14.5, 17), "chlorine", color=RED, ha="left", fontsize=11)
    arrow(ax, (60, 18), (48, 18))
    arrow(ax, (88, 9), (96, 9))
    label(ax, (50, 5.5), "main", va="top", fontsize=11)
    label(ax, (89, 5.5), "network", va="top", fontsize=11)


@schematic("12-v-notch", height=36)
def v_notch(ax: Axes) -> None:
    """A V-notch of angle theta, seen from downstream, with water standing h above its point. A thin strip
    at a depth y below the surface has a width b."""
    ax.fill(
        [18, 26, 50, 74, 82, 82, 18], [33, 33, 5, 33, 33, 1, 1], facecolor="#DDDDDD", edgecolor=INK, lw=1.8
    )
    ax.fill([29.43, 50, 70.57], [29, 5, 29], color=WATER, linewidth=0)
    line(ax, [(29.43, 29), (70.57, 29)], BLUE)
    ax.fill([37.1, 62.9, 61.6, 38.4], [20, 20, 18.5, 18.5], color=BLUE, linewidth=0)
    arrow(ax, (50, 29), (50, 20), INK)
    label(ax, (52, 24.5), "$y$")
    label(ax, (50, 16), "width $b$", color=BLUE)
    line(ax, [(46.6, 9), (48.2, 10), (50, 10.3), (51.8, 10), (53.4, 9)], INK, width=1)
    label(ax, (50, 12), r"$\theta$")
    line(ax, [(71, 29), (90, 29)], GREY, ":")
    line(ax, [(50, 5), (90, 5)], GREY, ":")
    arrow(ax, (88, 5), (88, 29), INK, both=True)
    label(ax, (91, 17), "$h$")
    label(ax, (28, 8), "thin plate")
