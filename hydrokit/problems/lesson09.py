"""Problems on pumps in parallel."""

import math

import numpy as np

import hydrokit as hk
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

GAMMA = 9810  # N/m³
PER_FLOW_SQUARED = "m/(L/s)²"
MULTIPLIED = "This multiplies the flow of one pump alone. More flow raises the head, so each gives less."
N_NOT_SQUARED = "Each pump carries Q/N, and that is squared: divide k by N², and not by N."


def _flow(count: float, shutoff: float, droop: float, lift: float, resistance: float) -> float:
    return math.sqrt((shutoff - lift) / (droop / count**2 + resistance))


second = Problem(
    "09-second-pump",
    "Switch on the standby",
    """A station has two equal pumps, each with H = c₀ − k Q², where c₀ = {shutoff} and k = {droop}. The system has
    H_s = {lift} and r = {resistance}. Leave out the branches' losses.""",
    hints=["With both running, each carries Q/2.", "Solve c₀ − k (Q/2)² = H_s + r Q²."],
    quick=True,
    shutoff=between(40, 52, "m", step=1),
    droop=between(0.008, 0.014, PER_FLOW_SQUARED, step=0.001),
    lift=between(18, 28, "m", step=1),
    resistance=between(0.004, 0.009, PER_FLOW_SQUARED, step=0.001),
)


@second.part("L/s", "Q = √[(c₀ − H_s)/(k/4 + r)].")
def both_flow(shutoff: float, droop: float, lift: float, resistance: float) -> float:
    """What do the two deliver together?"""
    return _flow(2, shutoff, droop, lift, resistance)


both_flow.slip(
    MULTIPLIED, lambda shutoff, droop, lift, resistance: 2 * _flow(1, shutoff, droop, lift, resistance)
)
both_flow.slip(
    N_NOT_SQUARED, lambda shutoff, droop, lift, resistance: _flow(2, shutoff, 2 * droop, lift, resistance)
)
both_flow.slip("This is each pump's share.", lambda right: right / 2)


@second.part("L/s", "Q = √[(c₀ − H_s)/(k + r)].")
def run_out(shutoff: float, droop: float, lift: float, resistance: float) -> float:
    """One of them trips. What does the other deliver?"""
    return _flow(1, shutoff, droop, lift, resistance)


run_out.slip(
    "It does not keep its old share. The head falls, and it runs out along its curve.",
    lambda both_flow: both_flow / 2,
)

header = Problem(
    "09-header-gauge",
    "One gauge, two pumps",
    """Two unlike pumps work in parallel, and a gauge on their header shows that both give {head}. They have curves
    H = c₀ − k Q², with c₀ = {shutoffs} and k = {droops}, and at that head their efficiencies are {efficiencies}.
    Leave out the branches' losses, and take ρ g = 9810 N/m³.""",
    hints=[
        "Turn each curve round, to give its flow at the common head.",
        "The set's efficiency is ΣQ over Σ(Q/η).",
    ],
    head=between(34, 39, "m", step=0.5),
    shutoffs=one_of([50, 42], [52, 43], [48, 41], unit="m"),
    droops=one_of([0.003, 0.012], [0.0025, 0.01], [0.004, 0.015], unit=PER_FLOW_SQUARED),
    efficiencies=one_of([82, 55], [80, 52], [78, 50], unit="%"),
)


@header.part(Numbers("L/s"), "Q = √[(c₀ − H)/k] for each.")
def pump_flows(head: float, shutoffs: np.ndarray, droops: np.ndarray) -> np.ndarray:
    """What does each deliver?"""
    return np.sqrt((shutoffs - head) / droops)


pump_flows.slip(
    "In parallel each pump gives the whole head, and not half of it.",
    lambda head, shutoffs, droops: np.sqrt((shutoffs - head / 2) / droops),
)


@header.part("kW", "Σ ρ g Q H/η.")
def total_power(pump_flows: np.ndarray, head: float, efficiencies: np.ndarray) -> float:
    """What shaft power do they take in all?"""
    return sum(GAMMA * pump_flows * head / efficiencies)


@header.part("%", "η = ρ g H ΣQ / ΣP.")
def set_efficiency(pump_flows: np.ndarray, head: float, total_power: float) -> float:
    """What is the efficiency of the set?"""
    return GAMMA * sum(pump_flows) * head / total_power


set_efficiency.slip(
    "This is the plain mean. The pump that carries more counts for more.",
    lambda efficiencies: np.mean(efficiencies),
)

