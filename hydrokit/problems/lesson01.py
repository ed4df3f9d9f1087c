"""Problems on the properties of water, and on water at rest."""

import math

import hydrokit as hk
from hydrokit.practice import (
    Choice,
    Formula,
    Function,
    Number,
    Numbers,
    Problem,
    Written,
    between,
    derived,
    fixed,
    one_of,
)

GAMMA = 1000 * hk.G  # N/m³
BAR, KGF_CM2 = 1e5, 98066.5  # Pa
CLASSES = (6, 12, 18, 24, 30)  # factory test pressures, kgf/cm²
LEVEL = Number("m", tolerance=0, absolute=0.2)  # a share of a level would depend on the datum

shower = Problem(
    "01-shower",
    "A weak shower",
    """The water in a roof tank stands {surface} above the ground, and a shower head is {outlet} above the
    ground. Its maker asks for at least {needed}. Take the water as still, with ρ = 1000 kg/m³.""",
    hints=["Only the height of the water surface above the shower matters.", "p = ρ g h gives pascals."],
    where=lambda surface, outlet, needed: abs(GAMMA * (surface - outlet) / needed - 1) > 0.08,
    quick=True,
    surface=between(6, 9, "m", step=0.1),
    outlet=between(4.6, 5.2, "m", step=0.1),
    needed=one_of(20, 30, unit="kPa"),
)


@shower.part(Number("kPa", tolerance=0.005), "p = ρ g h, where h is the surface less the outlet.")
def pressure(surface: float, outlet: float) -> float:
    """What is the gauge pressure at the shower?"""
    return GAMMA * (surface - outlet)


pressure.slip(
    "This is the pressure at ground level. The shower is higher up.", lambda surface: GAMMA * surface
)
pressure.slip("This is absolute pressure. A gauge leaves the atmosphere out.", lambda right: right + 101325)
pressure.slip("This looks like g = 10 m/s². The course uses 9.81.", lambda right: right * 10 / hk.G)


@shower.part(Choice(["yes", "no"]), "Compare the pressure with the maker's figure.")
def enough(pressure: float, needed: float) -> str:
    """Is that enough?"""
    return "yes" if pressure >= needed else "no"


vacuum_gauge = Problem(
    "01-vacuum",
    "A vacuum gauge",
    "A vacuum gauge on a pump's inlet reads {vacuum}. A barometer beside it reads {air}. Take ρ = 1000 kg/m³.",
    hints=["A vacuum gauge shows how far the pressure is below the air's.", "Head is p/(ρ g), with p in Pa."],
    where=lambda vacuum, air: abs(air - 2 * vacuum) > 5000,
    quick=True,
    vacuum=between(25, 60, "kPa", step=1),
    air=between(85, 97, "kPa", step=1),
)


@vacuum_gauge.part("m", "p_abs = p_atm − vacuum, and the head is p_abs/(ρ g).")
def absolute_head(vacuum: float, air: float) -> float:
    """What is the absolute pressure there, as a head of water?"""
    return (air - vacuum) / GAMMA


absolute_head.slip(
    "A vacuum lies below the atmosphere: subtract it.", lambda vacuum, air: (air + vacuum) / GAMMA
)
absolute_head.slip("This is the gauge head. Count from a perfect vacuum.", lambda vacuum: -vacuum / GAMMA)
absolute_head.slip("This is the vacuum as a head. What is left of the air's?", lambda vacuum: vacuum / GAMMA)
absolute_head.slip("This looks like p/ρ. Head is p/(ρ g).", lambda right: right * hk.G)
absolute_head.slip("This looks like kPa in p/(ρ g), which needs Pa.", lambda right: right / 1000)

