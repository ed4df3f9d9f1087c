"""The schematic of the 54 km main."""

from matplotlib.axes import Axes

from ..style import BLUE, INK
from . import schematic
from .shapes import arrow, ground, label, pipe, pump, tank


@schematic("16-scheme", height=54)
def scheme(ax: Axes) -> None:
    """A floating station pumps from a lake to tank 1. Station 1 lifts the water 23.9 km to a summit tank,
    it falls 10.6 km by gravity to tank 2, and station 2 lifts it 19.4 km to tank 3, above the town."""
    surface = [
        (0, 8),
        (10, 8),
        (16, 15),
        (28, 15),
        (43, 31),
        (50, 31),
        (61, 24),
        (73, 24),
        (91, 42),
        (100, 42),
    ]
    ground(ax, surface)
    pipe(ax, [(6, 13), (12, 13), (16, 17), (28, 17), (43, 33), (50, 33), (61, 26), (73, 26), (91, 44)], 5)
    tank(ax, (0.5, 8), 9.5, 3, freeboard=1)
    for corner in (16, 15), (43, 31), (61, 24), (91, 42):
        tank(ax, corner, 6.5, 4)
    for at in (8, 13.5), (26, 17), (71, 26):
        pump(ax, at, 2)
    label(ax, (6.5, 21.5), "Lake\n185 to\n201 m")
    label(ax, (20, 25), "Tank 1\n211 m")
    label(ax, (46, 41), "Summit tank\n337 m")
    label(ax, (66, 34), "Tank 2\n301.5 m")
    label(ax, (93, 51), "Tank 3, 435.5 m", ha="right")
    label(ax, (30, 12), "Station 1")
    label(ax, (73, 21), "Station 2")
    arrow(ax, (29.5, 23), (36, 30))
    label(ax, (29, 32), "281 L/s", color=BLUE)
    legs = {"intake\n0.75 km": (1, 19), "first lift\n23.9 km": (19, 46), "gravity\n10.6 km": (46, 64)}
    for text, (start, end) in (legs | {"second lift\n19.4 km": (64, 95)}).items():
        arrow(ax, (start, 6.5), (end, 6.5), INK, both=True)
        label(ax, ((start + end) / 2, 3), text)
