"""Problems on water hammer."""

import math
from functools import lru_cache

import hydrokit as hk
from hydrokit.practice import (
    Choice,
    Formula,
    Function,
    Number,
    Problem,
    Written,
    between,
    derived,
    fixed,
    one_of,
)

ONE_WAY = "This is the time for one crossing. The wave has to go there and come back."
PERIOD = "This is the whole period, of four crossings. Relief comes after two."
NO_STEADY = "This is the surge alone. It stands on top of the steady head."
RIGID = "This is the rigid column's L v/(g t). Michaud's formula has a 2 in it."

hydrant = Problem(
    "13-part-closure",
    "Half shut",
    """A valve on a long main is snapped part of the way shut, so that the velocity drops at once from {before}
    to {after}. The wave speed is {wave_speed}.""",
    hints=["Joukowsky's formula holds for any sudden change of velocity.", "ΔH = a Δv/g."],
    quick=True,
    before=between(1.4, 2.2, "m/s", step=0.1),
    after=between(0.3, 0.6, "m/s", step=0.1),
    wave_speed=between(900, 1250, "m/s", step=10),
)


@hydrant.part("m", "ΔH = a (v₁ − v₂)/g.")
def rise(before: float, after: float, wave_speed: float) -> float:
    """By how much does the head rise at the valve?"""
    return wave_speed * (before - after) / hk.G


rise.slip(
    "This is for a full closure. Only the change of velocity counts.",
    lambda before, wave_speed: wave_speed * before / hk.G,
)
rise.slip(
    "Use the velocity that was taken away, not the one that is left.",
    lambda after, wave_speed: wave_speed * after / hk.G,
)

operator = Problem(
    "13-fast-or-slow",
    "Is that slow?",
    """An operator takes {closure_time} to stop a flow of {velocity} in a plastic main {length} long, whose wave
    speed is {wave_speed}. Take the velocity to fall linearly, and leave friction out.""",
    hints=[
        "Compare the closure time with 2L/a.",
        "If it is shorter, use Joukowsky. If it is longer, use Michaud.",
    ],
    where=lambda closure_time, length, wave_speed: (
        abs(math.log(closure_time * wave_speed / (2 * length))) > 0.15
    ),
    quick=True,
    closure_time=between(15, 40, "s", step=5),
    velocity=between(0.8, 1.6, "m/s", step=0.1),
    length=between(2, 8, "km", step=0.5),
    wave_speed=between(320, 400, "m/s", step=10),
)


@operator.part("s", "t_r = 2L/a.")
def reflection_time(length: float, wave_speed: float) -> float:
    """What is the reflection time?"""
    return 2 * length / wave_speed


reflection_time.slip(ONE_WAY, lambda right: right / 2)
reflection_time.slip(PERIOD, lambda right: 2 * right)


@operator.part("m", "a v/g if t_c ≤ t_r, and otherwise that times t_r/t_c.")
def surge(reflection_time: float, closure_time: float, velocity: float, wave_speed: float) -> float:
    """By how much does the head rise?"""
    return wave_speed * velocity / hk.G * min(1, reflection_time / closure_time)


surge.slip(
    "Joukowsky's formula is for a closure that ends before the wave is back. This one does not.",
    lambda right, reflection_time, closure_time: (
        right * closure_time / reflection_time if closure_time > reflection_time else None
    ),
)
surge.slip(
    "Michaud's formula is for a closure that outlasts the reflection time. This one does not.",
    lambda right, reflection_time, closure_time: (
        right * reflection_time / closure_time if closure_time < reflection_time else None
    ),
)


def _speed(bore: float, wall: float, modulus: float) -> float:
    return hk.wave_speed(bore, wall, modulus, liquid=hk.Liquid(1000, bulk_modulus=2.2e9))


knocking = Problem(
    "13-knocking-pipe",
    "The knock in the laundry",
    """A hotel's pipes knock whenever a washing machine shuts its valve. The copper pipe (E = 115 GPa) runs {length}
    from the roof tank, and measures {outside} outside and {bore} inside. It is free to slide in its clips. For the
    water, take E_w = 2.2 GPa and ρ = 1000 kg/m³.""",
    hints=["The two diameters differ by two walls.", "a = 1/√[ρ (1/E_w + D/(E e))], with both moduli in Pa."],
    length=between(25, 80, "m", step=1),
    outside=one_of(28, 35, 42, 54, unit="mm"),
    bore=derived(lambda outside: outside - 0.002, "mm"),
)


@knocking.part("m/s", "e = (outside − inside)/2, and a = 1/√[ρ (1/E_w + D/(E e))].")
def copper_speed(outside: float, bore: float) -> float:
    """How fast does a pressure wave travel in it?"""
    return _speed(bore, (outside - bore) / 2, 115e9)


