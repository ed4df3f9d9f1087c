"""Explorers for surge protection."""

import math

import numpy as np

from ..physics.liquids import G
from ..physics.pipes import Pipe
from ..physics.pumps.pump import Pump
from ..physics.transients.boundaries import AirVessel, Device, PumpTrip, ReliefValve, SurgeTank
from ..physics.transients.mains import ElasticMain
from ..physics.transients.solver import transient
from ..plots.style import BLUE, GREY, INK, RED, Picture, warn
from ..plots.transients import draw_envelope, draw_main
from .controls import Choice, Slider
from .engine import explorer
from .scene import Move, Readings

LIFT, KNOLL, FLOW = 60.0, 1400.0, 0.08
MAIN = ElasticMain(
    Pipe(2000, 0.3, "ductile iron"),
    1100,
    [0, 400, 1000, KNOLL, 1700, 2000],
    [0, 8, 26, 46, 44, 56],
    max_pressure="10 bar",
    min_pressure=0,
)
PUMP = Pump.from_points([0, 80, 120], [85, 67.5, 46], efficiency=0.78, flow_unit="L/s", speed=1750)


@explorer(
    "14-swing",
    (8, 4),
    area=Slider("Tower's area", "", 0.25, 4, 1, unit="m²", step=0.25),
    friction=Slider("Friction factor", "f", 0, 0.02, 0, step=0.001),
    throttle=Slider("Throttle on inflow", "r", 0, 10000, 0, unit="s²/m⁵", step=500),
)
def swing(figure: Picture) -> Move:
    """The water level in a surge tower against time after the pump stops, beside the frictionless sine wave.
    The level falls first, and then swings about that of the delivery tank."""
    ax = figure.subplots()
    ax.set(xlim=(0, 900), ylim=(49, 72), xlabel="Time, t (s)", ylabel="Level in the tower (m)")
    ax.axhline(LIFT, color=GREY, linestyle="-", linewidth=1)
    ax.plot([], [], "-", color=BLUE, linewidth=3, label="simulated, with waves")
    ax.plot([], [], "--", color=RED, linewidth=1.4, label="formula, no friction")
    ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=2, borderaxespad=0)

    def move(area: float, friction: float, throttle: float) -> Readings:
        main = ElasticMain(Pipe(2000, 0.3, friction=friction), 1100)
        tower = SurgeTank(area, 0, inflow_resistance=throttle)
        run = transient(main, PumpTrip(flow=FLOW), LIFT, 900, protection=tower, reaches=4)
        level, bore = np.asarray(run.protection[0].level), main.pipes[0].area
        rate = math.sqrt(G * bore / (2000 * area))
        height = FLOW / (area * rate)
        ax.plot(run.time, level, "-", color=BLUE, linewidth=3)
        ax.plot(run.time, LIFT - height * np.sin(rate * run.time), "--", color=RED, linewidth=1.4)
        return {
            "Period, by formula": f"{2 * math.pi / rate:.0f} s",
            "Swing, by formula": f"{height:.1f} m",
            "Lowest level": f"{level.min():.1f} m",
            "Highest level after it": f"{level[level.argmin() :].max():.1f} m",
        }

    return move


@explorer(
    "14-protection",
    (8, 5.6),
    air=Slider("Air in a vessel at the pump", "V₀", 0, 4, 0, unit="m³", step=0.1),
    throttle=Slider("Vessel's throttle on inflow", "r", 0, 20000, 0, unit="s²/m⁵", step=1000),
    flywheel=Slider("Flywheel", "I", 0, 60, 0, unit="kg·m²"),
    tower=Slider("Area of a tower on the knoll", "", 0, 2, 0, unit="m²", step=0.1),
    relief=Choice("Relief valve near the pump", ["none", "80 mm, set at 80 m"]),
)
def protection(figure: Picture) -> Move:
    """The highest and lowest heads over a rising main's profile after a power cut, and the head at the pump
    against time. Unprotected, the lowest head lies on the vapour line and the highest is over the limit."""
    along, trace = figure.subplots(2, 1, height_ratios=[5, 2])
    along.plot([], [], "-", color=RED, label="highest head")
    along.plot([], [], "--", color=BLUE, label="lowest head")
    along.plot([], [], "-", color=GREY, linewidth=1.2, label="steady head")
    draw_main(along, MAIN, -20)
    along.set_ylim(-20, 220)
    along.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3, borderaxespad=0)
    trace.set(
        xlim=(0, 120),
        ylim=(-20, 220),
        yticks=[0, 60, 120, 180],
        xlabel="Time, t (s)",
        ylabel="At the pump (m)",
    )

    def move(air: float, throttle: float, flywheel: float, tower: float, relief: str) -> Readings:
        devices: list[Device] = [AirVessel(air, inflow_resistance=throttle)] if air else []
        devices += [SurgeTank(tower, KNOLL)] if tower else []
        devices += [ReliefValve(80, 0.08, at=100 if air else 0)] if relief != "none" else []
        trip = PumpTrip(PUMP, 0, inertia=1.5 + flywheel)
        run = transient(MAIN, trip, LIFT, 240, protection=devices, reaches=20, column_separation=True)
        draw_envelope(along, run)
        shown = run.time <= 120
        trace.plot(run.time[shown], run.head[shown], "-", color=INK, linewidth=1.2)
        lowest = f"{run.lowest_pressure_head:.1f} m at {run.lowest_at:.0f} m"
        if run.largest_cavity:
            lowest = "vapour pressure"
            warn(along, "The column parts: the peaks are rough estimates.", 0.93)
        readings = {
            "Highest pressure head": f"{run.highest_pressure_head:.0f} m",
            "Lowest pressure head": lowest,
            "Within 0 to 102 m": "yes" if run.safe else "no",
        }
        for history in run.protection:
            if history.air_volume is not None:
                readings["Most air in the vessel"] = f"{history.air_volume.max():.1f} m³"
            if history.level is not None:
                readings["Tower's level"] = f"{history.level.min():.0f} to {history.level.max():.0f} m"
        return readings

    return move
