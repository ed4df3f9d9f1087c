"""Problems on intakes, treatment and boosters."""

import math

import numpy as np

import hydrokit as hk
from hydrokit.practice import Choice, Formula, Number, Problem, Written, between, fixed, one_of

DAY = 86400  # s
FALL = "That is the whole friction loss. Gravity still pays for part of it."

spring = Problem(
    "12-weir",
    "Gauging a spring",
    """A spring spills over a thin V-notch of {angle}, and the water stands {head} above its point. Take the
    weir's constant as 1.39 in SI units, which includes C_d.""",
    hints=[
        "Q = 1.39 tan(θ/2) h^2.5, with h in metres.",
        "`np.tan` wants radians: `np.tan(np.radians(angle / 2))`.",
    ],
    quick=True,
    angle=one_of(45, 60, unit="°"),
    head=between(12, 28, "cm", step=0.5),
)


@spring.part("L/s", "Q = 1.39 tan(θ/2) h^2.5.")
def spring_flow(head: float, angle: float) -> float:
    """What does the spring yield?"""
    return hk.v_notch_flow(head, angle)


spring_flow.slip(
    "You took the tangent of the whole angle. Halve it first.",
    lambda head, angle: 1.39 * math.tan(math.radians(angle)) * head**2.5,
)
spring_flow.slip(
    "The power 1.5 is for a rectangular weir. A notch also widens as the water rises.",
    lambda right, head: right / head,
)

uphill = Problem(
    "12-boost",
    "A little help",
    "A gravity main, {length} long, has {fall} of fall. The flow now wanted needs a gradient of {gradient}.",
    hints=["Friction takes i L in all.", "The booster adds only what the fall does not give."],
    where=lambda length, fall, gradient: 1.3 < gradient * length / fall < 2.6,
    quick=True,
    length=between(15, 40, "km", step=1),
    fall=between(25, 50, "m", step=1),
    gradient=between(1.5, 3.5, "m/km", step=0.1),
)


@uphill.part("m", "H = i L − Δz.")
def boost(length: float, fall: float, gradient: float) -> float:
    """What head must a booster add?"""
    return gradient * length - fall


boost.slip(FALL, lambda right, fall: right + fall)

alum = Problem(
    "12-dosing",
    "Ordering the alum",
    """A plant treats {flow} for {hours} a day. Jar tests call for {dose} of alum, which is fed as a solution
    that holds {strength}.""",
    hints=[
        "1 mg/L is 1 g/m³. In `given` it is already in kg/m³.",
        "The solution must carry in as much alum each second as the water takes away.",
    ],
    flow=between(30, 90, "L/s", step=1),
    hours=one_of(12, 16, 18, 20, label="h"),
    dose=between(15, 45, "mg/L", step=1),
    strength=one_of(50, 80, 100, unit="g/L"),
)


@alum.part("kg", "Mass = dose × Q × running time.")
def daily_alum(flow: float, hours: float, dose: float) -> float:
    """How much alum is used in a day?"""
    return dose * flow * 3600 * hours


daily_alum.slip("mg/L times m³ gives grams, and not kilograms.", lambda right: 1000 * right)
daily_alum.slip("The plant does not run all 24 hours.", lambda right, hours: right * 24 / hours)


@alum.part("L/h", "Feed = dose × Q / strength.")
def feed(flow: float, dose: float, strength: float) -> float:
    """What flow must the dosing pump give while the plant runs?"""
    return dose * flow / strength


feed.slip(
    "You spread the solution over 24 hours. The plant runs for fewer.",
    lambda right, hours: right * hours / 24,
)


rectangle = Problem(
    "12-rectangular-weir",
    "A weir of another shape",
    """The outlet of a settling tank is a level, sharp crest of width b, with the water standing h above it.
    Add up the flow through thin level strips. Assume an ideal liquid, with no contraction and no speed of approach.""",
    hints=[
        "A strip at depth y has the area b dy, and Torricelli's velocity.",
        "Integrate b √(2 g y) from 0 to h.",
    ],
)


@rectangle.part(Formula({"b": (0.5, 4), "h": (0.05, 0.5), "g": (9.7, 9.9)}), "Q = (2/3) b √(2g) h^1.5.")
def ideal_flow(b: float, h: float, g: float) -> float:
    """Derive the ideal flow."""
    return 2 / 3 * b * math.sqrt(2 * g) * h**1.5


