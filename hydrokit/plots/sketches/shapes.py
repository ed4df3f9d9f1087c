"""The symbols that schematics are drawn from. Sizes suit a sheet 100 units wide."""

from collections.abc import Sequence
from typing import Any, TypeAlias

from matplotlib.axes import Axes
from matplotlib.patches import Circle, Polygon

from ..style import BLUE, GROUND, INK, WATER

Point: TypeAlias = tuple[float, float]


def line(ax: Axes, points: Sequence[Point], color: str = INK, style: str = "-", width: float = 1.5) -> None:
    ax.plot(*zip(*points, strict=True), color=color, linestyle=style, linewidth=width)


def label(ax: Axes, at: Point, text: str, **style: Any) -> None:
    ax.text(*at, text, **{"ha": "center", "va": "center", "zorder": 6, **style})


def ground(ax: Axes, points: Sequence[Point]) -> None:
    """Earth, from a surface down to the foot of the sheet."""
    x, y = zip(*points, strict=True)
    ax.fill_between(x, y, 0, color=GROUND, linewidth=0, zorder=0)


def tank(ax: Axes, corner: Point, width: float, depth: float, freeboard: float = 1.5) -> None:
    """An open tank with its lower left `corner`, holding water to `depth`."""
    x, y = corner
    top = y + depth + freeboard
    ax.fill_between([x, x + width], y, y + depth, color=WATER, linewidth=0, zorder=3)
    ax.plot([x, x, x + width, x + width], [top, y, y, top], "-", color=INK, linewidth=1.8, zorder=4)
    ax.plot([x, x + width], [y + depth] * 2, "-", color=BLUE, linewidth=1.2, zorder=3)
    ax.plot(x + width / 2, y + depth + 0.7, marker="v", color=BLUE, markersize=6, zorder=4)


def pipe(ax: Axes, points: Sequence[Point], width: float = 6) -> None:
    for colour, thickness in (INK, width), (WATER, width - 2.4):
        ax.plot(*zip(*points, strict=True), "-", color=colour, linewidth=thickness, solid_capstyle="butt")


def pump(ax: Axes, at: Point, radius: float = 2.4) -> None:
    """A pump that delivers to the right."""
    x, y = at
    ax.add_patch(Circle(at, radius, facecolor="white", edgecolor=INK, linewidth=1.8, zorder=5))
    corners = [(x - radius / 2, y - 0.8 * radius), (x + radius, y), (x - radius / 2, y + 0.8 * radius)]
    ax.add_patch(Polygon(corners, color=BLUE, linewidth=0, zorder=6))


def valve(ax: Axes, at: Point, size: float = 1.6) -> None:
    x, y = at
    bow = [(x - size, y - size), (x + size, y + size), (x + size, y - size), (x - size, y + size)]
    ax.add_patch(Polygon(bow, facecolor="white", edgecolor=INK, linewidth=1.5, zorder=5))


def arrow(ax: Axes, start: Point, end: Point, color: str = BLUE, both: bool = False) -> None:
    """An arrow for a flow or a force, or with `both` heads a dimension line."""
    style = {"arrowstyle": "<|-|>" if both else "-|>", "color": color, "shrinkA": 0, "shrinkB": 0, "lw": 1.4}
    ax.annotate("", end, start, arrowprops=style, zorder=6)
