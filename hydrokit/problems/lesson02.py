"""Problems on continuity, energy and momentum."""

import math

import hydrokit as hk
from hydrokit.practice import Choice, Formula, Number, Problem, Written, between, derived, fixed, one_of

DENSITY = 1000
GAMMA = DENSITY * hk.G
RADIUS = "This looks like the diameter used as a radius. The area is π D²/4."
NO_TWO = "The velocity head is v²/2g. Did the 2 go missing?"
THREE_PHASE = "Three-phase power has a factor of √3."


def _kinetic(flow: float, diameter: float) -> float:
    return hk.velocity_head(hk.velocity(flow, diameter))


wash_down = Problem(
    "02-hose-jet",
    "Washing down a filter",
    "A hose sends {flow} through a nozzle of {nozzle} bore, square at a wall. Take ρ = 1000 kg/m³.",
    hints=["v = Q/A, in SI units.", "The wall takes all the jet's forward momentum: ρ Q v each second."],
    quick=True,
    flow=between(8, 20, "m³/h", step=0.5),
    nozzle=one_of(16, 19, 22, unit="mm"),
)


@wash_down.part("m/s", "v = Q/A.")
def jet_speed(flow: float, nozzle: float) -> float:
    """How fast is the jet?"""
    return hk.velocity(flow, nozzle)


jet_speed.slip(RADIUS, lambda right: right / 4)
jet_speed.slip("This looks like a flow left in m³/h. Turn it into m³/s.", lambda right: right * 3600)


@wash_down.part("N", "F = ρ Q v.")
def force(flow: float, jet_speed: float) -> float:
    """How hard does it push on the wall?"""
    return DENSITY * flow * jet_speed


force.slip("ρv²/2 is the pressure at the jet's centre only. Use momentum.", lambda right: right / 2)

pitot = Problem(
    "02-pitot",
    "Two tubes in a pipe",
    "Water stands {side_level} above a pipe in a piezometer, and {facing_level} in a Pitot tube beside it.",
    hints=["One tube shows the grade line, and the other the energy line.", "They are v²/2g apart."],
    quick=True,
    side_level=between(60, 140, "cm", step=2),
    facing_level=derived(lambda side_level: 1.15 * side_level, "cm"),
)


@pitot.part("m/s", "v = √(2 g Δh), where Δh is the difference between the two levels.")
def speed(side_level: float, facing_level: float) -> float:
    """How fast is the water at the Pitot tube's mouth?"""
    return math.sqrt(2 * hk.G * (facing_level - side_level))


speed.slip(NO_TWO, lambda right: right / math.sqrt(2))
speed.slip(
    "The Pitot tube shows pressure head too. Only its excess over the piezometer is velocity head.",
    lambda facing_level: math.sqrt(2 * hk.G * facing_level),
)

reducer = Problem(
    "02-reducer",
    "A reducer in a pipe gallery",
    """A pipe of {inlet} bore carries {flow} at a gauge pressure of {pressure}. It climbs {rise} and narrows
    smoothly to {outlet}. Take ρ = 1000 kg/m³, and leave losses out.""",
    hints=[
        "The same flow passes both sections, so find both velocities first.",
        "z + p/ρg + v²/2g is the same at both. Work in metres, and turn back to a pressure at the end.",
    ],
    inlet=one_of(200, 250, unit="mm"),
    flow=between(55, 80, "L/s", step=1),
    pressure=between(140, 220, "kPa", step=5),
    rise=between(1.5, 4, "m", step=0.5),
    outlet=one_of(100, 125, unit="mm"),
)


@reducer.part("m/s", "v₂ = Q/A₂, which is v₁ (D₁/D₂)².")
def outlet_speed(flow: float, outlet: float) -> float:
    """What is the velocity in the narrow pipe?"""
    return hk.velocity(flow, outlet)


outlet_speed.slip(RADIUS, lambda right: right / 4)
outlet_speed.slip(
    "Velocity goes with the ratio of the areas: square the ratio of the diameters.",
    lambda right, inlet, outlet: right * outlet / inlet,
)


@reducer.part("kPa", "p₂ = p₁ − ρ g (z₂ − z₁) − ρ (v₂² − v₁²)/2.")
def outlet_pressure(outlet_speed: float, flow: float, inlet: float, pressure: float, rise: float) -> float:
    """What is the gauge pressure there?"""
    return pressure - GAMMA * (rise + hk.velocity_head(outlet_speed) - _kinetic(flow, inlet))


