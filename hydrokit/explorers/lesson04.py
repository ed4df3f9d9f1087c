"""Explorers for pipelines."""

import numpy as np

from ..physics.pipelines import three_reservoirs
from ..physics.pipes import Pipe
from ..physics.profiles import grade_lines
from ..physics.tables import loss_coefficient, rows
from ..plots.profiles import draw_lines, legend_keys
from ..plots.style import BACKING, BLUE, GREY, INK, RED, WATER, Picture, warn
from .controls import Slider
from .engine import explorer
from .scene import Move, Readings


@explorer(
    "04-grade-line",
    (8, 4.6),
    diameter=Slider("Bore", "D", 200, 400, 250, unit="mm", step=50),
    angle=Slider("Valve closed by", "", 5, 70, 5, label="degrees"),
    position=Slider("Valve at chainage", "", 100, 3900, 3900, unit="m", step=100),
    ridge=Slider("Pipe level at the ridge", "z", 120, 145, 132, unit="m"),
)
def main_over_a_ridge(figure: Picture) -> Move:
    """A gravity main over a ridge, with its energy and grade lines. A butterfly valve makes a step in
    the lines, and the pipe is hatched where it stands above the grade line."""
    ax = figure.subplots()
    ax.set(xlim=(-300, 4300), ylim=(92, 162), xlabel="Chainage (m)", ylabel="Level (m)")
    for left, level in (-280, 150), (4000, 110):
        ax.fill_between([left, left + 280], level - 5, level, facecolor=WATER, edgecolor=BLUE)
    ax.plot([0, 4280], [150, 150], ":", color=GREY, linewidth=1.2)
    ax.text(4280, 150.8, "static level", color=GREY, ha="right")
    ax.legend(handles=legend_keys(low=True), loc="upper center", ncols=4, columnspacing=1.2)
    chainage = [0, 600, 1500, 2400, 3100, 4000]
    fixed = [(0, "entrance"), *((at, "bend 45") for at in chainage[1:-1]), (4000, "exit")]
    fixed_k = loss_coefficient([name for _, name in fixed])
    angles, coefficients = np.array(rows("butterfly_valve_k")).T

    def move(diameter: float, angle: float, position: float, ridge: float) -> Readings:
        # K grows by a nearly steady factor for each degree, so it is its logarithm that is interpolated.
        k = float(np.exp(np.interp(angle, angles, np.log(coefficients))))
        flow = Pipe(4000, diameter, "ductile iron", fixed_k + k).flow(40)
        pipe, elevation = Pipe(4000, diameter, "ductile iron"), [146, 128, 112, ridge, 112, 106]
        lines = grade_lines(pipe, flow, 150, chainage, elevation, fittings=[*fixed, (position, k)])
        draw_lines(ax, lines, floor=92)
        level = np.interp(position, chainage, elevation)
        ax.plot(position, level, "D", color="white", markeredgecolor=INK, markersize=10, zorder=5)
        ax.text(position, level - 5.5, "valve", ha="center", bbox=BACKING, zorder=5)
        if lines.cavitates:
            warn(ax, "The water would boil: the main cannot run full like this.", y=0.07)
        return {
            "Flow, Q": "not full" if lines.cavitates else f"{flow * 1000:.1f} L/s",
            "Valve's K": f"{k:.3g}",
            "Lost in the valve": f"{Pipe(0, diameter, friction=0, minor_loss=k).head_loss(flow):.1f} m",
            "Pressure head at the ridge": f"{lines.pressure_head[lines.chainage == 2400].min():.1f} m",
            "Lowest pressure head": f"{lines.lowest_pressure_head:.1f} m",
            "Highest pressure head": f"{lines.highest_pressure_head:.1f} m",
        }

    return move


def _doing(flow: float) -> str:
    return "at rest" if abs(flow) < 5e-5 else f"{'gives' if flow > 0 else 'takes'} {abs(flow) * 1000:.1f} L/s"


@explorer(
    "04-three-reservoirs",
    (8, 4.2),
    level=Slider("Level of B", "z", 60, 100, 80, unit="m", step=0.5),
    bore_a=Slider("Bore of pipe A", "D", 150, 300, 250, unit="mm", step=50),
    bore_b=Slider("Bore of pipe B", "D", 150, 300, 200, unit="mm", step=50),
    bore_c=Slider("Bore of pipe C", "D", 150, 300, 200, unit="mm", step=50),
)
def reservoirs_at_a_junction(figure: Picture) -> Move:
    """Three reservoirs joined at a junction, with their grade lines and the direction of each flow. Beside
    them, the net flow into the junction for every trial head: the true head is where it is zero."""
    left, right = figure.subplots(1, 2, sharey=True, width_ratios=[2, 1])
    left.set(xlim=(0, 10), ylim=(40, 108), xticks=[], ylabel="Level (m)")
    right.set(xlim=(-500, 500), xticks=[-300, 0, 300], xlabel="Net flow into J (L/s)")
    right.axvline(0, color=INK, linestyle="-", linewidth=1)
    right.text(0, 47, "each point is a\ntrial head at J", ha="center", color=GREY, bbox=BACKING)
    left.text(4, 42, "J", ha="center", fontweight="bold")
    left.legend(left.plot([], [], "--", color=BLUE, linewidth=1.6), ["grade line"], loc="lower left")
    trials = np.linspace(60, 100, 161)

    def move(level: float, bore_a: float, bore_b: float, bore_c: float) -> Readings:
        levels = [100, level, 60]
        pipes = [Pipe(*size, friction=0.02) for size in ((2000, bore_a), (1000, bore_b), (2000, bore_c))]
        found = three_reservoirs(levels, pipes)
        head, net = found.junction_head, np.zeros_like(trials)
        for name, x, z, pipe, flow in zip("ABC", (0.8, 6.8, 9.2), levels, pipes, found.flows, strict=True):
            net += np.sign(z - trials) * np.sqrt(np.abs(z - trials) / pipe.head_loss(1.0))
            left.plot([x, 4], [z - 5, 47], "-", color=GREY, linewidth=pipe.diameter * 18)
            left.fill_between([x - 0.6, x + 0.6], z - 5, z, facecolor=WATER, edgecolor=INK, zorder=3)
            left.text(x, z - 2.8, name, ha="center", va="center", fontweight="bold", zorder=4)
            left.plot([x + (0.6 if x < 4 else -0.6), 4], [z, head], "--", color=BLUE, linewidth=1.6)
            if abs(flow) >= 5e-5:
                ends = [(4 + way * (x - 4), 47 + way * (z - 52)) for way in (0.45, 0.65)]
                tip, tail = ends if flow > 0 else ends[::-1]
                style = {"arrowstyle": "-|>", "color": INK, "mutation_scale": 26, "linewidth": 0}
                left.annotate("", tip, tail, arrowprops=style, zorder=5)
        left.plot([4, 4], [47, head], ":", color=INK, linewidth=1)
        right.plot(net * 1000, trials, "-", color=BLUE)
        for ax, at in (left, 4), (right, 0):
            ax.plot(at, head, "o", color=RED, markersize=11, markeredgecolor="white", zorder=6)
        flows = {f"Reservoir {name}": _doing(flow) for name, flow in zip("ABC", found.flows, strict=True)}
        return {"Head at the junction": f"{head:.1f} m", **flows}

    return move
