"""Explorers for pumps in series."""

import numpy as np

from ..physics.liquids import water
from ..physics.pipes import Pipe
from ..physics.pumps.operation import operating_point
from ..physics.pumps.pump import Pump
from ..physics.pumps.sets import series
from ..physics.pumps.system import System
from ..physics.tables import rows
from ..plots.style import GREEN, GREY, INK, PURPLE, Picture, warn
from ..readers.pumps import pump_catalogue
from .controls import Choice, Slider
from .engine import explorer
from .pump_chart import (
    FAINT,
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
    "08-series",
    (8, 4.6),
    second=Choice("Second pump", ["M45-40", "M70-35", "M30-60", "M25-30", "bypassed"]),
    lift=Slider("Static head", "Hₛ", -10, 110, 25, unit="m", step=5),
    length=Slider("Length of the main", "L", 0.5, 8, 1.5, unit="km", step=0.5),
)
def two_in_series(figure: Picture) -> Move:
    """Two pumps' curves, their sum and a system curve. A vertical line through the operating point shows
    each pump's head, and bars show the pressure in each casing."""
    ax, casings = figure.subplots(1, 2, width_ratios=[4, 1])
    pumps, flows = pump_catalogue(), np.linspace(0, 0.1, 51)
    first = pumps["M45-40"]
    chart(
        ax, 100, 130, {"first pump": FIRST, "second pump": SECOND, "in series": WHOLE, "system": SYSTEM}, -30
    )
    ax.axhline(0, color=INK, linestyle="-", linewidth=0.8)
    ax.plot(1000 * flows, first.head(flows), **FIRST)
    casings.set(
        xlim=(0.4, 2.6), ylim=(0, 1300), xticks=[1, 2], xlabel="Casing", ylabel="Outlet pressure (kPa)"
    )
    casings.axhline(1000, color=INK, linestyle=":", linewidth=1.2)
    casings.text(0.45, 1020, "PN 10", color=GREY, fontsize=10)

    def move(second: str, lift: float, length: float) -> Readings:
        both = series(first) if second == "bypassed" else series(first, pumps[second])
        system = System(lift, Pipe(length, 0.2, 1e-4, 10))
        if second != "bypassed":
            ax.plot(1000 * flows, pumps[second].head(flows), **SECOND)
        ax.plot(1000 * flows, both.head(flows), **WHOLE)
        ax.plot(1000 * flows, system.head(flows), **SYSTEM)
        if not (point := crossing(ax, both, system)):
            return NO_FLOW
        readings = flow_and_head(point)
        for place, (duty, colour) in enumerate(zip(point.pumps, (GREEN, PURPLE), strict=False), 1):
            casings.vlines(place, 0, duty.outlet_pressure / 1000, colour, linewidth=22)
            readings[f"Pump {place}"] = f"{duty.head:.1f} m, {percent(duty.share_of_best_flow)} of best flow"
        if point.pumps[-1].head < 0:
            warn(ax, "The second pump is only an obstacle.", 0.9)
        return readings | {
            "Efficiency of the set": percent(point.efficiency),
            "Shaft power, P": kilowatts(point.power),
            "Catalogue": "EXTRAPOLATED" if point.extrapolated else "covers this flow",
        }

    return move


@explorer(
    "08-extrapolation",
    (8, 4.4),
    digits=Slider("Figures kept in c₂", "", 1, 4, 4),
    slip=Slider("Misreading of the last point", "", -0.6, 0.6, 0, unit="m", step=0.1),
    lift=Slider("Static head", "Hₛ", 10, 28, 18.2, unit="m", step=0.2),
)
def extrapolation(figure: Picture) -> Move:
    """Five catalogue points for two pumps in series, their parabola, and a careless version of it. The gap
    between the two curves widens beyond the last point."""
    ax, flows = figure.subplots(), np.linspace(0.06, 0.22, 60)
    table = np.array(rows("pump_curves_unequal_pair"))
    known, heads = table[:, 0] / 3600, table[:, 1] + table[:, 3]
    careful, main = Pump.from_points(known, heads), Pipe(850, 0.4286, 4.6e-5, liquid=water(30))
    chart(ax, 210, 35, {"your curve": WHOLE, "careful fit": FAINT, "system": SYSTEM}, lowest=8)
    ax.set(xlim=(70, 210), xlabel="Flow, Q (m³/h)")
    ax.set_xticks(np.arange(300, 751, 100) / 3.6, map(str, range(300, 751, 100)))
    ax.axvspan(1000 * known[-1], 210, color="#F2F2F2", zorder=0)
    ax.text(208, 33, "no data here", color=GREY, ha="right")
    ax.plot(1000 * flows, careful.head(flows), **FAINT)

    def move(digits: float, slip: float, lift: float) -> Readings:
        read = heads + [0, 0, 0, 0, slip]
        c0, c1, c2 = Pump.from_points(known, read).coefficients or (0, 0, 0)
        shown = float(f"{c2 / 3600**2:.{round(digits)}g}")  # as a spreadsheet would, with Q in m³/h
        yours, system = Pump.from_coefficients([c0, c1, shown * 3600**2]), System(lift, main)
        ax.plot(1000 * flows, yours.head(flows), **WHOLE)
        ax.plot(1000 * flows, system.head(flows), **SYSTEM)
        ax.plot(1000 * known, read, "o", color=INK, markerfacecolor="white", markersize=7)
        if not (point := crossing(ax, yours, system)):
            return NO_FLOW
        proper = operating_point(careful, system).flow
        return {
            "c₂, with Q in m³/h": f"{shown:.{round(digits) - 1}e}",
            "Your flow": f"{3600 * point.flow:.0f} m³/h",
            "Careful fit": f"{3600 * proper:.0f} m³/h",
            "Difference": f"{round(100 * (point.flow / proper - 1), 1) + 0:+.1f} %",
        }

    return move
