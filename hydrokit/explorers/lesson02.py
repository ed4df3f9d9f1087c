"""Explorers for the exchange of height, pressure and speed."""

import numpy as np
from matplotlib.lines import Line2D

from ..physics.bernoulli import siphon, velocity, velocity_head
from ..physics.liquids import WATER as COOL_WATER
from ..physics.liquids import water
from ..physics.statics import SEA_LEVEL_PRESSURE, atmospheric_pressure
from ..plots.style import BLUE, GREY, INK, RED, WATER, Picture, warn
from .controls import Slider
from .engine import explorer
from .scene import Move, Readings

MAIN_BORE, HOSE_BORE = 0.45, 0.05  # m


def _key(figure: Picture, limit: str) -> None:
    lines = [
        Line2D([], [], color=RED, linestyle="--", label="energy line"),
        Line2D([], [], color=BLUE, linestyle="-.", label="grade line"),
        Line2D([], [], color=INK, linestyle=":", label=limit),
    ]
    figure.legend(handles=lines, loc="outside upper center", ncols=3)


def _metres(head: float) -> str:
    return f"{round(head, 2) + 0.0:.2f} m".replace("-", "−")


@explorer(
    "02-venturi",
    (8, 4.8),
    flow=Slider("Flow", "Q", 0, 600, 424, unit="L/s", step=2),
    throat=Slider("Throat", "D₂", 200, 450, 300, unit="mm", step=10),
    inlet_head=Slider("Inlet pressure head", "p₁/ρg", 2, 10, 6, unit="m", step=0.5),
    rise=Slider("Throat above inlet", "z₂", -1, 1, 0, unit="m", step=0.25),
)
def venturi(figure: Picture) -> Move:
    """A Venturi in a 450 mm main, with three piezometers. The energy line is level. The grade line dips
    by the gain in velocity head at the throat, and recovers after it."""
    ax = figure.subplots()
    ax.set(xlim=(0, 8), ylim=(-13, 12), xlabel="Distance (m); the bore is drawn enlarged")
    ax.set_ylabel("Level above the inlet (m)")
    _key(figure, "the water boils if the grade line falls to here")
    x = np.linspace(0, 8, 81)
    taps = inlet, neck, _ = [10, 30, 70]  # places in x
    suction_limit = (SEA_LEVEL_PRESSURE - COOL_WATER.vapour_pressure) / COOL_WATER.specific_weight

    def move(flow: float, throat: float, inlet_head: float, rise: float) -> Readings:
        bore = np.interp(x, [1.7, 2.7, 3.3, 6.3], [MAIN_BORE, throat, throat, MAIN_BORE])
        z = np.interp(x, [1, 3], [0, rise])
        speed = velocity(flow, bore)
        kinetic = velocity_head(speed)
        total = inlet_head + kinetic[inlet]
        grade = total - kinetic
        pressure_head = grade[neck] - rise

        ax.fill_between(x, z - 2 * bore, z + 2 * bore, facecolor=WATER, edgecolor=INK, linewidth=1.5)
        crowns = (z + 2 * bore)[taps]
        ax.vlines(x[taps], crowns, 11.6, color="#D5D5D5", linestyle="-", linewidth=7)
        ax.vlines(x[taps], crowns, np.maximum(grade[taps], crowns), color=BLUE, linestyle="-", linewidth=4)
        ax.plot(x, z - suction_limit, ":", color=INK, linewidth=1.5)
        ax.plot([0, 8], [total, total], "--", color=RED)
        ax.plot(x, grade, "-.", color=BLUE)
        speeds = {
            "Velocity in the main": f"{speed[inlet]:.2f} m/s",
            "In the throat": f"{speed[neck]:.2f} m/s",
        }
        if pressure_head < -suction_limit:
            warn(ax, "The throat cavitates: this flow needs more inlet pressure.", 0.3)
            return speeds | {"Throat": "cavitates"}
        return speeds | {
            "Fall of the grade line, h": _metres(grade[inlet] - grade[neck]),
            "Throat pressure head": _metres(pressure_head),
            "Throat": "below atmospheric" if pressure_head < 0 else "above atmospheric",
        }

    return move


