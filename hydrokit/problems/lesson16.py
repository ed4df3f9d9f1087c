"""Problems on the design of a transmission main."""

import math
from functools import lru_cache

import hydrokit as hk
from hydrokit.practice import Choice, Formula, Number, Problem, Written, between, derived, one_of

STOCK = 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.6, 0.7, 0.8
CLASSES = 10, 16, 25, 40  # bar
METRES_A_BAR = 1e5 / (1000 * hk.G)


def _loss(length: float, diameter: float, friction: float, flow: float) -> float:
    """Friction, and 5 % more for fittings."""
    return 1.05 * hk.Pipe(length, diameter, friction=friction).head_loss(flow)


dearer = Problem(
    "16-dearer-energy",
    "Energy gets dearer",
    "A rising main's economic diameter was {before}. Then the price of energy is multiplied by {factor}.",
    hints=[
        "Only the friction term of the yearly cost changes.",
        "D⁶ is in proportion to the price of energy.",
    ],
    quick=True,
    before=between(300, 700, "mm", step=10),
    factor=between(1.8, 3.5, step=0.1),
)


@dearer.part(Number("mm", tolerance=0.005), "D goes as the sixth root of the price of energy.")
def new_diameter(before: float, factor: float) -> float:
    """What is the economic diameter now?"""
    return before * factor ** (1 / 6)


new_diameter.slip(
    "The loss goes as 1/D⁵, but its slope does not. Differentiate before you solve.",
    lambda before, factor: before * factor**0.2,
)
new_diameter.slip("Dearer energy calls for less friction.", lambda before, right: before**2 / right)

night = Problem(
    "16-valley-at-night",
    "The valley at night",
    """A gravity main runs from a tank at level {upper} to one at level {lower}. Halfway along, it crosses a valley
    at level {valley}. It is shut off by a valve at its lower end.""",
    hints=[
        "With no flow there is no friction.",
        "The grade line is then level with the tank that is still connected.",
    ],
    quick=True,
    upper=between(330, 350, "m", step=1),
    lower=between(285, 305, "m", step=1),
    valley=between(220, 260, "m", step=1),
)


@night.part("m", "The still water stands at the upper tank's level.")
def shut_pressure(upper: float, valley: float) -> float:
    """What is the pressure head in the valley, once the water is still?"""
    return upper - valley


shut_pressure.slip(
    "That is the pressure while the water runs. At rest, friction takes nothing.",
    lambda upper, lower, valley: (upper + lower) / 2 - valley,
)
shut_pressure.slip("The valve cuts the valley off from the lower tank.", lambda lower, valley: lower - valley)


def _supply(people: float, use: float, hours: float) -> float:
    return hk.design_flows(people, use, 1.2, 1.5, hours=hours).supply


def _nearest(diameter: float) -> float:
    return min(STOCK, key=lambda size: abs(size - diameter))


def _clear_size(people: float, growth: float, use: float, hours: float) -> bool:
    diameter = 0.95 * math.sqrt(_supply(people * (1 + growth) ** 30, use, hours))
    return _nearest(0.985 * diameter) == _nearest(1.015 * diameter)


town = Problem(
    "16-town-to-pipe",
    "From a census to a pipe",
    """A town of {people} grows by {growth} a year, compounded. Each person needs {use}, losses included. A main is
    to fill the town's tank in 30 years' time, pumping {hours}. The peak factors are K₁ = 1.2 for the day and
    K₂ = 1.5 for the hour. Local prices give an economic diameter of D = 0.95 √Q, in m and m³/s. Pipes are sold in
    DN 250, 300, 350, 400, 450, 500, 600, 700 and 800.""",
    hints=[
        "The tank takes care of the peak hour, so the main needs only the peak day.",
        "Q = K₁ N_p q/(3600 t_p) in L/s, with q in L/day. In `given`, q is in m³/s, so there Q = K₁ N_p q × 24/t_p.",
    ],
    where=_clear_size,
    people=between(30000, 90000, label="people", step=1000),
    growth=between(1.5, 2.5, "%", step=0.1),
    use=between(150, 220, "L/day", step=5),
    hours=one_of(16, 18, 20, 21, label="hours a day"),
)


