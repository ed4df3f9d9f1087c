"""Problems on a station of unequal pumps in parallel. The stations are made up."""

import math
from collections.abc import Sequence

import numpy as np

from hydrokit.practice import (
    Choice,
    Function,
    Number,
    Numbers,
    Problem,
    Written,
    between,
    fixed,
    one_of,
)

GAMMA, CV = 9810, 735.5  # N/m³, W
R = "s²/m⁵"
MOTORS = (150, 175, 200, 250, 300, 350, 400)  # cv
ADDED = "This adds the flows that the pumps give alone. Together they raise the loss in the shared pipes."


def _branch(head: float, c0: float, fall: float, droop: float) -> float:
    """The flow at which c₀ − fall·Q − droop·Q² equals `head`, and 0 behind a closed check valve."""
    return (math.sqrt(fall**2 + 4 * droop * max(c0 - head, 0)) - fall) / (2 * droop)


def _station(pumps: Sequence[tuple[float, float, float]], lift: float, shared: float) -> float:
    from scipy.optimize import brentq

    return brentq(lambda q: sum(_branch(lift + shared * q**2, *pump) for pump in pumps) - q, 0, 20)


spare = Problem(
    "15-head-to-spare",
    "How much is in hand?",
    """A station has two equal pumps. Each, less its valves, gives H = c₀ − k Q², with c₀ = {shutoff} and k = {droop}.
    The lift is {lift}, and the shared pipes have r = {shared}. Together they must deliver {target}.""",
    hints=["At the target, each pump carries half.", "Take the system's head from the pumps' head."],
    quick=True,
    shutoff=between(23, 26, "m", step=0.5),
    droop=between(12, 15, label=R, step=0.5),
    lift=between(9, 11, "m", step=0.5),
    shared=between(0.2, 0.5, label=R, step=0.05),
    target=between(1.5, 1.65, "m³/s", step=0.05),
)


@spare.part("m", "c₀ − k (Q/2)² − H_s − r Q².")
def spare_head(shutoff: float, droop: float, lift: float, shared: float, target: float) -> float:
    """How much more head could be lost before they miss the target?"""
    return shutoff - droop * (target / 2) ** 2 - lift - shared * target**2


spare_head.slip(
    "This puts the whole flow through one pump.",
    lambda right, droop, target: right - 0.75 * droop * target**2,
)
spare_head.slip(
    "The shared pipes carry both pumps' flow.",
    lambda right, shared, target: right + 0.75 * shared * target**2,
)

valves = Problem(
    "15-valves",
    "What a check valve costs",
    """A pump sends {flow} through two open butterfly valves, each with K_v = {butterfly}, and a check valve. The
    check valve's chart shows a loss of {chart_loss} at {chart_flow}. K_v is the flow in m³/h that drops 1 bar. Take
    1 bar as 10 m of water, and ρ g = 9810 N/m³. Pump and motor together are {efficiency} efficient, and run for
    {hours} a year.""",
    hints=[
        "K_v = Q/√Δp, with Q in m³/h and Δp in bar. Turned round, h = 10 (Q/K_v)² metres.",
        "The valves carry one flow, so their losses add. A loss h draws ρ g Q h/η from the supply.",
    ],
    flow=between(0.8, 1.1, "m³/s", step=0.01),
    butterfly=one_of(13570, 17560, 26250, label="m³/h"),
    chart_loss=between(0.7, 1.4, "m", step=0.1),
    chart_flow=between(550, 680, "L/s", step=10),
    efficiency=between(70, 80, "%", step=1),
    hours=between(3000, 8000, label="hours", step=500),
)


@valves.part(Number(label="m³/h", tolerance=0.015), "K_v = 3600 Q/√(h/10), with Q in m³/s.")
def check_kv(chart_flow: float, chart_loss: float) -> float:
    """What is the check valve's K_v?"""
    return 3600 * chart_flow / math.sqrt(chart_loss / 10)