roof_tank = Problem(
    "01-roof-tank",
    "A tank on the roof",
    """A block of flats is to get a round roof tank, {diameter} across and filled {depth} deep. A pump will fill
    it in {duration}, lifting the water {lift} on average. Take ρ = 1000 kg/m³, and leave out all losses.""",
    hints=[
        "Go from volume to mass, and from mass to weight. Pressure is force over area.",
        "Lifting takes an energy of weight times height. Power is energy over time, in seconds.",
    ],
    diameter=between(2.5, 4, "m", step=0.1),
    depth=between(1.4, 2.4, "m", step=0.1),
    duration=one_of(1.5, 2, 2.5, 3, unit="h"),
    lift=between(18, 45, "m", step=1),
)


@roof_tank.part("kN", "Weight = ρ V g, with V = (π D²/4) h.")
def weight(diameter: float, depth: float) -> float:
    """What weight of water must the roof carry?"""
    return GAMMA * hk.area(diameter) * depth


weight.slip("This is the mass, in tonnes. Weight is a force, m g.", lambda right: right / hk.G)
weight.slip("This looks like the diameter used as a radius. The area is π D²/4.", lambda right: 4 * right)


@roof_tank.part("kPa", "Weight over the floor's area, which is the same as ρ g h.")
def floor_pressure(weight: float, diameter: float) -> float:
    """What is the gauge pressure on the tank's floor?"""
    return weight / hk.area(diameter)


floor_pressure.slip("This is absolute pressure. A gauge leaves the air out.", lambda right: right + 101325)


@roof_tank.part("W", "P = weight × lift / time.")
def power(weight: float, lift: float, duration: float) -> float:
    """What power must the pump give to the water?"""
    return weight * lift / duration


power.slip("This is joules per hour. A watt is a joule per second.", lambda right: right * 3600)

film = Problem(
    "01-sliding-plate",
    "Water as a lubricant",
    """A test rig for water-lubricated pump bearings slides a flat pad of {pad_area} at {speed} over a fixed plate.
    The film of water between them is {gap} thick and at {celsius}, where μ = {viscosity} and ρ = {density}.
    The velocity varies in a straight line across the film.""",
    hints=[
        "ν = μ/ρ. A mm²/s is 1e-6 m²/s.",
        "τ = μ dv/dy, and here dv/dy is the speed over the gap. Then F = τ A.",
    ],
    pad_area=between(100, 400, "cm²", step=10),
    speed=between(0.5, 3, "m/s", step=0.1),
    gap=one_of(0.05, 0.08, 0.1, 0.2, unit="mm"),
    celsius=one_of(10, 40, 50, 60, unit="°C"),
    viscosity=derived(lambda celsius: hk.water(celsius).dynamic_viscosity, "mPa·s"),
    density=derived(lambda celsius: hk.water(celsius).density, "kg/m³", digits=4),
)


@film.part("mm²/s", "ν = μ/ρ.")
def kinematic_viscosity(viscosity: float, density: float) -> float:
    """What is the water's kinematic viscosity?"""
    return viscosity / density


kinematic_viscosity.slip("This is μ. Divide it by the density.", lambda viscosity: viscosity)


@film.part("Pa", "τ = μ × speed / gap.")
def shear(viscosity: float, speed: float, gap: float) -> float:
    """What is the shear stress in the film?"""
    return viscosity * speed / gap


shear.slip(
    "This looks like ν in place of μ, or a gap left in millimetres.", lambda right, density: right / density
)


@film.part("N", "F = τ A.")
def drag(shear: float, pad_area: float) -> float:
    """What force keeps the pad moving?"""
    return shear * pad_area


suction = Problem(
    "01-mountain-pump",
    "A pump in the mountains",
    """A pump at an altitude of {altitude} draws water from a hot spring, at {celsius}, where the vapour pressure
    is {vapour}. A vacuum gauge level with its inlet reads {vacuum}. Take the air's head from the rule
    13.6 (760 − 0.081 z)/1000 m, and give all heads in metres of water of ρ = 1000 kg/m³.""",
    hints=[
        "Turn every pressure into a head first. `given.vacuum` and `given.vapour` are in Pa.",
        "Vapour pressure is absolute, so compare it with the absolute head at the inlet.",
    ],
    altitude=between(900, 1900, "m", step=50),
    celsius=one_of(40, 45, 50, unit="°C"),
    vapour=derived(lambda celsius: hk.water(celsius).vapour_pressure, "kPa"),
    vacuum=between(200, 380, "mmHg", step=10),
)


