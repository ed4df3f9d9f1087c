"""Problems on fittings and pipelines."""

import math
from collections.abc import Sequence

import hydrokit as hk
from hydrokit.practice import Choice, Formula, Number, Problem, Written, between, derived, fixed, one_of


def _kinetic(flow: float, diameter: float) -> float:
    return hk.velocity_head(hk.velocity(flow, diameter))


def _resistance(length: float, diameter: float, f: float = 0.02, k: float = 0) -> float:
    return (f * length / diameter + k) * _kinetic(1.0, diameter)


gate = Problem(
    "04-gate-valve",
    "A valve left partly shut",
    """After a repair, a gate valve in a main of {diameter} bore is left three-quarters closed. The main carries
    {flow}. Take K from `hk.table("gate_valve_k")`.""",
    hints=[
        "The table goes by the closed fraction of the diameter.",
        "h_l = K v²/2g, with v in the full bore.",
    ],
    quick=True,
    flow=between(80, 160, "m³/h", step=5),
    diameter=one_of(150, 200, unit="mm"),
)


@gate.part("m", "K = 17, and h_l = K v²/2g with the full-bore velocity.")
def valve_loss(flow: float, diameter: float) -> float:
    """How much head does the valve take?"""
    return 17 * _kinetic(flow, diameter)


valve_loss.slip("This is K for a valve three-quarters open, not closed.", lambda right: right * 0.26 / 17)
valve_loss.slip(
    "This uses the velocity under the gate. The table's K goes with the full bore.",
    lambda right: right / 0.315**2,
)

measured = Problem(
    "04-system-curve",
    "A curve from one reading",
    """A pump lifts water through a static head of {lift}. At {flow} the system needs {head} in all. Take its
    resistance r as constant.""",
    hints=["Split the head into a static part and a loss.", "Only the loss changes, and it goes as Q²."],
    quick=True,
    lift=between(20, 40, "m", step=1),
    flow=between(20, 60, "L/s", step=5),
    head=derived(lambda lift, flow: lift + 4 + 100 * flow, "m"),
)


@measured.part("m", "H = H_s + r Q², so twice the flow takes four times the loss.")
def doubled_head(lift: float, head: float) -> float:
    """What head would it need at twice the flow?"""
    return lift + 4 * (head - lift)


doubled_head.slip("The loss grows with the square of the flow.", lambda lift, head: lift + 2 * (head - lift))
doubled_head.slip("The static head does not grow with the flow.", lambda head: 4 * head)

station = Problem(
    "04-pump-house",
    "Inside a pump house",
    """A pump sends {flow} through {length} of steel pipe of {diameter} bore (f = 0.02) into a tank. On the way
    are a check valve (K = 2.5), an open gate valve (K = 0.2), {bends} bends (K = 0.4 each) and the exit
    into the tank.""",
    hints=["Add up the K values. The exit has one too.", "L_eq = ΣK D/f. Use either it or ΣK, and not both."],
    where=lambda flow, diameter: 1.2 < hk.velocity(flow, diameter) < 3,
    flow=between(25, 90, "L/s", step=1),
    length=between(10, 25, "m", step=1),
    diameter=one_of(150, 200, unit="mm"),
    bends=one_of(3, 4, 5, 6),
)


@station.part(working="ΣK = 2.5 + 0.2 + 0.4 for each bend + 1 for the exit.")
def total_k(bends: float) -> float:
    """What is ΣK?"""
    return 2.5 + 0.2 + 0.4 * bends + 1


total_k.slip("The water loses its velocity head in the tank. Count the exit.", lambda right: right - 1)
total_k.slip("The exit loss is the outlet's velocity head. Count it once.", lambda right: right + 1)


@station.part("m", "L_eq = ΣK D/f.")
def equivalent_length(total_k: float, diameter: float) -> float:
    """What length of straight pipe would lose as much as the fittings?"""
    return total_k * diameter / 0.02


@station.part("m", "h = (f L/D + ΣK) v²/2g.")
def total_loss(total_k: float, flow: float, length: float, diameter: float) -> float:
    """How much head is lost in all?"""
    return _resistance(length, diameter, k=total_k) * flow**2


total_loss.slip(
    "The fittings are in twice, once as K and once as a length.",
    lambda right, total_k, flow, diameter: right + total_k * _kinetic(flow, diameter),
)
total_loss.slip(
    "This is the fittings alone. Add the pipe's friction.",
    lambda total_k, flow, diameter: total_k * _kinetic(flow, diameter),
)

