"""Problems on surge protection."""

import math
from functools import lru_cache

import hydrokit as hk
from hydrokit.practice import Choice, Formula, Number, Problem, Written, between, derived, fixed, one_of

GAUGE = "The gas law needs absolute heads. Add the atmosphere to both."
AREAS = "The two areas are the wrong way up. A wider tower swings less."
NO_RESERVE = "This is sized on the air in steady flow. The vessel must hold the air at its largest."

cushion = Problem(
    "14-air-cushion",
    "The air expands",
    """A vessel holds {air} of air while its gauge reads {before}. After a power cut the gauge falls to {after}.
    Take n = 1.2, and the atmosphere as 10 m of water.""",
    hints=["H_abs Vⁿ stays the same.", "V₂ = V₁ (H₁/H₂)^(1/n), with absolute heads."],
    quick=True,
    air=between(1, 4, "m³", step=0.1),
    before=between(40, 70, "m", step=1),
    after=between(8, 20, "m", step=1),
)


@cushion.part("m³", "V₂ = V₁ [(H₁ + 10)/(H₂ + 10)]^(1/1.2).")
def expanded(air: float, before: float, after: float) -> float:
    """What volume does the air fill now?"""
    return air * ((before + 10) / (after + 10)) ** (1 / 1.2)


expanded.slip(GAUGE, lambda air, before, after: air * (before / after) ** (1 / 1.2))
expanded.slip(
    "The ratio of the heads takes the power 1/n, not n.", lambda air, right: air * (right / air) ** 1.44
)

narrower = Problem(
    "14-wider-tower",
    "A wider tower",
    "The level in a surge tower {diameter} across swings {swing} each way. Leave friction out.",
    hints=["The swing goes as 1/√A_s.", "The area goes as the square of the diameter."],
    quick=True,
    diameter=between(1.5, 3, "m", step=0.1),
    swing=between(5, 9, "m", step=0.5),
)


@narrower.part("m", "The swing goes as 1/√A_s, and so as 1/diameter.")
def needed_diameter(diameter: float, swing: float) -> float:
    """What diameter would hold the swing to 3 m?"""
    return diameter * swing / 3


needed_diameter.slip(
    "The swing goes as one over the root of the area, not of the diameter.",
    lambda diameter, swing: diameter * (swing / 3) ** 2,
)
needed_diameter.slip(
    "The swing goes as one over the root of the area, not the area itself.",
    lambda diameter, swing: diameter * math.sqrt(swing / 3),
)

coasting = Problem(
    "14-run-down",
    "How long does it coast?",
    """A pump gives {flow} at {head}, with an efficiency of {efficiency}, at {speed}. The catalogue lists PD² = {pd2}
    for the pump and its motor. The main is {length} long, with a wave speed of 1100 m/s. Take ρ = 1000 kg/m³.""",
    hints=[
        "PD² is a weight times a diameter squared. I = PD²/(4g).",
        "The run-down time is I ω²/P, with ω in rad/s and P the shaft power ρ g Q H/η.",
    ],
    where=lambda flow, head, efficiency, speed, pd2, length: (
        not (
            0.85
            < hk.rundown_time(pd2 / 4 / hk.G, speed, 9810 * flow * head / efficiency) * 550 / length
            < 1.15
        )
    ),
    flow=between(100, 250, "L/s", step=5),
    head=between(30, 60, "m", step=1),
    efficiency=between(74, 84, "%", step=1),
    speed=one_of(1450, 1750, unit="rpm"),
    pd2=between(120, 300, label="N·m²", step=10),
    length=between(0.4, 2.5, "km", step=0.1),
)


@coasting.part("kg·m²", "I = PD²/(4g).")
def inertia(pd2: float) -> float:
    """What is the moment of inertia?"""
    return pd2 / (4 * hk.G)


inertia.slip(
    "PD² is not the inertia: it has a weight for the mass, and a diameter for the radius.", lambda pd2: pd2
)
inertia.slip("Dividing by 4 is enough for PD² in kgf·m². This one is in N·m².", lambda pd2: pd2 / 4)


