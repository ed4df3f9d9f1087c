"""The whole of the 54 km main in one picture."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..errors import HydrokitError
from ..physics.transmission.design import TransmissionDesign
from ..physics.transmission.route import Leg
from .style import BLUE, GREY, GROUND, INK, ORANGE, RED, axes, diagram

FLOOR = 160  # m
_LINES: dict[str, dict[str, Any]] = {
    "grade line": {"color": GREY, "linestyle": "-", "linewidth": 1.2},
    "highest head": {"color": RED, "linestyle": "-", "linewidth": 2},
    "lowest head": {"color": BLUE, "linestyle": "--", "linewidth": 2},
    "pipe's class": {"color": ORANGE, "linestyle": "-.", "linewidth": 1.4},
}
_FAULT: dict[str, Any] = {"color": RED, "linestyle": "", "marker": "x", "markeredgewidth": 2, "zorder": 5}


def draw_route(ax: Axes, route: Mapping[str, Leg]) -> None:
    """The ground, the pipe and the tanks, with a legend for what `draw_heads` adds."""
    x = np.concatenate([leg.start + leg.chainage for leg in route.values()]) / 1000
    z = np.concatenate([leg.elevation for leg in route.values()])
    ax.fill_between(x, z, FLOOR, color=GROUND, alpha=0.6, linewidth=0, zorder=0.6)
    ax.plot(x, z, "-", color=INK, linewidth=2.5, label="pipe")
    for leg in route.values():
        ax.plot((leg.start + leg.length) / 1000, leg.to_level, "s", color=BLUE, markersize=8)
    for name, leg in list(route.items())[1:]:
        ax.text((leg.start + leg.length / 2) / 1000, FLOOR + 10, name, ha="center")
    for label, style in _LINES.items():
        ax.plot([], [], label=label, **style)
    ax.plot([], [], label="out of limits", **_FAULT)
    ax.set(xlim=(-0.5, x[-1] + 0.8), xlabel="Chainage (km)", ylabel="Level (m)")
    ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3, borderaxespad=0)


def draw_heads(ax: Axes, design: TransmissionDesign) -> None:
    """Each simulated leg's grade line, surge envelopes and class, with crosses where a limit is broken."""
    for name, run in design.runs.items():
        main = run.main
        x = np.unique([*run.chainage, *main.chainage, *main.joints, *(main.joints[1:-1] - 1e-3)])
        z = np.interp(x, main.chainage, main.elevation)
        steady, high, low = (
            np.interp(x, run.chainage, h) for h in (run.steady_head, run.max_head, run.min_head)
        )
        km, ceiling = (design.route[name].start + x) / 1000, z + main.limits(x)[1]
        for heads, style in zip((steady, high, low, ceiling), _LINES.values(), strict=True):
            ax.plot(km, heads, **style)
        faults = (high > ceiling) | (low < z)
        ax.plot(km[faults], z[faults], **_FAULT)


@diagram
def transmission_main(design: TransmissionDesign, *, ax: Axes | None = None) -> Figure:
    """Draw what `hk.transmission_design` found: the profile, the grade lines and the surge envelopes, in m.

    >>> import hydrokit as hk
    >>> figure = transmission_main(hk.transmission_design("281 L/s", "500 mm"))
    """
    if not isinstance(design, TransmissionDesign):
        raise HydrokitError(
            f"A {type(design).__name__} is not a design. Pass what hk.transmission_design gives."
        )
    alt = "The profile of the 54 km main, with its grade line and the highest and lowest heads in a surge."
    figure, ax = axes(ax, alt, (8, 5))
    draw_route(ax, design.route)
    draw_heads(ax, design)
    ax.set_ylim(bottom=FLOOR)
    return figure
