"""Schematics for water hammer."""

from matplotlib.axes import Axes

from ..style import BLUE, GREY, INK, RED, SKY, WATER
from . import schematic
from .shapes import arrow, ground, label, line, pipe, tank, valve


@schematic("13-dam-outlet", height=40)
def dam_outlet(ax: Axes) -> None:
    """A level steel main, 1200 m long and 300 mm in bore, runs from the foot of a dam to a valve that
    discharges to air. The reservoir stands 130 m above it, and the water moves at 1 m/s."""
    ground(ax, [(0, 8), (100, 8)])
    tank(ax, (2, 8), 16, 25)
    pipe(ax, [(18, 10.5), (92, 10.5)], 9)
    valve(ax, (88, 10.5), 2.2)
    arrow(ax, (93, 10.5), (99, 10.5))
    line(ax, [(18, 33), (88, 33)], GREY, ":")
    line(ax, [(18, 33), (88, 30.5), (88, 13)], RED, "--", 2)
    label(ax, (58, 28.5), "grade line, valve open", color=RED)
    arrow(ax, (23, 12), (23, 32.6), INK, both=True)
    label(ax, (24.5, 22), "130 m", ha="left")
    label(ax, (10, 37.5), "Reservoir")
    label(ax, (93, 16), "Valve")
    arrow(ax, (48, 14.5), (60, 14.5))
    label(ax, (54, 17.5), "$v$ = 1 m/s", color=BLUE)
    label(ax, (54, 4), "steel, PN 16,  $L$ = 1200 m,  $D$ = 300 mm,  $e$ = 6.3 mm")


@schematic("13-wave-front", height=36)
def wave_front(ax: Axes) -> None:
    """A wave front moves up a pipe from a shut valve at the speed a. Ahead of it the water still flows.
    Behind it the water is at rest and compressed, and the pipe has swollen."""
    ax.fill_between([2, 44], 12, 24, color=WATER, linewidth=0)
    ax.fill_between([44, 94], 10.5, 25.5, color=SKY, linewidth=0)
    ax.fill_between([44, 56], 10.5, 25.5, facecolor="none", edgecolor="white", hatch="//", linewidth=0)
    for plain, swollen in (12, 10.5), (24, 25.5):
        line(ax, [(2, plain), (44, plain), (44, swollen), (94, swollen)], width=3)
    line(ax, [(94, 8), (94, 28)], width=6)
    arrow(ax, (12, 16), (30, 16))
    label(ax, (21, 20), "still moving: $v$, $p$")
    label(ax, (75, 18), r"at rest: $p + \Delta p$")
    arrow(ax, (44, 29), (32, 29), RED)
    label(ax, (38, 32.5), "front, at speed $a$", color=RED)
    label(ax, (92, 31.5), "shut valve")
    label(ax, (69, 28.5), "wall stretched", color=GREY)
    arrow(ax, (44, 7.5), (56, 7.5), INK, both=True)
    label(ax, (50, 3.5), r"$a\,\Delta t$: the slice just stopped")


@schematic("13-grid", height=36)
def grid(ax: Axes) -> None:
    """Grid points along a pipe at two times. A point inside is reached by a C+ line from upstream and a C- line
    from downstream. The reservoir is reached only by C-, and the valve only by C+."""
    places = [18 + 12.5 * i for i in range(7)]
    for y, name in (11, "now, $t$"), (26, r"$t + \Delta t$"):
        line(ax, [(places[0], y), (places[-1], y)], GREY, ":", 1)
        ax.plot(places, [y] * 7, "o", color=INK, markerfacecolor=INK if y == 11 else "white", markersize=8)
        label(ax, (14, y), name, ha="right")
    for start, end in (2, 3), (5, 6), (4, 3), (1, 0):
        way, colour = end - start, BLUE if end > start else RED
        arrow(ax, (places[start] + way, 12.2), (places[end] - way, 24.8), colour)
        label(
            ax,
            ((places[start] + places[end]) / 2 - 3.5 * way, 20),
            "$C^+$" if way > 0 else "$C^-$",
            color=colour,
        )
    for i, name in (
        (0, "reservoir:\n$H$ is known"),
        (3, "inside:\ntwo lines meet"),
        (6, "valve:\nits own law"),
    ):
        label(ax, (places[i], 31.5), name)
    for i, name in (2, "$i-1$"), (3, "$i$"), (4, "$i+1$"):
        label(ax, (places[i], 7), name)
    arrow(ax, (places[5], 7.5), (places[6], 7.5), INK, both=True)
    label(ax, (places[5] + 6.25, 4), r"$\Delta x = a\,\Delta t$")
