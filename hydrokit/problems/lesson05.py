"""Problems on pipe networks."""

import math
from functools import lru_cache

import numpy as np

import hydrokit as hk
from hydrokit.practice import Choice, Formula, Number, Numbers, Problem, Written, between, fixed, one_of

LEVEL = "That is the level of the grade line. Take off the ground level to get the pressure head."
NO_TWO = "The slope of r Q² is 2 r Q. Without the 2, the correction is twice too large."


def _r(length: float, diameter: float) -> float:
    return 8 * 0.02 * length / (math.pi**2 * hk.G * diameter**5)


crossroads = Problem(
    "05-crossroads",
    "At the crossroads",
    """Three pipes meet at junction J, where the ground is at {ground} and houses draw {demand}. The first brings
    {inflow} from a tank at level {level}, and loses {loss} on the way. The second carries {outflow} away.""",
    hints=[
        "What comes in equals what goes out, the demand included.",
        "The head at J is the tank's level less the loss. The pressure head is measured from the ground.",
    ],
    where=lambda inflow, outflow, demand: abs(inflow - outflow - demand) > 0.0015,
    quick=True,
    ground=between(410, 425, "m", step=1),
    demand=between(3, 8, "L/s", step=1),
    inflow=between(15, 30, "L/s", step=1),
    level=between(450, 465, "m", step=1),
    loss=between(3, 9, "m", step=0.5),
    outflow=between(10, 28, "L/s", step=1),
)


@crossroads.part("L/s", "Flow away = inflow − the other outflow − demand.")
def third_flow(inflow: float, outflow: float, demand: float) -> float:
    """What flow does the third pipe carry away from J? Give a negative number if it flows towards J."""
    return inflow - outflow - demand


third_flow.slip("The houses at J take their share too.", lambda right, demand: right + demand)


@crossroads.part("m", "p/γ = tank level − loss − ground level.")
def pressure_head(level: float, loss: float, ground: float) -> float:
    """What is the pressure head at J?"""
    return level - loss - ground


pressure_head.slip(LEVEL, lambda right, ground: right + ground)
pressure_head.slip("That is the static pressure, with nothing flowing.", lambda right, loss: right + loss)

hamlets = Problem(
    "05-two-hamlets",
    "Two hamlets on one main",
    """A tank at level {level} feeds a fork J through 900 m of 150 mm pipe. From J, 600 m of 100 mm pipe climb to
    Upper, where the ground is at {upper_ground}, and 1400 m of 100 mm pipe run down to Lower, at {lower_ground}.
    At the peak hour J draws {fork_demand}, Upper {upper_demand} and Lower {lower_demand}. Take f = 0.02.""",
    hints=[
        "Flows first, from the far ends towards the tank. Then heads, from the tank outwards.",
        "Each loss is r Q², with r = 8 f L/(π² g D⁵). Both branches start from the head at J.",
    ],
    where=lambda level, upper_ground, lower_ground, upper_demand, lower_demand: (
        abs(upper_ground + _r(600, 0.1) * upper_demand**2 - lower_ground - _r(1400, 0.1) * lower_demand**2)
        > 2
    ),
    level=between(135, 145, "m", step=1),
    upper_ground=between(100, 108, "m", step=1),
    lower_ground=between(88, 97, "m", step=1),
    fork_demand=between(3, 6, "L/s", step=0.5),
    upper_demand=between(3, 5, "L/s", step=0.5),
    lower_demand=between(6, 9, "L/s", step=0.5),
)


@hamlets.part("L/s", "The first pipe carries every demand beyond it.")
def trunk_flow(fork_demand: float, upper_demand: float, lower_demand: float) -> float:
    """What flow leaves the tank?"""
    return fork_demand + upper_demand + lower_demand


trunk_flow.slip("The houses at the fork draw water too.", lambda right, fork_demand: right - fork_demand)


