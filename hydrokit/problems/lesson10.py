"""Problems on consumption patterns and forecasts."""

import math

import numpy as np

import hydrokit as hk
from hydrokit.practice import Choice, Formula, Number, Problem, Written, between, derived, one_of

DAY = 86400  # s
PEOPLE = Number(label="people")
SIMPLE = "This is simple growth. Each year's growth builds on the year before: use a power."

suburb = Problem(
    "10-growth",
    "A growing suburb",
    "A suburb of {people} people grows by {rate} a year. Its new main must serve for {years}.",
    hints=["Each year multiplies the population by 1 + r.", "N = N₀ (1 + r)^t. In Python a power is `**`."],
    quick=True,
    people=between(4000, 12000, step=100),
    rate=one_of(3, 3.5, 4, 4.5, unit="%"),
    years=one_of(15, 20, label="years"),
)


@suburb.part(PEOPLE, "N = N₀ (1 + r)^t.")
def future_people(people: float, rate: float, years: float) -> float:
    """How many people will it serve at the end?"""
    return people * (1 + rate) ** years


future_people.slip(SIMPLE, lambda people, rate, years: people * (1 + rate * years))

street = Problem(
    "10-peak-hour",
    "The pipe below the tank",
    """A village of {people} people uses {each} a head on the mean day, losses included. Its peak factors are
    K₁ = {daily} and K₂ = {hourly}.""",
    hints=[
        "Find the mean flow first: a day has 86 400 s.",
        "The peak hour of the peak day brings both factors.",
    ],
    where=lambda daily, hourly: abs((daily + hourly) / (daily * hourly) - 1) > 0.05,
    quick=True,
    people=between(1500, 6000, step=100),
    each=between(120, 220, "L", step=10),
    daily=one_of(1.2, 1.3, 1.4, 1.5),
    hourly=one_of(1.5, 1.8, 2.0, 2.2),
)


@street.part("L/s", "Q = K₁ K₂ N q / 86 400.")
def outlet_flow(people: float, each: float, daily: float, hourly: float) -> float:
    """What flow must the pipe from its tank carry?"""
    return hk.design_flows(people, each / DAY, daily, hourly).network


outlet_flow.slip(
    "The factors multiply: K₂ acts on a day that is already K₁ times the mean.",
    lambda right, daily, hourly: right * (daily + hourly) / (daily * hourly),
)
outlet_flow.slip(
    "That is the peak day's mean. Below the tank the peak hour counts.", lambda right, hourly: right / hourly
)

books = Problem(
    "10-meter-books",
    "What the meter books say",
    """A town of {people} people drew {annual} from its tank in a year of 365 days. On the busiest day it drew
    {busiest_day}, and in that day's busiest hour {busiest_hour}.""",
    hints=[
        "Start with the volume of the mean day.",
        "K₂ compares the peak hour with the mean hour of the same day.",
    ],
    people=between(8000, 30000, step=500),
    annual=derived(lambda people: people * 365 * (0.15 + people % 3500 / 50000), "m³"),
    busiest_day=derived(lambda annual, people: annual / 365 * (1.25 + people % 2500 / 5000), "m³"),
    busiest_hour=derived(lambda busiest_day, people: busiest_day * (0.07 + people % 2000 / 60000), "m³"),
)


@books.part("L", "The year's volume, over 365 days and over the people.")
def per_head(annual: float, people: float) -> float:
    """How much does each person account for on the mean day?"""
    return annual / 365 / people


per_head.slip("That is for the whole year. Give it for one day.", lambda right: 365 * right)


@books.part(working="K₁ = peak day / mean day.")
def k1(busiest_day: float, annual: float) -> float:
    """What is the daily peak factor, to two decimals?"""
    return busiest_day / (annual / 365)


@books.part(working="K₂ = peak hour / (peak day / 24).")
def k2(busiest_hour: float, busiest_day: float) -> float:
    """What is the hourly peak factor, to two decimals?"""
    return busiest_hour / (busiest_day / 24)


k2.slip("That is the peak hour's share of the day. Compare it with the mean hour.", lambda right: right / 24)
k2.slip(
    "You compared with the year's mean hour, which gives K₁ K₂. Use that day's.", lambda right, k1: right * k1
)