@coasting.part("s", "t = I ω²/P, with ω = 2π n/60 and P = ρ g Q H/η.")
def half_speed_time(inertia: float, speed: float, flow: float, head: float, efficiency: float) -> float:
    """How long after a power cut is the pump at half speed?"""
    return hk.rundown_time(inertia, speed, 1000 * hk.G * flow * head / efficiency)


half_speed_time.slip("The speed must be in rad/s, not rpm.", lambda right: right * (30 / math.pi) ** 2)
half_speed_time.slip(
    "It is the shaft power that brakes the rotor. Divide by the efficiency.",
    lambda right, efficiency: right / efficiency,
)


@coasting.part(Choice(["before", "after"]), "Compare that time with 2L/a.")
def order_of_events(half_speed_time: float, length: float) -> str:
    """Is that before or after the first reflection comes back?"""
    return "before" if half_speed_time < 2 * length / 1100 else "after"


tower = Problem(
    "14-tower-height",
    "How tall a tower?",
    """A low-lift station sends {flow} through {length} of main, {diameter} in bore, to a canal at level {level}.
    A surge tower {tower_diameter} across stands beside the pumps. Leave friction out, and take the pumps to stop
    at once.""",
    hints=[
        "The level swings about the canal's, as a sine wave.",
        "The swing is v √(L A/(g A_s)), and the period 2π √(L A_s/(g A)). The level falls first.",
    ],
    flow=between(500, 800, "L/s", step=10),
    length=between(1.5, 4, "km", step=0.1),
    diameter=one_of(700, 800, 900, unit="mm"),
    level=between(18, 30, "m", step=1),
    tower_diameter=between(2.5, 4, "m", step=0.5),
)


@tower.part("m", "y_max = v √(L A/(g A_s)).")
def amplitude(flow: float, length: float, diameter: float, tower_diameter: float) -> float:
    """How far does the level swing each way?"""
    return hk.velocity(flow, diameter) * math.sqrt(length / hk.G) * diameter / tower_diameter


amplitude.slip(AREAS, lambda right, diameter, tower_diameter: right * (tower_diameter / diameter) ** 2)


@tower.part("m", "The canal's level, plus the swing, plus the freeboard.")
def rim(level: float, amplitude: float) -> float:
    """At what level must its rim be, with 1 m to spare?"""
    return level + amplitude + 1


@tower.part("s", "The top of the swing comes after three quarters of the period, 2π √(L A_s/(g A)).")
def time_to_top(length: float, diameter: float, tower_diameter: float) -> float:
    """How long after the cut is the water highest?"""
    return 1.5 * math.pi * math.sqrt(length / hk.G) * tower_diameter / diameter


time_to_top.slip(
    "After a quarter of the period the level is at its lowest. It falls first.", lambda right: right / 3
)
time_to_top.slip(
    "This is the whole period, when the level is back where it began.", lambda right: right * 4 / 3
)

by_energy = Problem(
    "14-tower-formula",
    "A tower by energy",
    """You can size a tower with no differential equation. A main of length L and area A carries the flow Q when its
    end valve shuts. All the column's kinetic energy goes into lifting water in the tower, whose level may rise by
    y at most. Leave friction out.""",
    hints=[
        "The column's mass is ρ L A, and its velocity Q/A.",
        "A weight ρ g A_s y of water is lifted, and its centre rises by y/2.",
    ],
)


@by_energy.part(
    Formula({"L": (500, 6000), "A": (0.1, 0.8), "Q": (0.1, 1.5), "y": (2, 9), "g": (9.7, 9.9)}),
    "½ ρ L A (Q/A)² = ½ ρ g A_s y², so A_s = L Q²/(g A y²).",
)
def area_formula(L: float, A: float, Q: float, y: float, g: float) -> float:
    """Derive the tower's area."""
    return L * Q**2 / (g * A * y**2)


area_formula.slip(
    "The lifted water rises by half of y on average, not by all of it.", lambda right: right / 2
)
area_formula.slip("Kinetic energy has a half in it.", lambda right: right * 2)