copper_speed.slip(
    "The diameters differ by two walls, one on each side.",
    lambda outside, bore: _speed(bore, outside - bore, 115e9),
)
copper_speed.slip("This is the speed in a rigid pipe. The wall stretches too.", lambda: math.sqrt(2.2e6))


@knocking.part("ms", "A closure is rapid up to t_r = 2L/a.")
def rapid_within(length: float, copper_speed: float) -> float:
    """What is the longest closure that still gives the full surge?"""
    return 2 * length / copper_speed


rapid_within.slip(ONE_WAY, lambda right: right / 2)
rapid_within.slip(PERIOD, lambda right: 2 * right)

slam = Problem(
    "13-slammed-valve",
    "A valve breaks loose",
    """The disc of a butterfly valve breaks from its spindle and slams shut, on a level main of {diameter} bore that
    carries {flow}. The pressure head was {steady_head}, the wave speed is {wave_speed}, and the pipe's class is
    PN 16. Leave friction out. Take ρ = 1000 kg/m³, and the water to boil at a gauge head of −10 m.""",
    hints=[
        "The head swings by a v/g each way from its steady value. PN 16 means 16 bar.",
        "Compare the low swing with the head at which the water boils.",
    ],
    where=lambda flow, diameter, wave_speed, steady_head: (
        25 < wave_speed * hk.velocity(flow, diameter) / hk.G - steady_head < 150
        and abs(steady_head + wave_speed * hk.velocity(flow, diameter) / hk.G - 163) > 8
    ),
    diameter=one_of(250, 300, 350, unit="mm"),
    flow=between(50, 110, "L/s", step=1),
    steady_head=between(35, 70, "m", step=1),
    wave_speed=between(1050, 1250, "m/s", step=10),
)


@slam.part("m", "H_max = H₀ + a v/g.")
def peak_head(flow: float, diameter: float, steady_head: float, wave_speed: float) -> float:
    """What pressure head does the first wave bring?"""
    return steady_head + wave_speed * hk.velocity(flow, diameter) / hk.G


peak_head.slip(NO_STEADY, lambda right, steady_head: right - steady_head)


@slam.part(Choice(["yes", "no"]), "16 bar is 1.6e6/(ρ g) = 163 m of water.")
def within_class(peak_head: float) -> str:
    """Is that within the pipe's class?"""
    return "yes" if peak_head <= 1.6e6 / (1000 * hk.G) else "no"


@slam.part(
    Number("m", absolute=0.4), "H₀ − a v/g is far below −10 m, so the water boils, and the head stops there."
)
def lowest_head(peak_head: float, steady_head: float) -> float:
    """What is the lowest pressure head that a gauge at the valve could show?"""
    return max(2 * steady_head - peak_head, -10)


lowest_head.slip(
    "The formula gives this, but water cannot reach it. What happens on the way down?",
    lambda peak_head, steady_head: 2 * steady_head - peak_head,
)

actuator = Problem(
    "13-closure-formula",
    "A rule for the actuator",
    """Your firm wants a first guess at the closure time of any motorised valve. A main of length L and bore D
    carries the flow Q, and its head may rise by no more than h. The flow is to fall linearly.""",
    hints=[
        "The head climbs at the rate (a/g)(v/t_c) until the first reflection comes back.",
        "Set Michaud's rise equal to h, put v = 4Q/(π D²), and solve for the time.",
    ],
)


@actuator.part(
    Formula({"L": (200, 9000), "D": (0.1, 0.8), "Q": (0.01, 0.5), "h": (5, 60), "g": (9.7, 9.9)}),
    "h = 2 L v/(g t_c), so t_c = 8 L Q/(π D² g h). The wave speed cancels.",
)
def closure_formula(L: float, D: float, Q: float, h: float, g: float) -> float:
    """Derive the shortest closure time."""
    return 8 * L * Q / (math.pi * D**2 * g * h)


closure_formula.slip(RIGID, lambda right: right / 2)
closure_formula.slip(
    "This looks like the diameter used as a radius. The area is π D²/4.", lambda right: right / 4
)

