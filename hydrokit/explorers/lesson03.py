"""Explorers for friction in a pipe."""

import math

import numpy as np

from ..physics.friction import LAMINAR_BELOW, TURBULENT_ABOVE, friction_factor
from ..physics.liquids import water
from ..physics.pipes import Pipe
from ..plots.friction import moody
from ..plots.style import BACKING, BLUE, GREY, INK, RED, Picture
from ..units import figures
from .controls import Slider
from .engine import explorer
from .scene import Move, Readings


def _regime(reynolds: float, relative_roughness: float, f: float) -> str:
    if reynolds < TURBULENT_ABOVE:
        return "laminar" if reynolds < LAMINAR_BELOW else "critical zone"
    bumps = reynolds * math.sqrt(f) * relative_roughness  # their height, against the viscous layer's
    return "turbulent, " + ("smooth" if bumps < 3 else "transitional" if bumps < 200 else "fully rough")


@explorer(
    "03-moody",
    (8, 4.6),
    velocity=Slider("Velocity", "v", 0.02, 5, 1.2, unit="m/s", log=True),
    diameter=Slider("Bore", "D", 50, 2000, 200, unit="mm", log=True),
    roughness=Slider("Roughness", "ε", 0.001, 2.5, 0.1, unit="mm", log=True),
    celsius=Slider("Temperature", "T", 0, 80, 20, unit="°C"),
)
def moody_chart(figure: Picture) -> Move:
    """A Moody chart, with the curve of the chosen pipe drawn bold and a dot at its Reynolds number."""
    ax = figure.subplots()
    moody(ax=ax)
    span = np.geomspace(400, 1e8, 200)

    def move(velocity: float, diameter: float, roughness: float, celsius: float) -> Readings:
        pipe = Pipe(1000, diameter, roughness, liquid=water(celsius))
        flow = velocity * pipe.area
        reynolds, f = pipe.reynolds(flow), pipe.friction_factor(flow)
        ax.plot(span, friction_factor(span, roughness / diameter), "-", color=RED, linewidth=2.6)
        ax.plot([400, reynolds, reynolds], [f, f, 0.007], "--", color=RED, linewidth=1)
        ax.plot(reynolds, f, "o", color=RED, markersize=12, markeredgecolor="white", clip_on=False)
        return {
            "Flow, Q": f"{figures(flow * 1000, 3)} L/s",
            "Reynolds number, Re": f"{float(figures(reynolds, 3)):,.0f}".replace(",", " "),
            "Relative roughness, ε/D": figures(roughness / diameter, 2),
            "Regime": _regime(reynolds, roughness / diameter, f),
            "Friction factor, f": f"{f:.4f}",
            "Gradient, i": f"{figures(pipe.head_loss(flow), 3)} m/km",
        }

    return move


@explorer(
    "03-colebrook",
    (8, 4),
    guess=Slider("First guess", "f₀", 0.002, 0.1, 0.08, step=0.002),
    reynolds=Slider("Reynolds number", "Re", 4000, 1e7, 10000, log=True),
    relative_roughness=Slider("Relative roughness", "ε/D", 1e-6, 0.05, 0.0005, log=True),
)
def colebrook_iteration(figure: Picture) -> Move:
    """The friction factor after each pass through Colebrook's equation, and its error on a logarithmic
    scale. The error falls by a steady factor at every pass."""
    left, right = figure.subplots(1, 2)
    passes = range(7)
    left.set(xlim=(-0.3, 6.3), ylim=(0, 0.105), xticks=passes, xlabel="Pass", ylabel="Friction factor, f")
    right.set(
        xlim=(-0.3, 6.3), yscale="log", ylim=(1e-6, 3000), xticks=passes, xlabel="Pass", ylabel="Error (%)"
    )
    right.set_yticks([1e-6, 1e-4, 0.01, 1, 100], ["0.000001", "0.0001", "0.01", "1", "100"])
    right.axhspan(1e-6, 0.1, color="#E3F3EC", zorder=0)
    right.text(-0.15, 2e-6, "within 0.1 %", color=GREY)

    def move(guess: float, reynolds: float, relative_roughness: float) -> Readings:
        steps = [guess]
        for _ in passes[1:]:
            inside = relative_roughness / 3.7 + 2.51 / (reynolds * math.sqrt(steps[-1]))
            steps.append((-2 * math.log10(inside)) ** -2)
        exact = friction_factor(reynolds, relative_roughness)
        errors = 100 * np.abs(np.array(steps) / exact - 1)
        left.axhline(exact, color=INK, linestyle="--", linewidth=1)
        left.plot(passes, steps, "o-", color=BLUE)
        left.text(6.2, exact + 0.005, "solution", ha="right")
        right.plot(passes, np.maximum(errors, 1e-12), "s-", color=RED)
        return {
            "Solution, f": f"{exact:.5f}",
            "After one pass": f"{steps[1]:.5f}",
            "After two passes": f"{steps[2]:.5f}",
            "Passes to 0.1 %": str(int(np.argmax(errors < 0.1))),
        }

    return move


