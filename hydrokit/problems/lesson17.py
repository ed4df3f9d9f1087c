"""Problems on auditing pumps. The errors are those of a real report; the sites and numbers are made up."""

import math

import numpy as np

import hydrokit as hk
from hydrokit.practice import Choice, Formula, Number, Numbers, Problem, Written, between, derived, one_of

GAMMA = 9810.0  # N/m³
COLD = hk.Liquid(density=1000, kinematic_viscosity=1e-6)
KPA_AS_METRES = "This takes kilopascals as metres. Divide the pressure, in Pa, by ρ g."
TIMES_EFFICIENCY = "You multiplied by η. A pump takes more power than it gives."

spot_check = Problem(
    "17-spot-check",
    "A minute with someone else's report",
    """A report says that a pump of {efficiency} efficiency needs {reported} to deliver {flow} against {head}.
    Take ρ g = 9810 N/m³.""",
    hints=["P = ρ g Q H/η, with Q in m³/s.", "Divide the report's power by yours. Do you know that number?"],
    quick=True,
    flow=between(4, 18, "m³/h", step=1),
    head=between(8, 30, "m", step=1),
    efficiency=between(45, 65, "%", step=5),
    reported=derived(
        lambda flow, head, efficiency: (9.81 if round(head) % 2 else 3.6) * GAMMA * flow * head / efficiency,
        "kW",
    ),
)


@spot_check.part("kW", "P = ρ g Q H/η.")
def power(flow: float, head: float, efficiency: float) -> float:
    """What power does the pump need?"""
    return GAMMA * flow * head / efficiency


power.slip(TIMES_EFFICIENCY, lambda right, efficiency: right * efficiency**2)
FINGERPRINTS = {"newtons taken as kgf": 9.81, "m³/h taken as L/s": 3.6, "hp taken as cv": 1.014}


@spot_check.part(Choice(list(FINGERPRINTS)), "The three slips give ratios of 9.81, 3.6 and 1.014.")
def cause(reported: float, power: float) -> str:
    """Which slip explains the report's figure?"""
    return min(FINGERPRINTS, key=lambda slip: abs(math.log(reported / power / FINGERPRINTS[slip])))


def _reported_power(flow: float, length: float, outside: float, lift: float) -> float:
    """With f = 0.03, no outlet pressure, and newtons in a formula for kgf."""
    head = lift + hk.Pipe(length, outside - 0.006, friction=0.03).head_loss(flow)
    return GAMMA * flow * head / (75 * 0.67) * 745.7


lift_station = Problem(
    "17-lift-station",
    "Recompute a lift station",
    """A pump lifts {flow} of sewage by {lift}, through HDPE pipe of {outside} outside diameter with 3 mm walls
    (ε = 0.01 mm). The length, with an allowance for fittings, is {length}, and the outlet needs {outlet}.
    A report finds that at η = 67 % the pump needs {reported}. Take ρ g = 9810 N/m³ and ν = 1.00e-6 m²/s, and
    leave out the outlet's velocity head.""",
    hints=[
        "Work from the data, and not from the report: bore, v, Re, f, loss.",
        "The pump supplies the lift, the loss and the outlet's pressure head, p/(ρ g).",
    ],
    where=lambda flow, outside: 0.8 < hk.velocity(flow, outside - 0.006) < 1.6,
    flow=between(4, 14, "m³/h", step=0.5),
    lift=between(2.5, 7, "m", step=0.5),
    outside=one_of(50, 63, unit="mm"),
    length=between(80, 200, "m", step=5),
    outlet=between(12, 25, "kPa", step=1),
    reported=derived(_reported_power, "kW"),
)


@lift_station.part(Number("m", tolerance=0.015), "Darcy-Weisbach with Colebrook's f, in the bore.")
def friction_loss(flow: float, length: float, outside: float) -> float:
    """How much head does friction take?"""
    return hk.Pipe(length, outside - 0.006, 1e-5, liquid=COLD).head_loss(flow)


friction_loss.slip(
    "This is the loss in a bore equal to the outside diameter. Take off two walls.",
    lambda flow, length, outside: hk.Pipe(length, outside, 1e-5, liquid=COLD).head_loss(flow),
)
friction_loss.slip(
    "This uses f = 0.03, misread from a chart. Solve Colebrook's equation.",
    lambda flow, length, outside: hk.Pipe(length, outside - 0.006, friction=0.03).head_loss(flow),
)


@lift_station.part("m", "H = lift + h_f + p/(ρ g).")
def total_head(lift: float, friction_loss: float, outlet: float) -> float:
    """What head must the pump give?"""
    return lift + friction_loss + outlet / GAMMA