check_kv.slip("The drop goes in as bar, and not as metres.", lambda right: right / math.sqrt(10))
check_kv.slip("The flow goes in as m³/h, and not as L/s.", lambda right: right / 3.6)


@valves.part(Number("m", tolerance=0.02), "Σ 10 (3600 Q/K_v)² over the three valves.")
def branch_loss(flow: float, butterfly: float, check_kv: float) -> float:
    """How much head do the three valves take?"""
    return sum(10 * (3600 * flow / kv) ** 2 for kv in (butterfly, check_kv, butterfly))


branch_loss.slip(
    "K_v values add for valves side by side. In series, add the losses.",
    lambda flow, butterfly, check_kv: 10 * (3600 * flow / (2 * butterfly + check_kv)) ** 2,
)


@valves.part(Number(label="kWh", tolerance=0.02), "ρ g Q h/η, in kW, times the hours.")
def yearly_energy(flow: float, branch_loss: float, efficiency: float, hours: float) -> float:
    """How much electricity a year goes into that loss?"""
    return GAMMA * flow * branch_loss / efficiency / 1000 * hours


yearly_energy.slip(
    "The supply gives more than the water gets: divide by the efficiency.",
    lambda right, efficiency: right * efficiency**2,
)

bench = Problem(
    "15-bench-test",
    "Six points from a test bench",
    """A large pump was tested at flows of {flows}, and gave heads of {heads}. Its branch has a resistance of
    {branch}. It is to deliver {duty}.""",
    hints=[
        "With the flows in m³/s, `np.polyfit(flows, heads, 2)` gives c₂, c₁ and c₀, in that order.",
        "The header gets the fitted head, less r Q². Then ask where the fit has points on both sides.",
    ],
    flows=fixed([1400, 1900, 2400, 2900, 3400, 3900], "m³/h"),
    heads=one_of(
        [20.9, 18.6, 17.4, 16.1, 14.5, 11.8],
        [23.1, 21.0, 19.8, 18.2, 15.7, 13.1],
        [19.4, 17.5, 16.6, 15.3, 13.1, 10.9],
        [25.2, 22.8, 21.5, 19.9, 17.6, 14.3],
        [22.0, 20.4, 18.5, 17.3, 15.2, 12.2],
        unit="m",
    ),
    branch=between(2.4, 3.4, label=R, step=0.1),
    duty=between(3000, 3700, "m³/h", step=50),
)


@bench.part(Numbers(tolerance=0.02), "Least squares, with Q in m³/s. `np.polyfit` lists c₂ first.")
def coefficients(flows: np.ndarray, heads: np.ndarray) -> np.ndarray:
    """Fit H = c₀ + c₁Q + c₂Q² by least squares, for H in m and Q in m³/s. What is [c₀, c₁, c₂]?"""
    return np.polyfit(flows, heads, 2)[::-1]


coefficients.slip("The order is back to front. Give the constant first.", lambda right: right[::-1])
coefficients.slip("These are for Q in m³/h.", lambda right: right / 3600.0 ** np.arange(3))


@bench.part("m", "c₀ + c₁Q + c₂Q² − r Q².")
def net_head(coefficients: np.ndarray, branch: float, duty: float) -> float:
    """What head is left after the branch, at that duty?"""
    return float(np.polyval(coefficients[::-1], duty)) - branch * duty**2


net_head.slip("This is the pump's own head.", lambda right, branch, duty: right + branch * duty**2)


@bench.part(Choice(["the shut-off head", "the head at the duty"]), "No point lies near zero flow.")
def less_certain() -> str:
    """Which of the fit's predictions would you trust less?"""
    return "the shut-off head"


function = Problem(
    "15-branch-function",
    "One branch, as a function",
    """A pump has H = c₀ + c₁Q + c₂Q², with c₁ and c₂ both negative. Its branch loses r Q², and has a check valve.""",
    hints=[
        "Solve (c₂ − r) Q² + c₁Q + (c₀ − head) = 0, and keep the positive root.",
        "Deal first with a head that is above c₀.",
    ],
)


