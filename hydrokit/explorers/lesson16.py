"""Explorers for the 54 km main."""

import math

import numpy as np

from ..physics.bernoulli import velocity
from ..physics.transmission.costs import HOURS, INTEREST, MOTOR_EFFICIENCY, PRICE, TARIFF, recovery_factor
from ..physics.transmission.design import transmission_design
from ..physics.transmission.route import transmission_route
from ..plots.style import BLUE, GREEN, INK, RED, Picture, warn
from ..plots.transmission import FLOOR, draw_heads, draw_route
from .controls import Choice, Slider
from .engine import explorer
from .scene import Move, Readings

FRICTION, EFFICIENCY = 0.0156, 0.70 * MOTOR_EFFICIENCY


@explorer(
    "16-economic-diameter",
    (8, 4.4),
    diameter=Slider("Your diameter", "D", 350, 800, 400, unit="mm", step=50),
    tariff=Slider("Price of energy", "", 0.04, 0.36, TARIFF, label="$/kWh", step=0.02),
    interest=Slider("Interest", "", 2, 14, 100 * INTEREST, unit="%"),
    flow=Slider("Flow", "Q", 141, 351, 281, unit="L/s", step=10),
)
def economic_diameter(figure: Picture) -> Move:
    """The yearly cost of a metre of rising main against its diameter. The pipe's cost rises in a straight
    line and friction's falls steeply, so their sum has a broad minimum."""
    ax = figure.subplots()
    ax.set(xlim=(300, 850), ylim=(0, 200), xlabel="Diameter, D (mm)", ylabel="Yearly cost of a metre ($)")
    styles = {"pipe": (GREEN, "--"), "friction": (RED, "-."), "total": (BLUE, "-")}
    for label, (colour, dashes) in styles.items():
        ax.plot([], [], color=colour, linestyle=dashes, label=label)
    ax.plot([], [], "*", color=BLUE, markersize=15, label="cheapest")
    ax.plot([], [], "o", color=INK, label="yours")
    ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=5, borderaxespad=0, columnspacing=1.2)
    sizes = np.linspace(0.3, 0.85, 111)

    def move(diameter: float, tariff: float, interest: float, flow: float) -> Readings:
        # A metre of main costs k_p D + k_f/D⁵ a year.
        k_p = recovery_factor(interest) * PRICE
        k_f = 8 * FRICTION * flow**3 * HOURS * tariff / (math.pi**2 * EFFICIENCY)
        best = (5 * k_f / k_p) ** (1 / 6)
        least, yours = (k_p * size + k_f / size**5 for size in (best, diameter))
        curves = k_p * sizes, k_f / sizes**5, k_p * sizes + k_f / sizes**5
        for cost, (colour, dashes) in zip(curves, styles.values(), strict=True):
            ax.plot(1000 * sizes, cost, color=colour, linestyle=dashes)
        ax.plot(1000 * best, least, "*", color=BLUE, markersize=17)
        ax.plot(1000 * diameter, min(yours, 196), "o" if yours <= 196 else "^", color=INK, markersize=8)
        return {
            "Cheapest diameter": f"{1000 * best:.0f} mm",
            "Velocity in it": f"{velocity(flow, best):.2f} m/s",
            "Yours, a metre": f"${yours:.0f} a year",
            "Over the cheapest": f"{100 * (yours / least - 1):.0f} %",
        }

    return move


@explorer(
    "16-whole-main",
    (8, 5),
    diameter=Slider("Diameter", "D", 400, 700, 500, unit="mm", step=50),
    flow=Slider("Design flow", "Q", 201, 341, 281, unit="L/s", step=20),
    first=Slider("Air at station 1", "V₀", 0, 30, 10, unit="m³", step=2),
    second=Slider("Air at station 2", "V₀", 0, 60, 35, unit="m³", step=5),
    closure=Slider("Gravity main's closure", "", 60, 900, 600, unit="s", step=60),
    iron=Choice("Class of the iron", ["PN 25", "PN 16", "PN 40"]),
)
def whole_main(figure: Picture) -> Move:
    """The profile of the 54 km main, with the highest and lowest heads after a power cut or a closure.
    Crosses on the pipe mark where its class is exceeded, or the pressure falls below the atmosphere's."""
    ax = figure.subplots()
    draw_route(ax, transmission_route())
    ax.set_ylim(FLOOR, 720)

    def move(
        diameter: float, flow: float, first: float, second: float, closure: float, iron: str
    ) -> Readings:
        design = transmission_design(
            flow, diameter, iron_class=f"{iron[3:]} bar", air_volumes=[first, second], closure_time=closure
        )
        draw_heads(ax, design)
        capacity = design.runs["gravity"].steady_flow
        if capacity < flow:
            warn(ax, "The gravity leg cannot carry this flow.", 0.93)
        elif any(run.largest_cavity for run in design.runs.values()):
            warn(ax, "The column parts: the peaks are rough estimates.", 0.93)
        readings = {
            f"{name.capitalize()}, pressure head": f"{max(run.lowest_pressure_head, run.main.vapour_head):.1f} to "
            f"{run.highest_pressure_head:.0f} m, {'safe' if run.safe else 'unsafe'}"
            for name, run in design.runs.items()
        }
        return readings | {
            "Gravity leg's capacity": f"{1000 * capacity:.0f} L/s",
            "Yearly cost": f"${design.yearly_cost / 1e6:.2f} million",
        }

    return move
