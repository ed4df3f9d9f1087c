"""Schematics for the factory audit."""

from matplotlib.axes import Axes

from ..style import BLUE, GREY, INK
from . import schematic
from .shapes import arrow, label, line, pipe, pump, tank


@schematic("17-factory", height=62)
def factory(ax: Axes) -> None:
    """Above, two lift stations pass sewage on to a treatment unit, each lifting it 3 m. Below, a third pump
    sends the treated water along a main, whose branches narrow twice on the way to each garden tap."""
    label(ax, (1, 60), "Sewage: 5 m³/h in HDPE of 44 mm bore", ha="left", weight="bold")
    for x, name, length in (3, "Lift pump 1", "115 m"), (42, "Lift pump 2", "83 m"):
        tank(ax, (x, 39), 16, 7)
        pipe(ax, [(x + 4, 48), (x + 4, 52), (x + 41, 52), (x + 41, 48.5)])
        line(ax, [(x + 4, 42), (x + 4, 48)], INK, width=3)
        ax.lines[-1].set_zorder(4)
        pump(ax, (x + 4, 42), 2.2)
        label(ax, (x + 8, 36), f"{name}, 1.2 kW")
        label(ax, (x + 23, 55), f"{length},  3 m up")
        arrow(ax, (x + 22, 49), (x + 30, 49))
    tank(ax, (81, 39), 16, 7)
    label(ax, (89, 36), "Treatment")
    line(ax, [(0, 32.5), (100, 32.5)], GREY, ":")

    label(ax, (1, 29.5), "Garden: treated water in PVC", ha="left", weight="bold")
    tank(ax, (2, 6), 10, 7)
    for x in 52, 62, 72, 82, 92:
        pipe(ax, [(x, 13), (x, 22), (x + 3, 22), (x + 3, 20.5)], 4)
        pipe(ax, [(x, 8), (x, 13)], 6)
        arrow(ax, (x + 3, 20), (x + 3, 16))
    pipe(ax, [(12, 8), (93, 8)], 8)
    pump(ax, (20, 8))
    label(ax, (22, 15), "Garden pump\n2.7 kW")
    label(ax, (62, 3.5), "main: 63 mm, 674 m")
    label(ax, (50.5, 11.8), "40 mm", ha="right")
    label(ax, (50.5, 18), "25 mm", ha="right")
    label(ax, (74, 27), "five taps, 4.64 m up\neach 6 L/min at 15 kPa", color=BLUE)
