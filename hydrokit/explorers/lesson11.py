"""Explorers for storage and leakage."""

import numpy as np

from ..physics.consumption import demand_pattern
from ..physics.liquids import G
from ..physics.storage import balancing_storage, pumping_schedule
from ..plots.demand import HOURS, clock_axis
from ..plots.style import BLUE, GREY, GROUND, INK, ORANGE, RED, SKY, WATER, Picture, warn
from .controls import Choice, Slider
from .engine import explorer
from .scene import Move, Readings

PEAK_DAY = 3900  # m³
DEAD, OVERFLOW = 0.8, 4.0  # m above the floor
LIFT, RESISTANCE, EFFICIENCY = 40, 4000, 0.75  # m, s²/m⁵
TARIFFS = {  # $/kWh in each hour from midnight
    "Flat: 0.15 $/kWh": np.full(24, 0.15),
    "Evening, 18 to 21 h: 0.60 $/kWh": np.array([0.15] * 18 + [0.6] * 3 + [0.15] * 3),
    "Night, 22 to 6 h: 0.06 $/kWh": np.array([0.06] * 6 + [0.15] * 16 + [0.06] * 2),
}


@explorer(
    "11-tank",
    (8, 5),
    hours=Slider("Pump runs for", "", 8, 24, 24, label="h"),
    start=Slider("Pump starts at", "", 0, 23, 5, label="h"),
    area=Slider("Tank's plan area", "A", 100, 1000, 300, unit="m²", step=10),
    tariff=Choice("Tariff", list(TARIFFS)),
)
def tank_through_the_day(figure: Picture) -> Move:
    """The pump's flow and the town's demand through the peak day, and under them the water level in the
    tank, between the dead layer and the overflow."""
    top, bottom = figure.subplots(2, 1, sharex=True)
    demand = demand_pattern("town")
    top.plot([], [], "--", color=RED, lw=2, label="demand")
    top.fill_between([], [], facecolor=SKY, label="pump")
    top.fill_between([], [], facecolor=ORANGE, label="dearer hours")
    top.set(ylim=(0, 185), yticks=[0, 50, 100, 150], ylabel="Flow (L/s)")
    top.legend(loc="upper center", ncols=3, borderaxespad=0)
    clock_axis(bottom)
    bottom.set(ylim=(0, 4.7), ylabel="Level in the tank (m)")
    bottom.axhspan(0, DEAD, color=GROUND)
    bottom.axhline(OVERFLOW, color=INK, linestyle=":", linewidth=1.2)
    bottom.text(0.2, 0.2, "dead volume")
    bottom.text(0.2, OVERFLOW + 0.15, "overflow")

    def move(start: float, hours: float, area: float, tariff: str) -> Readings:
        supply, price = pumping_schedule(start, hours), TARIFFS[tariff]
        # The level settles into its daily round within a day, so the second of two days is shown.
        levels, short = [OVERFLOW], []
        for rise in np.tile(PEAK_DAY * (supply - demand) / area, 2):
            short.append(max(DEAD - levels[-1] - rise, 0) * area)
            levels.append(min(max(levels[-1] + rise, DEAD), OVERFLOW))
        top.stairs(PEAK_DAY * supply / 3.6, HOURS, fill=True, color=SKY, alpha=0.55)
        top.stairs(9 * (price > price.min()), HOURS, fill=True, color=ORANGE)
        top.stairs(PEAK_DAY * demand / 3.6, HOURS, baseline=None, color=RED, linestyle="--", lw=2)
        bottom.fill_between(HOURS, DEAD, levels[24:], color=WATER, linewidth=0)
        bottom.plot(HOURS, levels[24:], "-", color=BLUE)
        if (lacking := sum(short[24:])) > 0.5:
            warn(bottom, f"Too small: the town goes {lacking:.0f} m³ short.", 0.085)
        flow, share = PEAK_DAY / (3600 * hours), balancing_storage(demand, supply)
        head = LIFT + RESISTANCE * flow**2
        energy = G * PEAK_DAY * supply * head / EFFICIENCY / 3600  # kWh in each hour
        return {
            "Pump": f"{1000 * flow:.0f} L/s at {head:.0f} m",
            "Storage needed": f"{round(share * PEAK_DAY, 6):.0f} m³ ({round(100 * share, 6):.1f} %)",
            "Usable in this tank": f"{area * (OVERFLOW - DEAD):.0f} m³",
            "Energy for the full demand": f"{energy.sum():.0f} kWh a day",
            "Its cost": f"{energy @ price:.0f} $ a day",
        }

    return move


@explorer(
    "11-night-flow",
    (8, 4.2),
    leak=Slider("Leakage at 50 m", "Q₀", 0, 30, 10, unit="L/s"),
    exponent=Slider("Leakage exponent", "α", 0.5, 1.5, 1, step=0.1),
    inlet=Slider("Pressure head at night", "h", 25, 60, 50, unit="m"),
)
def night_flow(figure: Picture) -> Move:
    """A town's inflow through the day, as consumption stacked on leakage, and beside it the pressure head,
    which is highest at night."""
    left, right = figure.subplots(1, 2, width_ratios=(3, 2))
    use = 2200 * demand_pattern("town") / 3.6  # L/s
    sag = 12 * (use / use.max()) ** 2  # m of friction on the way to the streets
    left.fill_between([], [], facecolor=SKY, label="consumption")
    left.fill_between([], [], facecolor=ORANGE, hatch="//", edgecolor="white", label="leakage")
    left.set(ylim=(0, 100), ylabel="Flow into the town (L/s)")
    left.legend(loc="upper center", ncols=2, borderaxespad=0)
    right.set(ylim=(0, 65), ylabel="Pressure head (m)")
    right.axhline(22, color=GREY, linestyle="--", linewidth=1.2)
    right.text(0.5, 2, "dashed: the least\nallowed, 22 m", color=GREY)
    for ax in left, right:
        clock_axis(ax, 6)

    def move(leak: float, exponent: float, inlet: float) -> Readings:
        head = inlet - sag
        lost = 1000 * leak * (head / 50) ** exponent
        total = use + lost
        left.stairs(lost, HOURS, fill=True, facecolor=ORANGE, hatch="//", edgecolor="white", linewidth=0)
        left.stairs(total, HOURS, baseline=lost, fill=True, color=SKY)
        left.plot(total.argmin() + 0.5, total.min(), "v", color=INK, markersize=9)
        right.stairs(head, HOURS, baseline=None, color=BLUE, linewidth=2.2)
        if head.min() < 22:
            warn(right, "Too low at the peak hour.", 0.8)
        return {
            "Minimum night flow (▼)": f"{total.min():.1f} L/s",
            "Leakage": f"{3.6 * lost.sum():.0f} m³ a day",
            "Share of the input": f"{100 * lost.sum() / total.sum():.0f} %",
            "Peak flow": f"{total.max():.1f} L/s",
            "Hourly peak factor, K₂": f"{total.max() / total.mean():.2f}",
            "Lowest pressure head": f"{head.min():.0f} m",
        }

    return move
