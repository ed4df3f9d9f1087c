"""Explorers for water hammer."""

from functools import lru_cache
from typing import Any

import numpy as np

from ..physics.liquids import G
from ..physics.pipes import Pipe
from ..physics.transients.boundaries import ClosingValve
from ..physics.transients.mains import ElasticMain
from ..physics.transients.outcome import Transient
from ..physics.transients.solver import transient
from ..plots.style import BACKING, BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED, Picture, warn
from ..units import Array, si
from .controls import Choice, Slider
from .engine import explorer
from .scene import Move, Readings

LENGTH, BORE, LEVEL, CLASS = 1200.0, 0.3, 130.0, si("16 bar", "head")
WALLS = {"steel, 1200 m/s": 1200.0, "PVC, 400 m/s": 400.0}
TICK = 0.025  # s, the time step, so that every position of the time slider is one of the run's


@lru_cache(maxsize=4)  # playing moves only the time, so one run serves every frame
def _field(closure_time: float, velocity: float, wave_speed: float, friction: float) -> Transient:
    pipe = Pipe(LENGTH, BORE, friction=friction)
    valve, reaches = ClosingValve(velocity * pipe.area, closure_time), round(LENGTH / wave_speed / TICK)
    return transient(ElasticMain(pipe, wave_speed), LEVEL, valve, 12, reaches=reaches, record="all")


@explorer(
    "13-wave",
    (8, 4.4),
    time=Slider("Time", "t", 0, 12, 0.4, unit="s", step=0.05, play=True),
    closure_time=Slider("Closure time", "", 0, 8, 0, unit="s", step=0.5),
    velocity=Slider("Velocity", "v", 0.2, 1.5, 1, unit="m/s", step=0.1),
    friction=Slider("Friction factor", "f", 0, 0.06, 0, step=0.005),
    wall=Choice("Wall and wave speed", list(WALLS)),
)
def wave(figure: Picture) -> Move:
    """The head and the velocity along a pipe at one instant after its valve shuts, beside the head at the
    valve against time. A step of high head runs from the valve towards the reservoir."""
    panels = figure.subplot_mosaic([["head", "trace"], ["speed", "trace"]], height_ratios=[3, 2])
    heads, speeds, trace = panels["head"], panels["speed"], panels["trace"]
    heads.set(
        xlim=(0, LENGTH), ylim=(-70, 330), ylabel="Head, H (m)", title="Along the pipe", xticks=[0, 600, 1200]
    )
    heads.tick_params(labelbottom=False)
    speeds.set(xlim=(0, LENGTH), ylim=(-1.7, 1.7), ylabel="Velocity, v (m/s)")
    speeds.set_xticks([0, 600, 1200], ["reservoir", "600 m", "valve"])
    speeds.set_xlabel("Distance, x")
    speeds.axhline(0, color=INK, linestyle="-", linewidth=0.8)
    trace.set(
        xlim=(-0.2, 12.2),
        ylim=(-70, 330),
        xticks=range(0, 13, 2),
        xlabel="Time, t (s)",
        title="Head at the valve (m)",
    )
    for ax in heads, trace:
        ax.axhline(LEVEL, color=GREY, linestyle="--", linewidth=1)
        ax.axhline(-10.1, color=PURPLE, linestyle=":")
    heads.text(20, -52, "vapour pressure", color=PURPLE, fontsize=10)

    def move(time: float, closure_time: float, velocity: float, friction: float, wall: str) -> Readings:
        run, now = _field(closure_time, velocity, WALLS[wall], friction), round(time / TICK)
        head, speed = run.heads[now], run.flows[now] / run.main.pipes[0].area
        for ax, y, rest, colour in (heads, head, LEVEL, BLUE), (speeds, speed, 0, GREEN):
            ax.fill([0, *run.chainage, LENGTH], [rest, *y, rest], color=colour, alpha=0.18, linewidth=0)
            ax.plot(run.chainage, y, "-", color=colour)
        trace.plot(run.time, run.head, "-", color="#B8C4CC", linewidth=1.2)
        trace.plot(run.time[: now + 1], run.head[: now + 1], "-", color=BLUE)
        for ax, x in (trace, time), (heads, LENGTH):
            ax.plot(x, head[-1], "o", color=RED, markersize=9, markeredgecolor="white", clip_on=False)
        if run.heads[: now + 1].min() < run.main.vapour_head:
            warn(trace, "The water has boiled: no longer physical.", 0.5)
        return {
            "Head at the valve": f"{head[-1]:.0f} m",
            "Velocity at the reservoir": f"{round(speed[0], 2) + 0.0:+.2f} m/s",
            "Reflection time, 2L/a": f"{run.main.reflection_time:g} s",
            "Joukowsky's rise, av/g": f"{WALLS[wall] * velocity / G:.0f} m",
            "Highest head": f"{run.head.max():.0f} m",
        }

    return move