first_size = Problem(
    "14-vessel-by-hand",
    "A vessel on the back of an envelope",
    """A main, {length} long and {diameter} in bore, carries {flow} to a tank {lift} above the pumps. After a power
    cut the pressure head at the pumps must stay above {lowest}. Take the water as a rigid column without friction,
    the atmosphere as 10 m, and the air as keeping its temperature (n = 1). The energy balance is then

    L A v²/(2g) = H₀ V₀ (x − 1 − ln x),

    where H₀ and V₀ are the air's absolute head and volume in steady flow, and x is its largest volume over V₀.""",
    hints=[
        "With n = 1, x is the ratio of two absolute heads.",
        "Solve the balance for V₀. The largest volume is x V₀.",
    ],
    where=lambda flow, diameter: 0.9 < hk.velocity(flow, diameter) < 1.6,
    length=between(2, 6, "km", step=0.1),
    diameter=one_of(300, 400, 500, unit="mm"),
    flow=between(70, 300, "L/s", step=5),
    lift=between(50, 80, "m", step=1),
    lowest=between(15, 28, "m", step=1),
)


@first_size.part(working="x = (lift + 10)/(lowest + 10).")
def expansion(lift: float, lowest: float) -> float:
    """By what factor x may the air expand?"""
    return (lift + 10) / (lowest + 10)


expansion.slip(GAUGE, lambda lift, lowest: lift / lowest)


@first_size.part("m³", "V₀ = L A v²/[2g H₀ (x − 1 − ln x)].")
def steady_air(expansion: float, length: float, diameter: float, flow: float, lift: float) -> float:
    """How much air is needed in steady flow?"""
    energy = length * hk.area(diameter) * hk.velocity_head(hk.velocity(flow, diameter))
    return energy / ((lift + 10) * (expansion - 1 - math.log(expansion)))


steady_air.slip("H₀ is an absolute head. Add the atmosphere.", lambda right, lift: right * (lift + 10) / lift)


@first_size.part("m³", "1.3 x V₀.")
def vessel_volume(steady_air: float, expansion: float) -> float:
    """How large is the vessel, with 30 % to spare so that it never empties?"""
    return 1.3 * expansion * steady_air


vessel_volume.slip(NO_RESERVE, lambda steady_air: 1.3 * steady_air)

AIR_ON_SALE = (0.5, 1.0, 2.0, 4.0, 8.0)


@lru_cache(maxsize=32)
def _trip(length: float, flow: float, lift: float, air: float) -> tuple[float, float]:
    """The lowest head half-way along, and the most air."""
    main = hk.ElasticMain(hk.Pipe(length, 0.35, friction=0.018), 1100)
    vessel = hk.AirVessel(air, inflow_resistance=5000)
    run = hk.transient(main, hk.PumpTrip(flow=flow), lift, 60, protection=vessel, reaches=20)
    return float(run.min_head[10]), float(run.protection[0].air_volume.max())  # type: ignore[union-attr]


def _least_air(length: float, flow: float, lift: float, ridge: float) -> float:
    return next(air for air in AIR_ON_SALE if _trip(length, flow, lift, air)[0] >= ridge)


def _ridge(length: float, flow: float, lift: float) -> float:
    """A level that lies midway between what two of the vessels can protect, so that the choice is clear."""
    pair = AIR_ON_SALE[1 + int(lift) % 2 :][:2]
    return sum(_trip(length, flow, lift, air)[0] for air in pair) / 2