@suction.part("m", "The rule, with z in metres.")
def air_head(altitude: float) -> float:
    """What head does the atmosphere give there?"""
    return hk.atmospheric_pressure(altitude, "rule") / GAMMA


air_head.slip("This is the atmosphere at sea level. There is less air above a mountain.", lambda: 10.33)


@suction.part(Number("m", absolute=0.07), "The air's head, less the vacuum as a head.")
def inlet_head(air_head: float, vacuum: float) -> float:
    """What is the absolute head at the inlet?"""
    return air_head - vacuum / GAMMA


inlet_head.slip("This is the gauge head. Count from a perfect vacuum.", lambda vacuum: -vacuum / GAMMA)
inlet_head.slip(
    "A vacuum lies below the atmosphere: subtract it.", lambda air_head, vacuum: air_head + vacuum / GAMMA
)


@suction.part(Number("m", absolute=0.07), "The absolute head, less the vapour pressure as a head.")
def margin(inlet_head: float, vapour: float) -> float:
    """How much further could that head fall before the water boils?"""
    return inlet_head - vapour / GAMMA


margin.slip(
    "Water boils before the pressure reaches zero. Allow for its vapour.", lambda inlet_head: inlet_head
)

sludge = Problem(
    "01-sludge-formula",
    "Heavier towards the bottom",
    """A pressure sensor is to measure the level in a sludge tank. The solids settle, so the density at a depth y
    is rho + k y, where rho is the density at the surface and k is a constant.""",
    hints=[
        "Each slice of thickness dy adds its own density times g dy to the pressure.",
        "Add the slices up with `sp.integrate(slope, (y, 0, h))`, where `slope` is dp/dy.",
    ],
)


@sludge.part(
    Formula({"rho": (995, 1010), "k": (10, 40), "h": (2, 6), "g": (9.805, 9.815)}),
    "The integral of (ρ + k y) g from 0 to h is p = ρ g h + k g h²/2.",
)
def sludge_pressure(rho: float, k: float, h: float, g: float) -> float:
    """Derive the gauge pressure at a depth h."""
    return rho * g * h + k * g * h**2 / 2


sludge_pressure.slip(
    "This gives the whole column the density of its deepest slice. Integrate.",
    lambda rho, k, h, g: (rho + k * h) * g * h,
)
sludge_pressure.slip("This gives the whole column the density of the surface.", lambda rho, h, g: rho * g * h)

logger = Problem(
    "01-logger-function",
    "A logger that counts from vacuum",
    """Your utility's pressure loggers are sealed, so they record absolute pressure. Each hangs in a valve chamber,
    joined to the main below it by a tube full of water. A barometer records the air's pressure. Take
    ρ = 1000 kg/m³.""",
    hints=[
        "Start with `def main_head(reading, air, height):`, and end with `return` and a value.",
        "Take away the air, turn the rest into a head, and then go down the tube. Does the head rise or fall?",
    ],
)


@logger.part(
    Function({"reading": (2e5, 5e5), "air": (8.5e4, 1.02e5), "height": (0.5, 2)}, tolerance=0.004),
    "(reading − air)/(ρ g) + height.",
)
def main_head(reading: float, air: float, height: float) -> float:
    """Write a function that gives the gauge head in the main, from the two pressures and the logger's height
    above the main."""
    return (reading - air) / GAMMA + height


