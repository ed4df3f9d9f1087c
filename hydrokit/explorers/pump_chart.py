"""What the pump explorers share: head against flow, in L/s."""

from typing import Any

from matplotlib.axes import Axes

from ..errors import NoSolutionError
from ..physics.pumps.duty import OperatingPoint
from ..physics.pumps.machine import Machine
from ..physics.pumps.operation import operating_point
from ..physics.pumps.system import System
from ..plots.pumps import construction
from ..plots.style import BLUE, GREEN, GREY, PURPLE, RED, warn

Pen = dict[str, Any]
WHOLE: Pen = {"color": BLUE, "linestyle": "-", "linewidth": 2.8}
SYSTEM: Pen = {"color": RED, "linestyle": "--", "linewidth": 2.2}
FIRST: Pen = {"color": GREEN, "linestyle": "-.", "linewidth": 1.8}
SECOND: Pen = {"color": PURPLE, "linestyle": (0, (5, 2)), "linewidth": 1.8}
FAINT: Pen = {"color": GREY, "linestyle": ":", "linewidth": 1.6}
NO_FLOW = {"Flow, Q": "0 L/s"}


def chart(ax: Axes, flow: float, head: float, pens: dict[str, Pen], lowest: float = 0) -> None:
    """Fix the axes, and draw a legend of the pens that will be used."""
    ax.set(xlim=(0, flow), ylim=(lowest, head), xlabel="Flow, Q (L/s)", ylabel="Head, H (m)")
    for name, pen in pens.items():
        ax.plot([], [], label=name, **pen)
    ax.figure.legend(loc="outside upper center", ncols=len(pens), columnspacing=1.2)


def crossing(ax: Axes, pump: Machine, system: System) -> OperatingPoint | None:
    """Mark the operating point, or say that there is none."""
    try:
        point = operating_point(pump, system)
    except NoSolutionError:
        warn(
            ax,
            f"No water flows: the curve reaches only {pump.peak_head:.0f} m, and cannot beat the lift.",
            0.2,
        )
        return None
    construction(ax, point)
    return point


def percent(share: float | None) -> str:
    return "unknown" if share is None else f"{100 * share:.0f} %"


def kilowatts(power: float | None) -> str:
    return "unknown" if power is None else f"{power / 1000:.1f} kW"


def flow_and_head(point: OperatingPoint) -> dict[str, str]:
    return {"Operating point": f"{point.flow * 1000:.1f} L/s at {point.head:.1f} m"}