one_step = Problem(
    "13-one-step",
    "Checking the computer",
    """Before you sign a surge report, you check one step of its program by hand. The main has a bore of {diameter}
    and a wave speed of {wave_speed}, and friction is left out. At one instant, the grid point upstream of a
    hydrant has H = {head_up} and Q = {flow_up}, and the point downstream has H = {head_down} and Q = {flow_down}.
    The hydrant is shut.""",
    hints=[
        "With B = a/(g A), H + B Q is carried downstream unchanged, and H − B Q upstream.",
        "Add the two equations to get H, and subtract them to get Q. Keep Q in m³/s.",
    ],
    diameter=one_of(300, 350, 400, unit="mm"),
    wave_speed=between(1000, 1200, "m/s", step=10),
    head_up=between(60, 80, "m", step=1),
    flow_up=between(80, 110, "L/s", step=1),
    head_down=between(95, 120, "m", step=1),
    flow_down=between(20, 50, "L/s", step=1),
)


@one_step.part("s/m²", "B = a/(g A).")
def impedance(wave_speed: float, diameter: float) -> float:
    """What is B?"""
    return wave_speed / (hk.G * hk.area(diameter))


impedance.slip(
    "a/g goes with velocities. For flows, divide by the area too.", lambda wave_speed: wave_speed / hk.G
)


@one_step.part("m", "C_P = H + B Q from upstream, C_M = H − B Q from downstream, and H = (C_P + C_M)/2.")
def next_head(impedance: float, head_up: float, flow_up: float, head_down: float, flow_down: float) -> float:
    """What is the head at the hydrant one time step later?"""
    return (head_up + head_down + impedance * (flow_up - flow_down)) / 2


next_head.slip(
    "The signs are swapped: H + B Q comes from upstream.",
    lambda right, head_up, head_down: head_up + head_down - right,
)
next_head.slip(
    "This is the mean of the heads. The flows differ, so water is piling up here.",
    lambda head_up, head_down: (head_up + head_down) / 2,
)


@one_step.part("L/s", "Q = (C_P − C_M)/(2B).")
def next_flow(impedance: float, head_up: float, flow_up: float, head_down: float, flow_down: float) -> float:
    """And the flow?"""
    return (flow_up + flow_down + (head_up - head_down) / impedance) / 2


boundary = Problem(
    "13-valve-boundary",
    "A boundary of your own",
    """A main ends at a valve that discharges into a tank, whose water stands at the level `outlet`. The valve passes
    Q = k √(H − outlet). The C+ characteristic brings H = CP − B Q, and CP is above the outlet.""",
    hints=[
        "Square the valve's law, and put the characteristic into it. That is a quadratic in Q.",
        "Q² + k² B Q − k² (CP − outlet) = 0. Take the positive root, and then go back to the characteristic.",
    ],
)


def _valve_head(CP: float, B: float, k: float, outlet: float, sign: float = 1) -> float:
    half = k**2 * B / 2
    return CP - B * (sign * math.sqrt(half**2 + k**2 * (CP - outlet)) - half)


@boundary.part(
    Function({"CP": (120, 260), "B": (400, 2000), "k": (0.002, 0.012), "outlet": (10, 60)}),
    "Q = −k²B/2 + √[(k²B/2)² + k² (CP − outlet)], and H = CP − B Q.",
)
def valve_head(CP: float, B: float, k: float, outlet: float) -> float:
    """Write a function that returns the head H at the valve."""
    return _valve_head(CP, B, k, outlet)


valve_head.slip(
    "This is a valve that discharges at level 0. The tank pushes back.",
    lambda CP, B, k: _valve_head(CP, B, k, 0),
)
valve_head.slip(
    "This is the negative root, in which the water runs backwards.",
    lambda CP, B, k, outlet: _valve_head(CP, B, k, outlet, -1),
)
valve_head.slip("Your function returns the flow. Go on to the head.", lambda right, CP, B: (CP - right) / B)


@lru_cache(maxsize=8)
def _peak(length: float, level: float, flow: float, open_loss: float, time: float, exponent: float) -> float:
    pipe = hk.Pipe(length, 0.4, friction=0.016)
    valve = hk.ClosingValve(
        flow, time, exponent=exponent, outlet_head=level - pipe.head_loss(flow) - open_loss
    )
    return float(hk.transient(hk.ElasticMain(pipe, 1100), level, valve, time + 30).head.max())


inlet = Problem(
    "13-tank-inlet",
    "The valve that bites late",
    """A level main, {length} long and 400 mm in bore (f = 0.016, a = 1100 m/s), brings {flow} from a reservoir
    {level} above it. It ends at a valve into a tank. Wide open, the valve loses only {open_loss}, which fixes the
    tank's level. A colleague has chosen a closure of {closure_time}, by Michaud's formula.""",
    hints=[
        "The tank's level is the reservoir's, less the pipe's loss and the valve's. It is the valve's `outlet_head`.",
        "Run `hk.transient` with an `hk.ClosingValve` until well after it has shut. For the last part add `exponent=2`.",
    ],
    length=between(2.5, 4, "km", step=0.1),
    flow=between(150, 200, "L/s", step=5),
    level=between(95, 120, "m", step=1),
    open_loss=one_of(0.4, 0.5, 0.6, 0.8, unit="m"),
    closure_time=between(45, 60, "s", step=5),
)


