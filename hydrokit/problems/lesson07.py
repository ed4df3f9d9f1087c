"""Problems on speed, trim and cavitation."""

import math

import hydrokit as hk
from hydrokit.practice import (
    Choice,
    Formula,
    Number,
    Problem,
    Written,
    between,
    derived,
    fixed,
    one_of,
)

GAMMA = 9810  # N/m³
PER_FLOW_SQUARED = "m/(L/s)²"
LIFT_SIGN = "Check the sign of the lift: height above the water uses NPSH up, and depth below it adds some."
SEA_LEVEL = "This is for the atmosphere at sea level. The air is thinner up there."
NO_VAPOUR = "Water boils at its vapour pressure, and not at zero. Take that head off too."
FLOW_RATIO = (
    "This is the ratio of the flows, which serves only without static head. Go back to the system curve."
)

night = Problem(
    "07-slow-down",
    "Slower at night",
    """At full speed a pump has H = c₀ − k Q², with c₀ = {shutoff} and k = {droop}. Its system has H_s = {lift}
    and r = {resistance}. At night the drive is set to {ratio} of full speed.""",
    hints=[
        "At a speed ratio s, the curve is H = c₀s² − k Q².",
        "No water flows once c₀s² has fallen to H_s.",
    ],
    quick=True,
    shutoff=between(56, 66, "m", step=1),
    droop=between(0.01, 0.02, PER_FLOW_SQUARED, step=0.001),
    lift=between(24, 32, "m", step=1),
    resistance=between(0.01, 0.02, PER_FLOW_SQUARED, step=0.001),
    ratio=between(80, 88, "%", step=1),
)


@night.part("L/s", "Q = √[(c₀s² − H_s)/(k + r)].")
def night_flow(shutoff: float, droop: float, lift: float, resistance: float, ratio: float) -> float:
    """What is the flow at night?"""
    return math.sqrt((shutoff * ratio**2 - lift) / (droop + resistance))


night_flow.slip(
    "You scaled the old flow by s. That point is on the new pump curve, but not on the system curve.",
    lambda shutoff, droop, lift, resistance, ratio: (
        ratio * math.sqrt((shutoff - lift) / (droop + resistance))
    ),
)


@night.part("%", "s = √(H_s/c₀).")
def stalling_speed(shutoff: float, lift: float) -> float:
    """At what share of full speed would the flow stop?"""
    return math.sqrt(lift / shutoff)


stalling_speed.slip("Head goes as the square of the speed.", lambda right: right**2)

well = Problem(
    "07-highest-lift",
    "How high above the well?",
    """At a site the atmosphere is worth {air} of water, and the vapour pressure {vapour}. The suction pipe loses
    {loss}, and the pump requires an NPSH of {required}. Keep the larger of the two margins: 0.5 m, or 20 %.""",
    hints=[
        "First find the NPSH that you must provide, margin included.",
        "Lift = air − vapour − loss − that NPSH.",
    ],
    quick=True,
    air=between(9.2, 10.2, "m", step=0.1),
    vapour=one_of(0.24, 0.32, 0.43, unit="m"),
    loss=between(0.8, 1.5, "m", step=0.05),
    required=between(3.2, 4.6, "m", step=0.1),
)


@well.part("m", "air − vapour − loss − 1.2 NPSH_r, since 20 % is here more than 0.5 m.")
def greatest_lift(air: float, vapour: float, loss: float, required: float) -> float:
    """How far above the water may the pump sit?"""
    return air - vapour - loss - 1.2 * required


greatest_lift.slip(NO_VAPOUR, lambda right, vapour: right + vapour)
greatest_lift.slip(
    "At this height there is no margin at all.", lambda right, required: right + 0.2 * required
)

moved = Problem(
    "07-frequency",
    "A pump that emigrates",
    """On the 50 Hz supply of Portugal, a pump is at its best at {flow} and {head}, where it takes {power}. It is
    to be sent to Brazil, where the supply is 60 Hz and its motor will turn faster in proportion.""",
    hints=["The speed ratio is that of the frequencies.", "Flow goes as s, head as s² and power as s³."],
    flow=between(120, 260, "m³/h", step=5),
    head=between(24, 44, "m", step=1),
    power=derived(lambda flow, head: GAMMA * flow * head / 0.78, "kW"),
)


@moved.part("m³/h", "Q ∝ s, with s = 60/50.")
def new_flow(flow: float) -> float:
    """What will its best flow be?"""
    return 1.2 * flow


@moved.part("m", "H ∝ s².")
def new_head(head: float) -> float:
    """And the head there?"""
    return 1.2**2 * head


