"""Problems on pumps in series."""

import math

import numpy as np

import hydrokit as hk
from hydrokit.practice import (
    Choice,
    Formula,
    Number,
    Numbers,
    Problem,
    Written,
    between,
    derived,
    fixed,
    one_of,
)

GAMMA = 9810  # N/m³
PER_FLOW_SQUARED = "m/(L/s)²"
ONE_DROOP = "You added the shut-off heads only. The whole of each curve adds, the Q² terms too."
FLOWS_ADDED = "This adds flows at one head, as in parallel. In series the heads add, at one flow."
MULTIPLIED = "You multiplied the efficiencies. Each pump has its own shaft, so their powers add."


def _flow(shutoff: float, droop: float, lift: float, resistance: float) -> float:
    return math.sqrt((shutoff - lift) / (droop + resistance))


pair = Problem(
    "08-pair",
    "A second pump in the line",
    """Two equal pumps work in series. Each has H = c₀ − k Q², with c₀ = {shutoff} and k = {droop}. The system has
    H_s = {lift} and r = {resistance}.""",
    hints=["Double the whole curve, and not the old duty.", "Solve 2c₀ − 2k Q² = H_s + r Q²."],
    quick=True,
    shutoff=between(36, 46, "m", step=1),
    droop=between(0.01, 0.016, PER_FLOW_SQUARED, step=0.001),
    lift=between(18, 28, "m", step=1),
    resistance=between(0.02, 0.035, PER_FLOW_SQUARED, step=0.001),
)


@pair.part("L/s", "Q = √[(2c₀ − H_s)/(2k + r)].")
def pair_flow(shutoff: float, droop: float, lift: float, resistance: float) -> float:
    """What flow do they deliver?"""
    return _flow(2 * shutoff, 2 * droop, lift, resistance)


pair_flow.slip(
    ONE_DROOP, lambda shutoff, droop, lift, resistance: _flow(2 * shutoff, droop, lift, resistance)
)
pair_flow.slip(
    FLOWS_ADDED, lambda shutoff, droop, lift, resistance: _flow(shutoff, droop / 4, lift, resistance)
)
pair_flow.slip(
    "This is one pump's flow. With more head to spend, the flow grows.",
    lambda shutoff, droop, lift, resistance: _flow(shutoff, droop, lift, resistance),
)


@pair.part("m", "H = H_s + r Q².")
def pair_head(pair_flow: float, lift: float, resistance: float) -> float:
    """What head do they give together?"""
    return lift + resistance * pair_flow**2


pair_head.slip(
    "This is twice the head of one pump alone. But the flow has grown, so each now gives less.",
    lambda shutoff, droop, lift, resistance: (
        2 * (lift + resistance * _flow(shutoff, droop, lift, resistance) ** 2)
    ),
)

irrigation = Problem(
    "08-irrigation",
    "The last casing",
    """An irrigation scheme gets {flow} from {count} equal pumps in series. At that flow each gives {head} at an
    efficiency of {efficiency}; against a shut valve each gives {shutoff}. The gauge at the first inlet reads
    {inlet}, with or without flow. Take ρ g = 9810 N/m³, and neglect losses between the pumps.""",
    hints=[
        "Every pump carries the whole flow, and adds its own head.",
        "Each pump adds ρ g H to the pressure that it receives, and H is greatest at shut-off.",
    ],
    count=one_of(2, 3),
    flow=between(200, 340, "L/s", step=5),
    head=between(30, 42, "m", step=1),
    efficiency=between(76, 84, "%", step=1),
    shutoff=derived(lambda head: 1.3 * head, "m", digits=2),
    inlet=between(40, 90, "kPa", step=5),
)


@irrigation.part("kW", "N ρ g Q H/η.")
def total_power(count: float, flow: float, head: float, efficiency: float) -> float:
    """What shaft power do they take in all?"""
    return count * GAMMA * flow * head / efficiency