@function.part(
    Function({"head": (8, 34), "c0": (22, 26), "c1": (-24, -8), "c2": (-7, -2), "r": (2, 5)}),
    "Q = [c₁ + √(c₁² + 4 (r − c₂)(c₀ − head))]/[2 (r − c₂)], or 0 if the head is above c₀.",
)
def branch_flow(head: float, c0: float, c1: float, c2: float, r: float) -> float:
    """Write `branch_flow(head, c0, c1, c2, r)`: the flow in m³/s when the pump, less its branch, must give `head`."""
    return _branch(head, c0, -c1, r - c2)


branch_flow.slip("The branch's loss is missing.", lambda head, c0, c1, c2: _branch(head, c0, -c1, -c2))

mains = Problem(
    "15-two-mains",
    "Two mains of unlike length",
    """A station sends {flow} through two mains side by side. Main A is {length_a} long with a bore of {bore_a}, and
    main B is {length_b} long with a bore of {bore_b}. Each has f = 0.013, and fittings of ΣK = {fittings}, its exit
    included. Take g = 9.81 m/s².""",
    hints=[
        "A main has r = (f L/D + ΣK)/(2 g A²).",
        "Both lose the same head, so each flow goes as 1/√r, and the two add up to the total.",
    ],
    flow=between(1.6, 2.2, "m³/s", step=0.05),
    length_a=between(240, 340, "m", step=10),
    bore_a=one_of(650, 700, unit="mm"),
    length_b=between(130, 200, "m", step=10),
    bore_b=one_of(750, 800, unit="mm"),
    fittings=between(1.5, 3.5, step=0.1),
)


@mains.part(Numbers(label=R), "r = (f L/D + ΣK)/(2 g A²).")
def resistances(
    length_a: float, bore_a: float, length_b: float, bore_b: float, fittings: float
) -> np.ndarray:
    """What are the resistances of A and of B?"""
    lengths, bores = np.array([length_a, length_b]), np.array([bore_a, bore_b])
    return (0.013 * lengths / bores + fittings) / (2 * 9.81 * (np.pi * bores**2 / 4) ** 2)


resistances.slip(
    "In mains this short, the fittings cannot be left out.",
    lambda length_a, bore_a, length_b, bore_b: resistances.solution(length_a, bore_a, length_b, bore_b, 0),
)


@mains.part("m³/s", "Q_A = Q/(1 + √(r_A/r_B)).")
def flow_in_a(flow: float, resistances: np.ndarray) -> float:
    """How much goes through A?"""
    return flow / (1 + math.sqrt(resistances[0] / resistances[1]))


flow_in_a.slip("The mains share a loss, and need not share the flow equally.", lambda flow: flow / 2)
flow_in_a.slip(
    "Loss goes as the square of the flow, so the split needs a square root.",
    lambda flow, resistances: flow * resistances[1] / sum(resistances),
)


@mains.part(Number("m", tolerance=0.02), "r_A Q_A², which is also r_B Q_B².")
def mains_loss(resistances: np.ndarray, flow_in_a: float) -> float:
    """How much head is lost between the station and the plant?"""
    return resistances[0] * flow_in_a**2


mains_loss.slip("A drop of water goes through one main, and not through both.", lambda right: 2 * right)