@hamlets.part(Number("m", tolerance=0, absolute=0.1), "H_J = tank level − r Q².")
def fork_head(level: float, trunk_flow: float) -> float:
    """What is the head at J, to 0.1 m?"""
    return level - _r(900, 0.15) * trunk_flow**2


fork_head.slip(
    "The first pipe carries the water of both hamlets as well as that of J.",
    lambda level, fork_demand: level - _r(900, 0.15) * fork_demand**2,
)


@hamlets.part(Numbers("m", absolute=0.15), "p/γ = H_J − the branch's loss − the ground level.")
def pressures(
    fork_head: float, upper_demand: float, lower_demand: float, upper_ground: float, lower_ground: float
) -> list[float]:
    """What are the pressure heads, as [Upper, Lower]?"""
    return [
        fork_head - _r(600, 0.1) * upper_demand**2 - upper_ground,
        fork_head - _r(1400, 0.1) * lower_demand**2 - lower_ground,
    ]


pressures.slip(LEVEL, lambda right, upper_ground, lower_ground: right + [upper_ground, lower_ground])


@hamlets.part(Choice(["Upper", "Lower"]), "The critical node is the one with the least pressure.")
def critical(pressures: list[float]) -> str:
    """Which hamlet is critical?"""
    return "Upper" if pressures[0] < pressures[1] else "Lower"


avenue = Problem(
    "05-avenue",
    "Houses all along the avenue",
    """An avenue's main is {length} long and {diameter} in bore. Its houses draw {rate} L/s for each 100 m, evenly
    along it, and {onward} passes on to the streets beyond. Take f = 0.02.""",
    hints=[
        "The flow falls in a straight line from the inlet to the outlet.",
        "The design table uses the mean of the inlet and outlet flows in h = r Q².",
    ],
    length=between(600, 1000, "m", step=50),
    diameter=one_of(125, 150, unit="mm"),
    rate=between(0.8, 1.4, step=0.1),
    onward=between(3, 7, "L/s", step=0.5),
)


@avenue.part("L/s", "Q_in = Q_out + the rate times the length.")
def inlet_flow(onward: float, rate: float, length: float) -> float:
    """What flow enters the avenue?"""
    return onward + rate / 1000 * length / 100


inlet_flow.slip("The water for the streets beyond enters here too.", lambda right, onward: right - onward)


@avenue.part("m", "h = r Q², with Q the mean of Q_in and Q_out.")
def table_loss(inlet_flow: float, onward: float, length: float, diameter: float) -> float:
    """What loss does the mean-flow method give?"""
    return _r(length, diameter) * ((inlet_flow + onward) / 2) ** 2


table_loss.slip(
    "Only the first metre carries the whole inlet flow. Use the mean.",
    lambda inlet_flow, length, diameter: _r(length, diameter) * inlet_flow**2,
)
table_loss.slip(
    "You averaged the losses at the two ends. Average the flows, and then square.",
    lambda inlet_flow, onward, length, diameter: _r(length, diameter) * (inlet_flow**2 + onward**2) / 2,
)


@avenue.part(
    "m", "The integral adds r Q_d²/12 to the mean-flow loss, where Q_d is the flow drawn along the pipe."
)
def exact_loss(table_loss: float, inlet_flow: float, onward: float, length: float, diameter: float) -> float:
    """What is the exact loss, found by integrating along the pipe?"""
    return table_loss + _r(length, diameter) * (inlet_flow - onward) ** 2 / 12


exact_loss.slip(
    "A third of r Q² holds only for a dead end. Here some water passes on.",
    lambda inlet_flow, length, diameter: _r(length, diameter) * inlet_flow**2 / 3,
)

twins = Problem(
    "05-smallest-loop",
    "The smallest loop",
    """Two pipes, of resistances r1 and r2, join the same two junctions and share a total flow Q. Each loses r
    times the square of its own flow. They make the one loop that algebra can balance without iteration.""",
    hints=[
        "Call the flows Q1 and Q − Q1. Round the loop, the signed losses total zero.",
        "Take the square root of both sides of r1 Q1² = r2 (Q − Q1)² before you solve.",
    ],
)
_TWINS = Formula({"Q": (0.01, 0.2), "r1": (500, 4000), "r2": (5000, 40000)})