new_head.slip("Head goes as the square of the speed.", lambda right: right / 1.2)


@moved.part("kW", "P ∝ s³.")
def new_power(power: float) -> float:
    """And the shaft power?"""
    return 1.2**3 * power


new_power.slip("Power is flow times head, and both of them grow.", lambda right: right / 1.2**2)
new_power.slip("You have s², as for the head. The flow brings one more s.", lambda right: right / 1.2)

drainage = Problem(
    "07-specific-speed",
    "Valve open or valve shut?",
    """A single-stage pump at a raw-water intake turns at {speed}, and is at its best at {flow} and {head}.
    The operators want a starting procedure. Use the specific speed n_q in rpm, m³/s and m, and take
    n_q = 80 as the dividing line.""",
    hints=[
        "n_q = n √Q / H^0.75, in rpm, m³/s and m.",
        "A pump of high n_q takes its greatest power at shut-off.",
    ],
    where=lambda speed, flow, head: not 74 < hk.specific_speed(speed, flow, head) < 86,
    speed=one_of(880, 1170, unit="rpm"),
    flow=between(900, 3000, "m³/h", step=100),
    head=between(10, 32, "m", step=1),
)


@drainage.part(working="n_q = n √Q / H^0.75.")
def nq(speed: float, flow: float, head: float) -> float:
    """What is its specific speed?"""
    return hk.specific_speed(speed, flow, head)


nq.slip("This has Q in m³/h. Use m³/s.", lambda right: 60 * right)
nq.slip("This has Q in L/s. Use m³/s.", lambda right: math.sqrt(1000) * right)
nq.slip("This is n_s, the other metric convention.", lambda right: 3.65 * right)


@drainage.part(Choice(["open", "shut"]), "Shut below n_q = 80, and open above.")
def valve_at_start(nq: float) -> str:
    """How should the delivery valve stand when the motor starts?"""
    return "open" if nq > 80 else "shut"


controller = Problem(
    "07-ratio-formula",
    "A formula for the controller",
    """A drive's controller must choose the speed ratio s that delivers a flow Q. At full speed the pump has
    H = c0 − k Q², and the system needs Hs + r Q².""",
    hints=[
        "Write the pump's curve at the ratio s first. Only one of its terms changes.",
        "Equate the heads, and solve for s.",
    ],
)


@controller.part(
    Formula({"c0": (45, 70), "k": (3000, 8000), "Hs": (10, 30), "r": (3000, 9000), "Q": (0.015, 0.04)}),
    "s = √[(H_s + (k + r) Q²)/c₀].",
)
def ratio_formula(c0: float, k: float, Hs: float, r: float, Q: float) -> float:
    """Derive s."""
    return math.sqrt((Hs + (k + r) * Q**2) / c0)


ratio_formula.slip("Head goes as the square of the speed.", lambda right: right**2)
ratio_formula.slip(FLOW_RATIO, lambda c0, k, Hs, r, Q: Q / math.sqrt((c0 - Hs) / (k + r)))
ratio_formula.slip(
    "You scaled the head by s², but the flow must be scaled too: replace Q by Q/s.",
    lambda c0, k, Hs, r, Q: math.sqrt((Hs + r * Q**2) / (c0 - k * Q**2)),
)

lathe = Problem(
    "07-trim",
    "To the lathe",
    """With its {impeller} impeller a pump has H = c₀ − k Q², where c₀ = {shutoff} and k = {droop}. Its system has
    H_s = {lift} and r = {resistance}. The works wants only {wanted}, for good. Use the trim rule, Q ∝ d and H ∝ d².""",
    hints=[
        "The new curve must pass through the system's point at the wanted flow.",
        "A trim to the ratio d gives H = c₀d² − k Q².",
    ],
    impeller=one_of(280, 300, 320, 340, unit="mm"),
    shutoff=between(48, 54, "m", step=1),
    droop=between(0.004, 0.006, PER_FLOW_SQUARED, step=0.0005),
    lift=between(26, 30, "m", step=1),
    resistance=between(0.005, 0.007, PER_FLOW_SQUARED, step=0.0005),
    wanted=between(31, 34, "L/s", step=0.5),
    where=lambda shutoff, droop, lift, resistance, wanted: (
        lift + (droop + resistance) * wanted**2 < 0.85 * shutoff
    ),
)


@lathe.part("L/s", "Q = √[(c₀ − H_s)/(k + r)].")
def present_flow(shutoff: float, droop: float, lift: float, resistance: float) -> float:
    """What does it deliver now?"""
    return math.sqrt((shutoff - lift) / (droop + resistance))