station = Problem(
    "15-combinations",
    "One, two and three pumps",
    """A station has one large pump and two small ones in parallel. With Q in m³/s and H in m, the large one gives
    H = {large_c0} − 9 Q − 2 Q², and each small one H = {small_c0} − 23 Q − 7 Q². The large pump's branch has a
    resistance of {large_branch}, and each small one's {small_branch}. The lift is {lift}, and the shared pipes have
    r = {shared}. Take every pump's efficiency as {efficiency}, and ρ g = 9810 N/m³.""",
    hints=[
        "Take each branch's r Q² off its own pump's curve. Then search for the head at which the flows offered "
        "add up to the flow that the system takes.",
        "With all running, the headers differ by H_s + r Q², which gives each pump's flow. A pump's power goes "
        "with its own head, before its branch has taken any.",
    ],
    large_c0=between(23, 26, step=0.1),
    small_c0=between(27, 30, step=0.1),
    large_branch=between(2.5, 3.5, label=R, step=0.1),
    small_branch=between(3.5, 4.5, label=R, step=0.1),
    lift=between(9, 12, "m", step=0.1),
    shared=between(0.5, 0.9, label=R, step=0.05),
    efficiency=between(74, 82, "%", step=1),
)


@station.part(Numbers("m³/s"), "For each set, solve Σ Q_j(H) = Q with H = H_s + r Q².")
def station_flows(
    large_c0: float, small_c0: float, large_branch: float, small_branch: float, lift: float, shared: float
) -> np.ndarray:
    """What flows do the large pump alone, the large with one small, and all three deliver?"""
    large, small = (large_c0, 9, 2 + large_branch), (small_c0, 23, 7 + small_branch)
    return np.array([_station([large] + [small] * count, lift, shared) for count in range(3)])


station_flows.slip(
    ADDED,
    lambda right, small_c0, small_branch, lift, shared: (
        right[0] + np.arange(3) * _branch(lift, small_c0, 23, 7 + small_branch + shared)
    ),
)
station_flows.slip(
    "The branches' losses are missing.",
    lambda large_c0, small_c0, lift, shared: station_flows.solution(large_c0, small_c0, 0, 0, lift, shared),
)


@station.part("m", "H_s + r Q², at the flow of all three.")
def header_head(station_flows: np.ndarray, lift: float, shared: float) -> float:
    """With all three running, what rise in head does each pump give, less its branch's loss?"""
    return lift + shared * station_flows[2] ** 2


@station.part(Numbers("m³/s"), "Solve each pump's curve, less its branch, at that head.")
def shares(
    header_head: float, large_c0: float, small_c0: float, large_branch: float, small_branch: float
) -> np.ndarray:
    """What do the large pump and one small pump then deliver?"""
    large, small = (large_c0, 9, 2 + large_branch), (small_c0, 23, 7 + small_branch)
    return np.array([_branch(header_head, *large), _branch(header_head, *small)])


shares.slip("Unequal pumps share a head, and not a flow.", lambda station_flows: [station_flows[2] / 3] * 2)


@station.part(Number("kW", tolerance=0.015), "Σ ρ g Q_j (H + r_j Q_j²)/η, with two small pumps.")
def shaft_power(
    shares: np.ndarray, header_head: float, large_branch: float, small_branch: float, efficiency: float
) -> float:
    """What shaft power do the three take in all?"""
    heads = header_head + np.array([large_branch, small_branch]) * shares**2
    return float(GAMMA * (shares * heads) @ [1, 2] / efficiency)


shaft_power.slip(
    "The pumps also supply the head that their branches lose.",
    lambda shares, header_head, efficiency: shaft_power.solution(shares, header_head, 0, 0, efficiency),
)


@station.part("m³/s", "The worst pump to lose is the large one, which leaves the two small ones.")
def firm_flow(small_c0: float, small_branch: float, lift: float, shared: float) -> float:
    """What flow can the station promise with any one pump out of service?"""
    return _station([(small_c0, 23, 7 + small_branch)] * 2, lift, shared)


firm_flow.slip("You cannot choose which pump fails.", lambda station_flows: station_flows[1])