@twins.part(_TWINS, "Q1 = Q √r2 / (√r1 + √r2).")
def first_flow(Q: float, r1: float, r2: float) -> float:
    """Derive the flow in the first pipe."""
    return Q / (1 + math.sqrt(r1 / r2))


first_flow.slip(
    "That is how resistors share a current. A pipe's loss goes as Q².", lambda Q, r1, r2: Q * r2 / (r1 + r2)
)
first_flow.slip(
    "That is the other pipe's flow. The lower resistance carries more.", lambda right, Q: Q - right
)


@twins.part(_TWINS, "h = r1 Q1² = Q² / (1/√r1 + 1/√r2)².")
def shared_loss(Q: float, r1: float, r2: float) -> float:
    """Derive the head lost between the junctions."""
    return (Q / (r1**-0.5 + r2**-0.5)) ** 2


shared_loss.slip(
    "A drop of water takes one pipe or the other, so their losses do not add.", lambda right: 2 * right
)
shared_loss.slip("The first pipe carries only its share of Q.", lambda Q, r1: r1 * Q**2)

ring = Problem(
    "05-ring-main",
    "A ring main by hand",
    """Water enters a ring at A. Going clockwise, the pipes A-B, B-C, C-D and D-A have resistances of {resistances},
    with h = r Q². B draws {b_demand}, C draws {c_demand} and D draws {d_demand}. As a first guess, let all of C's
    water come through B, and none through D. Clockwise is positive.""",
    hints=[
        "Write the four flows with their signs. D's water runs from A to D, which is anticlockwise.",
        "ΔQ = −Σ r Q|Q| / (2 Σ r|Q|). Add it to all four flows, and repeat until it is tiny.",
    ],
    resistances=one_of(
        [3000, 9000, 12000, 4000], [4000, 12000, 8000, 3000], [2500, 15000, 10000, 5000], label="s²/m⁵"
    ),
    b_demand=between(8, 16, "L/s", step=1),
    c_demand=between(15, 25, "L/s", step=1),
    d_demand=between(6, 12, "L/s", step=1),
)


def _guess(b_demand: float, c_demand: float, d_demand: float) -> np.ndarray:
    return np.array([b_demand + c_demand, c_demand, 0, -d_demand])


@ring.part("m", "Σ r Q|Q| round the ring, in which D-A counts as negative.")
def loop_error(resistances: np.ndarray, b_demand: float, c_demand: float, d_demand: float) -> float:
    """By how much head does the first guess fail to close?"""
    flows = _guess(b_demand, c_demand, d_demand)
    return float(resistances @ (flows * abs(flows)))


loop_error.slip(
    "Squaring has lost a sign. Write Q|Q|, so that an anticlockwise flow counts against the others.",
    lambda resistances, b_demand, c_demand, d_demand: resistances @ _guess(b_demand, c_demand, d_demand) ** 2,
)


@ring.part("L/s", "ΔQ = −Σh / (2 Σ r|Q|).")
def correction(
    loop_error: float, resistances: np.ndarray, b_demand: float, c_demand: float, d_demand: float
) -> float:
    """What is the first correction, with its sign?"""
    return -loop_error / float(2 * resistances @ abs(_guess(b_demand, c_demand, d_demand)))


correction.slip(NO_TWO, lambda right: 2 * right)
correction.slip(
    "The sum below the line takes every flow as positive: each pipe resists a change.",
    lambda loop_error, resistances, b_demand, c_demand, d_demand: (
        -loop_error / (2 * resistances @ _guess(b_demand, c_demand, d_demand))
    ),
)