@inlet.part("m", "The reservoir's head plus 2 L v/(g t_c).")
def michaud_peak(length: float, flow: float, level: float, closure_time: float) -> float:
    """What peak head did she expect, taking the static head as the steady one?"""
    return level + 2 * length * hk.velocity(flow, 0.4) / (hk.G * closure_time)


michaud_peak.slip(NO_STEADY, lambda right, level: right - level)
michaud_peak.slip(RIGID, lambda right, level: (right + level) / 2)
michaud_peak.slip(
    "This is Joukowsky's rise, but the closure is slow.",
    lambda level, flow: level + 1100 * hk.velocity(flow, 0.4) / hk.G,
)


@inlet.part(
    "m", "`hk.transient(main, level, hk.ClosingValve(flow, t_c, outlet_head=...), duration).head.max()`."
)
def true_peak(length: float, level: float, flow: float, open_loss: float, closure_time: float) -> float:
    """What is the peak at the valve by simulation, if its opening falls linearly?"""
    return _peak(length, level, flow, open_loss, closure_time, 1)


true_peak.slip(
    "This valve discharges to air, and so throttles from the start. Give it the tank's level.",
    lambda length, level, flow, closure_time: hk.valve_closure(
        hk.Pipe(length, 0.4, friction=0.016), 1100, level, flow, closure_time, 90
    ).head.max(),
)


@inlet.part("m", "The same run with `exponent=2`.")
def eased_peak(length: float, level: float, flow: float, open_loss: float, closure_time: float) -> float:
    """And if it finishes slowly, with φ = (1 − t/t_c)², in the same time?"""
    return _peak(length, level, flow, open_loss, closure_time, 2)


tender = Problem(
    "13-iron-or-plastic",
    "Iron or plastic?",
    """Two bids have come in for a main of 300 mm bore, with water at {velocity} under a pressure head of
    {steady_head}. One is ductile iron ({iron_wall} wall, E = 170 GPa), good for 163 m. The other is PVC
    ({pvc_wall} wall, E = 3 GPa), good for 102 m. Both have sliding joints, and a valve could shut at once.
    Take E_w = 2.2 GPa and ρ = 1000 kg/m³, and leave friction out.""",
    hints=[
        "Each pipe has its own wave speed, and so its own surge.",
        "The margin is the allowed head less the steady head and the surge. Then think about the low swing.",
    ],
    where=lambda velocity, steady_head, pvc_wall: (
        abs(102 - steady_head - _speed(0.3, pvc_wall, 3e9) * velocity / hk.G) > 2
    ),
    velocity=between(1.2, 1.6, "m/s", step=0.05),
    steady_head=between(45, 60, "m", step=1),
    iron_wall=fixed(7, "mm"),
    pvc_wall=one_of(13, 14, 15, unit="mm"),
)


@tender.part("m", "The steady head plus a v/g, with the iron's wave speed.")
def iron_peak(velocity: float, steady_head: float, iron_wall: float) -> float:
    """What is the peak pressure head in the iron pipe?"""
    return steady_head + _speed(0.3, iron_wall, 170e9) * velocity / hk.G


iron_peak.slip(NO_STEADY, lambda right, steady_head: right - steady_head)


@tender.part("m", "The same, with the PVC's wave speed.")
def pvc_peak(velocity: float, steady_head: float, pvc_wall: float) -> float:
    """And in the PVC pipe?"""
    return steady_head + _speed(0.3, pvc_wall, 3e9) * velocity / hk.G


pvc_peak.slip(
    "This is the surge in a rigid pipe. PVC stretches far more than water squeezes.",
    lambda velocity, steady_head: steady_head + math.sqrt(2.2e6) * velocity / hk.G,
)


@tender.part(
    Choice(["iron only", "PVC only", "both", "neither"]), "Hold each peak against its own pipe's limit."
)
def survivor(iron_peak: float, pvc_peak: float) -> str:
    """Which stays within its limit?"""
    return ["neither", "iron only", "PVC only", "both"][(iron_peak <= 163) + 2 * (pvc_peak <= 102)]


@tender.part(Written())
def reservations() -> str:
    """The PVC seller says that plastic "needs no surge study". What do you answer?"""
    return (
        "Its surge is smaller, but so is its class. Its slow wave makes 2L/a over three times as long, so more "
        "closures are rapid. Its thin, soft wall can buckle under suction, and tires under repeated surges."
    )