step = Problem(
    "04-two-gauges",
    "The gauge that reads higher",
    """A level pipe of {small} bore opens abruptly into one of {large}, and carries {flow}. A fitter thinks that
    the gauge after the step is faulty, because it reads more than the one before. Leave wall friction out.""",
    hints=[
        "Find both velocities. The loss is (v₁ − v₂)²/2g.",
        "The pressure head gains what the velocity head gives up, less the loss.",
    ],
    small=one_of(80, 100, unit="mm"),
    large=one_of(150, 200, 250, unit="mm"),
    flow=between(15, 28, "L/s", step=1),
)


@step.part("m", "h_l = (v₁ − v₂)²/2g.")
def step_loss(flow: float, small: float, large: float) -> float:
    """How much head is lost at the step?"""
    return hk.velocity_head(hk.velocity(flow, small) - hk.velocity(flow, large))


step_loss.slip(
    "This K goes with the velocity in the smaller pipe, and you have used the larger.",
    lambda right, small, large: right * (small / large) ** 4,
)
step_loss.slip(
    "Subtract the velocities first, and then square.",
    lambda flow, small, large: _kinetic(flow, small) - _kinetic(flow, large),
)


@step.part(Number("m", absolute=0.005), "The rise is (v₁² − v₂²)/2g − h_l.")
def pressure_rise(step_loss: float, flow: float, small: float, large: float) -> float:
    """By how much should the pressure head rise?"""
    return _kinetic(flow, small) - _kinetic(flow, large) - step_loss


pressure_rise.slip(
    "This is Bernoulli's rise, with nothing lost to the eddies.", lambda right, step_loss: right + step_loss
)

plant = Problem(
    "04-plant-supply",
    "A system curve with a control valve",
    """A pump draws from a sump at level {sump} and feeds a treatment plant whose inlet, at level {inlet}, needs a
    pressure head of {needed}. The main is {length} long and {diameter} in bore, with f = 0.02 and
    ΣK = {k}, which includes the velocity head at the plant. It also has a control valve, not in ΣK, with
    K_v = {kv}. The flow is {flow}. Take 1 bar as 10.2 m of water.""",
    hints=[
        "The static head is all that the pump must supply at zero flow. Then r = 8 (f L/D + ΣK)/(π² g D⁴).",
        "The valve drops (Q/K_v)² bar, with Q and K_v in the same unit. `given` holds both in m³/s.",
    ],
    where=lambda flow, diameter: 0.9 < hk.velocity(flow, diameter) < 1.6,
    sump=between(200, 215, "m", step=1),
    inlet=between(230, 250, "m", step=1),
    needed=fixed(15, "m"),
    length=between(600, 1500, "m", step=50),
    diameter=one_of(200, 250, unit="mm"),
    k=between(8, 14, step=1),
    kv=between(250, 400, "m³/h", step=10),
    flow=between(120, 260, "m³/h", step=10),
)


@plant.part("m", "H_s is the rise in level plus the pressure head needed at the end.")
def static_head(sump: float, inlet: float, needed: float) -> float:
    """What is the static head?"""
    return inlet - sump + needed


static_head.slip(
    "The pressure that the plant needs is static head too.", lambda right, needed: right - needed
)


@plant.part(Number(label="s²/m⁵"), "r = 8 (f L/D + ΣK)/(π² g D⁴).")
def resistance(length: float, diameter: float, k: float) -> float:
    """What is r for the main and its fittings, without the control valve?"""
    return _resistance(length, diameter, k=k)


resistance.slip("This is friction alone. Add ΣK.", lambda length, diameter: _resistance(length, diameter))


@plant.part(Number("m", tolerance=0.025), "h = 10.2 (Q/K_v)².")
def control_loss(flow: float, kv: float) -> float:
    """How much head does the control valve take?"""
    return 10.2 * (flow / kv) ** 2


control_loss.slip("This has Q in m³/s and K_v in m³/h. Use one unit for both.", lambda right: right / 3600**2)
control_loss.slip("This is the drop in bar. Turn it into metres.", lambda right: right / 10.2)


@plant.part("m", "H = H_s + r Q² + the valve's loss.")
def pump_head(static_head: float, resistance: float, control_loss: float, flow: float) -> float:
    """What head must the pump give?"""
    return static_head + resistance * flow**2 + control_loss


twin = Problem(
    "04-twin-formula",
    "How much does a second pipe buy?",
    """A town can afford to lay a second, identical pipe beside only a fraction x of its gravity main, joined to
    it at both ends. The fall stays the same. Take f as constant, and leave fittings out.""",
    hints=[
        "If the whole main has resistance r, the single part has (1 − x) r, and each twin has x r.",
        "Combine the twins in parallel, add the single part in series, and use Q = √(Δz/r).",
    ],
)


@twin.part(
    Formula({"x": (0.1, 0.95)}), "The new resistance is r (1 − x) + r x/4, so the ratio is 1/√(1 − 3x/4)."
)
def flow_ratio(x: float) -> float:
    """Derive the new flow divided by the old."""
    return (1 - 0.75 * x) ** -0.5


