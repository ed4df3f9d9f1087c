"""Explorers for pumps in parallel."""

import numpy as np

from ..physics.pumps.operation import operating_point
from ..physics.pumps.sets import parallel
from ..physics.pumps.system import System
from ..plots.style import BLUE, GREY, Picture, warn
from ..readers.pumps import pump_catalogue
from .controls import Slider
from .engine import explorer
from .pump_chart import (
    FIRST,
    NO_FLOW,
    SECOND,
    SYSTEM,
    WHOLE,
    chart,
    crossing,
    flow_and_head,
    kilowatts,
    percent,
)
from .scene import Move, Readings


@explorer(
    "09-parallel",
    (8, 4.4),
    count=Slider("Pumps running", "N", 1, 4, 2),
    lift=Slider("Static head", "Hₛ", 20, 45, 25, unit="m"),
    friction=Slider("Loss in the main at 45 L/s", "", 0.2, 30, 15.4, unit="m", log=True),
    branch=Slider("Loss in a branch at 45 L/s", "", 0, 6, 0, unit="m", step=0.5),
)
def equal_pumps(figure: Picture) -> Move:
    """The curves of one pump and of several in parallel, crossed by a system curve. Bars show the flow
    with one, two, three and four pumps, against pale bars of what simple multiplication would promise."""
    ax, bars = figure.subplots(1, 2, width_ratios=[2.6, 1])
    pump, flows, counts = pump_catalogue()["M45-40"], np.linspace(0, 0.3, 76), np.arange(1, 5)
    chart(ax, 300, 60, {"one pump, less its branch": FIRST, "in parallel": WHOLE, "system": SYSTEM})
    bars.set(xlim=(0.4, 4.6), ylim=(0, 320), xticks=counts, xlabel="Pumps, N", ylabel="Total flow (L/s)")
    bars.xaxis.grid(False)

    def move(count: float, lift: float, friction: float, branch: float) -> Readings:
        one, running = pump.with_branch(resistance=branch / 0.045**2), round(count)
        system = System(lift, resistance=friction / 0.045**2)
        heads = one.head(flows / 3)
        ax.plot(1000 * flows / 3, heads, **FIRST)
        ax.plot(1000 * running * flows / 3, heads, **WHOLE)
        ax.plot(1000 * flows, system.head(flows), **SYSTEM)
        if not (point := crossing(ax, parallel(*[one] * running), system)):
            return NO_FLOW
        totals = [1000 * operating_point(parallel(*[one] * n), system).flow for n in counts]
        bars.vlines(counts, 0, counts * totals[0], "#E4E4E4", linewidth=20)
        bars.vlines(counts, 0, totals, [BLUE if n == running else GREY for n in counts], linewidth=12)
        return flow_and_head(point) | {
            "Each pump": f"{1000 * point.pumps[0].flow:.1f} L/s",
            "The last pump added": f"{np.diff([0, *totals])[running - 1]:.1f} L/s",
            "Against one pump": f"× {totals[running - 1] / totals[0]:.2f}",
            "Efficiency of the set": percent(point.efficiency),
            "Shaft energy": f"{point.kwh_per_m3:.3f} kWh/m³",
        }

    return move


@explorer(
    "09-weak-pump",
    (8, 4.4),
    ratio=Slider("Speed of pump 2", "s", 0.7, 1, 0.95, step=0.01),
    lift=Slider("Static head", "Hₛ", 15, 45, 25, unit="m"),
    friction=Slider("Loss in the main at 45 L/s", "", 1, 30, 5, unit="m"),
)
def weak_pump(figure: Picture) -> Move:
    """A strong and a weak pump in parallel. Their combined curve has a kink at the weak pump's shut-off
    head, and above that head the weak pump delivers nothing."""
    ax, strong, flows = figure.subplots(), pump_catalogue()["M45-40"], np.linspace(0, 0.16, 81)
    chart(ax, 160, 60, {"pump 1": FIRST, "pump 2": SECOND, "in parallel": WHOLE, "system": SYSTEM})
    ax.plot(1000 * flows, strong.head(flows), **FIRST)

    def move(ratio: float, lift: float, friction: float) -> Readings:
        weak, system = strong.at_speed(ratio), System(lift, resistance=friction / 0.045**2)
        both = parallel(strong, weak)
        # Crowded towards each shut-off head, where the curve is flattest
        heads = np.sort(
            np.outer([strong.shutoff_head, weak.shutoff_head], 1 - np.linspace(0, 1, 30) ** 2), None
        )
        ax.plot(1000 * flows, weak.head(flows), **SECOND)
        ax.plot(1000 * both.flow(heads), heads, **WHOLE)
        ax.plot(1000 * flows, system.head(flows), **SYSTEM)
        if not (point := crossing(ax, both, system)):
            return NO_FLOW
        if point.pumps[1].shut_out:
            warn(ax, "Pump 2 is shut out. All its power heats the water in its casing.", 0.14)
        shares = {
            f"Pump {i}": f"{1000 * d.flow:.1f} L/s, {kilowatts(d.power)}"
            for i, d in enumerate(point.pumps, 1)
        }
        return {
            **flow_and_head(point),
            **shares,
            "Shut-off head of pump 2": f"{weak.shutoff_head:.1f} m",
            "Efficiency of the set": percent(point.efficiency),
        }

    return move