@ring.part("L/s", "Repeat the correction until it is tiny; three rounds are enough.")
def through_b(resistances: np.ndarray, b_demand: float, c_demand: float, d_demand: float) -> float:
    """When the ring is balanced, what flows from B to C?"""
    flows = _guess(b_demand, c_demand, d_demand)
    for _ in range(10):
        flows = flows - resistances @ (flows * abs(flows)) / (2 * resistances @ abs(flows))
    return float(flows[1])


tower = Problem(
    "05-tower-height",
    "How high a tower?",
    """A model of a town was run at mean demand. From the tower's water surface it loses {losses} to three junctions,
    whose ground is at {grounds}. The peak hour draws {peak} times the mean; take losses to go as Q². The town wants
    at least 22 m at every junction at the peak, and at most 60 m with nothing flowing. The water in the tower
    rises and falls through {depth}.""",
    hints=[
        "Each junction asks for a level of ground + 22 m + its loss at the peak. The tower must satisfy them all.",
        "The worst case for high pressure is a full tower, no flow and the lowest ground.",
    ],
    where=lambda losses, grounds, peak, depth: (
        abs(max(grounds + peak**2 * losses) + 22 + depth - min(grounds) - 60) > 1
    ),
    losses=one_of([1.2, 2.6, 3.1], [0.9, 2.9, 2.2], [1.5, 2.4, 3.4], unit="m"),
    grounds=one_of([218, 214, 196], [221, 216, 203], [217, 215, 199], [220, 213, 192], unit="m"),
    peak=between(1.8, 2.6, step=0.1),
    depth=between(3, 5, "m", step=0.5),
)


@tower.part(
    Number("m", tolerance=0, absolute=0.15), "The largest of ground + 22 m + K² × the loss at mean demand."
)
def lowest_level(losses: np.ndarray, grounds: np.ndarray, peak: float) -> float:
    """What is the lowest water level that will do, to 0.1 m?"""
    return float(max(grounds + peak**2 * losses)) + 22


lowest_level.slip(
    "These are the losses at mean demand. Design for the peak hour.",
    lambda losses, grounds: max(grounds + losses) + 22,
)
lowest_level.slip(
    "The losses grow with the square of the peak factor.",
    lambda losses, grounds, peak: max(grounds + peak * losses) + 22,
)


@tower.part(Number("m", tolerance=0, absolute=0.15), "Lowest level + the water's range − the lowest ground.")
def night_pressure(lowest_level: float, depth: float, grounds: np.ndarray) -> float:
    """With the tower built to that level, what is the highest pressure head in the town?"""
    return lowest_level + depth - float(min(grounds))


night_pressure.slip(LEVEL, lambda right, grounds: right + min(grounds))
night_pressure.slip("At night the tower fills to the top.", lambda right, depth: right - depth)


@tower.part(
    Choice(["one zone will do", "the low ground needs its own zone"]),
    "Compare the highest pressure with 60 m.",
)
def zones(night_pressure: float) -> str:
    """What do you advise?"""
    return "one zone will do" if night_pressure <= 60 else "the low ground needs its own zone"


school = Problem(
    "05-school-fire",
    "A fire at the school",
    """A reservoir R at level {level} feeds A through 800 m of 200 mm pipe. Four pipes of 100 mm make a ring: A-B is
    {ab_length} long, B-S {bs_length}, A-C 500 m and C-S 500 m. Every pipe has ε = {roughness}, and the water is at
    20 °C. The ground is at 50 m at A, {hill} at B, 48 m at C and 45 m at the school, S. Each of the four junctions
    draws {demand} at the peak, and a hydrant at S must give {fire} on top of that, with 10 m left everywhere.
    There is money for one new pipe of 150 mm, to replace A-B, B-S or C-S.""",
    hints=[
        'Build an `hk.Network`, and add the fire with `.what_if(extra_demand={"S": given.fire})`.',
        'Try each remedy with `.what_if(diameter={"A-B": "150 mm"})`, and look at every junction, not only S.',
    ],
    where=lambda level, ab_length, bs_length, hill, demand, fire: _worth_asking(
        level, ab_length, bs_length, hill, demand, fire
    ),
    level=between(80, 84, "m", step=1),
    ab_length=between(450, 650, "m", step=50),
    bs_length=between(250, 400, "m", step=50),
    roughness=fixed(0.1, "mm"),
    hill=between(57, 60, "m", step=1),
    demand=between(3, 4, "L/s", step=0.5),
    fire=between(16, 20, "L/s", step=1),
)
REMEDIES = ("A-B", "B-S", "C-S")