total_head.slip(KPA_AS_METRES, lambda lift, friction_loss, outlet: lift + friction_loss + outlet / 1000)
total_head.slip("The outlet's pressure is missing.", lambda lift, friction_loss: lift + friction_loss)


@lift_station.part("kW", "P = ρ g Q H/η.")
def needed_power(flow: float, total_head: float) -> float:
    """What power does that take, at the report's efficiency?"""
    return GAMMA * flow * total_head / 0.67


needed_power.slip(
    "The divisor 75 goes with γ in kgf/m³. In SI there is none.", lambda right: right * 745.7 / 75
)
needed_power.slip(TIMES_EFFICIENCY, lambda right: right * 0.67**2)


@lift_station.part(working="The report's power over yours.")
def overstatement(reported: float, needed_power: float) -> float:
    """How many times too large is the report's power?"""
    return reported / needed_power


overstatement.slip("This is upside down. Put the report's figure on top.", lambda right: 1 / right)

garden = Problem(
    "17-garden-line",
    "Taps in parallel",
    """A pump feeds {taps} open taps, each of which needs {tap_flow} at {tap_pressure}. The worst-placed one is
    {rise} above the water in the tank. All the water runs through {length} of PVC main of {bore} bore
    (ε = 0.005 mm, fittings included). Each tap then has its own branch, which begins with a reducer (K = 0.45,
    on the velocity in its 18 mm bore) and loses a further {branch_loss}. A report gives the pump's head as
    {reported}. Take ρ g = 9810 N/m³ and ν = 1.00e-6 m²/s, and leave out the velocity head at the tap.""",
    hints=[
        "The main carries the flow of all the taps, and a branch the flow of one.",
        "Follow one drop of water from the tank to the worst tap. It passes through one branch and one tap.",
    ],
    taps=between(4, 8, step=1),
    tap_flow=between(6, 10, "L/min", step=0.5),
    tap_pressure=between(15, 30, "kPa", step=1),
    rise=between(3, 8, "m", step=0.2),
    length=between(400, 800, "m", step=10),
    bore=one_of(44, 53.6, unit="mm"),
    branch_loss=between(0.5, 1.2, "m", step=0.1),
    reported=derived(
        lambda taps, tap_pressure, rise, branch_loss: rise + taps * (tap_pressure / 1000 + branch_loss), "m"
    ),
)


@garden.part("m³/h", "Flows in parallel add.")
def pump_flow(taps: float, tap_flow: float) -> float:
    """What flow does the pump deliver?"""
    return taps * tap_flow


pump_flow.slip("That is one tap's flow. The pump feeds them all.", lambda tap_flow: tap_flow)


@garden.part(Number("m", tolerance=0.02), "Darcy-Weisbach at the pump's flow.")
def main_loss(pump_flow: float, length: float, bore: float) -> float:
    """How much head does the main lose?"""
    return hk.Pipe(length, bore, 5e-6, liquid=COLD).head_loss(pump_flow)


main_loss.slip("This looks like Fanning's factor. Darcy's is four times as large.", lambda right: right / 4)


@garden.part("mm", "h_l = K v²/2g, at one tap's flow.")
def reducer_loss(tap_flow: float) -> float:
    """How much head does one reducer lose?"""
    return 0.45 * hk.velocity_head(hk.velocity(tap_flow, 0.018))


reducer_loss.slip(
    "This is a pressure in pascals, taken as metres. Divide by ρ g.", lambda right: right * GAMMA
)
reducer_loss.slip("A reducer carries the flow of one tap only.", lambda right, taps: right * taps**2)


@garden.part("m", "The rise, the main, one reducer, one branch and one tap's pressure head.")
def pump_head(
    rise: float, main_loss: float, reducer_loss: float, branch_loss: float, tap_pressure: float
) -> float:
    """What head must the pump give?"""
    return rise + main_loss + reducer_loss + branch_loss + tap_pressure / GAMMA


pump_head.slip(
    "You added a head for every tap. In parallel the flows add, and the heads do not.",
    lambda right, rise, main_loss, taps: rise + main_loss + taps * (right - rise - main_loss),
)
pump_head.slip(KPA_AS_METRES, lambda right, tap_pressure: right + tap_pressure * (1e-3 - 1 / GAMMA))


@garden.part(Written())
def trace() -> str:
    """Reproduce the report's head from the data. Which errors did its author make?"""
    return (
        "It is the rise plus, for every tap, the branch loss and the pressure in kPa. So kilopascals were taken "
        "as metres, heads in parallel were added, and the losses in the main and the reducer were left out"
    )


def _measured_flow(area: float, band: float, emptying: float, filling: float) -> float:
    return area * band * (1 / emptying + 1 / filling)