ideal_flow.slip("You gave every strip the velocity of the deepest one. Integrate.", lambda right: 1.5 * right)

grit = Problem(
    "12-grit-basin",
    "Keeping sand out of the pumps",
    """An intake draws {flow} from a river at 10 °C (ν = 1.31e-6 m²/s, ρ = 1000 kg/m³). An ideal basin, {width}
    wide and {depth} deep, must catch every grain of {grain} and larger (ρ_s = 2650 kg/m³). Use Stokes's law.""",
    hints=["v_s = g d² (ρ_s/ρ − 1)/(18 ν).", "A grain is caught if v_s is at least Q over the plan area."],
    flow=between(40, 120, "L/s", step=5),
    width=one_of(2.5, 3, 4, unit="m"),
    depth=one_of(1.2, 1.5, unit="m"),
    grain=one_of(0.05, 0.06, 0.07, unit="mm"),
)


@grit.part(Number("mm/s", tolerance=0.02), "v_s = g d² (ρ_s/ρ − 1)/(18 ν).")
def sinking(grain: float) -> float:
    """How fast does that grain sink?"""
    return hk.G * grain**2 * 1.65 / (18 * 1.31e-6)


sinking.slip(
    "The water buoys the grain up. Use the difference of the densities.", lambda right: right * 2.65 / 1.65
)
sinking.slip("This looks like the radius in a formula that wants the diameter.", lambda right: right / 4)


@grit.part(Number("m", tolerance=0.02), "Plan area = Q/v_s, and length = area/width.")
def basin_length(sinking: float, flow: float, width: float) -> float:
    """How long must the basin be?"""
    return flow / sinking / width


basin_length.slip(
    "You used the depth. It is the plan area that counts.",
    lambda sinking, flow, depth: flow / sinking / depth,
)

filters = Problem(
    "12-filters",
    "Filters for a small plant",
    """A plant must filter {output} a day, and runs for {hours} a day. It has {count} equal filters. With one of them
    in backwash the rest take the whole flow, and must not filter faster than {limit}. A wash takes {wash_time}
    at {wash_rate}. The plant's tower holds a third of the day's output, and water for two washes as well.""",
    hints=[
        "Find the flow while the plant runs, and share it among all the filters but one.",
        "A wash uses velocity × area × time, for one filter.",
    ],
    output=between(2000, 4000, "m³", step=50),
    hours=one_of(8, 12, 16, label="h"),
    count=one_of(3, 4, 5),
    limit=one_of(7.5, 15, unit="m/h"),
    wash_time=fixed(10, "min"),
    wash_rate=one_of(0.6, 0.7, 0.8, unit="m/min"),
)


@filters.part(Number("m²", absolute=0.05), "A = Q / (limit × (count − 1)), with Q = output / running time.")
def filter_area(output: float, hours: float, count: float, limit: float) -> float:
    """What is the least area for each filter?"""
    return output / (3600 * hours) / limit / (count - 1)


filter_area.slip(
    "You averaged the flow over 24 hours. The plant runs for fewer.", lambda right, hours: right * hours / 24
)
filter_area.slip(
    "That leaves no room for the filter that is being washed.",
    lambda right, count: right * (count - 1) / count,
)


@filters.part(Number("m³", absolute=0.5), "V = velocity × area × time.")
def one_wash(filter_area: float, wash_rate: float, wash_time: float) -> float:
    """How much water does one wash take?"""
    return filter_area * wash_rate * wash_time


one_wash.slip("Only one filter is washed at a time.", lambda right, count: right * count)


@filters.part("m³", "Output/3 + 2 washes.")
def tower(output: float, one_wash: float) -> float:
    """What must the tower hold?"""
    return output / 3 + 2 * one_wash


tower.slip("Keep water for two washes.", lambda right, one_wash: right - one_wash)


def _gradient(flow: float) -> float:
    return hk.Pipe(1, 0.3, "0.05 mm").head_loss(flow)


def _delivery(flow: float, length: float, site: float, level: float) -> float:
    return _gradient(flow) * (length - site) - level