outlet_pressure.slip("The climb has to be paid for too.", lambda right, rise: right + GAMMA * rise)
outlet_pressure.slip(NO_TWO, lambda right, pressure, rise: right - (pressure - GAMMA * rise - right))

meter = Problem(
    "02-venturi-meter",
    "Checking the bulk meter",
    """A town buys its water through an electronic meter, which shows {billed}. In the same {diameter} main is
    an old Venturi, with a throat of {throat} and C_d = 0.98. Its U-tube, of mercury under water, reads
    {reading}. Mercury is 13.6 times as dense as water. The contract allows the meter an error of 3 %.""",
    hints=[
        "Water stands on the mercury in both legs, so each metre of reading is worth (13.6 − 1) m of water.",
        "Q = C_d A₂ √(2 g Δh/(1 − β⁴)), where A₂ is the throat's area and β = D₂/D₁.",
    ],
    diameter=one_of(250, 300, unit="mm"),
    throat=one_of(150, 175, unit="mm"),
    reading=between(60, 180, "mm", step=1),
    billed=derived(
        lambda reading, diameter, throat: (
            hk.venturi_flow(12.6 * reading, diameter, throat) * (1.005, 1.08, 0.93)[round(reading * 1000) % 3]
        ),
        "L/s",
    ),
)


@meter.part("m", "Δh = (13.6 − 1) × the reading.")
def head_difference(reading: float) -> float:
    """How far does the grade line fall into the throat, in metres of water?"""
    return 12.6 * reading


head_difference.slip(
    "The water in the other leg offsets part of the mercury.", lambda reading: 13.6 * reading
)


@meter.part(Number("L/s", tolerance=0.008), "Q = C_d A₂ √(2 g Δh/(1 − β⁴)).")
def true_flow(head_difference: float, diameter: float, throat: float) -> float:
    """What flow does the Venturi give?"""
    return hk.venturi_flow(head_difference, diameter, throat)


true_flow.slip("This is the ideal flow. Apply C_d.", lambda right: right / 0.98)
true_flow.slip(
    "The water is already moving as it arrives: keep the 1 − β⁴.",
    lambda head_difference, throat: hk.orifice_flow(head_difference, throat, 0.98),
)


@meter.part(Choice(["reads low", "within contract", "reads high"]), "Compare the two flows, against 3 %.")
def finding(true_flow: float, billed: float) -> str:
    """What do you report about the electronic meter?"""
    error = billed / true_flow - 1
    return "reads high" if error > 0.03 else "reads low" if error < -0.03 else "within contract"


hopper = Problem(
    "02-conical-tank",
    "Emptying a conical tank",
    """A tank is a cone, point down. Full, it is H deep and its surface has an area A. It drains through a small
    hole of area A_o at the point, with a discharge coefficient C_d. One such tank is {depth} deep and
    {width} across the top, with a hole of {hole} bore and C_d = 0.61.""",
    hints=[
        "At depth h the surface has an area A (h/H)², since its radius shrinks in step with h.",
        "The level takes (surface area) dh/Q to fall by dh, with Q = C_d A_o √(2 g h). Integrate from 0 to H.",
    ],
    depth=between(2.5, 5, "m", step=0.1),
    width=between(4, 7, "m", step=0.5),
    hole=one_of(50, 65, 80, unit="mm"),
)
UPRIGHT = "This is the time for upright walls. In a cone the surface shrinks as it falls."


@hopper.part(
    Formula({"A": (5, 40), "H": (1, 6), "A_o": (0.002, 0.01), "C_d": (0.6, 0.95), "g": (9.805, 9.815)}),
    "t = ∫ A (h/H)² dh/(C_d A_o √(2 g h)) from 0 to H = 2 A √H/(5 C_d A_o √(2g)).",
)
def time_formula(A: float, H: float, A_o: float, C_d: float, g: float) -> float:
    """Derive the time that any such tank takes to empty."""
    return 2 * A * math.sqrt(H) / (5 * C_d * A_o * math.sqrt(2 * g))


time_formula.slip(UPRIGHT, lambda right: 5 * right)
time_formula.slip("The radius shrinks in step with h, so the area goes as h².", lambda right: 5 * right / 3)


