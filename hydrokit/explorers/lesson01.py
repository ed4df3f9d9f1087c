"""Explorers for the properties of water, and for water at rest."""

import numpy as np
from matplotlib.axes import Axes

from ..physics.liquids import G, water
from ..physics.statics import atmospheric_pressure
from ..plots.style import BACKING, BLUE, GREY, GROUND, INK, RED, WATER, Picture
from ..units import figures
from .controls import Choice, Slider
from .engine import explorer
from .scene import Move, Readings

HILLTOP, SCHOOL, RIVERSIDE = 850.0, 840.0, 790.0  # ground levels, m
LEAST, MOST = 22.0, 60.0  # the town's limits of pressure head, m
_DISTANCE, _GROUND = (-90, 90, 200, 900, 1000), (HILLTOP, HILLTOP, SCHOOL, RIVERSIDE, RIVERSIDE)


@explorer(
    "01-water",
    (8, 3.9),
    celsius=Slider("Temperature", "T", 0, 100, 20, unit="°C"),
    altitude=Slider("Altitude", "z", 0, 4000, 0, unit="m", step=50),
)
def water_against_temperature(figure: Picture) -> Move:
    """The density, kinematic viscosity and vapour pressure of water from 0 to 100 °C. Density hardly
    changes, viscosity falls sixfold, and vapour pressure climbs until it meets the pressure of the air."""
    panels = figure.subplots(1, 3)
    span = np.linspace(0, 100, 101)
    states = [water(t) for t in span]
    curves = np.array([(w.density, w.kinematic_viscosity * 1e6, w.vapour_pressure / 1000) for w in states]).T
    titles = "Density\nρ (kg/m³)", "Kinematic viscosity\nν (mm²/s)", "Vapour pressure\n(kPa, absolute)"
    # Every scale starts at zero, so that the three changes can be compared by eye.
    for ax, curve, title, top in zip(panels, curves, titles, (1150, 2, 115), strict=True):
        ax.plot(span, curve, "-", color=BLUE)
        ax.set(xlim=(0, 100), ylim=(0, top), xticks=[0, 25, 50, 75, 100], xlabel="T (°C)", title=title)

    def move(celsius: float, altitude: float) -> Readings:
        state, air = water(celsius), atmospheric_pressure(altitude)
        for ax, curve in zip(panels, curves, strict=True):
            ax.plot(celsius, np.interp(celsius, span, curve), "o", color=RED, markersize=10, clip_on=False)
        boils_at = np.interp(air / 1000, curves[2], span)
        panels[2].plot([0, boils_at, boils_at], [air / 1000, air / 1000, 0], "--", color=INK, linewidth=1.2)
        panels[2].text(4, air / 1000 + 3, "air pressure")
        column = (air - state.vapour_pressure) / state.specific_weight
        return {
            "Density, ρ": f"{state.density:.2f} kg/m³",
            "Kinematic viscosity, ν": f"{state.kinematic_viscosity * 1e6:.2f} mm²/s",
            "Vapour pressure": f"{figures(state.vapour_pressure / 1000, 3)} kPa",
            "Air pressure": f"{air / 1000:.1f} kPa",
            "Boils at": f"{boils_at:.0f} °C",
            "Suction can lift it": f"{column:.1f} m" if column > 0 else "not at all: it boils",
        }

    return move


def _distance_at(elevation: float) -> float:
    """How far down the hillside the ground stands at this level."""
    return float(np.interp(elevation, _GROUND[3:0:-1], _DISTANCE[3:0:-1]))


def _tank(ax: Axes, x: float, floor: float, level: float, top: float) -> None:
    ax.fill([x - 45, x + 45, x + 45, x - 45], [floor, floor, level, level], color=WATER, zorder=3)
    ax.plot(
        [x - 45, x - 45, x + 45, x + 45], [top, floor, floor, top], "-", color=INK, linewidth=1.5, zorder=4
    )


def _draw_town(hill: Axes, chart: Axes) -> None:
    hill.set(xlim=(-90, 1000), ylim=(778, 890), xticks=[], ylabel="Elevation, z (m)")
    hill.fill_between(_DISTANCE, _GROUND, 778, color=GROUND, linewidth=0)
    streets = np.linspace(RIVERSIDE, SCHOOL, 11)
    hill.plot([_distance_at(z) for z in streets], streets + 1.5, "p", color=GREY, markersize=8)
    hill.text(200, SCHOOL - 7, "school", ha="right")
    hill.text(990, RIVERSIDE - 8, "riverside", ha="right")
    chart.set(xlim=(0, 100), xticks=[0, LEAST, 40, MOST, 80, 100], xlabel="Pressure head (m)")
    chart.axvspan(LEAST, MOST, color="#E3F3EC", zorder=0)
    chart.text((LEAST + MOST) / 2, 882, "allowed", ha="center", color=GREY)


@explorer(
    "01-hillside",
    (8, 4.4),
    tower=Slider("Tower height", "", 0, 30, 5, unit="m"),
    depth=Slider("Water in the tank", "", 0, 4, 4, unit="m", step=0.5),
    street=Slider("Your street", "z", RIVERSIDE, SCHOOL, 820, unit="m"),
    zones=Choice("Supply", ["one tank", "two tanks"]),
    second=Slider("Level of the second tank, if any", "", 816, HILLTOP - 4, 820, unit="m"),
)
def pressure_down_a_hillside(figure: Picture) -> Move:
    """A water tower above a hillside town, and the pressure head at rest in each street. The head grows by
    a metre for each metre of descent. A second, lower tank can take over the streets near the river."""
    hill, chart = figure.subplots(1, 2, sharey=True, width_ratios=[3, 2])
    _draw_town(hill, chart)

    def move(tower: float, depth: float, street: float, zones: str, second: float) -> Readings:
        floor = HILLTOP + tower
        hill.plot([-30, -20, 20, 30], [HILLTOP, floor, floor, HILLTOP], "-", color=GREY, linewidth=1.5)
        _tank(hill, 0, floor, floor + depth, floor + 5)
        served = [(floor + depth, 0.0, SCHOOL, RIVERSIDE)]  # water level, its place, top and bottom street
        if zones == "two tanks":
            boundary = second - LEAST  # the highest street that the second tank can serve
            served = [
                (floor + depth, 0.0, SCHOOL, boundary),
                (second, _distance_at(second), boundary, RIVERSIDE),
            ]
            _tank(hill, _distance_at(second), second - 4, second, second + 1)
        for level, place, top, bottom in served:
            hill.plot([place, _distance_at(bottom)], [level, level], "--", color=BLUE, linewidth=1.5)
            chart.plot([level - top, level - bottom], [top, bottom], "-", color=BLUE, linewidth=3)
        hill.text(100, floor + depth + 1.5, "water level", color=BLUE, bbox=BACKING, zorder=1)
        head = min(level for level, _, top, _ in served if street <= top) - street
        hill.plot([_distance_at(street)] * 2, [street, street + head], "-", color=RED, marker="_", zorder=5)
        chart.plot(head, street, "o", color=RED, markersize=11, markeredgecolor="white")
        least = min(level - top for level, _, top, _ in served)
        most = max(level - bottom for level, _, _, bottom in served)
        return {
            "Water level in the tower": f"{floor + depth:g} m",
            "Head in your street": f"{head:g} m",
            "Its gauge pressure": f"{G * head:.0f} kPa",
            "Least head in town": f"{least:g} m, " + ("too low" if least < LEAST else "enough"),
            "Greatest head in town": f"{most:g} m, " + ("too high" if most > MOST else "allowed"),
        }

    return move