total_power.slip(MULTIPLIED, lambda right, count, efficiency: right / efficiency ** (count - 1))
total_power.slip(
    "Each pump carries the whole flow, and each takes that power.", lambda right, count: right / count
)


@irrigation.part("kPa", "p = p_inlet + N ρ g H.")
def running_pressure(count: float, head: float, inlet: float) -> float:
    """What is the pressure at the last outlet while they run?"""
    return inlet + count * GAMMA * head


running_pressure.slip(
    "This counts one pump's head. The last pump starts from what the others give it.",
    lambda head, inlet: inlet + GAMMA * head,
)
running_pressure.slip("The water arrives under pressure already.", lambda right, inlet: right - inlet)


@irrigation.part("kPa", "The same, with the shut-off head.")
def design_pressure(count: float, shutoff: float, inlet: float) -> float:
    """What steady pressure must the last casing be able to stand?"""
    return inlet + count * GAMMA * shutoff


design_pressure.slip(
    "Someone will shut the valve one day. What do the pumps give then?",
    lambda running_pressure: running_pressure,
)

share = Problem(
    "08-share-formula",
    "What each pump is left with",
    """N equal pumps, each with H = c0 − k Q², work in series on a system Hs + r Q². To check their efficiency and
    their seals, you want the head that each one gives.""",
    hints=["Find Q² from N (c0 − k Q²) = Hs + r Q².", "Put that Q² back into one pump's curve."],
)


@share.part(
    Formula({"N": (2, 5), "c0": (40, 60), "k": (3000, 8000), "Hs": (10, 35), "r": (5000, 20000)}),
    "H = (r c₀ + k H_s)/(N k + r).",
)
def head_formula(N: float, c0: float, k: float, Hs: float, r: float) -> float:
    """Derive the head of one of them."""
    return (r * c0 + k * Hs) / (N * k + r)


head_formula.slip("This is the head of the whole set.", lambda right, N: N * right)
head_formula.slip(
    "This is the head of a pump that works alone. In the set the flow is larger.",
    lambda c0, k, Hs, r: (r * c0 + k * Hs) / (k + r),
)

unequal = Problem(
    "08-unequal",
    "An old pump and a new one",
    """A new booster is put in series with an old pump. Both have curves H = c₀ − k Q², with c₀ = {shutoffs} and
    k = {droops}, the old pump first. At the flow that results, their efficiencies are {efficiencies}. The
    delivery is {rise} above the open sump, and must be kept at a gauge pressure of {pressure}. The pipework has
    r = {resistance}, the outlet's velocity head included. Take ρ g = 9810 N/m³.""",
    hints=[
        "The pressure at the delivery is part of the static head. Then add the two curves.",
        "The set's efficiency is the total head over Σ(H/η).",
    ],
    shutoffs=one_of([28, 60], [30, 64], [26, 58], [32, 68], unit="m"),
    droops=one_of([0.012, 0.008], [0.011, 0.009], [0.013, 0.007], unit=PER_FLOW_SQUARED),
    efficiencies=one_of([52, 80], [55, 82], [50, 78], unit="%"),
    rise=between(28, 38, "m", step=1),
    pressure=between(1.2, 2, "kgf/cm²", step=0.1),
    resistance=between(0.012, 0.02, PER_FLOW_SQUARED, step=0.001),
)


@unequal.part("L/s", "Q = √[(Σc₀ − H_s)/(Σk + r)], with H_s = rise + p/(ρ g).")
def common_flow(
    shutoffs: np.ndarray, droops: np.ndarray, rise: float, pressure: float, resistance: float
) -> float:
    """What is the flow?"""
    return _flow(sum(shutoffs), sum(droops), rise + pressure / GAMMA, resistance)


common_flow.slip(
    "The pumps must also supply the pressure at the delivery.",
    lambda shutoffs, droops, rise, resistance: _flow(sum(shutoffs), sum(droops), rise, resistance),
)


