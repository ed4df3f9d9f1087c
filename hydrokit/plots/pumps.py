"""A pump's catalogue page, and the chart on which pumps meet their system."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..errors import NoSolutionError
from ..physics.pumps.duty import PREFERRED_RANGE, OperatingPoint
from ..physics.pumps.machine import Machine, machine
from ..physics.pumps.operation import operating_point
from ..physics.pumps.pump import Pump
from ..physics.pumps.sets import PumpSet, PumpsInParallel, PumpsInSeries
from ..physics.pumps.system import System
from ..units import Array, figures, to_unit
from .style import BACKING, BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED, SKY, Picture, axes, diagram, warn

PREFERRED = "#E3F3EC"
SINGLES = [
    (GREEN, "-.", "s"),
    (PURPLE, (0, (5, 2)), "^"),
    (ORANGE, (0, (6, 1, 1, 1, 1, 1)), "D"),
    (SKY, "-", "v"),
]


def _reach(pump: Machine) -> float:
    """How far along the flow axis a machine's curve is worth drawing."""
    if isinstance(pump, Pump):
        return pump.flow_range[1] if pump.flow_range else pump.flow(0.2 * pump.peak_head)
    assert isinstance(pump, PumpSet)
    reaches = [_reach(member) for member in pump.members]
    return sum(reaches) if isinstance(pump, PumpsInParallel) else max(reaches)


@diagram
def pump_curves(pump: Pump, *, unit: str = "L/s") -> Figure:
    """A pump's head, and whichever of efficiency, power and required NPSH are known, against flow in `unit`.

    The band marks 50 to 120 % of the best-efficiency flow.

    >>> figure = pump_curves(Pump.from_points([0, 20, 40], [50, 42, 18], flow_unit="L/s"))
    """
    single = isinstance(machine(pump), Pump)
    flows = np.linspace(pump.flow_range[0] if single and pump.flow_range else 0, _reach(pump), 80)
    panels = {"Head, H (m)": pump.head(flows)}
    if all(each.efficiency_curve or each.power_curve for each in pump.pumps):
        panels |= {
            "Efficiency, η (%)": 100 * pump.efficiency(flows),
            "Shaft power, P (kW)": pump.power(flows) / 1000,
        }
    if single and pump.npsh_curve:
        panels["NPSH required (m)"] = pump.npsh_curve(flows)
    try:
        band = (
            [to_unit(share * pump.best.flow, unit) for share in PREFERRED_RANGE]
            if single and len(panels) > 2
            else []
        )
    except NoSolutionError:
        band = []
    rows, columns = (2, 2) if len(panels) == 4 else (1, len(panels))
    figure = Picture(f"A pump's curves against flow: {'; '.join(panels)}.", (8, 5.2 if rows == 2 else 3.6))
    for ax, (title, heights) in zip(np.ravel(figure.subplots(rows, columns)), panels.items(), strict=True):
        ax.plot(to_unit(flows, unit, "flow"), heights, "-", color=BLUE)
        ax.set(xlabel=f"Flow, Q ({unit})", ylabel=title, xlim=(0, None), ylim=(0, 1.15 * np.nanmax(heights)))
        if band:
            ax.axvspan(*band, color=PREFERRED, zorder=0)
    if single:
        _points(figure.axes[0], pump, unit, BLUE, "o")
    if band:
        figure.axes[0].text(sum(band) / 2, 0.06 * pump.peak_head, "preferred", ha="center", color=GREY)
    return figure


def _points(ax: Axes, pump: Pump, unit: str, colour: str, marker: str) -> None:
    if pump.points:
        flows, heads = np.transpose(pump.points)
        ax.plot(to_unit(flows, unit), heads, marker, color=colour, markerfacecolor="white", markersize=5)


def _measured(pump: Machine, flows: Array) -> Any:
    """Whether every pump is within its catalogue, at each flow."""
    shares = [zip(pump.pumps, pump._shares(float(flow)), strict=True) for flow in flows]
    return np.array([not any(single._outside(flow) for single, (flow, _) in each) for each in shares])