alone = Problem(
    "15-left-alone",
    "The large pump, left alone",
    """A pump gives H = {shutoff} − 9 Q − 2 Q² and requires an NPSH of {npsh_base} + 4.5 Q², with Q in m³/s and heads
    in m. Its axis is {depth} below the water in a canal, which it lifts by {lift}. Running alone, it has resistances
    of {suction} before it and {delivery} after it, and an efficiency of {efficiency}. The atmosphere is worth
    {atmosphere} of water, and the vapour pressure 0.32 m. Take ρ g = 9810 N/m³, and 1 cv = 735.5 W.""",
    hints=[
        "Both resistances set the flow, but only the one before the pump enters the NPSH.",
        "Water that stands above the pump adds to the NPSH available. The power goes with the pump's own head.",
    ],
    where=lambda shutoff, lift, suction, delivery, efficiency: _clear_of_a_size(
        _power(_branch(lift, shutoff, 9, 2 + suction + delivery), shutoff, efficiency)
    ),
    shutoff=between(22, 28, step=0.1),
    npsh_base=between(2.5, 4, step=0.1),
    depth=between(0.8, 2, "m", step=0.1),
    lift=between(9, 12, "m", step=0.1),
    suction=between(0.4, 0.9, label=R, step=0.05),
    delivery=between(2, 3.2, label=R, step=0.1),
    efficiency=between(74, 82, "%", step=1),
    atmosphere=between(9, 10.3, "m", step=0.1),
)


def _power(flow: float, shutoff: float, efficiency: float) -> float:
    return GAMMA * flow * (shutoff - 9 * flow - 2 * flow**2) / efficiency


def _clear_of_a_size(power: float) -> bool:
    return all(abs(1.1 * power / CV / size - 1) > 0.02 for size in MOTORS)


@alone.part("m³/s", "Solve c₀ − 9 Q − 2 Q² = H_s + (r_before + r_after) Q².")
def run_out(shutoff: float, lift: float, suction: float, delivery: float) -> float:
    """What does it deliver?"""
    return _branch(lift, shutoff, 9, 2 + suction + delivery)


@alone.part("m", "Atmosphere − vapour + depth − r_before Q².")
def npsh_available(run_out: float, atmosphere: float, depth: float, suction: float) -> float:
    """What NPSH is available?"""
    return atmosphere - 0.32 + depth - suction * run_out**2


npsh_available.slip("The pump is below the water, and that helps it.", lambda right, depth: right - 2 * depth)
npsh_available.slip(
    "Losses after the pump do not lower the pressure at its inlet.",
    lambda right, delivery, run_out: right - delivery * run_out**2,
)


@alone.part(Number(tolerance=0.015), "Divide by the required NPSH at the same flow.")
def npsh_ratio(npsh_available: float, npsh_base: float, run_out: float) -> float:
    """How many times the required NPSH is that? The usual rule asks for 1.2."""
    return npsh_available / (npsh_base + 4.5 * run_out**2)


@alone.part("kW", "ρ g Q H/η, with H from the pump's curve.")
def run_out_power(run_out: float, shutoff: float, efficiency: float) -> float:
    """What shaft power does it take?"""
    return _power(run_out, shutoff, efficiency)


run_out_power.slip(
    "The pump supplies the losses as well as the lift.",
    lambda run_out, lift, efficiency: GAMMA * run_out * lift / efficiency,
)


@alone.part(Number(label="cv"), "The first size that is at least 1.1 P/735.5.")
def motor(run_out_power: float) -> float:
    """Motors come in 150, 175, 200, 250, 300, 350 and 400 cv. Which is the smallest with 10 % over that power?"""
    return next(size for size in MOTORS if size * CV >= 1.1 * run_out_power)


OPTIONS = ["change nothing", "new check valves", "a fourth pump"]


def _three(shutoff: float, droop: float, check: float, lift: float, shared: float) -> float:
    return math.sqrt((shutoff - lift) / ((droop + check) / 9 + shared))


def _decidable(
    shutoff: float, wear: float, droop: float, check: float, lift: float, shared: float, target: float
) -> bool:
    """The new station just meets the target, a fourth pump always would, and no option is on a knife edge."""
    worn = [_three(shutoff - wear, droop, valve, lift, shared) for valve in (check, check / 4)]
    four = math.sqrt((shutoff - wear - lift) / ((droop + check) / 16 + shared))
    new = _three(shutoff, droop, check, lift, shared)
    clear = all(abs(flow / target - 1) > 0.012 for flow in worn)
    return clear and 1.01 < new / target < 1.115 and four > 1.01 * target