@unequal.part(Numbers("m", tolerance=0.015), "Each pump's own curve, at the common flow.")
def pump_heads(common_flow: float, shutoffs: np.ndarray, droops: np.ndarray) -> np.ndarray:
    """What head does each give, the old pump first?"""
    return shutoffs - droops * common_flow**2


pump_heads.slip(
    "Unequal pumps do not share equally. Read each one's own curve.", lambda right: [np.mean(right)] * 2
)


@unequal.part(Number("%", tolerance=0.006), "η = ΣH / Σ(H/η).")
def set_efficiency(pump_heads: np.ndarray, efficiencies: np.ndarray) -> float:
    """What is the efficiency of the set?"""
    return sum(pump_heads) / sum(pump_heads / efficiencies)


set_efficiency.slip(MULTIPLIED, lambda efficiencies: np.prod(efficiencies))
set_efficiency.slip(
    "This is the plain mean. The pump that does more of the work counts for more.",
    lambda efficiencies: np.mean(efficiencies),
)

downhill = Problem(
    "08-bypass",
    "Two pumps, one or none",
    """A canal feeds a reservoir {fall} below it, through {length} of {bore} main. Take f = 0.015, and leave out
    fittings. Two equal boosters stand in series, each with a bypass, and each has H = c₀ − k Q², with
    c₀ = {shutoff} and k = {droop}. Take their efficiency as 80 % throughout, and ρ g = 9810 N/m³.""",
    hints=[
        "The static head is negative, and r = 8 f L/(π² g D⁵).",
        "One formula serves for N = 0, 1 and 2. The energy for each cubic metre is ρ g H/η.",
    ],
    fall=between(8, 16, "m", step=1),
    length=between(1.5, 2.4, "km", step=0.1),
    bore=fixed(300, "mm"),
    shutoff=between(46, 56, "m", step=1),
    droop=between(0.00012, 0.00018, PER_FLOW_SQUARED, step=0.00001),
)


def _resistance(length: float, bore: float) -> float:
    return 8 * 0.015 * length / (math.pi**2 * hk.G * bore**5)


@downhill.part(Numbers("L/s"), "Q = √[(N c₀ − H_s)/(N k + r)], with H_s negative.")
def three_flows(fall: float, length: float, bore: float, shutoff: float, droop: float) -> list[float]:
    """What are the flows with no pump, with one and with two?"""
    return [_flow(n * shutoff, n * droop, -fall, _resistance(length, bore)) for n in (0, 1, 2)]


three_flows.slip(
    "The reservoir is below the canal, so the static head is negative and helps.",
    lambda fall, length, bore, shutoff, droop: [
        0,
        *(_flow(n * shutoff, n * droop, fall, _resistance(length, bore)) for n in (1, 2)),
    ],
)
three_flows.slip(
    "Two pumps do not give twice the flow of one. Cross the curves afresh.",
    lambda right: [*right[:2], 2 * right[1]],
)


@downhill.part(
    Numbers(tolerance=0.015, label="kWh/m³"), "ρ g H/η over 3.6 MJ, with H the head of all running pumps."
)
def energies(three_flows: np.ndarray, shutoff: float, droop: float) -> list[float]:
    """What shaft energy does a cubic metre take with one pump, and with two?"""
    return [GAMMA * n * (shutoff - droop * three_flows[n] ** 2) / 0.8 / 3.6e6 for n in (1, 2)]


energies.slip(
    "With two running, every cubic metre passes through both.", lambda right: [right[0], right[1] / 2]
)


def _fitted_flow(
    flows: np.ndarray, heads_a: np.ndarray, heads_b: np.ndarray, lift: float, resistance: float
) -> float:
    both = hk.Pump.from_points(flows, heads_a + heads_b)
    return hk.operating_point(both, hk.System(lift, resistance=resistance)).flow


def _rounded_flow(
    flows: np.ndarray, heads_a: np.ndarray, heads_b: np.ndarray, lift: float, resistance: float
) -> float:
    c2, c1, c0 = np.polyfit(3600 * flows, heads_a + heads_b, 2)
    return max(np.roots([float(f"{c2:.1g}") - resistance / 3600**2, c1, c0 - lift])) / 3600