LAWS: dict[str, dict[str, Any]] = {
    "steady stroke": {},
    "slow finish, m = 2": {"exponent": 2},
    "two-stage: 95 % in the first fifth": {"opening": [(0, 1), (0.2, 0.05), (1, 0)]},
}
MAIN = ElasticMain(Pipe(LENGTH, BORE, "steel"), 1200)
FLOW = MAIN.pipes[0].area  # 1 m/s
TIMES = np.array([*range(13), *range(14, 31, 2)], dtype=float)


def _closure(closure_time: float, law: str, open_loss: float, duration: float) -> Transient:
    outlet = LEVEL - MAIN.head_loss(FLOW) - open_loss
    valve = ClosingValve(FLOW, closure_time, outlet_head=outlet, **LAWS[law])
    return transient(MAIN, LEVEL, valve, duration, reaches=10)


@lru_cache(maxsize=64)
def _peaks(law: str, open_loss: float) -> Array:
    return np.array([_closure(time, law, open_loss, time + 4).head.max() for time in TIMES])


@explorer(
    "13-closure",
    (8, 4.2),
    closure_time=Slider("Closure time", "", 0, 30, 8, unit="s", step=0.5),
    law=Choice("How the valve shuts", list(LAWS)),
    open_loss=Slider("Head lost in the open valve", "ΔH₀", 0.1, 127, 127, unit="m", log=True),
)
def closure(figure: Picture) -> Move:
    """The head at a closing valve against time, and the peak head against the closure time, beside Joukowsky's
    and Michaud's estimates and the pipe's limit. The peak is level up to 2L/a, and then falls."""
    trace, peaks = figure.subplots(1, 2)
    trace.set(xlim=(0, 40), ylim=(0, 270), xlabel="Time, t (s)", title="Head at the valve (m)")
    peaks.set(xlim=(0, 30), ylim=(120, 270), xlabel="Closure time (s)", title="Peak head (m)")
    smooth, joukowsky = np.linspace(0, 30, 151), 1200 / G
    peaks.plot(
        smooth, LEVEL + joukowsky * 2 / np.maximum(smooth, 2), "--", color=INK, linewidth=1.3, label="by hand"
    )
    peaks.plot([], [], "-", color=BLUE, label="simulated")
    peaks.legend(loc="upper right")
    for ax in trace, peaks:
        ax.axhline(CLASS, color=ORANGE, linestyle="-.", linewidth=1.6)
    peaks.text(29.5, CLASS + 3, "PN 16", ha="right", bbox=BACKING)

    def move(closure_time: float, law: str, open_loss: float) -> Readings:
        run = _closure(closure_time, law, open_loss, 40)
        peak = run.head.max()
        trace.plot(run.time, run.head, "-", color=BLUE, linewidth=1.8)
        peaks.plot(TIMES, _peaks(law, open_loss), "-", color=BLUE)
        peaks.plot(closure_time, peak, "o", color=RED, markersize=10, markeredgecolor="white", clip_on=False)
        return {
            "Closure": "slow" if closure_time > 2 else "rapid",
            "Peak by hand": f"{LEVEL + joukowsky * 2 / max(closure_time, 2):.0f} m",
            "Peak simulated": f"{peak:.0f} m",
            f"Limit of {CLASS:.0f} m": "kept" if peak <= CLASS else "broken",
        }

    return move