flow_ratio.slip(
    "Twin pipes do not halve the resistance. Each has half the flow, and the loss goes as its square.",
    lambda x: (1 - 0.5 * x) ** -0.5,
)
flow_ratio.slip("This is the ratio of the resistances. The flow goes as 1/√r.", lambda right: right**2)

town = Problem(
    "04-flow-range",
    "The best day and the worst",
    """A gravity main starts as {first} of 300 mm pipe. It goes on as two pipes side by side, of 200 and 150 mm,
    each {second} long. The reservoir's level swings from {source_low} to {source_high}, and that of the
    tank at the far end from {tank_low} to {tank_high}. Take f = 0.02, and leave fittings out.""",
    hints=[
        "Find r for each pipe. In parallel the values of 1/√r add, and in series those of r.",
        "Q = √(Δz/r). Which pair of levels gives the smallest fall, and which the largest?",
    ],
    first=between(2, 5, "km", step=0.5),
    second=between(0.8, 2, "km", step=0.1),
    source_low=between(320, 330, "m", step=1),
    source_high=derived(lambda source_low: source_low + 6, "m"),
    tank_low=between(295, 305, "m", step=1),
    tank_high=derived(lambda tank_low: tank_low + 4, "m"),
)


@town.part(Number(label="s²/m⁵"), "r = r₁ + 1/(1/√r₂ + 1/√r₃)².")
def line_resistance(first: float, second: float) -> float:
    """What is the resistance of the whole line?"""
    return _resistance(first, 0.3) + sum(_resistance(second, bore) ** -0.5 for bore in (0.2, 0.15)) ** -2


line_resistance.slip(
    "The pipes side by side share the flow. Their resistances do not add.",
    lambda first, second: _resistance(first, 0.3) + _resistance(second, 0.2) + _resistance(second, 0.15),
)
line_resistance.slip(
    "That is the rule for electrical resistors. A pipe's loss goes as Q², so add 1/√r.",
    lambda first, second: _resistance(first, 0.3) + 1 / sum(1 / _resistance(second, d) for d in (0.2, 0.15)),
)


@town.part("L/s", "Q = √(Δz/r), with the reservoir low and the tank full.")
def least_flow(line_resistance: float, source_low: float, tank_high: float) -> float:
    """What flow can the town always count on?"""
    return math.sqrt((source_low - tank_high) / line_resistance)


least_flow.slip(
    "The fall is smallest when the tank is full, not when it is low.",
    lambda line_resistance, source_low, tank_low: math.sqrt((source_low - tank_low) / line_resistance),
)


@town.part("L/s", "Q = √(Δz/r), with the reservoir full and the tank low.")
def greatest_flow(line_resistance: float, source_high: float, tank_low: float) -> float:
    """What is the greatest flow?"""
    return math.sqrt((source_high - tank_low) / line_resistance)


def _junction(levels: Sequence[float], lengths: Sequence[float]) -> float:
    return hk.three_reservoirs(levels, [hk.Pipe(each, 0.2, friction=0.02) for each in lengths]).junction_head


def _neutral(level_a: float, length_a: float, length_c: float) -> float:
    return level_a * length_c / (length_a + length_c)


hill = Problem(
    "04-hill-tank",
    "Does the hill tank fill?",
    """Three pipes of 200 mm bore (f = 0.02) meet at a junction. One is {length_a} long and comes from reservoir A,
    at level {level_a}. One is {length_b} long and leads to a hill tank B, at {level_b}. The last is
    {length_c} long and leads to tank C, whose surface is the datum, 0 m. Leave fittings out.""",
    hints=[
        "Try the junction's head at B's level, so that B is at rest. Does A then send more than C takes?",
        "Each pipe brings ±√(|z − H|/r). Move H until the three add up to zero.",
    ],
    where=lambda level_a, level_b, length_a, length_c: (
        abs(level_b - _neutral(level_a, length_a, length_c)) > 9
    ),
    level_a=between(45, 60, "m", step=1),
    level_b=between(10, 42, "m", step=1),
    length_a=between(1.5, 3, "km", step=0.1),
    length_b=between(2, 3, "km", step=0.1),
    length_c=between(1.5, 3, "km", step=0.1),
)


@hill.part("m", "With B at rest, A and C are in series, and the fall is shared in proportion to r.")
def neutral_level(level_a: float, length_a: float, length_c: float) -> float:
    """At what level would B neither fill nor empty?"""
    return _neutral(level_a, length_a, length_c)


@hill.part(Choice(["fills", "empties"]), "B fills if it stands below that level.")
def tank_b(neutral_level: float, level_b: float) -> str:
    """What does B do at its present level?"""
    return "fills" if level_b < neutral_level else "empties"