trend = Problem(
    "08-trend-line",
    "Off the end of the catalogue",
    """At flows of {flows}, pump A gives {heads_a} and pump B gives {heads_b}. They work in series on a system with
    H_s = {lift} and r = {resistance}. Fit a parabola to the summed heads.""",
    hints=[
        "Use `np.polyfit` or `hk.Pump.from_points`, and keep every digit of the coefficients.",
        "Of two crossings, the stable one has the larger flow. Compare it with the table's last flow.",
    ],
    where=lambda flows, heads_a, heads_b, lift, resistance: (
        abs(_fitted_flow(flows, heads_a, heads_b, lift, resistance) / flows[-1] - 1) > 0.02
    ),
    flows=fixed([300, 350, 400, 450, 500], "m³/h"),
    heads_a=one_of([18.3, 17.4, 16.1, 14.5, 12.5], [19.6, 18.7, 17.4, 15.8, 13.8], unit="m"),
    heads_b=one_of([14.8, 14.5, 14.0, 13.2, 12.1], [13.2, 12.9, 12.4, 11.6, 10.5], unit="m"),
    lift=between(15, 25, "m", step=0.5),
    resistance=between(100, 200, "s²/m⁵", step=10),
)


@trend.part("m³/h", "The larger root of parabola = H_s + r Q².")
def duty(
    flows: np.ndarray, heads_a: np.ndarray, heads_b: np.ndarray, lift: float, resistance: float
) -> float:
    """What flow does the parabola predict?"""
    return _fitted_flow(flows, heads_a, heads_b, lift, resistance)


duty.slip(
    "This comes of rounding the Q² coefficient to one figure, as a spreadsheet's label does.", _rounded_flow
)


@trend.part(Choice(["interpolated", "extrapolated"]), "Compare the flow with the table's range.")
def standing(duty: float, flows: np.ndarray) -> str:
    """Is that flow interpolated or extrapolated?"""
    return "extrapolated" if duty > flows[-1] else "interpolated"


CLASSES = (16, 25, 40)  # bar


def _stages(wanted: float, lift: float, resistance: float, shutoff: float, droop: float) -> float:
    return (lift + resistance * wanted**2) / (shutoff - droop * wanted**2)


def _clear_cut(wanted: float, lift: float, resistance: float, shutoff: float, droop: float) -> bool:
    exact = _stages(wanted, lift, resistance, shutoff, droop)
    bars = math.ceil(exact) * GAMMA * shutoff / 1e5
    return 0.1 < exact % 1 < 0.9 and all(abs(bars / rating - 1) > 0.02 for rating in CLASSES)


hilltop = Problem(
    "08-stages",
    "A village on a hill",
    """A multistage pump must send at least {wanted} up a lift of {lift}, through a main with r = {resistance}. Each
    stage has H = c₀ − k Q², with c₀ = {shutoff} and k = {droop}. The inlet is at atmospheric pressure. Flanges come
    in PN 16, 25 and 40, which stand that many bar. Take ρ g = 9810 N/m³, and leave surges out.""",
    hints=[
        "Divide the system's head by one stage's, both at the wanted flow, and round up.",
        "The flange must stand all the stages at shut-off.",
    ],
    where=_clear_cut,
    wanted=between(9, 13, "L/s", step=0.5),
    lift=between(90, 210, "m", step=5),
    resistance=between(0.12, 0.22, PER_FLOW_SQUARED, step=0.01),
    shutoff=between(24, 30, "m", step=1),
    droop=between(0.04, 0.055, PER_FLOW_SQUARED, step=0.005),
)


@hilltop.part(working="(H_s + r Q²)/(c₀ − k Q²), rounded up.")
def stages(wanted: float, lift: float, resistance: float, shutoff: float, droop: float) -> float:
    """How many stages are needed?"""
    return math.ceil(_stages(wanted, lift, resistance, shutoff, droop))


