"""Explorers for speed, trim and cavitation."""

import numpy as np

from ..physics.liquids import water
from ..physics.pipes import Pipe
from ..physics.pumps.pump import DEEPEST_TRIM
from ..physics.pumps.suction import max_suction_lift, npsh_available
from ..physics.pumps.system import System
from ..physics.statics import atmospheric_pressure
from ..plots.style import BLUE, GREY, INK, RED, Picture, warn
from ..readers.pumps import pump_catalogue
from .controls import Choice, Slider
from .engine import explorer
from .pump_chart import (
    FAINT,
    FIRST,
    NO_FLOW,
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
    "07-speed-and-trim",
    (8, 4.4),
    change=Choice("Change the", ["speed", "impeller diameter"]),
    ratio=Slider("Ratio, new to old", "s", 0.5, 1.1, 0.9, step=0.01),
    lift=Slider("Static head", "Hₛ", 0, 38, 25, unit="m"),
)
def speed_and_trim(figure: Picture) -> Move:
    """A pump's curve shrinks towards the origin as it slows. The point that the affinity laws give slides
    down a parabola, and the true operating point slides down the system curve."""
    ax, pump, flows = figure.subplots(), pump_catalogue()["M45-40"], np.linspace(0, 0.08, 61)
    chart(ax, 80, 65, {"pump": WHOLE, "pump, unchanged": FIRST, "system": SYSTEM, "similar points": FAINT})
    duty, head = 0.045, pump.head(0.045)
    ax.plot(1000 * flows, pump.head(flows), **FIRST)
    ax.plot(1000 * flows, head * (flows / duty) ** 2, **FAINT)

    def move(change: str, ratio: float, lift: float) -> Readings:
        system = System(lift, resistance=(head - lift) / duty**2)  # every one takes 45 L/s at full speed
        ax.plot(1000 * flows, system.head(flows), **SYSTEM)
        if change != "speed" and ratio > 1.001:
            warn(ax, "A lathe can only make an impeller smaller.", 0.2)
            return {"Impeller": "cannot grow"}
        new = pump.at_speed(ratio) if change == "speed" else pump.trimmed(min(ratio, 1))
        ax.plot(1000 * flows, new.head(flows), **WHOLE)
        ax.plot(1000 * duty * ratio, head * ratio**2, "D", color=GREY, markerfacecolor="white", markersize=8)
        if not (point := crossing(ax, new, system)):
            return NO_FLOW
        if change != "speed" and ratio < DEEPEST_TRIM - 1e-9:
            warn(ax, "Too deep a cut: the trim rule is no longer reliable.", 0.9)
        return {
            "Pump": f"{new.speed:.0f} rpm, {1000 * (new.diameter or 0):.0f} mm",
            **flow_and_head(point),
            "Affinity laws alone (◇)": f"{1000 * duty * ratio:.1f} L/s",
            "Efficiency, η": percent(point.efficiency),
            "Shaft power, P": kilowatts(point.power),
            "Throttled instead": kilowatts(pump.power(point.flow)) if ratio < 1.001 else "out of reach",
        }

    return move


@explorer(
    "07-npsh",
    (8, 4.4),
    lift=Slider("Suction lift", "z", -3, 8, 3, unit="m", step=0.5),
    altitude=Slider("Altitude", "", 0, 3000, 800, unit="m", step=100),
    celsius=Slider("Temperature", "T", 5, 90, 25, unit="°C", step=5),
    bore=Slider("Suction bore", "D", 125, 300, 200, unit="mm", step=25),
    flow=Slider("Flow", "Q", 10, 70, 45, unit="L/s"),
)
def npsh(figure: Picture) -> Move:
    """Available NPSH falls with the flow and required NPSH rises. Beside them, bars show how the
    atmosphere's head is spent on vapour pressure, lift and losses, and what is left."""
    ax, budget = figure.subplots(1, 2, sharey=True, width_ratios=[1.25, 1])
    pump, flows = pump_catalogue()["M45-40"], np.linspace(0, 0.07, 50)
    chart(ax, 70, 14, {"available": WHOLE, "required": SYSTEM, "required, with margin": FAINT}, lowest=-2)
    ax.set_ylabel("NPSH (m)")
    needed = pump.npsh_required(flows)
    ax.fill_between(1000 * flows, -2, needed, color="#FBE3D4", linewidth=0, zorder=0)
    ax.text(2, 0.3, "cavitation", color=RED)
    ax.plot(1000 * flows, needed, **SYSTEM)
    ax.plot(1000 * flows, np.maximum(1.2 * needed, needed + 0.5), **FAINT)
    budget.set(xlim=(-0.6, 4.6))
    budget.set_xticks(range(5), ["air", "vapour", "lift", "loss", "left"], fontsize=10.5)
    budget.xaxis.grid(False)

    def move(lift: float, altitude: float, celsius: float, bore: float, flow: float) -> Readings:
        liquid = water(celsius)
        suction = Pipe(8, bore, 1e-4, 3.2, liquid=liquid)
        loss, required = suction.head_loss(flow), pump.npsh_required(flow)
        available = npsh_available(lift, loss, liquid, altitude)
        highest = max_suction_lift(required, loss, liquid, altitude)
        ax.plot(1000 * flows, npsh_available(lift, suction.head_loss(flows), liquid, altitude), **WHOLE)
        ax.plot([1000 * flow] * 2, [required, available], "o-", color=INK, linewidth=1, markersize=8)
        air, vapour = (
            np.array([atmospheric_pressure(altitude), liquid.vapour_pressure]) / liquid.specific_weight
        )
        levels = np.cumsum([0, air, -vapour, -lift, -loss, -available])
        budget.vlines(range(5), levels[:-1], levels[1:], [GREY, RED, RED, RED, BLUE], linewidth=26)
        budget.axhline(required, **SYSTEM)
        return {
            "NPSH available": f"{available:.2f} m",
            "NPSH required": f"{required:.2f} m",
            "Suction loss": f"{loss:.2f} m",
            "Highest safe lift": f"{highest:.2f} m",
            "Verdict": "safe"
            if lift <= highest
            else "too little margin"
            if available >= required
            else "CAVITATES",
        }

    return move