@hopper.part("min", "Put A = π (width)²/4 and A_o = π (bore)²/4 into the formula.")
def emptying_time(depth: float, width: float, hole: float) -> float:
    """How long does this one take?"""
    return hk.draining_time(hk.area(width), hole, depth) / 5


emptying_time.slip(UPRIGHT, lambda right: 5 * right)
emptying_time.slip("This is the volume over the first flow. The flow dwindles.", lambda right: right * 5 / 6)

pond = Problem(
    "02-siphon-over-a-dam",
    "A siphon over a dam",
    """To lower a pond, you lay a hose of {diameter} bore over the dam. Its crest is {crest} above the pond, and it
    discharges freely {drop} below the pond's surface. The air is at {air}, and the water boils at {vapour}
    (both absolute). Take ρ = 1000 kg/m³, and leave losses out.""",
    hints=[
        "Write Bernoulli from the surface to the outlet for v, and then from the surface to the crest for p.",
        "The crest is below atmospheric by its own height and by the velocity head, which equals the drop.",
    ],
    where=lambda crest, drop, air, vapour: (air - vapour) / GAMMA - crest - drop > 2.2,
    diameter=one_of(75, 100, 150, unit="mm"),
    crest=between(1.5, 3.5, "m", step=0.1),
    drop=between(1.5, 3.5, "m", step=0.1),
    air=between(88, 98, "kPa", step=1),
    vapour=fixed(3.2, "kPa"),
)


@pond.part("L/s", "Q = A √(2 g × drop).")
def siphon_flow(drop: float, diameter: float) -> float:
    """What is the flow?"""
    return hk.orifice_flow(drop, diameter, 1)


siphon_flow.slip(
    "The fall from the crest is partly cancelled by the climb to it. Measure from the pond's surface.",
    lambda drop, crest, diameter: hk.orifice_flow(drop + crest, diameter, 1),
)


@pond.part("kPa", "p = p_atm − ρ g (crest + drop).")
def crest_pressure(air: float, crest: float, drop: float) -> float:
    """What is the absolute pressure at the crest?"""
    return air - GAMMA * (crest + drop)


crest_pressure.slip("This is the gauge pressure. Add the atmosphere.", lambda right, air: right - air)
crest_pressure.slip(
    "The water is moving: take off its velocity head.", lambda air, crest: air - GAMMA * crest
)


@pond.part("m", "Greatest drop = (p_atm − p_vapour)/ρg − crest − 2 m.")
def greatest_drop(air: float, vapour: float, crest: float) -> float:
    """For more flow, how far below the surface may the outlet go, if the crest is to stay 2 m of head above
    the vapour pressure?"""
    return (air - vapour) / GAMMA - crest - 2


greatest_drop.slip("This brings the crest right to boiling. Keep the margin.", lambda right: right + 2)
greatest_drop.slip("Water boils before a full vacuum.", lambda right, vapour: right + vapour / GAMMA)

booster = Problem(
    "02-pump-gauges",
    "What the pump is giving",
    """A pump delivers {flow}. On its {inlet} inlet, a vacuum gauge shows {vacuum} below atmospheric. On its {outlet}
    outlet, {rise} higher, a gauge shows {delivery}. Its shaft takes {shaft_power}. Take ρ = 1000 kg/m³.""",
    hints=[
        "Find the total head at each gauge. A vacuum is a negative gauge pressure.",
        "The pump's head is H₂ − H₁. The water gains ρ g Q H, which is a share η of the shaft's power.",
    ],
    flow=between(40, 55, "L/s", step=1),
    inlet=one_of(150, 200, unit="mm"),
    outlet=fixed(100, "mm"),
    vacuum=between(20, 45, "kPa", step=1),
    delivery=between(160, 280, "kPa", step=5),
    rise=between(0.3, 0.8, "m", step=0.1),
    shaft_power=derived(lambda flow, delivery: flow * (delivery + 50e3) / 0.72, "kW"),
)


@booster.part(
    Number("m", tolerance=0.005), "H = (z₂ − z₁) + (p₂ − p₁)/ρg + (v₂² − v₁²)/2g, with p₁ negative."
)
def pump_head(flow: float, inlet: float, outlet: float, vacuum: float, delivery: float, rise: float) -> float:
    """What head does the pump give?"""
    return rise + (delivery + vacuum) / GAMMA + _kinetic(flow, outlet) - _kinetic(flow, inlet)