main_head.slip("This is the absolute head. Take the air away.", lambda right, air: right + air / GAMMA)
main_head.slip("This is the head at the logger. The main is lower.", lambda right, height: right - height)
main_head.slip("Pressure grows on the way down to the main.", lambda right, height: right - 2 * height)
main_head.slip(
    "This looks like p/ρ. Head is p/(ρ g).", lambda reading, air, height: (reading - air) / 1000 + height
)

valley = Problem(
    "01-pipe-class",
    "Crossing the valley",
    """A main leaves a tank whose water can rise to level {full}, and crosses a valley at level {bottom}. It is sold
    in classes {classes}. The class is the factory test pressure in kgf/cm², and a pipe may work at half of that.
    Once laid, it is tested at 1.5 times the working pressure of its class. Take 1 kgf/cm² as 10 m of water,
    and leave out water hammer.""",
    hints=[
        "The pressure is greatest with the tank full and the water still.",
        "Find the working head of each class, and take the first that is at least the head in the valley.",
    ],
    where=lambda full, bottom: 3 <= (full - bottom) % 30 <= 27,
    full=between(520, 570, "m", step=1),
    bottom=between(425, 485, "m", step=1),
    classes=fixed(list(CLASSES)),
)


@valley.part("m", "The highest water level, less the level of the pipe.")
def static_head(full: float, bottom: float) -> float:
    """What is the greatest pressure head in the main?"""
    return full - bottom


static_head.slip("This is the piezometric level. Take away the pipe's elevation.", lambda full: full)


@valley.part(working="The lowest class for which class/2 × 10 m is at least the static head.")
def pipe_class(static_head: float) -> float:
    """What is the lowest class that will do?"""
    return 6 * math.ceil(static_head / 30)


pipe_class.slip(
    "The class is a test pressure. A pipe may work at only half of it.",
    lambda static_head: 6 * math.ceil(static_head / 60),
)


@valley.part("kgf/cm²", "1.5 × class/2.")
def trench_test(pipe_class: float) -> float:
    """To what pressure is it tested in the trench?"""
    return 1.5 * pipe_class / 2 * KGF_CM2


trench_test.slip(
    "This is 1.5 times the pressure on this site. Start from the working pressure of the class.",
    lambda static_head: 1.5 * static_head / 10 * KGF_CM2,
)
trench_test.slip("This is 1.5 times the class. Start from the working pressure.", lambda right: 2 * right)


def _reading(tank_level: float, elevation: float, gauge: int) -> float:
    """One gauge in three reads a few metres low; the tank's level decides which."""
    return GAMMA * (tank_level - elevation - (6 if round(tank_level) % 3 == gauge else 0))


survey = Problem(
    "01-three-gauges",
    "Which gauge do you believe?",
    """At three in the morning, with next to no flow, a crew reads three gauges in a district fed by one tank, whose
    water is at level {tank_level}. Gauge A, at level {level_a}, reads {gauge_a}. Gauge B, at {level_b}, reads
    {gauge_b}. Gauge C, at {level_c}, reads {gauge_c}. Take ρ = 1000 kg/m³.""",
    hints=[
        "Pressures at different levels cannot be compared. Piezometric levels, z + p/(ρ g), can.",
        "In still water every piezometric level should be that of the tank. Hand in a list: `[a, b, c]`.",
    ],
    tank_level=between(310, 330, "m", step=1),
    level_a=between(262, 272, "m", step=0.5),
    level_b=between(274, 282, "m", step=0.5),
    level_c=between(284, 292, "m", step=0.5),
    gauge_a=derived(lambda tank_level, level_a: _reading(tank_level, level_a, 0), "bar"),
    gauge_b=derived(lambda tank_level, level_b: _reading(tank_level, level_b, 1), "psi"),
    gauge_c=derived(lambda tank_level, level_c: _reading(tank_level, level_c, 2), "kgf/cm²"),
)


