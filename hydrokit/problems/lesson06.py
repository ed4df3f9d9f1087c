"""Problems on one pump."""

import math

import numpy as np

import hydrokit as hk
from hydrokit.practice import (
    Choice,
    Function,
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
TIMES_EFFICIENCY = (
    "The shaft supplies more than the water gets. Divide by the efficiency, and do not multiply."
)
NO_EFFICIENCY = "This is the power that the water gets. The shaft must supply the pump's losses too."

crossing = Problem(
    "06-crossing",
    "Where the curves cross",
    """A borehole pump has the curve H = c₀ − k Q², with c₀ = {shutoff} and k = {droop}. It lifts water by
    {lift}, through pipework of resistance r = {resistance}. Its efficiency there is {efficiency}.
    Take ρ g = 9810 N/m³.""",
    hints=[
        "Set the pump's head equal to H_s + r Q².",
        "Q = √[(c₀ − H_s)/(k + r)]. For the power, Q must be in m³/s.",
    ],
    quick=True,
    shutoff=between(60, 80, "m", step=1),
    droop=between(0.04, 0.08, PER_FLOW_SQUARED, step=0.005),
    lift=between(30, 45, "m", step=1),
    resistance=between(0.02, 0.05, PER_FLOW_SQUARED, step=0.005),
    efficiency=between(66, 78, "%", step=1),
)


@crossing.part("L/s", "Q = √[(c₀ − H_s)/(k + r)].")
def flow(shutoff: float, droop: float, lift: float, resistance: float) -> float:
    """What flow does it give?"""
    return math.sqrt((shutoff - lift) / (droop + resistance))


flow.slip(
    "This is the flow against the lift alone. The pump must overcome friction too.",
    lambda shutoff, droop, lift: math.sqrt((shutoff - lift) / droop),
)


@crossing.part("kW", "P = ρ g Q H/η, with H = H_s + r Q².")
def power(flow: float, lift: float, resistance: float, efficiency: float) -> float:
    """What shaft power does it take?"""
    return GAMMA * flow * (lift + resistance * flow**2) / efficiency


power.slip(TIMES_EFFICIENCY, lambda right, efficiency: right * efficiency**2)
power.slip(NO_EFFICIENCY, lambda right, efficiency: right * efficiency)
power.slip(
    "You used the lift for H. The pump's head includes the losses.",
    lambda flow, lift, efficiency: GAMMA * flow * lift / efficiency,
)

site_test = Problem(
    "06-gauges",
    "Two gauges and a meter",
    """A pump delivers {metered}. The gauge on its {outlet} outlet reads {delivery}, and the one on its {inlet}
    inlet shows a vacuum of {vacuum}. The outlet gauge is {height} above the other. A torque meter gives
    {shaft} at the shaft. Take ρ g = 9810 N/m³.""",
    hints=[
        "A vacuum is a negative gauge pressure, and the pump's head is outlet minus inlet.",
        "Manometric head = (p_d − p_s)/(ρ g) + the height between the gauges. Total head adds the gain in v²/2g.",
    ],
    metered=between(170, 230, "m³/h", step=5),
    outlet=fixed(100, "mm"),
    inlet=fixed(150, "mm"),
    delivery=between(260, 380, "kPa", step=5),
    vacuum=between(25, 50, "kPa", step=1),
    height=between(0.4, 0.8, "m", step=0.1),
    shaft=derived(lambda metered, delivery: metered * delivery * 1.6, "kW"),
)


@site_test.part(Number("m", tolerance=0.004), "(p_d + vacuum)/(ρ g) + the height between the gauges.")
def manometric_head(delivery: float, vacuum: float, height: float) -> float:
    """What is the manometric head?"""
    return (delivery + vacuum) / GAMMA + height


manometric_head.slip(
    "You subtracted the vacuum. The inlet pressure is negative, so taking it away adds to the head.",
    lambda right, vacuum: right - 2 * vacuum / GAMMA,
)
manometric_head.slip("The outlet gauge stands higher. Add that height.", lambda right, height: right - height)


@site_test.part("m", "Add (v_d² − v_s²)/2g.")
def total_head(manometric_head: float, metered: float, outlet: float, inlet: float) -> float:
    """What is the total head?"""
    leaving, entering = hk.velocity_head(hk.velocity(metered, [outlet, inlet]))
    return manometric_head + leaving - entering


total_head.slip(
    "The outlet is narrower, so the water leaves faster than it came. The pump supplied that too.",
    lambda manometric_head: manometric_head,
)


@site_test.part("%", "η = ρ g Q H/P, with the total head.")
def pump_efficiency(total_head: float, metered: float, shaft: float) -> float:
    """What is the pump's efficiency?"""
    return GAMMA * metered * total_head / shaft


pump_efficiency.slip(
    "This is upside down: efficiency is what comes out over what goes in.", lambda right: 1 / right
)

bill = Problem(
    "06-power-bill",
    "From the water to the bill",
    """A pump sends {duty} against {head} at an efficiency of {efficiency}, for {hours} every day of the year.
    Its three-phase motor is {motor} efficient, and runs on {voltage} at a power factor of 0.86. Electricity
    costs {tariff}. Take ρ g = 9810 N/m³.""",
    hints=[
        "Work backwards from the water: divide by the pump's efficiency, and then by the motor's.",
        "The electrical power is √3 U I cos φ. The bill is kW × hours × tariff, over 365 days.",
    ],
    duty=between(200, 550, "m³/h", step=10),
    head=between(25, 60, "m", step=0.5),
    efficiency=between(72, 84, "%", step=1),
    hours=between(12, 21, step=1, label="hours"),
    motor=between(90, 94, "%", step=1),
    voltage=one_of(380, 400, 440, unit="V"),
    tariff=between(0.12, 0.24, step=0.01, label="€/kWh"),
)


@bill.part("kW", "P = ρ g Q H/η.")
def shaft_power(duty: float, head: float, efficiency: float) -> float:
    """What is the shaft power?"""
    return GAMMA * duty * head / efficiency


shaft_power.slip(TIMES_EFFICIENCY, lambda right, efficiency: right * efficiency**2)
shaft_power.slip(NO_EFFICIENCY, lambda right, efficiency: right * efficiency)
shaft_power.slip(
    "This is in cv, as the formulas with 75 and 270 give it. 1 cv is 0.736 kW.", lambda right: right / 0.7355
)
shaft_power.slip(
    "The formula with 75 wants γ in kgf/m³, and gives cv. With γ in N/m³ there is no 75.",
    lambda right: right * 9.81 / 0.7355,
)


@bill.part("A", "I = P/(η_motor √3 U cos φ).")
def current(shaft_power: float, motor: float, voltage: float) -> float:
    """What current does the motor draw?"""
    return shaft_power / motor / (math.sqrt(3) * voltage * 0.86)


current.slip("Three phases share the load. Did the √3 go missing?", lambda right: right * math.sqrt(3))
current.slip(
    "The motor has losses too, and draws more than it gives the shaft.", lambda right, motor: right * motor
)


@bill.part(Number(label="€"), "Electrical kW × hours a day × 365 × tariff.")
def yearly_bill(shaft_power: float, motor: float, hours: float, tariff: float) -> float:
    """What is the yearly bill?"""
    return shaft_power / 1000 / motor * hours * 365 * tariff


yearly_bill.slip(
    "The meter counts the power into the motor, and not that at the shaft.",
    lambda right, motor: right * motor,
)

solver = Problem(
    "06-duty-function",
    "An operating point in three lines",
    """Your office checks dozens of pumps against systems H = H_s + r Q². Write it a function for a pump with
    H = c₀ + c₁Q + c₂Q², without calling `hk.operating_point`. You may take c₂ < 0 and c₀ > H_s.""",
    hints=[
        "Pump minus system is a quadratic: (c₂ − r) Q² + c₁ Q + (c₀ − H_s) = 0.",
        "Its leading coefficient is negative, so look carefully at which sign of the root gives a positive flow.",
    ],
)


@solver.part(
    Function({"c0": (40, 70), "c1": (-150, 150), "c2": (-9000, -3000), "lift": (5, 35), "r": (2000, 12000)}),
    "Q = [c₁ + √(c₁² + 4 (r − c₂)(c₀ − H_s))] / [2 (r − c₂)].",
)
def duty_flow(c0: float, c1: float, c2: float, lift: float, r: float) -> float:
    """Write a function that returns the flow."""
    return (c1 + math.sqrt(c1**2 + 4 * (r - c2) * (c0 - lift))) / (2 * (r - c2))


duty_flow.slip("This is the other root, a negative flow.", lambda right, c1, c2, r: c1 / (r - c2) - right)
duty_flow.slip("The term c₁Q is missing.", lambda c0, c2, lift, r: math.sqrt((c0 - lift) / (r - c2)))

river = Problem(
    "06-river-intake",
    "A river that rises and falls",
    """A maker lists heads of {heads} at flows of {flows}. The pump draws from a river whose level runs from
    {dry_level} in the dry season to {flood_level} in flood, and feeds a works at level {works_level}. The main
    is {length} of {diameter} ductile iron (ε = 0.1 mm), with fittings of ΣK = 8, the exit included. The water
    is at 20 °C. Fit a parabola to the maker's points.""",
    hints=[
        "`hk.Pump.from_points(given.flows, given.heads)` makes the fit. Each river level has its own system curve.",
        "The static head runs from one water surface to the other, so it is least in flood.",
    ],
    flows=fixed([0, 100, 200, 300, 400], "m³/h"),
    dry_level=between(100, 102, "m", step=0.5),
    flood_level=between(106, 109, "m", step=0.5),
    works_level=between(126, 138, "m", step=1),
    heads=derived(
        lambda works_level: (works_level - 100) * 0.9 + np.array([21.4, 20.1, 16.6, 10.3, 1.9]), "m"
    ),
    length=between(1, 2, "km", step=0.1),
    diameter=fixed(250, "mm"),
)


def _river_flow(flows: float, heads: float, lift: float, length: float, diameter: float) -> float:
    system = hk.System(lift, hk.Pipe(length, diameter, 1e-4, 8))
    return hk.operating_point(hk.Pump.from_points(flows, heads), system).flow


@river.part("m", "Evaluate the least-squares parabola, with Q in the unit of the fit.")
def fitted_head(flows: float, heads: float) -> float:
    """What head does the parabola give at 250 m³/h?"""
    return hk.Pump.from_points(flows, heads).head("250 m3/h")


fitted_head.slip(
    "This is almost the shut-off head. Was the curve fitted in one unit of flow, and fed another?",
    lambda flows, heads: hk.Pump.from_points(flows, heads).shutoff_head,
)


@river.part("m³/h", "Cross the pump's curve with the system's, from the dry-season level.")
def dry_flow(
    flows: float, heads: float, works_level: float, dry_level: float, length: float, diameter: float
) -> float:
    """What flow can the works count on?"""
    return _river_flow(flows, heads, works_level - dry_level, length, diameter)


dry_flow.slip(
    "This is the flow in flood. The works can count only on the lowest river.",
    lambda flows, heads, works_level, flood_level, length, diameter: _river_flow(
        flows, heads, works_level - flood_level, length, diameter
    ),
)


@river.part("m³/h", "The same, from the flood level.")
def flood_flow(
    flows: float, heads: float, works_level: float, flood_level: float, length: float, diameter: float
) -> float:
    """What is the greatest flow, for which the motor must be sized?"""
    return _river_flow(flows, heads, works_level - flood_level, length, diameter)


flood_flow.slip(
    "This is the flow against the lift alone. Add the losses in the main.",
    lambda flows, heads, works_level, flood_level: hk.Pump.from_points(flows, heads).flow(
        works_level - flood_level
    ),
)

throttled = Problem(
    "06-throttling",
    "The half-shut valve",
    """A filter can take only {wanted}, so an operator throttles the pump that feeds it. The pump has
    H = c₀ − k Q², with c₀ = {shutoff} and k = {droop}, and is {efficiency} efficient at this flow. With the
    valve open the system has H_s = {lift} and r = {resistance}. Take ρ g = 9810 N/m³.""",
    hints=[
        "The pump stays on its own curve. The valve takes the gap between the two curves at that flow.",
        "The shaft pays ρ g Q h/η for the valve's head h. One kWh is 3.6 MJ.",
    ],
    wanted=between(24, 34, "L/s", step=1),
    shutoff=between(46, 56, "m", step=1),
    droop=between(0.004, 0.006, PER_FLOW_SQUARED, step=0.0005),
    efficiency=between(64, 74, "%", step=1),
    lift=between(14, 24, "m", step=1),
    resistance=between(0.005, 0.008, PER_FLOW_SQUARED, step=0.0005),
)


@throttled.part("m", "The pump's head less the system's, at the wanted flow.")
def valve_loss(wanted: float, shutoff: float, droop: float, lift: float, resistance: float) -> float:
    """How much head does the valve take?"""
    return shutoff - lift - (droop + resistance) * wanted**2


valve_loss.slip(
    "Some of that is lost in the pipe. The valve takes only what is left.",
    lambda right, wanted, resistance: right + resistance * wanted**2,
)


@throttled.part("kW", "ρ g Q h/η.")
def wasted_power(valve_loss: float, wanted: float, efficiency: float) -> float:
    """How much shaft power goes to supply that head?"""
    return GAMMA * wanted * valve_loss / efficiency


wasted_power.slip(NO_EFFICIENCY, lambda right, efficiency: right * efficiency)


@throttled.part(Number(label="kWh/m³"), "ρ g H/η joules for each m³, with the pump's head.")
def energy(wanted: float, shutoff: float, droop: float, efficiency: float) -> float:
    """How much shaft energy does each cubic metre take?"""
    return GAMMA * (shutoff - droop * wanted**2) / efficiency / 3.6e6


energy.slip(
    "You used the head that the pipe needs. The pump gives more, and all of it is paid for.",
    lambda wanted, lift, resistance, efficiency: GAMMA * (lift + resistance * wanted**2) / efficiency / 3.6e6,
)

RATINGS = (30, 40, 50, 60, 75, 100, 125, 150)
CV = 735.5  # W


def _least_cv(flows: np.ndarray, heads: np.ndarray, efficiencies: np.ndarray, room: float) -> float:
    return hk.size_motor(max(GAMMA * flows * heads / efficiencies), room).required_power / CV


motor_order = Problem(
    "06-motor",
    "Ordering the motor",
    """At its lowest and its highest sump level a pump runs at {flows}, with heads of {heads} and efficiencies
    of {efficiencies}. The pump room reaches {room}. Motors come in {ratings}. Take the margin from
    `hk.table("motor_margins")`, and allow for the heat with `hk.table("motor_derating")`. Add no other margin.
    Take ρ g = 9810 N/m³ and 1 cv = 735.5 W.""",
    hints=[
        "Find the shaft power at both levels. The higher head need not be the harder duty.",
        "Multiply the greater power by (1 + margin), divide by the usable share, and round up.",
    ],
    where=lambda flows, heads, efficiencies, room: all(
        abs(_least_cv(flows, heads, efficiencies, room) / rating - 1) > 0.025 for rating in RATINGS
    ),
    flows=one_of([60, 78], [70, 91], [80, 104], [90, 117], [100, 130], unit="L/s"),
    heads=one_of([32, 27], [38, 32], [44, 37], [50, 42], unit="m"),
    efficiencies=one_of([80, 75], [78, 72], [82, 76], unit="%"),
    room=one_of(50, 60, unit="°C"),
    ratings=fixed(list(RATINGS), "cv"),
)


@motor_order.part("cv", "The greater of the two values of ρ g Q H/η.")
def worst_power(flows: np.ndarray, heads: np.ndarray, efficiencies: np.ndarray) -> float:
    """What is the greatest shaft power?"""
    return max(GAMMA * flows * heads / efficiencies)


worst_power.slip(
    "This is the power at the higher head. Work out the other level too.",
    lambda flows, heads, efficiencies: min(GAMMA * flows * heads / efficiencies),
)
worst_power.slip("This is in kW, and the part asks for cv.", lambda right: right * CV / 1000)


@motor_order.part("cv", "P (1 + margin) / usable share.")
def least_rating(worst_power: float, room: float) -> float:
    """What is the least rating that will do?"""
    return hk.size_motor(worst_power, room).required_power


least_rating.slip(
    "A motor gives less than its rating in so hot a room.",
    lambda worst_power: hk.size_motor(worst_power).required_power,
)


@motor_order.part("cv", "The next size up.")
def motor_rating(least_rating: float, ratings: np.ndarray) -> float:
    """Which motor do you order?"""
    return min(ratings[ratings >= least_rating])


motor_rating.slip("Always round up.", lambda least_rating, ratings: max(ratings[ratings < least_rating]))


def _ten_years(price: float, duty: float, head: float, efficiency: float, hours: float) -> float:
    return price + GAMMA * duty * head / efficiency / 0.92 / 1000 * hours * 3650 * 0.15


offers = Problem(
    "06-two-offers",
    "The cheaper pump",
    """A station must send {duty} against {head}, for {hours} a day. Pump A costs {price_a}. It gives {head_a} at
    that flow, so it must be throttled, and is {efficiency_a} efficient there. Pump B costs {price_b}, meets the
    duty exactly, and is {efficiency_b} efficient. Both motors are 92 % efficient, and a kWh costs 0.15 €.
    Take ρ g = 9810 N/m³ and years of 365 days, and leave interest out.""",
    hints=[
        "Each pump is paid for the head that it gives, whatever the pipe needs.",
        "Add ten years of electricity to each price.",
    ],
    where=lambda duty, head, hours, price_a, head_a, efficiency_a, price_b, efficiency_b: (
        abs(
            _ten_years(price_a, duty, head_a, efficiency_a, hours)
            / _ten_years(price_b, duty, head, efficiency_b, hours)
            - 1
        )
        > 0.03
    ),
    duty=between(25, 45, "L/s", step=1),
    head=between(28, 40, "m", step=1),
    hours=one_of(0.5, 1.5, 12, 16, 20, label="hours"),
    price_a=between(4000, 6000, step=100, label="€"),
    head_a=derived(lambda head: head + 6, "m"),
    efficiency_a=between(64, 70, "%", step=1),
    price_b=between(11000, 14000, step=100, label="€"),
    efficiency_b=between(76, 81, "%", step=1),
)


@offers.part(
    Number(label="€"), "The price, plus ρ g Q H/(η η_motor) in kW × hours × tariff, with A's own head."
)
def cost_a(price_a: float, duty: float, head_a: float, efficiency_a: float, hours: float) -> float:
    """What does A cost to buy and to run for ten years?"""
    return _ten_years(price_a, duty, head_a, efficiency_a, hours)


cost_a.slip(
    "You used the head that the system needs. A makes more, and the valve wastes the rest.",
    lambda price_a, duty, head, efficiency_a, hours: _ten_years(price_a, duty, head, efficiency_a, hours),
)


@offers.part(Number(label="€"), "The same for B.")
def cost_b(price_b: float, duty: float, head: float, efficiency_b: float, hours: float) -> float:
    """And B?"""
    return _ten_years(price_b, duty, head, efficiency_b, hours)


@offers.part(Choice(["A", "B"]), "The lower total.")
def cheaper(cost_a: float, cost_b: float) -> str:
    """Which is cheaper over the ten years?"""
    return "A" if cost_a < cost_b else "B"


@offers.part(Written())
def doubts() -> str:
    """What else would you want to know before you signed the order?"""
    return (
        "How the hours and the tariff may change, since they decide the answer; where each pump runs at the "
        "extreme water levels and once the main has aged; each one's required NPSH; and the cost of spares"
    )