pump_head.slip(
    "Mind the sign: the inlet is below atmospheric.", lambda right, vacuum: right - 2 * vacuum / GAMMA
)
pump_head.slip(
    "The bores differ, so the velocity heads do not cancel.",
    lambda vacuum, delivery, rise: rise + (delivery + vacuum) / GAMMA,
)


@booster.part("%", "η = ρ g Q H / shaft power.")
def efficiency(pump_head: float, flow: float, shaft_power: float) -> float:
    """What is its efficiency?"""
    return GAMMA * flow * pump_head / shaft_power


efficiency.slip("That is upside down: the water gets less than the shaft gives.", lambda right: 1 / right)


def _output(flow: float, head: float) -> float:
    return 0.85 * 0.92 * GAMMA * flow * head


machine = Problem(
    "02-generator",
    "Generator or motor?",
    """On test, a small turbine's shaft gives {shaft_power}. It drives a three-phase generator at {voltage}, with an
    efficiency of {machine_efficiency} and a power factor of {power_factor}. To be cautious, the owner counts on
    only {derating} of its current. The catalogue also lists this machine as a motor, with the same voltage,
    efficiency and power factor.""",
    hints=[
        "Electrical power is √3 U I × power factor.",
        "Ask which way the energy flows through the machine. There is always less downstream.",
    ],
    shaft_power=between(30, 70, "kW", step=0.02),
    voltage=one_of(380, 400, 440, unit="V"),
    machine_efficiency=between(85, 92.5, "%", step=0.5),
    power_factor=one_of(0.8, 0.85),
    derating=one_of(85, 90, unit="%"),
)


def _line_current(power: float, voltage: float, power_factor: float) -> float:
    return power / (math.sqrt(3) * voltage * power_factor)


@machine.part("kW", "A generator gives η times its shaft power.")
def electrical_output(shaft_power: float, machine_efficiency: float) -> float:
    """What electrical power does the generator give?"""
    return machine_efficiency * shaft_power


electrical_output.slip(
    "This generator gives more than it gets. Dividing by the efficiency is for a motor.",
    lambda shaft_power, machine_efficiency: shaft_power / machine_efficiency,
)


@machine.part("A", "I = P/(√3 U × power factor).")
def generator_current(electrical_output: float, voltage: float, power_factor: float) -> float:
    """What is its current?"""
    return _line_current(electrical_output, voltage, power_factor)


generator_current.slip(THREE_PHASE, lambda right: right * math.sqrt(3))


@machine.part("A", "The owner's share of the generator's current.")
def derated_current(generator_current: float, derating: float) -> float:
    """What current does the owner count on?"""
    return derating * generator_current


@machine.part("A", "A motor draws its shaft power divided by η, and I = P/(√3 U × power factor).")
def motor_current(
    shaft_power: float, machine_efficiency: float, voltage: float, power_factor: float
) -> float:
    """As a motor giving that same shaft power, what current would it draw?"""
    return _line_current(shaft_power / machine_efficiency, voltage, power_factor)


motor_current.slip(
    "A motor must draw more power than its shaft gives.",
    lambda right, machine_efficiency: right * machine_efficiency**2,
)

offer = Problem(
    "02-turbine-offer",
    "A turbine in place of a valve",
    """A main brings {flow} from a reservoir at level {upper} to a works' tank at level {lower}. At that flow
    the main loses {loss}, and a valve wastes the rest. A supplier offers a turbine (85 % efficient) and a
    generator (92 %; three-phase, 380 V, power factor 0.8), and promises {promised}. Take ρ = 1000 kg/m³.""",
    hints=[
        "Write the energy equation from one surface to the other. The turbine gets what the main leaves.",
        "Each machine passes on only a share of what it gets. Then P = √3 U I × power factor.",
    ],
    flow=between(200, 450, "L/s", step=10),
    upper=between(745, 760, "m", step=1),
    lower=between(710, 720, "m", step=1),
    loss=between(6, 12, "m", step=0.5),
    promised=derived(
        lambda flow, upper, lower, loss: _output(flow, upper - lower - (0 if upper % 2 else 1.4 * loss)), "kW"
    ),
)


