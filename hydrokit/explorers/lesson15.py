"""An explorer of the raw-water station. Its efficiencies, NPSH curves and site are made up."""

import numpy as np

from ..physics.bernoulli import velocity_head
from ..physics.liquids import water
from ..physics.pipelines import pipes_in_parallel, pipes_in_series
from ..physics.pipes import Pipe
from ..physics.pumps.duty import PumpDuty
from ..physics.pumps.operation import operating_point
from ..physics.pumps.pump import Pump
from ..physics.pumps.sets import parallel
from ..physics.pumps.suction import npsh_available
from ..physics.pumps.system import System
from ..plots.style import BLUE, GREY, INK, RED, Picture, warn
from ..units import from_unit
from .controls import Choice, Slider
from .engine import explorer
from .pump_chart import FAINT, SYSTEM, WHOLE
from .scene import Move, Readings

TARGET, PLANT_LEVEL, ALTITUDE = 2.0, 12.5, 600  # m³/s; m above the pumps' axis; m
NARROW, WIDE, ROUGHNESS = 0.690475, 0.950475, 5.186e-5  # m
DN400, DN600 = 10720, 26250  # K_v of the open butterfly valves, m³/h

HEAD = {"large": (24.098, -8.98, -1.934), "small": (28.529, -23.399, -6.961)}
EFFICIENCY = {"large": (0, 1.93, -1.135), "small": (0, 3.0, -2.885)}
NPSH = {"large": (3.0, 0, 4.5), "small": (2.5, 0, 10)}
INLET_VALVE = {"large": DN600, "small": DN400}
MOTOR_CV = {"large": 250, "small": 150}
TESTED_UP_TO = {"large": 4060 / 3600, "small": 2580 / 3600}  # m³/s

RUNNING = {
    "large + 2 small": ("large", "small", "small"),
    "large + 1 small": ("large", "small"),
    "2 small": ("small", "small"),
    "large": ("large",),
    "1 small": ("small",),
}


def _valve(kv: float) -> float:
    """A valve's resistance, from its K_v in m³/h, with 1 bar taken as 10 m."""
    return 10 * (3600 / kv) ** 2


def _shared(entrance: float, outlet: float) -> tuple[float, float]:
    """The resistances of the suction pipe and of the two mains.

    Holding f at its value for the target flow keeps the sliders quick, and costs about 1 L/s at most.
    """
    mains = pipes_in_parallel(
        *(
            pipes_in_series(Pipe(first, NARROW, ROUGHNESS), Pipe(second, WIDE, ROUGHNESS, outlet))
            for first, second in ((68.3, 113), (67, 93))
        )
    )
    suction = Pipe(11.07, WIDE, ROUGHNESS, entrance)
    return float(suction.head_loss(TARGET)) / TARGET**2, float(mains.head_loss(TARGET)) / TARGET**2


def _pump(size: str, error: float) -> Pump:
    c0, c1, c2 = HEAD[size]
    return Pump.from_coefficients([c0 + error, c1, c2], EFFICIENCY[size], NPSH[size])


def _npsh_ratio(size: str, duty: PumpDuty, header_level: float) -> float:
    """NPSH available over NPSH required, with the suction header's head at `header_level`."""
    inlet_loss = _valve(INLET_VALVE[size]) * duty.flow**2
    available = npsh_available(-header_level, inlet_loss, water(25), ALTITUDE)
    return float(available / duty.pump.npsh_required(duty.flow))