branches = Problem(
    "09-branches",
    "Branches and the main",
    """A station runs {count} equal pumps in parallel, each with H = c₀ − k Q², where c₀ = {shutoff} and
    k = {droop}. Each has its own {bore} branch, whose valves and bends add up to ΣK = {fittings};
    its friction is negligible. The common
    main has r = {resistance}, and the lift is {lift}.""",
    hints=[
        "A branch has the resistance ΣK/(2 g A²), and carries one pump's flow.",
        "In terms of the total flow, the branch's resistance and k are both divided by N².",
    ],
    count=one_of(2, 3),
    shutoff=between(46, 56, "m", step=1),
    droop=between(0.004, 0.006, PER_FLOW_SQUARED, step=0.0005),
    bore=fixed(125, "mm"),
    fittings=between(4.5, 7, step=0.5),
    resistance=between(0.0006, 0.0012, PER_FLOW_SQUARED, step=0.0001),
    lift=between(22, 30, "m", step=1),
)


@branches.part("s²/m⁵", "r = ΣK/(2 g A²).")
def branch_resistance(fittings: float, bore: float) -> float:
    """What is the resistance of one branch?"""
    return fittings / (2 * hk.G * hk.area(bore) ** 2)


branch_resistance.slip("This looks like the diameter used as a radius.", lambda right: right / 16)


@branches.part("L/s", "Q = √[(c₀ − H_s)/((k + r_branch)/N² + r)].")
def station_flow(
    count: float, shutoff: float, droop: float, branch_resistance: float, lift: float, resistance: float
) -> float:
    """What does the station deliver?"""
    return _flow(count, shutoff, droop + branch_resistance, lift, resistance)


station_flow.slip(
    "You sent the whole flow through one branch. Each carries only its pump's share.",
    lambda count, shutoff, droop, branch_resistance, lift, resistance: _flow(
        count, shutoff, droop, lift, resistance + branch_resistance
    ),
)
station_flow.slip(
    "You sent only one pump's flow down the main. It carries them all.",
    lambda count, shutoff, droop, branch_resistance, lift, resistance: (
        count * _flow(1, shutoff, droop + branch_resistance, lift, resistance)
    ),
)


@branches.part("m", "The pump's own curve, at Q/N.")
def pump_head(station_flow: float, count: float, shutoff: float, droop: float) -> float:
    """What head does each pump give, between its own flanges?"""
    return shutoff - droop * (station_flow / count) ** 2


pump_head.slip(
    "This is the head in the header. The pump supplies its branch's loss too.",
    lambda station_flow, lift, resistance: lift + resistance * station_flow**2,
)

checked = Problem(
    "09-check-valve-function",
    "A pump behind a check valve",
    """To add flows at equal head you need each pump's curve turned round. Write that for a pump with H = c₀ − k Q²
    behind a check valve. It must work for any head in the header, however high.""",
    hints=[
        "Below the shut-off head, Q = √[(c₀ − H)/k].",
        "Above it the valve stays shut. Use `if`, or `max`.",
    ],
)


@checked.part(Function({"head": (15, 65), "c0": (38, 42), "k": (3000, 9000)}), "Q = √[max(c₀ − H, 0)/k].")
def delivered(head: float, c0: float, k: float) -> float:
    """Write a function that returns the pump's flow."""
    return math.sqrt(max(c0 - head, 0) / k)


delivered.slip(
    "Above the shut-off head your pump runs backwards. The check valve prevents that.",
    lambda head, c0, k: math.copysign(math.sqrt(abs(c0 - head) / k), c0 - head),
)
delivered.slip(
    "Above the shut-off head your pump still delivers. An `abs` hides the sign, but the flow there is nil.",
    lambda head, c0, k: math.sqrt(abs(c0 - head) / k),
)


def _unequal(shutoffs: np.ndarray, droops: np.ndarray, lift: float, resistance: float) -> float:
    pumps = [hk.Pump.from_coefficients([top, 0, -k]) for top, k in zip(shutoffs, droops, strict=True)]
    return hk.operating_point(hk.parallel(*pumps), hk.System(lift, resistance=resistance)).head


worn = Problem(
    "09-unequal",
    "A strong pump and a weak one",
    """Two pumps with curves H = c₀ − k Q² have c₀ = {shutoffs} and k = {droops}, their branches included. They work
    in parallel behind check valves, on a main with r = {resistance}. The lift is {lift} now, and grows as the
    tank fills.""",
    hints=[
        "Guess the header's head, add the two flows, and see what head the main needs for them. Adjust, and repeat.",
        "When the weak pump just stops, the head is its c₀, and the strong pump supplies the whole flow.",
    ],
    where=lambda shutoffs, droops, resistance, lift: (
        _unequal(shutoffs, droops, lift, resistance) < shutoffs[1] - 3
    ),
    shutoffs=one_of([50, 40], [52, 42], [48, 39], [54, 43], unit="m"),
    droops=one_of([0.02, 0.02], [0.015, 0.025], [0.018, 0.03], unit=PER_FLOW_SQUARED),
    resistance=between(0.004, 0.008, PER_FLOW_SQUARED, step=0.0005),
    lift=between(18, 28, "m", step=1),
)


