"""A plain chart of curves, for results that have no diagram of their own."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .style import BACKING, INK, axes, diagram


@diagram
def curves(
    x: Any,
    lines: Mapping[str, Any],
    xlabel: str,
    ylabel: str,
    *,
    points: Mapping[str, tuple[Any, Any]] | None = None,
    log: str = "",
    ax: Axes | None = None,
) -> Figure:
    """Plot `lines`, {label: y values}, against `x`, just as they are given.

    `points` is {label: (x, y)}: a single point is labelled where it stands, and a set of points in the
    legend. `log` is "x", "y" or "xy" for logarithmic axes.

    >>> figure = curves([0, 1, 2], {"loss": [0, 1, 4]}, "Flow (L/s)", "Head (m)")
    """
    figure, ax = axes(ax, f"{ylabel} against {xlabel}: {', '.join([*lines, *(points or {})])}.", (8, 4.2))
    for label, y in lines.items():
        ax.plot(x, np.broadcast_to(y, np.shape(x)), label=label)
    for index, (label, (px, py)) in enumerate((points or {}).items()):
        single = np.ndim(px) == 0
        style: dict[str, Any] = {"marker": "os^Dv"[index % 5], "linestyle": "", "color": INK, "markersize": 7}
        ax.plot(px, py, label="" if single else label, markerfacecolor=INK if single else "white", **style)
        if single:
            ax.annotate(label, (px, py), (-8, 9), textcoords="offset points", ha="right", bbox=BACKING)
    ax.set(xlabel=xlabel, ylabel=ylabel)
    ax.set(**{f"{axis}scale": "log" for axis in log})
    if ax.get_legend_handles_labels()[0]:
        ax.legend()
    return figure