@explorer(
    "15-station",
    (8.6, 4.6),
    running=Choice("Pumps running", list(RUNNING)),
    ends=Choice("Entrance and exit losses", ["left out", "counted"]),
    level=Slider("Canal above the pumps", "", -2, 3.5, 1.5, unit="m", step=0.1),
    fittings=Slider("Bends and tees in each main", "ΣK", 0, 5, 0, step=0.1),
    error=Slider("Pump heads, above or below the fit", "δ", -2, 1, 0, unit="m", step=0.1),
    check=Slider("Check valve's loss at 620 L/s", "", 0.1, 2, 1, unit="m", step=0.05),
)
def station(figure: Picture) -> Move:
    """The curve of the running pumps, less their valves, crossed by the system curve, with the target of
    2 m³/s marked. Bars show each motor's load, and each pump's required NPSH as a share of the available.
    The dashed lines on the bars leave the usual margins."""
    panels = figure.subplot_mosaic([["curves", "load"], ["curves", "npsh"]], width_ratios=[2.3, 1])
    ax, load, npsh = panels["curves"], panels["load"], panels["npsh"]
    ax.set(xlim=(0, 3), ylim=(6, 22), xlabel="Flow, Q (m³/s)", ylabel="Head between the headers (m)")
    for name, pen in {"pumps, less valves": WHOLE, "one branch": FAINT, "system": SYSTEM}.items():
        ax.plot([], [], label=name, **pen)
    figure.legend(loc="outside upper left", ncols=3)
    ax.axvline(TARGET, color=INK, linestyle="-", linewidth=1)
    ax.text(TARGET - 0.04, 6.4, "target", ha="right")
    for bars, title, limit in (load, "Motor load (%)", 100 / 1.1), (npsh, "NPSH used (%)", 100 / 1.2):
        bars.set(xlim=(-0.6, 2.6), ylim=(0, 120), yticks=[0, 50, 100], title=title)
        bars.set_xticks(range(3), ["large", "small", "small"])
        bars.xaxis.grid(False)
        bars.axhline(limit, color=RED, linestyle="--", linewidth=1.3)
    shared = {"left out": _shared(0, 0), "counted": _shared(0.5, 1)}
    per_fitting = float(velocity_head(0.5 / Pipe(1, NARROW, ROUGHNESS).area))  # a main carries half the flow
    flows, heads = np.linspace(0, 3, 31), np.linspace(6, 22, 33)

    def move(running: str, ends: str, level: float, fittings: float, error: float, check: float) -> Readings:
        sizes, (suction, mains) = RUNNING[running], shared[ends]
        branches = {
            size: _pump(size, error).with_branch(
                resistance=_valve(INLET_VALVE[size]) + check / 0.62**2 + _valve(DN600)
            )
            for size in dict.fromkeys(sizes)
        }
        pumps = parallel(*(branches[size] for size in sizes))
        system = System(PLANT_LEVEL - level, resistance=suction + mains + fittings * per_fitting)
        point = operating_point(pumps, system)
        for branch in branches.values():
            ax.plot(branch.flow(heads), heads, **FAINT)
        ax.plot(pumps.flow(heads), heads, **WHOLE)
        ax.plot(flows, system.head(flows), **SYSTEM)
        ax.plot(point.flow, point.head, "o", color=INK, markersize=9)

        duties = list(zip(sizes, point.pumps, strict=True))
        loads = [(duty.power or 0) / from_unit(MOTOR_CV[size], "cv") for size, duty in duties]
        ratios = [_npsh_ratio(size, duty, level - suction * point.flow**2) for size, duty in duties]
        places = np.arange(len(sizes)) + (sizes[0] == "small")
        load.vlines(places, 0, 100 * np.array(loads), BLUE, linewidth=24)
        npsh.vlines(places, 0, 100 / np.array(ratios), GREY, linewidth=24)
        faults = {
            "A pump runs past its last test point.": any(d.flow > TESTED_UP_TO[size] for size, d in duties),
            "A motor is overloaded.": max(loads) > 1,
            "The NPSH margin is under 20 %.": min(ratios) < 1.2,
        }
        if any(faults.values()):
            warn(ax, " ".join(text for text, found in faults.items() if found), 0.85)
        return {
            "Station flow": f"{point.flow:.3f} m³/s",
            "Against the target": f"{100 * (point.flow / TARGET - 1):+.1f} %",
            "Each pump": ", ".join(f"{duty.flow:.2f}" for duty in point.pumps) + " m³/s",
            "Shaft energy": f"{point.kwh_per_m3:.4f} kWh/m³",
            "Highest motor load": f"{100 * max(loads):.0f} %",
            "Least NPSH, available / required": f"{min(ratios):.2f}",
        }

    return move