@worn.part(Number("m", tolerance=0.005), "Solve H = H_s + r (Q₁ + Q₂)², with each Q = √[(c₀ − H)/k].")
def header_head(shutoffs: np.ndarray, droops: np.ndarray, lift: float, resistance: float) -> float:
    """What is the head in the header?"""
    return _unequal(shutoffs, droops, lift, resistance)


header_head.slip(
    "This is the head with the strong pump alone.",
    lambda shutoffs, droops, lift, resistance: _unequal(shutoffs[:1], droops[:1], lift, resistance),
)


@worn.part(Numbers("L/s", tolerance=0.02), "Each pump's curve, at the header's head.")
def shares(header_head: float, shutoffs: np.ndarray, droops: np.ndarray) -> np.ndarray:
    """What does each pump deliver?"""
    return np.sqrt(np.maximum(shutoffs - header_head, 0) / droops)


shares.slip(
    "These are the flows of each pump alone. Together they face a higher head.",
    lambda shutoffs, droops, lift, resistance: np.sqrt((shutoffs - lift) / (droops + resistance)),
)


@worn.part("m", "H_s = c₀,weak − r (c₀,strong − c₀,weak)/k_strong.")
def shut_out_lift(shutoffs: np.ndarray, droops: np.ndarray, resistance: float) -> float:
    """At what lift is the weak pump shut out?"""
    return shutoffs[1] - resistance * (shutoffs[0] - shutoffs[1]) / droops[0]


shut_out_lift.slip(
    "It happens sooner: the strong pump's flow adds friction to the lift.", lambda shutoffs: shutoffs[1]
)


def _npsh_ratio(shutoff: float, droop: float, lift: float, resistance: float, available: float) -> float:
    return available / (2 + 800 * _flow(1, shutoff, droop, lift, resistance) ** 2)


trip = Problem(
    "09-run-out",
    "The last pump running",
    """Three equal pumps normally run together. Each has H = c₀ − k Q², with c₀ = {shutoff} and k = {droop}, its
    branch included. With Q in L/s, each takes a shaft power of (14 + 0.2 Q) kW and requires an NPSH of
    (2 + 0.0008 Q²) m. The system has H_s = {lift} and r = {resistance}. Take the available NPSH as {available} at
    any flow, and ask for 1.2 times the required.""",
    hints=[
        "Find the flow in each pump, with three running and with one.",
        "Power and NPSH both grow with a pump's own flow.",
    ],
    where=lambda shutoff, droop, lift, resistance, available: (
        abs(_npsh_ratio(shutoff, droop, lift, resistance, available) - 1.2) > 0.04
    ),
    shutoff=between(48, 54, "m", step=1),
    droop=between(0.0045, 0.0055, PER_FLOW_SQUARED, step=0.0005),
    lift=between(20, 26, "m", step=1),
    resistance=between(0.0012, 0.002, PER_FLOW_SQUARED, step=0.0001),
    available=between(5.5, 7.5, "m", step=0.1),
)


@trip.part(Numbers("L/s"), "Q/N, from Q = √[(c₀ − H_s)/(k/N² + r)].")
def own_flows(shutoff: float, droop: float, lift: float, resistance: float) -> list[float]:
    """What does one pump carry when three run, and when it runs alone?"""
    return [_flow(n, shutoff, droop, lift, resistance) / n for n in (3, 1)]


own_flows.slip("The first is the whole station's flow. Share it out.", lambda right: [3 * right[0], right[1]])


@trip.part("kW", "The power at the flow of a pump alone.")
def design_power(own_flows: np.ndarray) -> float:
    """For what shaft power must each motor be chosen, before any margin?"""
    return 1000 * (14 + 0.2 * 1000 * max(own_flows))


design_power.slip(
    "This is with all three running. A pump works hardest alone.",
    lambda own_flows: 1000 * (14 + 0.2 * 1000 * min(own_flows)),
)


@trip.part(Choice(["yes", "no"]), "Compare with 1.2 times the required NPSH of a pump alone.")
def always_safe(own_flows: np.ndarray, available: float) -> str:
    """Is the NPSH enough however many pumps run?"""
    return "yes" if available >= 1.2 * (2 + 800 * max(own_flows) ** 2) else "no"


def _exact_count(wanted: float, shutoff: float, droop: float, lift: float, resistance: float) -> float:
    return wanted / math.sqrt((shutoff - lift - resistance * wanted**2) / droop)