@town.part("", "N_p = N₀ (1 + r)³⁰.")
def population(people: float, growth: float) -> float:
    """How many people must the main serve?"""
    return people * (1 + growth) ** 30


population.slip(
    "This is simple growth. Each year's grows on the last's.",
    lambda people, growth: people * (1 + 30 * growth),
)


@town.part("L/s", "Q = K₁ N_p q/(3600 t_p), with q in L/day and t_p in hours.")
def design_flow(population: float, use: float, hours: float) -> float:
    """What flow must it carry?"""
    return _supply(population, use, hours)


design_flow.slip(
    "The peak hour is met from the tank, and never reaches this main.", lambda right: 1.5 * right
)
design_flow.slip("The pumps do not run all day.", lambda right, hours: right * hours / 24)


@town.part("mm", "D = 0.95 √Q, with Q in m³/s.")
def economic_diameter(design_flow: float) -> float:
    """What is the economic diameter?"""
    return 0.95 * math.sqrt(design_flow)


@town.part("mm", "The minimum is broad, so the nearest size will do.")
def stock_size(economic_diameter: float) -> float:
    """Which size on sale is nearest to it?"""
    return _nearest(economic_diameter)


steel = Problem(
    "16-thicker-walls",
    "When the wall grows with the bore",
    """At high pressure, a pipe's wall must thicken in proportion to its bore, so its price goes as D². A metre of
    such a rising main costs k_p D² + k_f/D⁵ a year, where the second term pays for friction. For one main,
    k_p = {pipe_factor} and k_f = {energy_factor}, with D in m.""",
    hints=[
        "At the cheapest diameter the cost's slope is zero.",
        "Solve 2 k_p D − 5 k_f/D⁶ = 0, and put D back in each term.",
    ],
    pipe_factor=between(150, 300, step=5),
    energy_factor=between(0.2, 1.5, step=0.05),
)


@steel.part(
    Formula({"k_p": (100, 400), "k_f": (0.05, 2)}), "2 k_p D = 5 k_f/D⁶, so D = (5 k_f/(2 k_p))^(1/7)."
)
def best_diameter(k_p: float, k_f: float) -> float:
    """Derive the economic diameter, for any k_p and k_f."""
    return (2.5 * k_f / k_p) ** (1 / 7)


best_diameter.slip(
    "Here the two costs are equal. At the minimum it is their slopes that cancel.",
    lambda k_p, k_f: (k_f / k_p) ** (1 / 7),
)
best_diameter.slip(
    "This is for a price that goes as D, and not as D².", lambda k_p, k_f: (5 * k_f / k_p) ** (1 / 6)
)


@steel.part("mm", "Put the two factors in the formula.")
def this_diameter(pipe_factor: float, energy_factor: float) -> float:
    """What is it for this main?"""
    return (2.5 * energy_factor / pipe_factor) ** (1 / 7)


@steel.part("%", "At the minimum k_f/D⁵ = (2/5) k_p D², which is 2/7 of the sum.")
def friction_share() -> float:
    """At that diameter, what share of the yearly cost pays for friction?"""
    return 2 / 7


friction_share.slip("That is friction's cost over the pipe's. Divide by the sum of the two.", lambda: 2 / 5)


def _class_for(head: float) -> str:
    return f"PN {min(bar for bar in CLASSES if bar * METRES_A_BAR >= head)}"


def _clear_class(flow: float, length: float, lift: float) -> bool:
    head = lift + _loss(length, 0.5, 0.015, flow) + 20 * flow**2
    return _class_for(1.15 * head) == _class_for(1.25 * head)