@lathe.part(Number("mm", tolerance=0.003), "d = √[(H_s + (k + r) Q²)/c₀], times the full diameter.")
def new_diameter(
    impeller: float, shutoff: float, droop: float, lift: float, resistance: float, wanted: float
) -> float:
    """To what diameter should the impeller be cut?"""
    return impeller * math.sqrt((lift + (droop + resistance) * wanted**2) / shutoff)


new_diameter.slip(FLOW_RATIO, lambda impeller, wanted, present_flow: impeller * wanted / present_flow)
new_diameter.slip("Head goes as the square of the diameter.", lambda right, impeller: right**2 / impeller)


def _suction_loss(flow: float, length: float, bore: float) -> float:
    return hk.Pipe(length, bore, minor_loss=3.2, friction=0.02).head_loss(flow)


def _spare(
    flow: float, length: float, bore: float, altitude: float, celsius: float, required: float, lift: float
) -> float:
    return (
        hk.max_suction_lift(required, _suction_loss(flow, length, bore), hk.water(celsius), altitude) - lift
    )


highland = Problem(
    "07-highland-intake",
    "An intake in the highlands",
    """A pump is to sit {lift} above a pond at an altitude of {altitude}, and draw {flow} of water at {celsius}.
    Its suction pipe is {length} long and {bore} in bore, with f = 0.02 and ΣK = 3.2. The maker requires an NPSH
    of {required}. Take the pressures from `hk.atmospheric_pressure` and `hk.water`. Keep the larger of two
    margins over the required NPSH: 0.5 m, or 20 %.""",
    hints=[
        "`hk.atmospheric_pressure(altitude)` and `hk.water(celsius)` give the pressures, and the density.",
        "NPSH_a = (p_air − p_vapour)/(ρ g) − lift − loss. It must reach both 1.2 NPSH_r and NPSH_r + 0.5 m.",
    ],
    where=lambda flow, length, bore, altitude, celsius, required, lift: (
        abs(_spare(flow, length, bore, altitude, celsius, required, lift)) > 0.15
    ),
    lift=between(2, 4.5, "m", step=0.1),
    altitude=between(900, 1800, "m", step=50),
    flow=between(35, 48, "L/s", step=1),
    celsius=one_of(25, 30, 35, unit="°C"),
    length=between(7, 14, "m", step=1),
    bore=fixed(200, "mm"),
    required=between(3, 4.2, "m", step=0.1),
)


@highland.part("m", "(f L/D + ΣK) v²/2g.")
def suction_loss(flow: float, length: float, bore: float) -> float:
    """How much head does the suction pipe lose?"""
    return _suction_loss(flow, length, bore)


suction_loss.slip(
    "This is the friction alone. In so short a pipe the fittings lose more.",
    lambda flow, length, bore: hk.Pipe(length, bore, friction=0.02).head_loss(flow),
)


@highland.part(Number("m", absolute=0.07), "(p_air − p_vapour)/(ρ g) − lift − loss.")
def available(lift: float, suction_loss: float, celsius: float, altitude: float) -> float:
    """What NPSH is available?"""
    return hk.npsh_available(lift, suction_loss, hk.water(celsius), altitude)


available.slip(LIFT_SIGN, lambda right, lift: right + 2 * lift)
available.slip(
    SEA_LEVEL, lambda lift, suction_loss, celsius: hk.npsh_available(lift, suction_loss, hk.water(celsius))
)
available.slip(
    NO_VAPOUR,
    lambda right, celsius: right + hk.pressure_head(hk.water(celsius).vapour_pressure, hk.water(celsius)),
)


@highland.part(Choice(["yes", "no"]), "Compare with the larger of 1.2 NPSH_r and NPSH_r + 0.5 m.")
def acceptable(available: float, required: float) -> str:
    """Is that enough?"""
    return "yes" if available >= max(1.2 * required, required + 0.5) else "no"


hot = Problem(
    "07-hot-water",
    "Hot water in a dairy",
    """A dairy at sea level pumps washing water at {celsius} from an open tank, whose surface is {depth} above the
    pump. The suction pipe loses r Q², with r = {resistance}. The pump requires an NPSH of {base} + b Q², with
    b = {growth}. Take the water's properties from `hk.water`.""",
    hints=[
        "A flooded suction is a negative lift. At this temperature the vapour pressure is no small matter.",
        "Available NPSH falls as Q², and required NPSH rises as Q². Set them equal.",
    ],
    celsius=between(78, 90, "°C", step=1),
    depth=between(1, 2.5, "m", step=0.1),
    resistance=between(0.004, 0.008, PER_FLOW_SQUARED, step=0.0005),
    base=between(1.5, 2.2, "m", step=0.1),
    growth=between(0.008, 0.014, PER_FLOW_SQUARED, step=0.001),
)