@lru_cache(maxsize=256)
def _school(
    level: float, ab_length: float, bs_length: float, hill: float, demand: float, fire: float, wider: str = ""
) -> dict[str, float]:
    """The pressure head at each junction during the fire."""
    from scipy.optimize import brentq

    ab, bs, ac, cs = (
        hk.Pipe(length, 0.15 if name == wider else 0.1, 1e-4).head_loss
        for name, length in (("A-B", ab_length), ("B-S", bs_length), ("A-C", 500), ("C-S", 500))
    )
    # One loop has one unknown: how much of the school's water comes by B.
    need = demand + fire
    by_b = brentq(lambda q: ab(q + demand) + bs(q) - ac(need - q + demand) - cs(need - q), 0, need, xtol=1e-7)
    at_a = level - hk.Pipe(800, 0.2, 1e-4).head_loss(4 * demand + fire)
    at_b, at_c = at_a - ab(by_b + demand), at_a - ac(need - by_b + demand)
    return {"A": at_a - 50, "B": at_b - hill, "C": at_c - 48, "S": at_b - bs(by_b) - 45}


def _worth_asking(*givens: float) -> bool:
    """The school looks safe, while the hill is not."""
    pressure = _school(*givens)
    return 1 < pressure["B"] < 9 and pressure["S"] > 11


_MODEL = Number("m", absolute=0.3)


@school.part(_MODEL, "Solve the network with the fire flow added to the demand at S.")
def at_school(
    level: float, ab_length: float, bs_length: float, hill: float, demand: float, fire: float
) -> float:
    """What is the pressure head at S during the fire?"""
    return _school(level, ab_length, bs_length, hill, demand, fire)["S"]


at_school.slip(LEVEL, lambda right: right + 45)
at_school.slip(
    "The fire flow comes on top of the school's own demand, and not in place of it.",
    lambda level, ab_length, bs_length, hill, demand, fire: _school(
        level, ab_length, bs_length, hill, demand, fire - demand
    )["S"],
)


@school.part(_MODEL, "The least of the four pressure heads, which is on the hill at B.")
def lowest(
    level: float, ab_length: float, bs_length: float, hill: float, demand: float, fire: float
) -> float:
    """What is the lowest pressure head at any junction?"""
    return min(_school(level, ab_length, bs_length, hill, demand, fire).values())


lowest.slip("That is the pressure at the hydrant. Look at the high ground too.", lambda at_school: at_school)


@school.part(
    Choice(REMEDIES), "Solve once for each remedy, and keep the one whose lowest pressure is highest."
)
def remedy(level: float, ab_length: float, bs_length: float, hill: float, demand: float, fire: float) -> str:
    """Which pipe do you replace?"""
    return max(
        REMEDIES,
        key=lambda pipe: min(_school(level, ab_length, bs_length, hill, demand, fire, pipe).values()),
    )


remedy.slip("A wider pipe there helps the school, but see what it does to the hill.", lambda: "B-S")


@school.part(Written())
def reasons() -> str:
    """One remedy makes the worst junction worse. Why? And what would you measure before trusting the model?"""
    return (
        "A wider B-S draws more of the fire flow through the narrow A-B, so more head is lost before the hill. "
        "Open the hydrant at a known flow and read gauges at S and B: that tests the roughness, and shows up any shut valve"
    )