station = Problem(
    "09-how-many",
    "How many pumps?",
    """A station must deliver at least {wanted} through a main with H_s = {lift} and r = {resistance}, even with one
    pump away for repair. The pumps on offer have H = c₀ − k Q², with c₀ = {shutoff} and k = {droop}, branch
    included.""",
    hints=[
        "Find the system's head at the wanted flow, and what one pump gives against that head.",
        "Round up, and add the standby. For the ceiling, let k/N² go to zero.",
    ],
    where=lambda wanted, shutoff, droop, lift, resistance: (
        0.15 < _exact_count(wanted, shutoff, droop, lift, resistance) % 1 < 0.85
    ),
    wanted=between(100, 150, "L/s", step=5),
    lift=between(22, 27, "m", step=1),
    resistance=between(0.0005, 0.0008, PER_FLOW_SQUARED, step=0.00005),
    shutoff=between(50, 56, "m", step=1),
    droop=between(0.005, 0.008, PER_FLOW_SQUARED, step=0.0005),
)


@station.part(
    working="The wanted flow over one pump's flow at the system's head, rounded up, plus a standby."
)
def installed(wanted: float, shutoff: float, droop: float, lift: float, resistance: float) -> float:
    """How many pumps do you install?"""
    return math.ceil(_exact_count(wanted, shutoff, droop, lift, resistance)) + 1


installed.slip(
    "Not enough. Did you use each pump's flow at the full head, round up, and add the standby?",
    lambda right: right - 1,
)


@station.part("L/s", "Q = √[(c₀ − H_s)/(k/N² + r)], without the standby.")
def firm_flow(installed: float, shutoff: float, droop: float, lift: float, resistance: float) -> float:
    """What does the station deliver with one of them away?"""
    return _flow(installed - 1, shutoff, droop, lift, resistance)


firm_flow.slip(
    MULTIPLIED,
    lambda installed, shutoff, droop, lift, resistance: (
        (installed - 1) * _flow(1, shutoff, droop, lift, resistance)
    ),
)
firm_flow.slip(
    N_NOT_SQUARED,
    lambda installed, shutoff, droop, lift, resistance: _flow(
        1, shutoff, droop / (installed - 1), lift, resistance
    ),
)


@station.part("L/s", "Q = √[(c₀ − H_s)/r].")
def ceiling(shutoff: float, lift: float, resistance: float) -> float:
    """What flow could no number of these pumps exceed?"""
    return math.sqrt((shutoff - lift) / resistance)


growth = Problem(
    "09-pump-or-pipe",
    "Another pump or another pipe?",
    """Two equal pumps, each with H = c₀ − k Q², where c₀ = {shutoff} and k = {droop}, run in parallel against a lift
    of {lift}. Their main has r = {resistance}. The town wants more water. It can add a third pump, or lay a second,
    equal main beside the first. Leave out the branches' losses, and take f as constant.""",
    hints=["A third pump turns k/4 into k/9.", "Each of two mains carries Q/2, so r becomes r/4."],
    where=lambda droop, resistance: not 0.13 < resistance / droop < 0.26,
    shutoff=between(46, 56, "m", step=1),
    droop=between(0.004, 0.007, PER_FLOW_SQUARED, step=0.0005),
    lift=between(28, 36, "m", step=1),
    resistance=one_of(0.0003, 0.0004, 0.0005, 0.002, 0.003, 0.004, unit=PER_FLOW_SQUARED),
)


@growth.part("L/s", "Q = √[(c₀ − H_s)/(k/9 + r)].")
def with_third_pump(shutoff: float, droop: float, lift: float, resistance: float) -> float:
    """What flow would three pumps give?"""
    return _flow(3, shutoff, droop, lift, resistance)


with_third_pump.slip(
    "This is half as much again as two give. But the head rises, so each gives less.",
    lambda shutoff, droop, lift, resistance: 1.5 * _flow(2, shutoff, droop, lift, resistance),
)


@growth.part("L/s", "Q = √[(c₀ − H_s)/(k/4 + r/4)].")
def with_second_main(shutoff: float, droop: float, lift: float, resistance: float) -> float:
    """What would two pumps give through two mains?"""
    return _flow(2, shutoff, droop, lift, resistance / 4)


with_second_main.slip(
    "Half the flow loses a quarter of the head, and not half.",
    lambda shutoff, droop, lift, resistance: _flow(2, shutoff, droop, lift, resistance / 2),
)


@growth.part(Choice(["pump", "main"]), "The larger of the two flows.")
def more_water(with_third_pump: float, with_second_main: float) -> str:
    """Which brings more water?"""
    return "pump" if with_third_pump > with_second_main else "main"


@growth.part(Written())
def besides() -> str:
    """Apart from the flow and the price, what would you weigh?"""
    return (
        "A third pump raises the head, so every cubic metre costs more, and it moves each pump to a lower flow. "
        "A second main lowers the head and survives a burst, but the pumps run out: check their motors and NPSH"
    )