@hot.part("m", "(p_air − p_vapour)/(ρ g) + the depth, with the hot water's density.")
def npsh_at_rest(celsius: float, depth: float) -> float:
    """What NPSH is available with no flow?"""
    return hk.npsh_available(-depth, 0, hk.water(celsius))


npsh_at_rest.slip(LIFT_SIGN, lambda right, depth: right - 2 * depth)
npsh_at_rest.slip(
    "This is for cold water. Look up the vapour pressure.", lambda depth: hk.npsh_available(-depth)
)


@hot.part("L/s", "Q = √[(NPSH at rest − the pump's need at zero flow)/(r + b)].")
def limiting_flow(npsh_at_rest: float, base: float, resistance: float, growth: float) -> float:
    """At what flow does the available NPSH fall to the required, with no margin?"""
    return math.sqrt((npsh_at_rest - base) / (resistance + growth))


limiting_flow.slip(
    "The suction loss grows with the flow too.",
    lambda npsh_at_rest, base, growth: math.sqrt((npsh_at_rest - base) / growth),
)


def _input(flow: float, head: float, efficiency: float) -> float:
    return GAMMA * flow * head / efficiency / 0.92


def _payback(
    wanted: float, lift: float, friction: float, pump_head: float, hours: float, price: float
) -> float:
    saved = _input(wanted, pump_head, 0.72) - _input(wanted, lift + friction, 0.76) / 0.96
    return price / (saved / 1000 * hours * 0.15)


drive = Problem(
    "07-drive-or-valve",
    "Is a drive worth it?",
    """For {hours} a year a pump is throttled to {wanted}, where it gives {pump_head} and is 72 % efficient. At that
    flow the system needs only its lift of {lift} and {friction} of friction. Slowed to suit, the pump would be
    76 % efficient. The motor is 92 % efficient either way. A drive costs {price}, and is 96 % efficient. A kWh
    costs 0.15 €, and the owner wants the money back within four years. Take ρ g = 9810 N/m³.""",
    hints=[
        "Find the electrical power both ways. Slowed, the pump gives just the system's head.",
        "The drive's own loss counts against it. Payback is the price over the yearly saving.",
    ],
    where=lambda wanted, lift, friction, pump_head, hours, price: (
        not 3.6 < _payback(wanted, lift, friction, pump_head, hours, price) < 4.4
    ),
    hours=between(1500, 5000, step=100, label="hours"),
    wanted=between(28, 36, "L/s", step=1),
    pump_head=between(43, 47, "m", step=0.5),
    lift=between(12, 30, "m", step=1),
    friction=between(4, 7, "m", step=0.5),
    price=between(7000, 12000, step=500, label="€"),
)


@drive.part("kW", "ρ g Q H/(η η_motor), with the pump's head.")
def throttled_input(wanted: float, pump_head: float) -> float:
    """What electrical power does the throttled pump draw?"""
    return _input(wanted, pump_head, 0.72)


throttled_input.slip("This is the shaft power. The motor has losses too.", lambda right: right * 0.92)


@drive.part("kW", "ρ g Q H/(η η_motor η_drive), with the system's head.")
def slowed_input(wanted: float, lift: float, friction: float) -> float:
    """What would it draw through the drive?"""
    return _input(wanted, lift + friction, 0.76) / 0.96


slowed_input.slip("The drive takes its own share.", lambda right: right * 0.96)


@drive.part(Number(tolerance=0.02, label="years"), "The price over (kW saved × hours × tariff).")
def payback(throttled_input: float, slowed_input: float, hours: float, price: float) -> float:
    """How long does the drive take to pay for itself?"""
    return price / ((throttled_input - slowed_input) / 1000 * hours * 0.15)


@drive.part(Choice(["yes", "no"]), "Compare the payback with four years.")
def buy(payback: float) -> str:
    """Does it meet the owner's condition?"""
    return "yes" if payback <= 4 else "no"


@drive.part(Written())
def alternatives() -> str:
    """What cheaper remedies would you look at, and when would each of them fail?"""
    return (
        "Trimming the impeller saves nearly as much for far less, but fails if the full flow is ever needed. "
        "Running unthrottled for fewer hours costs nothing, but needs a tank that can take the larger flow"
    )