def _curve(ax: Axes, pump: Machine, flows: Array, unit: str, name: str, **style: Any) -> None:
    """A head curve, dotted where it is extrapolated."""
    x, heads = to_unit(flows, unit, "flow"), pump.head(flows)
    try:
        known = _measured(pump, flows)
    except NoSolutionError:  # some flow on a hump has no steady sharing
        known = np.zeros(len(flows), dtype=bool)
    ax.plot(x, np.where(known, heads, np.nan), label=name, **style)
    if not known.all():
        ax.plot(x, heads, ":", color=style["color"], linewidth=1.3)


def construction(ax: Axes, point: OperatingPoint, unit: str = "L/s") -> None:
    """The operating point, and the line along which each pump's share of it is read."""
    flow, pump = to_unit(point.flow, unit), point.pump
    ax.plot([0, flow, flow], [point.head, point.head, ax.get_ylim()[0]], "-", color=GREY, linewidth=0.9)
    if isinstance(pump, PumpSet) and len(pump.members) > 1:
        for index, member in enumerate(pump.members):
            colour, _, marker = SINGLES[pump.members.index(member) % len(SINGLES)]
            share = point.flow if isinstance(pump, PumpsInSeries) else _share(pump, point.flow, index)
            ax.plot(
                to_unit(share, unit),
                member.head(share),
                marker,
                color=colour,
                markersize=9,
                clip_on=share > 0,
            )
    ax.plot(flow, point.head, "o", color=INK, markersize=10, markeredgecolor="white", zorder=5)


def _share(pump: Machine, flow: float, index: int) -> float:
    assert isinstance(pump, PumpsInParallel)
    return pump._split(flow)[1][index]


@diagram
def pump_and_system(pump: Machine, system: System, *, unit: str = "L/s", ax: Axes | None = None) -> Figure:
    """The curves of a pump or a set, of its members and of the system, with the operating point.

    A curve is dotted where it is extrapolated. Flows are in `unit`.

    >>> figure = pump_and_system(Pump.from_coefficients([50, 0, -20000]), System(20, resistance=5000))
    """
    try:
        point, refusal = operating_point(pump, system), ""
        found = f"They cross at {figures(to_unit(point.flow, unit, 'flow'), 3)} {unit} and {figures(point.head, 3)} m."
    except NoSolutionError as reason:
        point, refusal, found = None, str(reason), "They do not cross."
    figure, ax = axes(ax, f"Pump and system curves, as head against flow. {found}")
    flows = np.linspace(0, 1.15 * max(_reach(pump), point.flow if point else 0), 140)
    members = pump.members if isinstance(pump, PumpSet) and len(pump.members) > 1 else ()
    for index, member in enumerate(members):
        if member not in members[:index]:
            colour, dash, marker = SINGLES[index % len(SINGLES)]
            name = "+".join(each.name for each in member.pumps).strip("+") or f"pump {index + 1}"
            name = "one pump" if members.count(member) == len(members) else name
            _curve(ax, member, flows, unit, name, color=colour, linestyle=dash, linewidth=1.8)
            if isinstance(member, Pump):
                _points(ax, member, unit, colour, marker)
    whole = ("in parallel" if isinstance(pump, PumpsInParallel) else "in series") if members else "pump"
    _curve(ax, pump, flows, unit, whole, color=BLUE, linestyle="-", linewidth=2.8)
    if isinstance(pump, Pump):
        _points(ax, pump, unit, BLUE, "o")
    ax.plot(to_unit(flows, unit), system.head(flows), "--", color=RED, label="system")
    low = min(0, system.static_head, *(duty.head for duty in (point.pumps if point else ())))
    top = 1.25 * max(pump.peak_head, system.static_head)
    ax.set(
        xlim=(0, to_unit(flows[-1], unit)),
        ylim=(1.2 * low, top),
        xlabel=f"Flow, Q ({unit})",
        ylabel="Head, H (m)",
    )
    if point:
        construction(ax, point, unit)
        at, words = (to_unit(point.flow, unit), point.head), found.removeprefix("They cross at ")[:-1]
        ax.annotate(
            words.replace(" and ", "\n"), at, (0, 14), textcoords="offset points", ha="center", bbox=BACKING
        )
    else:
        warn(ax, refusal, 0.25)
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=4)
    return figure
