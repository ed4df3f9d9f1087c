"""Schematics for pipe networks."""

from matplotlib.axes import Axes
from matplotlib.patches import Ellipse

from ..style import BLUE, GREY, GROUND, INK, RED
from . import schematic
from .shapes import arrow, label, line, pipe, tank


@schematic("05-town", height=48)
def town(ax: Axes) -> None:
    """Plan of a town. A tank at level 75 m feeds junction A. One branch runs on to B and to C, on a hill, and
    another to D, E and F. Two proposed pipes, B to E and C to F, would close two loops."""
    junctions = {
        "A": (30, 34, 40, 4),
        "B": (58, 34, 38, 6),
        "C": (86, 34, 45, 5),
        "D": (30, 12, 34, 5),
        "E": (58, 12, 30, 8),
        "F": (86, 12, 26, 6),
    }
    ax.add_patch(Ellipse((88, 37.5), 23, 19, color=GROUND, zorder=0))
    label(ax, (95, 35), "hill", color=GREY)
    tank(ax, (2, 32), 8, 5)
    label(ax, (7, 43), "Tank T\nlevel 75 m")
    for start, end, bore in (10, 30, 250), (30, 58, 150), (58, 86, 100):
        pipe(ax, [(start, 34), (end, 34)], 3 + bore / 45)
        label(ax, ((start + end) / 2, 31), f"{bore} mm", fontsize=11)
    for start, end, bore in (30, 58, 150), (58, 86, 100):
        pipe(ax, [(start, 12), (end, 12)], 3 + bore / 45)
        label(ax, ((start + end) / 2, 15), f"{bore} mm", fontsize=11)
    pipe(ax, [(30, 34), (30, 12)], 3 + 150 / 45)
    label(ax, (31.5, 23), "150 mm", ha="left", fontsize=11)
    for x in 58, 86:
        line(ax, [(x, 34), (x, 12)], RED, "--", 2)
        label(ax, (x + 1.5, 23), "proposed\n100 mm", ha="left", color=RED, fontsize=11)
    for name, (x, y, level, demand) in junctions.items():
        ax.plot(x, y, "o", markersize=22, color="white", markeredgecolor=INK, zorder=5)
        label(ax, (x, y), name, weight="bold")
        label(ax, (x, y + (7 if y > 20 else -7)), f"z = {level} m\n{demand} L/s", fontsize=11)
    label(
        ax,
        (1, 17),
        "Pipes across the\npage are 500 m,\nand those down\nit are 400 m.",
        ha="left",
        color=GREY,
        fontsize=11,
    )


@schematic("05-loop", height=36)
def loop(ax: Axes) -> None:
    """The loop A, B, E, D with a first guess of its flows. A correction that runs clockwise is added to all four
    pipes, so each junction gains as much by one pipe as it loses by the other."""
    corners = {"A": (32, 29), "B": (68, 29), "E": (68, 7), "D": (32, 7)}
    pipe(ax, [*corners.values(), corners["A"]])
    for name, at in corners.items():
        ax.plot(*at, "o", markersize=22, color="white", markeredgecolor=INK, zorder=5)
        label(ax, at, name, weight="bold")
    for start, end, beside, text in (
        ((39, 32), (47, 32), (55, 32), "+11 L/s"),
        ((39, 4), (47, 4), (55, 4), "−14 L/s"),
        ((29, 22), (29, 14), (21, 18), "−19 L/s"),
        ((16, 29), (29, 29), (9, 29), "30 L/s"),
        ((71, 29), (81, 29), (88, 29), "11 L/s"),
        ((71, 7), (81, 7), (88, 7), "14 L/s"),
        ((29, 7), (19, 7), (13, 7), "5 L/s"),
    ):
        arrow(ax, start, end)
        label(ax, beside, text, color=BLUE)
    label(ax, (71, 18), "0 L/s", color=BLUE, ha="left")
    ring = [(43, 23), (57, 23), (57, 13), (43, 13)]
    for start, end in zip(ring, [*ring[1:], ring[0]], strict=True):
        arrow(ax, start, end, RED)
    label(ax, (50, 18), r"$\Delta Q$", color=RED, fontsize=14)
