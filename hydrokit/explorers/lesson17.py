"""Explorers for the factory audit. The pipework is real; the pump test, hours and prices are made up."""

import numpy as np

from ..physics.bernoulli import hydraulic_power
from ..physics.liquids import Liquid
from ..physics.pipes import Pipe
from ..physics.pumps.pump import Pump
from ..physics.statics import pressure_head
from ..plots.style import BACKING, BLUE, GREY, INK, RED, Picture, warn
from ..units import Values
from .controls import Choice, Slider
from .engine import explorer
from .pump_chart import FAINT, SYSTEM, WHOLE
from .scene import Move, Readings

COLD = Liquid(density=1000, kinematic_viscosity=1e-6)
TAP = 1e-4  # m³/s
OUTLET = pressure_head(15e3, COLD)
MAIN = Pipe(674, 0.0536, 5e-6, liquid=COLD)
BRANCH = (Pipe(2.9, 0.0312, 5e-6, 0.33, liquid=COLD), Pipe(32.2, 0.018, 5e-6, 0.33, liquid=COLD))
TAP_PIPE = Pipe(6.185, 0.0197, 1.5e-6, liquid=COLD)

TEST_FLOWS = np.array([0, 1.8, 4, 6, 8, 10])  # m³/h
TEST_HEADS = pressure_head(1000 * np.array([422, 419, 408, 390, 365, 334]), COLD)
TEST_POWERS = np.array([1.40, 1.63, 1.91, 2.17, 2.42, 2.68])  # kW
PUMP = Pump.from_coefficients([43, 0, -0.09], flow_unit="m³/h")
DRIVE_EFFICIENCY = 0.8  # the drive's own loss, and a motor that is lightly loaded

PRICES = {"Ten taps at once": 60, "Small pump": 450, "Drive": 700, "Ball valves": 150, "New lift pumps": 2400}


def _needed(flow: Values, one_branch: bool) -> Values:
    """The head that gives every open tap its flow and its pressure, in m."""
    branch = sum(pipe.head_loss(flow if one_branch else TAP) for pipe in BRANCH)
    return 4.64 + OUTLET + MAIN.head_loss(flow) + branch + TAP_PIPE.head_loss(TAP)


def _drawn(flow: Values, ratio: float = 1) -> Values:
    """The electric power in kW: the test's straight line, scaled by the affinity laws."""
    power = 1.40 * ratio**3 + 0.128 * 3600 * flow * ratio**2
    return power / DRIVE_EFFICIENCY if ratio < 0.999 else power