@survey.part(
    Numbers("m", tolerance=0, absolute=0.2),
    "h = p/(ρ g): 10.19 m to the bar, 0.703 to the psi, 10 to the kgf/cm².",
)
def heads(gauge_a: float, gauge_b: float, gauge_c: float) -> list[float]:
    """What pressure heads do A, B and C show?"""
    return [gauge_a / GAMMA, gauge_b / GAMMA, gauge_c / GAMMA]


heads.slip(
    "A bar is not quite a kgf/cm². Look again at gauge A.", lambda right: right * [KGF_CM2 / BAR, 1, 1]
)
heads.slip("This looks like p/ρ. Head is p/(ρ g).", lambda right: right * hk.G)


@survey.part(Numbers("m", tolerance=0, absolute=0.2), "Add each gauge's elevation to its head.")
def levels(heads: list[float], level_a: float, level_b: float, level_c: float) -> list[float]:
    """What are their piezometric levels?"""
    return [head + z for head, z in zip(heads, (level_a, level_b, level_c), strict=True)]


@survey.part(Choice(["gauge A", "gauge B", "gauge C"]), "Its piezometric level is not the tank's.")
def suspect(levels: list[float], tank_level: float) -> str:
    """Which reading does not fit?"""
    return "gauge " + "ABC"[max(range(3), key=lambda index: abs(levels[index] - tank_level))]


@survey.part(Written())
def next_step() -> str:
    """The foreman wants to throw that gauge away. What else could explain its reading, and how would you tell?"""
    return (
        "Its elevation may be wrong on the map, or water may be flowing after all, to a burst on its branch, and "
        "losing head on the way. Swap it with a good gauge: a fault of the gauge moves with it, and one of the "
        "place stays. Then check the level, and listen for a leak"
    )


district = Problem(
    "01-water-tower",
    "A tower for a new district",
    """A new district has streets from level {lowest} up to {highest}. Its tower will stand on ground at {site},
    and the tank holds up to {depth} of water. Every street needs {least} of pressure head at the busiest hour,
    when friction takes {friction} on the way to the highest one. No street may ever have more than {most}.""",
    hints=[
        "The least pressure comes at the top of the district, with the tank nearly empty and the water flowing.",
        "The greatest comes at the bottom, with the tank full and the water still, so that friction takes nothing.",
    ],
    where=lambda lowest, highest, depth, least, friction, most: (
        abs(highest + least + friction + depth - lowest - most) >= 2
    ),
    lowest=between(595, 620, "m", step=1),
    highest=between(635, 645, "m", step=1),
    site=derived(lambda highest: highest + 6, "m"),
    depth=between(3, 5, "m", step=0.5),
    least=one_of(15, 18, 22, unit="m"),
    friction=between(2, 6, "m", step=0.5),
    most=fixed(60, "m"),
)


@district.part(LEVEL, "Highest street + least head + friction, less the ground at the site.")
def tower(highest: float, least: float, friction: float, site: float) -> float:
    """How high above the ground must the tank's floor be?"""
    return highest + least + friction - site


tower.slip(
    "This works only with a full tank. It must serve when nearly empty.", lambda right, depth: right - depth
)
tower.slip("This works only in still water. Allow for friction.", lambda right, friction: right - friction)
tower.slip("This is the floor's level. Take away the ground's.", lambda right, site: right + site)


@district.part(LEVEL, "The full tank's level, less the lowest street's.")
def greatest_head(tower: float, site: float, depth: float, lowest: float) -> float:
    """What is then the greatest pressure head in the district?"""
    return site + tower + depth - lowest


greatest_head.slip("The pressure is greatest when the tank is full.", lambda right, depth: right - depth)
greatest_head.slip(
    "At night the water is still, and friction takes nothing.", lambda right, friction: right - friction
)


@district.part(Choice(["one zone will do", "it needs a second zone"]), "Compare that head with the limit.")
def zoning(greatest_head: float, most: float) -> str:
    """Can the tower serve the whole district directly?"""
    return "one zone will do" if greatest_head <= most else "it needs a second zone"