site = Problem(
    "12-booster-site",
    "Will the old main stand it?",
    """A main of 300 mm bore (ε = 0.05 mm, water at 20 °C) runs {length} from a lake at level {fall} to a tank at
    level 0. It must now carry {flow}. A booster is proposed {site} from the lake, where the pipe lies at level
    {level}. The pipe's working pressure head is 60 m. Leave out fittings and the velocity head.""",
    hints=[
        "Find i from Darcy-Weisbach. The grade line falls at that slope on both sides of the booster.",
        "A pressure head is the grade line's level less the pipe's. The booster adds its head to the suction's.",
    ],
    where=lambda flow, length, fall, site, level: (
        fall - _gradient(flow) * site - level > 10
        and 25 < _gradient(flow) * length - fall < 56
        and abs(_delivery(flow, length, site, level) - 60) > 4
    ),
    length=between(28, 40, "km", step=1),
    fall=between(42, 54, "m", step=1),
    flow=between(220, 290, "m³/h", step=5),
    site=between(5, 9, "km", step=0.5),
    level=between(4, 14, "m", step=1),
)


@site.part(Number("m/km", tolerance=0.015), "Darcy-Weisbach with Colebrook's f, for one metre of pipe.")
def slope(flow: float) -> float:
    """What hydraulic gradient does the flow need?"""
    return _gradient(flow)


@site.part(Number("m", tolerance=0.03), "H = i L − Δz.")
def booster_head(slope: float, length: float, fall: float) -> float:
    """What head must the booster add?"""
    return slope * length - fall


booster_head.slip(FALL, lambda right, fall: right + fall)


@site.part(Number("m", absolute=0.4), "Lake level − i x − pipe level.")
def suction(slope: float, fall: float, site: float, level: float) -> float:
    """What is the pressure head at its suction?"""
    return fall - slope * site - level


suction.slip(
    "That is the level of the grade line. Take off the level of the pipe.", lambda right, level: right + level
)


@site.part(Number("m", tolerance=0.02), "Suction pressure head + H.")
def delivery(suction: float, booster_head: float) -> float:
    """What is the pressure head at its delivery?"""
    return suction + booster_head


delivery.slip(
    "That is the booster's head alone. The water arrives under pressure already.",
    lambda booster_head: booster_head,
)


@site.part(Choice(["yes", "no"]), "Compare the delivery pressure head with 60 m.")
def within_class(delivery: float) -> str:
    """Is the pipe at the booster within its working pressure?"""
    return "yes" if delivery <= 60 else "no"


PARTS = ["intake", "treatment", "main"]


def _capacities(intake: float, area: float, hours: float, main: float) -> list[float]:
    return [intake * 3600 * hours, 7.5 * area * hours, main * DAY]


works = Problem(
    "12-weakest-link",
    "Where to spend first",
    """A town will soon need {need} on its peak day. Its intake pumps give {intake} and feed {area} of filters,
    which may run at 7.5 m/h. Both work {hours} a day. From the clear-water tank, a gravity main carries {main}
    day and night. Leave out backwashing and the plant's own use of water.
    A supplier is offering larger intake pumps.""",
    hints=[
        "Put all three capacities into m³ a day, each with its own hours.",
        "The chain delivers what its weakest link does.",
    ],
    where=lambda intake, area, hours, main: (
        np.diff(sorted(_capacities(intake, area, hours, main)))[0] > 250 and intake * 3600 * hours < 5500
    ),
    need=between(6000, 7500, "m³", step=100),
    intake=between(55, 90, "L/s", step=1),
    area=between(26, 44, "m²", step=2),
    hours=one_of(16, 18, label="h"),
    main=between(42, 62, "L/s", step=1),
)


@works.part(Choice(PARTS), "The least of the three daily capacities.")
def weakest(intake: float, area: float, hours: float, main: float) -> str:
    """Which part limits the supply?"""
    return PARTS[int(np.argmin(_capacities(intake, area, hours, main)))]


@works.part("m³", "Need − the least capacity.")
def shortfall(need: float, intake: float, area: float, hours: float, main: float) -> float:
    """By how much will the peak day fall short?"""
    return need - min(_capacities(intake, area, hours, main))


shortfall.slip(
    "You used the strongest part. Water must pass through all three.",
    lambda need, intake, area, hours, main: need - max(_capacities(intake, area, hours, main)),
)


@works.part(Written())
def first_step() -> str:
    """What would the new pumps achieve, and what would you try before buying anything?"""
    return (
        "Nothing unless the intake is the weakest part, and then only up to the next weakest. Longer hours raise "
        "both the intake and the filters, though not the main; mending leaks lowers the need for all three"
    )
