"""Explorers for one pump on a pipeline."""

import numpy as np

from ..errors import NoSolutionError
from ..physics.pipes import Pipe
from ..physics.pumps.duty import PREFERRED_RANGE
from ..physics.pumps.operation import regulate
from ..physics.pumps.system import System
from ..plots.pumps import PREFERRED
from ..plots.style import BACKING, BLUE, GREY, INK, RED, Picture, warn
from ..readers.pumps import pump_catalogue
from .controls import Slider
from .engine import explorer
from .pump_chart import FAINT, NO_FLOW, SYSTEM, WHOLE, chart, crossing, flow_and_head, kilowatts, percent
from .scene import Move, Readings


@explorer(
    "06-operating-point",
    (8, 5.2),
    lift=Slider("Static head", "Hₛ", 10, 55, 25, unit="m"),
    bore=Slider("Bore of the main", "D", 125, 300, 200, unit="mm", step=25),
    valve=Slider("Delivery valve", "K", 0, 1000, 0, step=10),
    tariff=Slider("Tariff", "", 0.05, 0.4, 0.15, label="€/kWh", step=0.01),
)
def one_pump(figure: Picture) -> Move:
    """A pump's curve and a system curve cross at the operating point. Below them, a dot shows the pump's
    efficiency at that flow, against a band that marks the preferred range."""
    top, bottom = figure.subplots(2, 1, sharex=True, height_ratios=[2.4, 1])
    pump, flows = pump_catalogue()["M45-40"], np.linspace(0, 0.09, 61)
    chart(top, 90, 60, {"pump": WHOLE, "system": SYSTEM, "system, valve open": FAINT})
    top.set_xlabel("")
    bottom.set(ylim=(0, 90), xlabel="Flow, Q (L/s)", ylabel="η (%)")
    for ax, heights in (top, pump.head(flows)), (bottom, 100 * pump.efficiency(flows)):
        ax.axvspan(*(1000 * share * pump.best.flow for share in PREFERRED_RANGE), color=PREFERRED, zorder=0)
        ax.plot(1000 * flows, heights, ":", color=BLUE, linewidth=1.3)
        ax.plot(1000 * flows[flows <= 0.0706], heights[flows <= 0.0706], **WHOLE)
    bottom.text(23.5, 6, "preferred", color=GREY)
    bottom.text(89, 72, "dotted: extrapolated", color=GREY, ha="right")

    def move(lift: float, bore: float, valve: float, tariff: float) -> Readings:
        wide_open, system = (System(lift, Pipe(1500, bore, 1e-4, 10 + k)) for k in (0, valve))
        if valve:
            top.plot(1000 * flows, wide_open.head(flows), **FAINT)
        top.plot(1000 * flows, system.head(flows), **SYSTEM)
        if not (point := crossing(top, pump, system)):
            return NO_FLOW
        assert point.power and point.efficiency
        useful, x = wide_open.head(point.flow), 1000 * point.flow
        top.plot([x, x], [useful, point.head], "-", color=RED, linewidth=6, solid_capstyle="butt")
        bottom.plot(x, 100 * point.efficiency, "o", color=INK, markersize=10, markeredgecolor="white")
        return flow_and_head(point) | {
            "Lost in the valve": f"{abs(point.head - useful):.1f} m",
            "Efficiency, η": percent(point.efficiency),
            "Shaft power, P": kilowatts(point.power),
            "Shaft energy": f"{point.kwh_per_m3:.3f} kWh/m³",
            "Yearly bill, 16 h a day": f"{round(point.yearly_cost(16, tariff, 0.92), -2):,.0f} €".replace(
                ",", " "
            ),
        }

    return move


@explorer(
    "06-choose-a-pump",
    (8, 4.4),
    flow=Slider("Flow wanted", "Q", 5, 140, 40, unit="L/s"),
    head=Slider("Head needed", "H", 10, 70, 37, unit="m"),
)
def choose_a_pump(figure: Picture) -> Move:
    """The curves of the six catalogue pumps, each drawn bold over its preferred range, and a star at the
    duty. A bar shows the head that a valve must waste with the pump that takes least power."""
    ax, pumps = figure.subplots(), pump_catalogue()
    chart(ax, 150, 80, {"preferred range": WHOLE, "rest of its curve": FAINT})
    for name, pump in pumps.items():
        flows, preferred = np.linspace(0, pump.points[-1][0]), pump.best.flow * np.linspace(*PREFERRED_RANGE)
        ax.plot(1000 * flows, pump.head(flows), **FAINT)
        ax.plot(1000 * preferred, pump.head(preferred), **WHOLE)
        ax.text(
            1000 * preferred[-1] + 1, pump.head(preferred[-1]), name, fontsize=10, va="center", bbox=BACKING
        )

    def move(flow: float, head: float) -> Readings:
        ax.plot(1000 * flow, head, "*", color=INK, markersize=17, markeredgecolor="white", zorder=5)
        readings, powers = {}, {}
        for name, pump in pumps.items():
            try:
                point = regulate(pump, System(head), flow, "throttle")
            except NoSolutionError:
                readings[name] = "too weak"
                continue
            share = percent(point.pumps[0].share_of_best_flow)
            readings[name] = f"{kilowatts(point.power)}, {share} of best flow"
            powers[name] = point.power or np.inf
        if powers:
            cheapest = pumps[min(powers, key=powers.__getitem__)]
            ax.plot(
                [1000 * flow] * 2,
                [head, cheapest.head(flow)],
                "-",
                color=RED,
                linewidth=5,
                solid_capstyle="butt",
            )
        else:
            warn(ax, "No single pump here can meet this duty.", 0.12)
        return readings

    return move