@explorer(
    "17-duty",
    (8, 4.4),
    taps=Slider("Open taps", "", 1, 12, 5),
    layout=Choice("The taps are", ["on separate branches", "all on one branch"]),
    ratio=Slider("Speed ratio", "s", 0.4, 1, 1, step=0.01),
)
def duty(figure: Picture) -> Move:
    """The garden pump's tested head stands far above the head that the taps need, and far below the
    report's. Beside it, the power drawn is set against the little that the water needs."""
    ax, bill = figure.subplots(1, 2, width_ratios=[1.35, 1])
    hourly = np.linspace(0, 11, 45)
    flows, served = hourly / 3600, TAP * np.linspace(1, 30, 59)
    ax.set(xlim=(0, 11), ylim=(0, 60), xlabel="Flow, Q (m³/h)", ylabel="Head, H (m)")
    bill.set(xlim=(0, 11), ylim=(0, 3.6), xlabel="Flow, Q (m³/h)", ylabel="Power, P (kW)")
    ax.plot([], [], label="pump", **WHOLE)
    ax.plot([], [], label="needed", **SYSTEM)
    ax.plot(hourly, PUMP.head(flows), label="full speed", **FAINT)
    bill.plot(hourly, _drawn(flows), **FAINT)
    for panel, measured in (ax, TEST_HEADS), (bill, TEST_POWERS):
        panel.plot(TEST_FLOWS, measured, "o", color=INK, markerfacecolor="white", markersize=9, label="test")
    ax.plot(10, 35, "*", color=INK, markersize=12, label="rating")
    ax.annotate("report:\n141.6 m", (0.36, 60), (0.4, 47.5), arrowprops={"arrowstyle": "-|>", "color": INK})
    figure.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=5, columnspacing=1.2)

    def move(taps: float, layout: str, ratio: float) -> Readings:
        flow, pump, one_branch = taps * TAP, PUMP.at_speed(ratio), layout == "all on one branch"
        curve, need, head = _needed(served, one_branch), _needed(flow, one_branch), pump.head(flow)
        heads = pump.head(flows)
        ax.plot(hourly, heads, **WHOLE)
        ax.plot(3600 * served, curve, **SYSTEM)
        bill.plot(hourly[heads > 0], _drawn(flows[heads > 0], ratio), **WHOLE)
        bill.plot(3600 * served, hydraulic_power(served, curve, COLD) / 1000, **SYSTEM)
        found = {"Flow, Q": f"{3600 * flow:.2f} m³/h", "Head needed": f"{need:.1f} m"}
        if head < need:
            warn(ax, "Too little head: the taps fall short of 6 L/min.", 0.5)
            return found | {"Pump head, H": f"{head:.1f} m"}
        drawn, useful = _drawn(flow, ratio), hydraulic_power(flow, need, COLD) / 1000
        for panel, ends in (ax, [need, head]), (bill, [useful, drawn]):
            panel.plot([3600 * flow] * 2, ends, "s-", color=INK, linewidth=1.2, markersize=6)
        return found | {
            "Burnt in the taps": f"{head - need:.1f} m",
            "Power drawn": f"{drawn:.2f} kW",
            "Useful share": f"{100 * useful / drawn:.1f} %",
            "Energy": f"{drawn / (3600 * flow):.2f} kWh/m³",
        }

    return move


@explorer(
    "17-savings",
    (8, 4),
    hours=Slider("Watering", "", 200, 2000, 1200, label="h a year", step=100),
    tariff=Slider("Tariff", "", 0.05, 0.3, 0.15, label="€/kWh", step=0.01),
    years=Slider("Horizon", "", 1, 12, 10, label="years"),
    efficiency=Slider("Small pump's efficiency", "η", 10, 40, 25, unit="%"),
)
def savings(figure: Picture) -> Move:
    """A bar for each of five measures shows what it saves over the horizon, less its price. The three
    that act on the garden pump's duty usually gain, and new valves or new lift pumps lose."""
    ax = figure.subplots()
    ax.set(xlim=(-2.8, 12.4), ylim=(4.6, -0.6), xlabel="Savings less price (thousands of €)")
    ax.set_yticks(range(5), list(PRICES))
    ax.yaxis.grid(False)
    ax.axvline(0, color=GREY, linestyle="-", linewidth=1)
    flow = 5 * TAP
    now, head = _drawn(flow), _needed(flow, one_branch=True)
    ratio = np.sqrt((head + PUMP.shutoff_head - PUMP.head(flow)) / PUMP.shutoff_head)
    lifts = (
        3 + OUTLET + Pipe(length, 0.044, 1e-5, liquid=COLD).head_loss(5 / 3600) for length in (115.19, 83.48)
    )
    lift_kwh = 700 * (2 * 0.95 - hydraulic_power(5 / 3600, sum(lifts), COLD) / 0.20 / 1000)

    def move(hours: float, tariff: float, years: float, efficiency: float) -> Readings:
        small = hydraulic_power(flow, head, COLD) / efficiency / 1000
        garden = now - np.array([_drawn(2 * flow) / 2, small, _drawn(flow, ratio), now])
        yearly = tariff * np.append(hours * garden, lift_kwh)
        gains = yearly * years - list(PRICES.values())
        ax.hlines(range(5), 0, gains / 1000, [BLUE if gain > 0 else RED for gain in gains], linewidth=26)
        for row, gain in enumerate(gains):
            text = f"{gain:+.0f} €".replace("-", "−")
            ax.text(max(gain / 1000, 0) + 0.15, row, text, va="center", bbox=BACKING)
        return {
            name: f"€{saving:.0f} a year, back in {price / saving:.1f} years" if saving else "saves nothing"
            for (name, price), saving in zip(PRICES.items(), yearly, strict=True)
        }

    return move
