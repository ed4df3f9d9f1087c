"""A first explorer, to learn the controls on."""

import numpy as np
from matplotlib.patches import Circle

from ..physics.bernoulli import area
from ..plots.style import BLUE, INK, RED, WATER, Picture
from ..units import figures
from .controls import Slider
from .engine import explorer
from .scene import Move, Readings


@explorer(
    "00-pipe-flow",
    (8, 3.6),
    diameter=Slider("Bore", "D", 50, 400, 200, unit="mm", step=10),
    velocity=Slider("Velocity", "v", 0.2, 2, 1, unit="m/s", step=0.1),
)
def pipe_flow(figure: Picture) -> Move:
    """A pipe seen end on, and the flow that it carries against its bore. The curve is a parabola."""
    section, chart = figure.subplots(1, 2, width_ratios=[2, 3])
    section.set(xlim=(-215, 215), ylim=(-260, 215), aspect="equal")
    section.text(0, -240, "The pipe, end on", ha="center", va="center")
    section.set_axis_off()
    chart.set(xlim=(0, 410), ylim=(0, 265), xlabel="Bore, D (mm)", ylabel="Flow, Q (L/s)")
    bores = np.linspace(0.001, 0.4, 60)

    def move(diameter: float, velocity: float) -> Readings:
        flow = velocity * area(diameter)
        section.add_patch(Circle((0, 0), 500 * diameter, facecolor=WATER, edgecolor=INK, linewidth=3))
        chart.plot(1000 * bores, 1000 * velocity * area(bores), "-", color=BLUE)
        chart.plot(1000 * diameter, 1000 * flow, "o", color=RED, markersize=12, markeredgecolor="white")
        return {
            "Area, A": f"{figures(area(diameter), 3)} m²",
            "Flow, Q": f"{1000 * flow:.1f} L/s",
            "Time to fill 200 m³": f"{figures(200 / flow / 3600, 2)} h",
        }

    return move