field_test = Problem(
    "17-field-test",
    "A test with a stopwatch",
    """A sewage pump's sump, or wet well, has a plan area of {area}. Float switches start and stop the pump at
    levels {band} apart. Sewage flows in steadily all the time.
    With the pump off the well fills in {filling}, and with it on it empties in {emptying}. A
    gauge on the pump's outlet, {height} above the mean water level, reads {gauge}, and a wattmeter reads
    {drawn}. At this flow the maker's curve gives {catalogue}. Take ρ g = 9810 N/m³, and leave out the velocity
    head and the losses before the gauge.""",
    hints=[
        "While the pump runs, it removes the stored volume and also all that flows in. Filling gives the inflow.",
        "From the water surface to the gauge, H = z + p/(ρ g). The overall efficiency is ρ g Q H over the power drawn.",
    ],
    area=between(1.2, 2.4, "m²", step=0.1),
    band=between(0.4, 0.6, "m", step=0.05),
    filling=between(12, 25, "min", step=1),
    emptying=between(4, 7, "min", step=0.5),
    height=between(1.2, 2.4, "m", step=0.1),
    gauge=between(60, 110, "kPa", step=1),
    drawn=derived(
        lambda area, band, emptying, filling, gauge: (
            400 + 3 * gauge * _measured_flow(area, band, emptying, filling)
        ),
        "kW",
    ),
    catalogue=derived(
        lambda gauge, height: (height + gauge / GAMMA) * (1.25 if round(gauge / 1000) % 2 else 1.02), "m"
    ),
)


@field_test.part("m³/h", "Q = V/(time to empty) + V/(time to fill), with V the volume between the switches.")
def measured_flow(area: float, band: float, emptying: float, filling: float) -> float:
    """What flow does the pump deliver?"""
    return _measured_flow(area, band, emptying, filling)


measured_flow.slip(
    "Sewage keeps arriving while the pump runs. Allow for it.",
    lambda area, band, emptying: area * band / emptying,
)
measured_flow.slip(
    "The inflow slows the fall, so the pump does more than the level shows, not less.",
    lambda area, band, emptying, filling: _measured_flow(area, band, emptying, -filling),
)


@field_test.part("m", "H = z + p/(ρ g).")
def measured_head(gauge: float, height: float) -> float:
    """What head does it give?"""
    return height + gauge / GAMMA


measured_head.slip("The pump also lifts the water to the gauge.", lambda gauge: gauge / GAMMA)
measured_head.slip(KPA_AS_METRES, lambda gauge, height: height + gauge / 1000)


@field_test.part("%", "η = ρ g Q H over the power drawn.")
def overall_efficiency(measured_flow: float, measured_head: float, drawn: float) -> float:
    """What is the efficiency from wire to water, to three figures?"""
    return GAMMA * measured_flow * measured_head / drawn


@field_test.part(Choice(["on its curve", "below its curve"]), "Compare the measured head with the maker's.")
def condition(measured_head: float, catalogue: float) -> str:
    """The test can tell differences of about 10 % in head. Where does the pump stand?"""
    return "on its curve" if measured_head > 0.9 * catalogue else "below its curve"


break_even = Problem(
    "17-break-even",
    "Which pumps are worth a visit?",
    """A site has dozens of pumps. One of them delivers Q against H at an overall efficiency `eta_old`. A new
    one would do the same duty at `eta_new`, and costs `price`, in €. Electricity costs `tariff`, in €/kWh. Q is
    in m³/s and H in m. Take ρ g = 9810 N/m³, and leave out interest.""",
    hints=[
        "Write the power of each pump in kW, and subtract.",
        "At break-even, the kW saved × the hours × the tariff equals the price.",
    ],
)


@break_even.part(
    Formula(
        {
            "Q": (0.001, 0.05),
            "H": (5, 60),
            "eta_old": (0.15, 0.4),
            "eta_new": (0.5, 0.75),
            "price": (400, 8000),
            "tariff": (0.08, 0.3),
        },
        tolerance=0.005,
    ),
    "t = price / [tariff × 9.81 Q H (1/η_old − 1/η_new)].",
)
def running_hours(Q: float, H: float, eta_old: float, eta_new: float, price: float, tariff: float) -> float:
    """Derive the hours of running after which the new pump has paid for itself."""
    return price / (tariff * 9.81 * Q * H * (1 / eta_old - 1 / eta_new))


running_hours.slip("Your power is in watts, but the tariff is for a kWh.", lambda right: right / 1000)
running_hours.slip(
    "Power goes as 1/η, so subtract the reciprocals of the efficiencies.",
    lambda right, eta_old, eta_new: right / (eta_old * eta_new),
)

MEASURES = ["timer", "small pump", "new lift pump"]