wells = Problem(
    "10-design-flows",
    "Two pipes for a new town",
    """A new town is planned for {people} people, at {each} a head each day with losses included. Take
    K₁ = {daily} and K₂ = {hourly}. Wells will pump to a tank for {hours} a day, and the tank will feed the streets.""",
    hints=[
        "The wells must deliver the peak day's volume in the hours that they run.",
        "The tank hides the peak hour from the wells, and hides the wells' hours from the streets.",
    ],
    where=lambda hourly, hours: abs(hourly * hours / 24 - 1) > 0.05,
    people=between(6000, 25000, step=100),
    each=between(150, 250, "L", step=10),
    daily=one_of(1.2, 1.25, 1.3, 1.4),
    hourly=one_of(1.5, 1.8, 2.0),
    hours=one_of(12, 14, 16, 18, 20, label="h"),
)


@wells.part("m³", "V = K₁ N q.")
def peak_day(people: float, each: float, daily: float) -> float:
    """What volume is needed on the peak day?"""
    return daily * people * each


peak_day.slip("That is the mean day. The works must meet the peak day.", lambda right, daily: right / daily)


@wells.part("L/s", "Q = V / (3600 × hours).")
def main_flow(peak_day: float, hours: float) -> float:
    """What flow must the main from the wells carry?"""
    return peak_day / (3600 * hours)


main_flow.slip("You spread the volume over 24 hours. The wells have fewer.", lambda peak_day: peak_day / DAY)
main_flow.slip("K₂ does not reach upstream of the tank.", lambda right, hourly: right * hourly)


@wells.part("L/s", "Q = K₂ V / 86 400.")
def network_flow(peak_day: float, hourly: float) -> float:
    """What flow must the pipe from the tank carry?"""
    return hourly * peak_day / DAY


network_flow.slip(
    "The streets draw all day, whenever the wells run.", lambda right, hours: right * 24 / hours
)

doubling = Problem(
    "10-years-to-full",
    "When will the plant be full?",
    """A town of N people grows geometrically, by the fraction r each year (r = 0.03 for 3 %). Its treatment plant
    can serve M people. The council wants one formula that tells it how long it has.""",
    hints=["Set N (1 + r)^t equal to M.", "Take logarithms of both sides, or let `sp.solve` do so."],
)


@doubling.part(
    Formula({"N": (5000, 9000), "M": (12000, 30000), "r": (0.02, 0.05)}), "t = ln(M/N) / ln(1 + r)."
)
def years_left(N: float, M: float, r: float) -> float:
    """Derive the number of years until the plant is full."""
    return math.log(M / N) / math.log(1 + r)


years_left.slip(SIMPLE, lambda N, M, r: (M / N - 1) / r)
years_left.slip(
    "You took r for the k of exp(k t). They are close, but k = ln(1 + r).",
    lambda N, M, r: math.log(M / N) / r,
)

dairy = Problem(
    "10-dairy",
    "A dairy moves in",
    """On its peak day a town draws {town}, in the pattern of `hk.demand_pattern("town")`. A dairy wants {dairy}
    a day more, drawn evenly from 05:00 to 09:00 while it washes its plant.""",
    hints=[
        "Make 24 hourly volumes for each user, and add them hour by hour.",
        "`volumes[5:9] += x` adds x to the hours that start at 5, 6, 7 and 8. Then take `.max()`.",
    ],
    town=between(2000, 4000, "m³", step=100),
    dairy=between(500, 900, "m³", step=20),
)


@dairy.part("L/s", "Add the two patterns hour by hour, and take the largest sum.")
def joint_peak(town: float, dairy: float) -> float:
    """What is the peak flow of both together?"""
    return float(np.max(town * hk.demand_pattern("town") + dairy * hk.pumping_schedule(5, 4))) / 3600


joint_peak.slip(
    "You added the two peaks, but they fall in different hours.",
    lambda town, dairy: (0.085 * town + dairy / 4) / 3600,
)


@dairy.part("L/s", "The town's peak hour, 8.5 % of its day, plus a 24th of the dairy's.")
def buffered_peak(town: float, dairy: float) -> float:
    """What would it be if the dairy filled a tank of its own, evenly over 24 hours?"""
    return (0.085 * town + dairy / 24) / 3600