station = Problem(
    "16-rising-main",
    "A station and its main",
    """Two equal pumps in parallel send {flow} in all through {length} of main, 500 mm in bore, to a tank {lift} above
    their own. Take f = 0.015, and add 5 % to the friction for fittings. The station's pipework loses a further
    20 Q² metres, with Q the whole flow in m³/s. The pumps' efficiency is {efficiency}. Take ρ = 1000 kg/m³.""",
    hints=[
        "The pumps' head is the static head, the main's loss and the station's. In parallel, each gives all of it.",
        "Each pump takes ρ g (Q/2) H/η. One bar is 10.2 m of water.",
    ],
    where=_clear_class,
    flow=between(220, 320, "L/s", step=5),
    length=between(12, 28, "km", step=0.5),
    lift=between(40, 150, "m", step=1),
    efficiency=between(68, 80, "%", step=1),
)


@station.part("m", "h = 1.05 f (L/D) v²/2g.")
def main_loss(flow: float, length: float) -> float:
    """How much head does the main lose, with its fittings?"""
    return _loss(length, 0.5, 0.015, flow)


main_loss.slip("The fittings are left out.", lambda right: right / 1.05)
main_loss.slip("The main carries the flow of both pumps.", lambda right: right / 4)


@station.part(Number("m", tolerance=0.004), "H = H_s + h + 20 Q².")
def pump_head(lift: float, main_loss: float, flow: float) -> float:
    """What head must the pumps give?"""
    return lift + main_loss + 20 * flow**2


pump_head.slip("Pumps in parallel share the flow, and not the head.", lambda right: right / 2)


@station.part("kW", "P = ρ g (Q/2) H/η.")
def shaft_power(flow: float, pump_head: float, efficiency: float) -> float:
    """What power does each pump take at its shaft?"""
    return 1000 * hk.G * flow / 2 * pump_head / efficiency


shaft_power.slip("That is the power of both pumps together.", lambda right: 2 * right)
shaft_power.slip(
    "That is what the water gains. The shaft gives more.", lambda right, efficiency: right * efficiency
)


@station.part(Choice([f"PN {bar}" for bar in CLASSES]), "Turn 1.2 H into bar, and go up to the next class.")
def pipe_class(pump_head: float) -> str:
    """Which is the lowest class that holds the pumps' head, with 20 % more for surge?"""
    return _class_for(1.2 * pump_head)


raft = Problem(
    "16-floating-station",
    "One pump left on the raft",
    """When its partner stops, a pump on a floating station runs out to {alone}. Its suction pipe is {suction} in
    bore, and loses r Q², with r = {resistance}. Take the limits of NBR 12214 as 1.5 m/s in a suction
    pipe, and an NPSH available of at least 1.2 NPSH_r and at least NPSH_r + 0.5 m. A limiter will hold the pump to
    that velocity, at which it needs NPSH_r = {required}. The atmosphere is 10.0 m, and the vapour head 0.32 m.""",
    hints=[
        "The limiter's flow is 1.5 m/s times the suction pipe's area.",
        "The lift is the atmosphere less the vapour head, the loss at the limiter's flow, and the larger NPSH.",
    ],
    suction=one_of(350, 400, 450, unit="mm"),
    resistance=between(35, 60, label="s²/m⁵", step=1),
    required=between(3.5, 5, "m", step=0.1),
    alone=derived(lambda suction: 1.85 * hk.area(suction), "m³/h", digits=2),
)


@raft.part("m³/h", "Q = 1.5 m/s × π D²/4.")
def limiter(suction: float) -> float:
    """At what flow must the limiter be set?"""
    return 1.5 * hk.area(suction)


@raft.part("m", "The larger of 1.2 NPSH_r and NPSH_r + 0.5 m.")
def npsh_needed(required: float) -> float:
    """What NPSH must be available?"""
    return max(1.2 * required, required + 0.5)


npsh_needed.slip("Both margins must be met, so the larger one rules.", lambda required: required + 0.5)


@raft.part(Number("m", absolute=0.03), "10.0 − 0.32 − r Q² − the NPSH needed.")
def highest_axis(limiter: float, resistance: float, npsh_needed: float) -> float:
    """How high above the lake may the pump sit?"""
    return 10 - 0.32 - resistance * limiter**2 - npsh_needed


highest_axis.slip("The vapour head is left out.", lambda right: right + 0.32)
highest_axis.slip(
    "With the limiter fitted, the pump never reaches its run-out flow.",
    lambda alone, resistance, npsh_needed: 10 - 0.32 - resistance * alone**2 - npsh_needed,
)