@explorer(
    "02-siphon",
    (8, 4.8),
    crest=Slider("Crest above the surface", "z", 0.5, 10, 2, unit="m", step=0.1),
    drop=Slider("Outlet below the surface", "h", 0.5, 8, 3, unit="m", step=0.1),
    altitude=Slider("Altitude", "", 0, 3000, 0, unit="m", step=100),
    celsius=Slider("Temperature", "T", 5, 80, 20, unit="°C", step=5),
)
def siphon_to_cavitation(figure: Picture) -> Move:
    """A frictionless siphon of 50 mm bore, beside the absolute pressure along it. The pressure is lowest
    at the crest, and the siphon fails when it reaches the vapour pressure."""
    side, chart = figure.subplots(1, 2, width_ratios=[3, 2])
    side.set(xlim=(0, 10), ylim=(-9, 11), xticks=[], ylabel="Level above the surface (m)")
    side.set_yticks(range(-8, 11, 2))
    chart.set(xlim=(2, 9), ylim=(0, 125), ylabel="Absolute pressure (kPa)")
    chart.set_xticks([2, 5, 9], ["inlet", "crest", "outlet"])
    _key(figure, "the water boils")
    side.fill_between([0.5, 3.5], -2, 0, color=WATER, linewidth=0)
    side.plot([0.5, 0.5, 3.5, 3.5], [0.2, -2, -2, 0.2], "-", color=INK, linewidth=1.8)
    x = np.linspace(2, 9, 71)
    climb = np.sin(np.interp(x, [2, 5, 9], [0, np.pi / 2, np.pi]))  # 0 at each end, and 1 at the crest

    def move(crest: float, drop: float, altitude: float, celsius: float) -> Readings:
        liquid, air = water(celsius), atmospheric_pressure(altitude)
        state = siphon(drop, crest, HOSE_BORE, altitude=altitude, liquid=liquid)
        foot = np.where(x < 5, -0.4, -drop)
        z = foot + (crest - foot) * climb
        # With one bore and no loss, the grade line is level with the free outlet all the way
        absolute = air + liquid.specific_weight * (-drop - z)
        boiling = absolute < liquid.vapour_pressure

        side.plot(x, z, "-", color=INK, linewidth=7, solid_capstyle="butt")
        side.plot(x, z, "-", color=WATER, linewidth=4.5, solid_capstyle="butt")
        side.plot(x[boiling][::2], z[boiling][::2], "o", color=RED, markerfacecolor="white", markersize=6)
        side.plot([0.5, 10], [0, 0], "--", color=RED, linewidth=1.6)
        side.plot([2, 10], [-drop, -drop], "-.", color=BLUE, linewidth=1.6)
        side.axhline(state.highest_crest, color=INK, linestyle=":", linewidth=1.6)
        chart.axhline(air / 1000, color=GREY, linestyle="-", linewidth=1)
        chart.text(2.2, air / 1000 + 2, "atmosphere", color=GREY)
        chart.axhline(liquid.vapour_pressure / 1000, color=INK, linestyle=":", linewidth=1.6)
        chart.plot(x, np.where(boiling, np.nan, absolute / 1000), "-", color=INK)
        limits = {
            "Vapour pressure": f"{liquid.vapour_pressure / 1000:.1f} kPa",
            "Highest crest": _metres(state.highest_crest) if state.highest_crest > 0 else "none at this drop",
        }
        if state.cavitates:
            warn(side, "The water boils.", 0.12)
            return {"Flow, Q": "not reached: it cavitates", **limits}
        return {
            "Flow, Q": f"{state.flow * 1000:.1f} L/s",
            "Crest pressure head": _metres(state.crest_pressure_head),
            "Crest pressure, absolute": f"{state.crest_absolute_pressure / 1000:.1f} kPa",
            **limits,
        }

    return move