design = Problem(
    "14-protect-the-ridge",
    "Protect the ridge",
    """A station at level 0 pumps {flow} through {length} of main (350 mm bore, f = 0.018, a = 1100 m/s) to a tank at
    level {lift}. The main climbs evenly to a ridge at level {ridge}, half-way along, and then runs level. Its
    pressure must never fall below the atmosphere's. Vessels are sold for {on_sale} of air in steady flow, each with
    an inflow throttle of r = 5000 s²/m⁵. Take n = 1.2, and the pumps to stop at once.""",
    hints=[
        "Build an `hk.ElasticMain` with three profile points and `min_pressure=0`. The trip is `hk.PumpTrip(flow=...)`.",
        "Loop over the sizes, and look at `run.safe`. The air is in `run.protection[0].air_volume`.",
    ],
    flow=between(100, 130, "L/s", step=5),
    length=between(2.4, 3.6, "km", step=0.2),
    lift=between(55, 75, "m", step=1),
    ridge=derived(_ridge, "m"),
    on_sale=fixed(list(AIR_ON_SALE), "m³"),
)


@design.part("m³", "Simulate each size, and take the first whose lowest pressure head is not below 0.")
def chosen_air(length: float, flow: float, lift: float, ridge: float) -> float:
    """Which is the smallest volume of air that will do?"""
    return _least_air(length, flow, lift, ridge)


chosen_air.slip(
    "That would keep a level main out of suction. The ridge stands much nearer the lowest heads.",
    lambda length, flow, lift: _least_air(length, flow, lift, 0),
)


@design.part(Number("m³", tolerance=0.02), "1.3 times the largest volume of air in that run.")
def shell_volume(chosen_air: float, length: float, flow: float, lift: float) -> float:
    """What total volume must that vessel have, with 30 % to spare?"""
    return 1.3 * _trip(length, flow, lift, chosen_air)[1]


shell_volume.slip(NO_RESERVE, lambda chosen_air: 1.3 * chosen_air)

review = Problem(
    "14-second-opinion",
    "A second opinion",
    """A consultant has simulated a power cut on an unprotected main, {length} long, with column separation switched
    off. At the pumps (level {station}) the head swings up to {highest}. At a summit (level {summit}) it falls to
    {lowest}. The pipe is good for a pressure head of 102 m, and its water boils at −10 m. The report proposes a relief
    valve at the pumps, and nothing else.""",
    hints=[
        "The report gives heads, which are levels. The pipe feels the head less its own level.",
        "Ask which half of the swing does the harm first, and which devices act on that half.",
    ],
    length=between(6, 12, "km", step=0.5),
    station=between(200, 260, "m", step=1),
    summit=derived(lambda station, length: station + 40 + length / 500, "m"),
    highest=derived(lambda station, length: station + 103 + length / 500, "m"),
    lowest=derived(lambda summit, station: summit - 18 - station % 17, "m"),
)


@review.part(Number("m", absolute=0.2), "The highest head less the station's level.")
def station_pressure(highest: float, station: float) -> float:
    """What is the highest pressure head at the pumps, by the report?"""
    return highest - station


station_pressure.slip("This is a level. Take the pipe's level from it.", lambda highest: highest)


@review.part(Number("m", absolute=0.2), "The lowest head less the summit's level.")
def summit_pressure(lowest: float, summit: float) -> float:
    """And the lowest at the summit, taking the report's figure as it stands?"""
    return lowest - summit


summit_pressure.slip(
    "Measure from the summit, not from the station.", lambda lowest, station: lowest - station
)
summit_pressure.slip(
    "Real water would stop there. But what does the report's own figure give? Keep your doubt for the verdict.",
    lambda right: -10.0,
)


@review.part(
    Choice(["the relief valve", "a flywheel", "an air vessel", "a stronger pipe"]),
    "The down-surge must be stopped. A relief valve and a stronger pipe do not touch it, "
    "and no practical flywheel outlasts so long a main's 2L/a.",
)
def remedy() -> str:
    """Which one would you study first?"""
    return "an air vessel"


remedy.slip("A relief valve opens on high pressure. Look at the summit again.", lambda: "the relief valve")
remedy.slip("A flywheel must outlast several reflections. How long is this main?", lambda: "a flywheel")


@review.part(Written())
def verdict() -> str:
    """Can the report's highest head be trusted? Say why."""
    return (
        "No. The summit falls below vapour pressure before that peak, so the rest of the run is not physical. "
        "A cavity would open there, and its collapse could give a much higher peak."
    )