bend = Problem(
    "16-anchor-a-bend",
    "Hold that bend",
    """A main with push-fit sockets, 532 mm outside and 508 mm in bore, turns through {angle} in plan at level {level}.
    In service the grade line there is at {grade}. The main is tested, with the water at rest, at 1.5 times its
    working pressure. Use a safety factor of 1.5 on the thrust. The trench wall can bear {soil}. Concrete weighs
    24 kN/m³, and slides on this soil with a friction coefficient of 0.5. Take ρ = 1000 kg/m³.""",
    hints=[
        "R = 2 p A sin(θ/2). In a socket the water also presses on the pipe's end, so A is that of the outside.",
        "The wall must bear 1.5 R. Without the wall, 0.5 times the block's weight must be 1.5 R.",
    ],
    angle=one_of(22.5, 45, 90, unit="°"),
    level=between(230, 290, "m", step=1),
    grade=between(350, 390, "m", step=1),
    soil=between(80, 150, "kPa", step=10),
)


@bend.part("kPa", "p = 1.5 ρ g (grade line − level).")
def trench_pressure(grade: float, level: float) -> float:
    """What is the test pressure at the bend?"""
    return 1.5 * 1000 * hk.G * (grade - level)


trench_pressure.slip("That is the working pressure. The test is harder.", lambda right: right / 1.5)
trench_pressure.slip("The grade line is a level. Take the pipe's from it.", lambda grade: 1500 * hk.G * grade)


@bend.part("kN", "R = 2 p A sin(θ/2), with A from the outside diameter.")
def force(trench_pressure: float, angle: float) -> float:
    """What is the thrust in the test?"""
    return hk.thrust(trench_pressure, 0.532, bend=angle)


force.slip(
    "In a socket joint the pressure acts out to the outside diameter.", lambda right: right * (508 / 532) ** 2
)
force.slip("Both legs of the bend push.", lambda right: right / 2)


@bend.part("m²", "A = 1.5 R divided by the stress that the wall can bear.")
def bearing_area(force: float, soil: float) -> float:
    """On what area of trench wall must a block bear?"""
    return 1.5 * force / soil


bearing_area.slip("The safety factor is a second 1.5, apart from the test's.", lambda right: right / 1.5)


@bend.part("m³", "V = 1.5 R/(0.5 × 24 kN/m³).")
def block_volume(force: float) -> float:
    """If the wall cannot be trusted, what volume of concrete holds the bend by friction alone?"""
    return 1.5 * force / (0.5 * 24000)


block_volume.slip("Friction gives only a part of the block's weight.", lambda right: right / 2)
block_volume.slip("Friction needs the safety factor too.", lambda right: right / 1.5)

power_cut = Problem(
    "16-power-cut",
    "The night the power fails",
    """A station at level 0 pumps {flow} through {length} of iron main, 500 mm in bore with a wall of {wall}, to a tank
    at level {lift}. Take f = 0.016, fittings included, and Allievi's wave speed as in NBR 12215, with k = 0.58.
    An air vessel at the station holds {air} of air in steady flow, with n = 1.2 and no throttle. In a power cut
    the pumps stop at once. Simulate the first 600 s with `hk.transient`.""",
    hints=[
        "a = 9900/√(48.3 + k D/e), and Joukowsky's drop is a v/g.",
        "Give `hk.transient` an `hk.ElasticMain`, `hk.PumpTrip(flow=...)` and `protection=hk.AirVessel(...)`.",
    ],
    flow=between(220, 320, "L/s", step=10),
    length=between(14, 24, "km", step=1),
    wall=one_of(8, 9, 10, 12, unit="mm"),
    lift=between(90, 140, "m", step=5),
    air=between(8, 20, "m³", step=1),
)