@hill.part("m", "Find the H at which the flows ±√(|z − H|/r) add up to zero.")
def junction_head(level_a: float, level_b: float, length_a: float, length_b: float, length_c: float) -> float:
    """What is the head at the junction?"""
    return _junction([level_a, level_b, 0], [length_a, length_b, length_c])


junction_head.slip(
    "This is the head with B shut off. Its flow changes the losses in the other two pipes.",
    lambda level_a, length_a, length_c: _neutral(level_a, length_a, length_c),
)


@hill.part(Number("L/s", tolerance=0.02), "Q = √((z − H)/r) in A's pipe.")
def flow_from_a(junction_head: float, level_a: float, length_a: float) -> float:
    """What flow leaves A?"""
    return math.sqrt((level_a - junction_head) / _resistance(length_a, 0.2))


SIZES = (0.15, 0.2, 0.25, 0.3, 0.35, 0.4)


def _smallest(flow: float, length: float, head: float) -> float:
    return next(bore for bore in SIZES if _resistance(length, bore) * flow**2 <= head)


def _ridge_decides(
    flow: float, length: float, to_ridge: float, source: float, ridge: float, tank: float
) -> bool:
    """Whether the ridge clearly asks for a wider pipe than the fall does, and is above the open-valve line."""
    by_fall = {_smallest(flow, length, margin * (source - tank)) for margin in (0.95, 1.05)}
    by_ridge = {_smallest(flow, to_ridge, margin * (source - ridge - 3)) for margin in (0.95, 1.05)}
    exposed = source - (source - tank) * to_ridge / length < ridge - 2
    return len(by_fall) == len(by_ridge) == 1 and min(by_ridge) > min(by_fall) and exposed


crossing = Problem(
    "04-over-the-ridge",
    "Over the ridge",
    """A main {length} long is to carry {flow} from a reservoir at level {source} to a tank at {tank}. At chainage
    {to_ridge} it crosses a ridge at {ridge}, where the pressure head must be at least 3 m. Its lowest
    point is at {valley}. One bore is to be used throughout, chosen from 150 to 400 mm in steps of 50.
    A valve will hold the flow at its design value. Take f = 0.02, and leave out other fittings and the
    velocity head.""",
    hints=[
        "Test each bore twice: over the whole length against the fall, and as far as the ridge against its level.",
        "The valve takes whatever friction leaves. When it is shut, the grade line upstream of it is level.",
    ],
    where=_ridge_decides,
    flow=between(35, 80, "L/s", step=1),
    length=between(4, 6, "km", step=0.1),
    to_ridge=between(1.8, 3, "km", step=0.1),
    source=between(500, 505, "m", step=1),
    ridge=between(484, 492, "m", step=1),
    tank=between(445, 460, "m", step=1),
    valley=between(425, 440, "m", step=1),
)


@crossing.part("mm", "The smallest bore that leaves 3 m at the ridge. It also fits within the fall.")
def bore(flow: float, to_ridge: float, source: float, ridge: float) -> float:
    """Which bore do you choose?"""
    return _smallest(flow, to_ridge, source - ridge - 3)


bore.slip(
    "That bore suits the two end levels. Now find its pressure at the ridge.",
    lambda flow, length, source, tank: _smallest(flow, length, source - tank),
)


@crossing.part("m", "The fall, less r Q² for the whole main.")
def valve_head(bore: float, flow: float, length: float, source: float, tank: float) -> float:
    """How much head must the valve take?"""
    return source - tank - _resistance(length, bore) * flow**2


valve_head.slip("Friction has already spent some of the fall.", lambda source, tank: source - tank)


@crossing.part(
    Choice(["at the reservoir", "at the tank"]),
    "A valve raises the grade line upstream, and lowers it downstream.",
)
def valve_place() -> str:
    """Where does the valve go?"""
    return "at the tank"


@crossing.part("m", "With the valve shut, the grade line is level with the reservoir.")
def greatest_pressure(source: float, valley: float) -> float:
    """What is the greatest steady pressure head that the pipe must stand?"""
    return source - valley


greatest_pressure.slip(
    "A shut valve at the tank leaves the main open to the reservoir, not to the tank.",
    lambda tank, valley: tank - valley,
)


@crossing.part(Written())
def warning() -> str:
    """One dry summer, the operator wants to open the valve fully. What do you say, and what would you change?"""
    return (
        "The grade line would fall below the ridge. The air valve there would let air in, so the gain in flow "
        "would be limited, and any leak could draw in dirty water. Limit the valve's opening. For more flow, "
        "widen the pipe before the ridge or lower the crossing; a break-pressure tank there is also safe"
    )