advice = Problem(
    "15-recommendation",
    "Would you sign for it?",
    """A plant needs {target} from three equal pumps in parallel. Each gives H = c₀ − k Q², with c₀ = {shutoff} and
    k = {droop}, and has a check valve of resistance {check}; its other valves lose next to nothing. The lift is
    {lift} at the lowest water level, and the shared pipes have r = {shared}. Before the next overhaul, wear is
    expected to take {wear} off each pump's head at every flow. New check valves with twice the K_v would cost R$ 180 000,
    and a fourth pump R$ 900 000.""",
    hints=[
        "Three equal pumps give Q = √[(c₀ − H_s)/((k + r_valve)/9 + r)]. Wear lowers c₀.",
        "A valve's resistance goes as 1/K_v². Judge each option with the pumps worn.",
    ],
    where=_decidable,
    target=between(1.8, 2.2, "m³/s", step=0.05),
    shutoff=between(22, 25, "m", step=0.5),
    droop=between(16, 20, label=R, step=0.5),
    check=between(2.6, 4, label=R, step=0.1),
    lift=between(10, 12, "m", step=0.5),
    shared=between(0.2, 0.4, label=R, step=0.05),
    wear=between(1.2, 2.6, "m", step=0.1),
)


@advice.part(Number("m³/s", tolerance=0.005), "Q = √[(c₀ − H_s)/((k + r_valve)/9 + r)].")
def new_flow(shutoff: float, droop: float, check: float, lift: float, shared: float) -> float:
    """What do the three deliver when new?"""
    return _three(shutoff, droop, check, lift, shared)


new_flow.slip(
    "A check valve carries one pump's flow, and not the total.",
    lambda shutoff, droop, check, lift, shared: _three(shutoff, droop, 9 * check, lift, shared),
)


@advice.part(Number("m³/s", tolerance=0.005), "The flow goes as √(c₀ − wear − H_s).")
def worn_flow(new_flow: float, shutoff: float, wear: float, lift: float) -> float:
    """What do they deliver when worn?"""
    return new_flow * math.sqrt(1 - wear / (shutoff - lift))


@advice.part(Number("m³/s", tolerance=0.005), "The same, with a quarter of the valve's resistance.")
def mended_flow(worn_flow: float, droop: float, check: float, shared: float) -> float:
    """What would the worn pumps deliver through the new check valves?"""
    return worn_flow * math.sqrt((droop + check + 9 * shared) / (droop + check / 4 + 9 * shared))


mended_flow.slip(
    "Twice the K_v does more than halve the loss.",
    lambda worn_flow, droop, check, shared: (
        worn_flow * math.sqrt((droop + check + 9 * shared) / (droop + check / 2 + 9 * shared))
    ),
)


@advice.part(Choice(OPTIONS), "Go up in price, and stop at the first option that meets the target when worn.")
def cheapest(worn_flow: float, mended_flow: float, target: float) -> str:
    """What is the cheapest way to meet the target until the overhaul, with every pump running?"""
    return OPTIONS[0 if worn_flow >= target else 1 if mended_flow >= target else 2]


@advice.part(Written())
def memo(cheapest: str, worn_flow: float, mended_flow: float) -> str:
    """Write to the plant's manager: what you recommend, the figures behind it, the risk that remains, and one
    measurement that could change your mind."""
    return (
        f"For the flow alone, the cheapest answer is: {cheapest}. Worn, the pumps give {worn_flow:.2f} m³/s, or "
        f"{mended_flow:.2f} m³/s with new check valves. That needs every pump running, so there is no standby, and one "
        "failure cuts the supply. The wear is a forecast: meter the flow and read each pump's gauges every year"
    )