@offer.part("kW", "P = 0.85 × 0.92 × ρ g Q (fall − loss).")
def output(flow: float, upper: float, lower: float, loss: float) -> float:
    """What electrical power can the set give?"""
    return _output(flow, upper - lower - loss)


output.slip("The main takes its loss first.", lambda flow, upper, lower: _output(flow, upper - lower))
output.slip("This is the shaft's power. The generator loses some too.", lambda right: right / 0.92)
output.slip("Multiply by a generator's efficiency. Dividing is for a motor.", lambda right: right / 0.92**2)


@offer.part("A", "I = P/(√3 U × power factor).")
def current(output: float) -> float:
    """What current must its cables carry?"""
    return _line_current(output, 380, 0.8)


current.slip(THREE_PHASE, lambda right: right * math.sqrt(3))


@offer.part(Choice(["yes", "no"]), "Compare the output with the promise.")
def credible(output: float, promised: float) -> str:
    """Can the promise be kept at this flow?"""
    return "yes" if output >= promised else "no"


@offer.part(Written())
def concerns() -> str:
    """What else would you want to know before the valve is taken out?"""
    return (
        "How flow and reservoir level vary over the year, since both change the head left for the turbine. "
        "And how the town gets water when the turbine stops: keep the valve, on a bypass"
    )


def _thrust(pressure: float, diameter: float, bend: float) -> float:
    return hk.thrust(1.5 * pressure, diameter, bend=bend)


def _block_weight(thrust: float) -> float:
    return 1.5 * thrust / math.tan(math.radians(26.5))


block = Problem(
    "02-anchor-block",
    "Anchoring a bend",
    """A main of {diameter} bore turns through {bend} in plan. It works at {pressure}, and is tested, with no flow, at
    1.5 times that. Use a safety factor of 1.5 against sliding. Firm ground at the side of the trench can bear
    {soil}. If there is none, the block must hold by friction on its base alone, at a friction angle of 26.5°. It
    would then be {side} square, centred on the bend, with the pipe's axis {height} above its base and the thrust
    square to one face.""",
    hints=[
        "R = 2 p A sin(θ/2), at the test pressure. `np.sin` wants radians: use `np.radians`.",
        "Friction holds W tan 26.5°. The thrust's moment moves the weight's line of action by x = R × height/W.",
    ],
    diameter=one_of(250, 300, 350, unit="mm"),
    bend=one_of(45, 90, unit="°"),
    pressure=between(500, 800, "kPa", step=25),
    soil=between(80, 120, "kPa", step=10),
    height=one_of(0.5, 0.6, 0.7, unit="m"),
    side=derived(
        lambda pressure, diameter, bend: math.sqrt(_block_weight(_thrust(pressure, diameter, bend)) / 35e3),
        "m",
        digits=2,
    ),
)


@block.part("kN", "R = 2 (1.5 p) A sin(θ/2).")
def thrust(pressure: float, diameter: float, bend: float) -> float:
    """What thrust must the block hold?"""
    return _thrust(pressure, diameter, bend)


thrust.slip("This is the thrust in service. The test is harder on the block.", lambda right: right / 1.5)
thrust.slip(
    "p A is the thrust on a cap. A bend is pushed from both ends: add the two as vectors.",
    lambda pressure, diameter: hk.thrust(1.5 * pressure, diameter),
)


@block.part("m²", "Area = 1.5 R/σ.")
def bearing_area(thrust: float, soil: float) -> float:
    """In firm ground, what area must bear on the side of the trench?"""
    return 1.5 * thrust / soil


bearing_area.slip("The safety factor is missing.", lambda right: right / 1.5)


@block.part("kN", "W = 1.5 R/tan 26.5°.")
def weight(thrust: float) -> float:
    """Without firm ground at its side, what must the block weigh?"""
    return _block_weight(thrust)


weight.slip("Friction is only a share of the weight: divide by the tangent.", lambda thrust: 1.5 * thrust)


@block.part("kPa", "x = R × height/W, which is under L/6, so the peak is (W/L²)(1 + 6x/L).")
def peak_stress(thrust: float, weight: float, height: float, side: float) -> float:
    """What is the greatest stress on the soil under that block?"""
    return weight / side**2 * (1 + 6 * thrust * height / weight / side)


peak_stress.slip(
    "This is the mean. The thrust tips the block on to one edge.", lambda weight, side: weight / side**2
)