@lru_cache(maxsize=8)
def _extremes(flow: float, length: float, celerity: float, lift: float, air: float) -> tuple[float, float]:
    """The lowest head at the station, and the most air."""
    main = hk.ElasticMain(hk.Pipe(length, 0.5, friction=0.016), celerity)
    run = hk.transient(main, hk.PumpTrip(flow=flow), lift, 600, protection=hk.AirVessel(air))
    volumes = run.protection[0].air_volume
    assert volumes is not None
    return float(run.head.min()), float(volumes.max())


@power_cut.part("m/s", "a = 9900/√(48.3 + k D/e).")
def celerity(wall: float) -> float:
    """What is the wave speed?"""
    return hk.allievi_wave_speed(0.5, wall, 0.58)


celerity.slip(
    "The bore and the wall must be in the same unit.", lambda wall: hk.allievi_wave_speed(0.5, wall, 0.00058)
)


@power_cut.part("m", "ΔH = a v/g.")
def bare_drop(celerity: float, flow: float) -> float:
    """With no vessel, by how much would the head at the station drop at once?"""
    return celerity * hk.velocity(flow, 0.5) / hk.G


bare_drop.slip(
    "Joukowsky's formula takes the velocity, and not the flow.", lambda right: right * hk.area(0.5)
)


@power_cut.part(Number("m", tolerance=0.02), "The least of the run's `head`.")
def lowest_head(flow: float, length: float, celerity: float, lift: float, air: float) -> float:
    """With the vessel, what is the lowest head at the station?"""
    return _extremes(flow, length, celerity, lift, air)[0]


@power_cut.part(Number("m³", tolerance=0.02), "1.3 times the greatest of the vessel's `air_volume`.")
def shell_volume(flow: float, length: float, celerity: float, lift: float, air: float) -> float:
    """What must the vessel's whole volume be, at 1.3 times its most air?"""
    return 1.3 * _extremes(flow, length, celerity, lift, air)[1]


shell_volume.slip("This is sized on the air in steady flow, before it swells.", lambda air: 1.3 * air)
shell_volume.slip("That leaves no water in the vessel at the end of the swing.", lambda right: right / 1.3)

village = Problem(
    "16-village-filter",
    "Would you sign it?",
    """A village takes {flow} from the main for {hours}, through a sand filter {across} in diameter. Take the limits
    of NBR 12216 as a filtration rate of 180 m³/m² a day, and a wash of at least 0.6 m/min for 10 min. The designer
    divides the day's output by the filter's area, finds less than 180, and asks you to sign.""",
    hints=[
        "A filtration rate is the velocity of the water through the bed, whatever unit it is written in.",
        "While it runs, the rate is 24 × the hourly flow over the area.",
    ],
    where=lambda flow, hours, across: 200 < 86400 * flow / hk.area(across) < 175 * 24 / hours,
    flow=between(8, 16, "m³/h", step=0.5),
    hours=one_of(6, 8, 10, label="hours a day"),
    across=between(0.8, 1.2, "m", step=0.1),
)


@village.part(Number(label="m³/m² a day"), "24 × the hourly flow, over the area.")
def running_rate(flow: float, across: float) -> float:
    """At what rate does the filter run?"""
    return 86400 * flow / hk.area(across)


running_rate.slip(
    "That is the designer's figure, which counts the hours at rest.", lambda right, hours: right * hours / 24
)


@village.part("m", "The rate goes as 1/D², so multiply the diameter by √(rate/180).")
def least_diameter(running_rate: float, across: float) -> float:
    """What is the least diameter that meets the limit at this flow?"""
    return across * math.sqrt(running_rate / 180)


least_diameter.slip(
    "It is the area that must grow in that ratio.", lambda running_rate, across: across * running_rate / 180
)


@village.part("m³", "0.6 m/min × 10 min × the new area.")
def wash_volume(least_diameter: float) -> float:
    """How much water does one wash of that larger filter take?"""
    return 6 * hk.area(least_diameter)


@village.part(Written())
def verdict() -> str:
    """Would you sign? Say why, and give a remedy that needs no larger filter."""
    return (
        "No. The sand feels the velocity while the water runs, and that is over the limit; hours at rest do not "
        "make up for it. Run the same filter for more hours at a lower flow, which gives the same daily output."
    )