def _kwh_saved(
    drawn: float, hours: float, idle: float, small: float, lift_saving: float, lift_hours: float
) -> list[float]:
    return [drawn * hours * idle / 1000, (drawn - small) * hours / 1000, lift_saving * lift_hours / 1000]


def _clear_winner(
    drawn: float, hours: float, idle: float, flow: float, head: float, tariff: float, pump_price: float
) -> bool:
    timer, pump, _ = _kwh_saved(drawn, hours, idle, GAMMA * flow * head / 0.3, 0, 0)
    return abs((pump - timer) * tariff * 5 - (pump_price - 120)) > 60


ranking = Problem(
    "17-rank-savings",
    "What to tell the manager",
    """A wash-down pump has {rating} on its nameplate and draws a steady {drawn}, for {hours} a year. It need
    deliver only {flow} at {head}, and for {idle} of those hours its water just runs back to the tank. Electricity
    costs {tariff}. Three measures are offered:

    1. A timer, for 120 €, stops the pump in the hours when it is not needed.

    2. A small pump, for {pump_price}, meets the need at an overall efficiency of 30 %.

    3. A new lift pump elsewhere on the site, for {lift_price}, draws {lift_saving} less than the old one,
    for {lift_hours} a year.

    Take ρ g = 9810 N/m³, and leave out interest.""",
    hints=[
        "A saving is the energy used now less the energy used afterwards. Start from the measured power.",
        "Payback is price over yearly saving. Once the small pump is in, the timer has only that pump to stop.",
    ],
    where=_clear_winner,
    drawn=between(1.5, 2.4, "kW", step=0.05),
    rating=one_of(3, 3.7, unit="kW"),
    hours=between(1000, 2400, step=100, label="hours"),
    flow=between(2, 3.5, "m³/h", step=0.1),
    head=between(12, 20, "m", step=1),
    idle=between(25, 45, "%", step=5),
    tariff=between(0.12, 0.2, step=0.01, label="€/kWh"),
    pump_price=between(600, 1500, step=50, label="€"),
    lift_price=between(1200, 1800, step=100, label="€"),
    lift_saving=between(0.3, 0.6, "kW", step=0.05),
    lift_hours=between(500, 900, step=50, label="hours"),
)


@ranking.part("kW", "P = ρ g Q H/η.")
def small_power(flow: float, head: float) -> float:
    """What would the small pump draw?"""
    return GAMMA * flow * head / 0.3


small_power.slip("That is the power given to the water. Divide by η.", lambda right: right * 0.3)


@ranking.part(Numbers(label="€ a year"), "The kW saved × the hours for which they are saved × the tariff.")
def savings(
    drawn: float,
    hours: float,
    idle: float,
    small_power: float,
    lift_saving: float,
    lift_hours: float,
    tariff: float,
) -> list[float]:
    """What does each measure save on its own? List the three in order."""
    return [tariff * kwh for kwh in _kwh_saved(drawn, hours, idle, small_power, lift_saving, lift_hours)]


savings.slip(
    "The nameplate says what the motor can give. The bill follows what it draws.",
    lambda rating, hours, idle, small_power, lift_saving, lift_hours, tariff: [
        tariff * kwh for kwh in _kwh_saved(rating, hours, idle, small_power, lift_saving, lift_hours)
    ],
)


@ranking.part(Numbers(label="years", tolerance=0.02), "Each price over its yearly saving.")
def paybacks(savings: list[float], pump_price: float, lift_price: float) -> list[float]:
    """What are the three simple paybacks?"""
    return list(np.array([120, pump_price, lift_price]) / savings)


@ranking.part(Choice(MEASURES), "The largest of 5 × the yearly saving − the price.")
def best(savings: list[float], pump_price: float, lift_price: float) -> str:
    """If only one is done, which leaves the factory richest after five years?"""
    return MEASURES[int(np.argmax(5 * np.array(savings) - [120, pump_price, lift_price]))]


@ranking.part(Number(label="€ a year"), "The old energy, less the small pump's over the shorter hours.")
def together(drawn: float, small_power: float, hours: float, idle: float, tariff: float) -> float:
    """What do the timer and the small pump save together?"""
    return (drawn - small_power * (1 - idle)) / 1000 * hours * tariff


together.slip(
    "You added the two savings, which counts some kilowatt-hours twice.",
    lambda savings: savings[0] + savings[1],
)


@ranking.part(Written())
def memo() -> str:
    """Write to the manager in five sentences: what to do, what not to do, and what to measure before buying."""
    return (
        "A good memo leads with the action, its price and its yearly saving, to two figures. It gives the joint "
        "saving of the timer and the small pump, and not their sum. It advises keeping the lift pump until it "
        "wears out. It names the hours and the needed head as the least certain inputs, and asks for an hour "
        "meter and a pressure reading at the worst outlet before a pump is ordered"
    )