@explorer(
    "03-hazen-williams",
    (8, 4.2),
    c=Slider("Hazen-Williams coefficient", "C", 80, 155, 130),
    roughness=Slider("Roughness", "ε", 0.002, 2.5, 0.1, unit="mm", log=True),
    diameter=Slider("Bore", "D", 25, 1500, 200, unit="mm", log=True),
    celsius=Slider("Temperature", "T", 0, 80, 20, unit="°C"),
)
def hazen_williams_against_darcy(figure: Picture) -> Move:
    """The Hazen-Williams loss divided by the Darcy-Weisbach loss, against velocity. They agree where the
    curve crosses 1."""
    ax = figure.subplots()
    ax.set(xscale="log", yscale="log", xlim=(0.1, 5), ylim=(0.15, 5), xlabel="Velocity, v (m/s)")
    ax.set_ylabel("Hazen-Williams loss ÷ Darcy loss")
    for axis, ticks in (
        (ax.xaxis, [0.1, 0.2, 0.5, 1, 2, 5]),
        (ax.yaxis, [0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5]),
    ):
        axis.set_ticks(ticks, [f"{tick:g}" for tick in ticks])
        axis.set_ticks([], minor=True)
    ax.axhspan(0.9, 1.1, color="#E3F3EC", zorder=0)
    ax.axhline(1, color=INK, linestyle="-", linewidth=1)
    ax.text(0.105, 4.2, "Hazen-Williams overstates the loss", color=GREY, bbox=BACKING)
    ax.text(0.105, 0.165, "Hazen-Williams understates it: unsafe", color=GREY, bbox=BACKING)
    ax.text(4.9, 0.76, "within 10 %", color=GREY, ha="right")
    speeds = np.geomspace(0.1, 5, 80)

    def move(c: float, roughness: float, diameter: float, celsius: float) -> Readings:
        darcy, hazen = (
            Pipe(1000, diameter, roughness, liquid=water(celsius)),
            Pipe(1000, diameter, hazen_williams=c),
        )
        flows = speeds * darcy.area
        ax.plot(speeds, hazen.head_loss(flows) / darcy.head_loss(flows), "-", color=BLUE, linewidth=3)
        by_darcy, by_hazen = darcy.head_loss(darcy.area), hazen.head_loss(darcy.area)
        ax.plot(1, by_hazen / by_darcy, "o", color=BLUE, markersize=11, markeredgecolor="white")
        return {
            "Darcy at 1 m/s": f"{figures(by_darcy, 3)} m/km",
            "Hazen-Williams at 1 m/s": f"{figures(by_hazen, 3)} m/km",
            "Difference": f"{by_hazen / by_darcy - 1:+.0%}".replace("%", " %"),
            "C that would agree": f"{c * (by_hazen / by_darcy) ** 0.54:.0f}",
        }

    return move
