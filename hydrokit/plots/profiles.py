"""A main's profile, with its energy line and hydraulic grade line."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ..errors import HydrokitError
from ..physics.profiles import GradeLines
from .style import BACKING, BLUE, GROUND, INK, RED, axes, diagram

_ENERGY: dict[str, Any] = {"color": RED, "linestyle": "--", "linewidth": 1.8, "zorder": 4}
_GRADE: dict[str, Any] = {"color": BLUE, "linestyle": "-", "linewidth": 2.2, "zorder": 3}
_PIPE: dict[str, Any] = {"color": INK, "linestyle": "-", "linewidth": 3.5}
_LOW: dict[str, Any] = {"facecolor": "#FBDCC4", "edgecolor": RED, "hatch": "///", "linewidth": 0}


def draw_lines(ax: Axes, result: GradeLines, floor: float) -> None:
    """The pipe, its two lines and any shortfall of pressure, on axes whose limits are already set."""
    x, needed = result.chainage, result.elevation + result.minimum_pressure
    ax.fill_between(x, result.elevation, floor, color=GROUND, alpha=0.6, linewidth=0, zorder=0.4)
    if result.low_pressure:
        ax.fill_between(x, result.grade, needed, where=list(result.grade < needed), interpolate=True, **_LOW)
    ax.plot(x, result.elevation, **_PIPE)
    ax.plot(x, result.grade, **_GRADE)
    ax.plot(x, result.energy, **_ENERGY)


def legend_keys(low: bool) -> list[Line2D | Patch]:
    """What `draw_lines` draws, for a legend."""
    lines = {"energy line": _ENERGY, "grade line": _GRADE, "pipe": _PIPE}
    keys = [Line2D([], [], label=label, **style) for label, style in lines.items()]
    return [*keys, Patch(label="low pressure", **_LOW)] if low else [*keys]


@diagram
def grade_lines(result: GradeLines, ax: Axes | None = None) -> Figure:
    """Draw what `hk.grade_lines` found: the pipe, the energy line and the grade line, in m.

    The height from the pipe to the grade line is the pressure head. Where that is under the result's
    minimum, the shortfall is hatched and the worst point is labelled.

    >>> import hydrokit as hk
    >>> lines = hk.grade_lines(hk.Pipe(2000, 0.2, "pvc"), "50 L/s", 100, [0, 1000, 2000], [95, 92, 75])
    >>> figure = grade_lines(lines)
    """
    if not isinstance(result, GradeLines):
        raise HydrokitError(
            f"A {type(result).__name__} has no lines to draw. Pass what hk.grade_lines gives."
        )
    alt = " ".join(["A pipe's profile with its energy line and grade line, against chainage.", *result.notes])
    figure, ax = axes(ax, alt)
    x, needed = result.chainage, result.elevation + result.minimum_pressure
    levels = np.concatenate([result.elevation, needed, result.grade, result.energy])
    span = max(float(np.ptp(levels)), 1.0)
    floor = levels.min() - 0.08 * span
    ax.set(xlabel="Chainage (m)", ylabel="Level (m)", ylim=(floor, levels.max() + 0.25 * span))
    ax.set_xlim(-0.02 * x[-1], 1.02 * x[-1])
    draw_lines(ax, result, floor)
    keys = legend_keys(result.low_pressure)
    if result.minimum_pressure:
        label = f"pipe {'+' if result.minimum_pressure > 0 else '−'} {abs(result.minimum_pressure):g} m"
        keys += ax.plot(x, needed, ":", color=INK, linewidth=1.2, label=label)
    if result.low_pressure:
        worst = (result.lowest_at, result.elevation[result.pressure_head.argmin()])
        text = f"pressure head {result.lowest_pressure_head:.1f} m".replace("-", "−")
        side = 1 if result.lowest_at < 0.7 * x[-1] else -1
        ax.plot(*worst, "o", color=RED, markersize=10, markeredgecolor="white", zorder=5)
        ax.annotate(
            text + ("\nthe water boils" if result.cavitates else ""),
            worst,
            (9 * side, 9),
            textcoords="offset points",
            ha="left" if side > 0 else "right",
            bbox=BACKING,
            zorder=6,
        )
    ax.legend(handles=keys, loc="upper center", ncols=len(keys), columnspacing=1, handlelength=1.6)
    return figure