buffered_peak.slip(
    "The dairy now draws in the town's peak hour too.", lambda town, dairy: 0.085 * town / 3600
)

plan = Problem(
    "10-abstraction",
    "How much to take from the river",
    """A town has {connected} people with house connections, at 160 L a day each, and {standpost} who use
    standposts, at 40 L. Both groups grow by {rate} a year. Plan for {years} ahead.

    Add 15 % to domestic use for public use, then 20 % to that sum for the peak month, and then {industry} a day
    for surveyed industry. Add losses in turn, each on the running total: 10 % in the network, 5 % for each
    10 km of the {length} main (not compounded along it), and 5 % in the treatment plant.""",
    hints=[
        "Go in the order given, and keep a running total.",
        "The three losses multiply: 1.10 × (1 + …) × 1.05.",
    ],
    connected=between(8000, 15000, step=100),
    standpost=between(10000, 30000, step=500),
    rate=one_of(3.5, 4, 4.5, unit="%"),
    years=one_of(10, 15, label="years"),
    industry=between(300, 900, "m³", step=50),
    length=one_of(40, 50, 60, unit="km"),
)


@plan.part("m³", "(160 N₁ + 40 N₂) (1 + r)^t, in litres.")
def domestic(connected: float, standpost: float, rate: float, years: float) -> float:
    """What will the domestic use be each day?"""
    return (0.160 * connected + 0.040 * standpost) * (1 + rate) ** years


domestic.slip(SIMPLE, lambda right, rate, years: right * (1 + rate * years) / (1 + rate) ** years)


@plan.part("m³", "Domestic × 1.15 × 1.20 + industry.")
def consumption(domestic: float, industry: float) -> float:
    """What will the whole consumption be, on a day of the peak month?"""
    return domestic * 1.15 * 1.2 + industry


@plan.part("m³", "Consumption × 1.10 × (1 + 0.05 L/10 km) × 1.05.")
def abstraction(consumption: float, length: float) -> float:
    """How much must be taken from the river that day?"""
    return consumption * 1.1 * (1 + 0.05 * length / 10000) * 1.05


abstraction.slip(
    "You added the three percentages. Each stage also carries the losses of those after it.",
    lambda consumption, length: consumption * (1.15 + 0.05 * length / 10000),
)

valley = Problem(
    "10-which-forecast",
    "Which forecast?",
    """A town in a narrow valley counted {first} people in 2000, {second} in 2010 and {third} in 2020. Little
    level land is left. A consultant sizes its works for 2045 by carrying on the geometric growth between the first
    and the last of these censuses.""",
    hints=[
        "Over 20 years the population was multiplied by N₂₀₂₀/N₂₀₀₀. There are 25 more to go.",
        'Fit `hk.fit_growth(years, people, "logistic")`, and call `.population(2045)` on the result.',
    ],
    first=between(6000, 12000, step=100),
    second=derived(lambda first: first * (1.36 + first % 700 / 10000)),
    third=derived(lambda first, second: second + (second - first) * (0.65 + first % 300 / 1500)),
)


@valley.part(PEOPLE, "N₂₀₂₀ (N₂₀₂₀/N₂₀₀₀)^(25/20).")
def geometric(first: float, third: float) -> float:
    """What is the consultant's forecast?"""
    return third * (third / first) ** 1.25


geometric.slip(
    "That is a straight line. The consultant multiplies.", lambda first, third: third + 1.25 * (third - first)
)


@valley.part(PEOPLE, "The logistic curve through the three censuses, at 2045.")
def logistic(first: float, second: float, third: float) -> float:
    """What does a logistic curve through all three censuses give?"""
    return hk.fit_growth([2000, 2010, 2020], [first, second, third], "logistic").population(2045)


@valley.part(
    Choice(["geometric", "logistic"]),
    "The second decade added fewer people than the first, and land is short.",
)
def better() -> str:
    """Which does the evidence favour?"""
    return "logistic"


@valley.part(Written())
def staging() -> str:
    """Either may be wrong. What would you build now for the higher figure, and what would you put off?"""
    return (
        "Size for the higher figure what is dear to enlarge and cheap to oversize: the land, the intake and the "
        "buried main. Build pumps, filters and tanks in stages for the lower one, and revise at each census"
    )