stages.slip(
    "That many fall short. Use a stage's head at the wanted flow, count the friction, and round up.",
    lambda right: right - 1,
)


@hilltop.part("L/s", "Q = √[(N c₀ − H_s)/(N k + r)].")
def actual_flow(stages: float, lift: float, resistance: float, shutoff: float, droop: float) -> float:
    """What flow will they give?"""
    return _flow(stages * shutoff, stages * droop, lift, resistance)


actual_flow.slip(
    ONE_DROOP,
    lambda stages, lift, resistance, shutoff, droop: _flow(stages * shutoff, droop, lift, resistance),
)


@hilltop.part(Choice([f"PN {rating}" for rating in CLASSES]), "The first class above N ρ g c₀.")
def flange(stages: float, shutoff: float) -> str:
    """What is the lowest class that will do for the outlet flange?"""
    return f"PN {next(rating for rating in CLASSES if rating * 1e5 >= stages * GAMMA * shutoff)}"


spare = Problem(
    "08-spare-pump",
    "The pump in the store",
    """A main pump has H = c₀ − k Q², with c₀ = {shutoff} and k = {droop}, on a system with H_s = {lift} and
    r = {resistance}. To get more water, the foreman proposes to put a small spare pump in series with it. The
    spare has c₀ = {spare_shutoff} and k = {spare_droop}. Take both parabolas to hold for negative heads too.""",
    hints=[
        "Add the two curves, and find the flow. Then read the spare's own curve there.",
        "Compare the spare's zero-head flow, √(c₀/k), with what the main pump gives alone.",
    ],
    where=lambda shutoff, droop, lift, resistance, spare_shutoff, spare_droop: (
        abs(spare_shutoff - spare_droop * _flow(shutoff, droop, lift, resistance) ** 2) > 7
    ),
    shutoff=between(48, 56, "m", step=1),
    droop=between(0.004, 0.006, PER_FLOW_SQUARED, step=0.0005),
    lift=between(20, 28, "m", step=1),
    resistance=between(0.006, 0.009, PER_FLOW_SQUARED, step=0.0005),
    spare_shutoff=between(22, 32, "m", step=1),
    spare_droop=between(0.006, 0.022, PER_FLOW_SQUARED, step=0.001),
)


@spare.part("L/s", "Q = √[(c₀ − H_s)/(k + r)].")
def flow_now(shutoff: float, droop: float, lift: float, resistance: float) -> float:
    """What does the main pump deliver alone?"""
    return _flow(shutoff, droop, lift, resistance)


@spare.part("L/s", "The same, with both c₀ and both k added.")
def flow_with_spare(
    shutoff: float, droop: float, lift: float, resistance: float, spare_shutoff: float, spare_droop: float
) -> float:
    """What would the two deliver?"""
    return _flow(shutoff + spare_shutoff, droop + spare_droop, lift, resistance)


flow_with_spare.slip(
    ONE_DROOP,
    lambda shutoff, droop, lift, resistance, spare_shutoff: _flow(
        shutoff + spare_shutoff, droop, lift, resistance
    ),
)


@spare.part(Number("m", absolute=0.2), "The spare's c₀ − k Q², which may be negative.")
def spare_head(flow_with_spare: float, spare_shutoff: float, spare_droop: float) -> float:
    """What head would the spare give?"""
    return spare_shutoff - spare_droop * flow_with_spare**2


spare_head.slip(
    "This is at the old flow. Use the flow that the two settle on.",
    lambda flow_now, spare_shutoff, spare_droop: spare_shutoff - spare_droop * flow_now**2,
)


@spare.part(Written())
def reply() -> str:
    """What do you tell the foreman?"""
    return (
        "If the spare's head is negative, it is an obstacle, and the flow falls. Even if it is positive, the spare "
        "runs far past its best flow, so check its motor, its efficiency and its casing's rating before agreeing"
    )
