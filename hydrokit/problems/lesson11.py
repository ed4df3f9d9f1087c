"""Problems on storage and leakage."""

import numpy as np

import hydrokit as hk
from hydrokit.practice import Choice, Formula, Numbers, Problem, Written, between, derived, fixed, one_of

TOWN = hk.demand_pattern("town")

village = Problem(
    "11-four-periods",
    "A day in four parts",
    """From midnight, a village draws {volumes} in four periods of six hours each. Its spring supplies the
    same total, at a steady rate.""",
    hints=[
        "The spring gives a quarter of the total in each period. Keep a running total of supply less demand.",
        "The storage is the highest running total less the lowest.",
    ],
    quick=True,
    volumes=one_of(*([low, 170 - low, 100 + 2 * low, 30 + low] for low in range(10, 41, 2)), unit="m³"),
)


@village.part("m³", "Storage = max S − min S, where S is the running total of supply less demand.")
def storage(volumes: np.ndarray) -> float:
    """What balancing storage does it need?"""
    return float(np.ptp(np.cumsum(volumes.mean() - volumes)))


storage.slip(
    "That is the highest running total. The tank must also cover the dip below its starting level.",
    lambda volumes: np.cumsum(volumes.mean() - volumes).max(),
)
storage.slip("You added surpluses and deficits. The same water is in both.", lambda right: 2 * right)

leaky = Problem(
    "11-production",
    "Enough for the leaks too",
    "A town's customers use {used} a day. The network loses {lost} of the water put into it.",
    hints=[
        "The percentage is a share of the input, which you do not know yet.",
        "Input × (1 − share) = use.",
    ],
    quick=True,
    used=between(2000, 6000, "m³", step=100),
    lost=between(25, 50, "%", step=1),
)


@leaky.part("m³", "Input = use / (1 − share lost).")
def production(used: float, lost: float) -> float:
    """How much must be put in each day?"""
    return used / (1 - lost)


production.slip(
    "You took the loss as a share of the use. It is a share of the input.",
    lambda used, lost: used * (1 + lost),
)

gauge = Problem(
    "11-tank-as-meter",
    "A tank as a meter",
    """A town has no meter on its tank's outlet. The tank is round, {diameter} across, and is fed with a steady
    {inflow}. In the {hours} of the morning peak its level falls by {drop}.""",
    hints=["The town gets all that comes in, and what the tank gives up as well.", "Q_out = Q_in + A Δh/Δt."],
    diameter=between(14, 24, "m", step=1),
    inflow=between(30, 60, "L/s", step=1),
    hours=one_of(3, 4, label="h"),
    drop=between(0.6, 1.4, "m", step=0.05),
)


@gauge.part("m³", "V = A Δh, with A = π D²/4.")
def given_up(diameter: float, drop: float) -> float:
    """What volume does the tank give up?"""
    return hk.area(diameter) * drop


given_up.slip("This looks like the diameter used as a radius.", lambda right: 4 * right)


@gauge.part("L/s", "Q_out = Q_in + V/t.")
def outflow(given_up: float, inflow: float, hours: float) -> float:
    """What mean flow does the town draw?"""
    return inflow + given_up / (3600 * hours)


outflow.slip("The inflow went to the town as well.", lambda right, inflow: right - inflow)
outflow.slip(
    "A falling level means that more goes out than comes in.", lambda right, inflow: 2 * inflow - right
)

table = Problem(
    "11-mass-curve",
    "A mass curve by hand",
    """On its peak day a town draws {volumes} in eight periods of three hours, from midnight. The treatment
    plant supplies the same total at a steady rate.""",
    hints=[
        "`np.cumsum(supply - demand)` gives the running total.",
        "The tank regains some water in the afternoon, so a sum of all the deficits is too much.",
    ],
    volumes=one_of(
        *(
            [low, low + 60, 760, 820, 300, 700 + low // 5, 540 + low, 380 - low // 5]
            for low in range(100, 201, 5)
        ),
        unit="m³",
    ),
)


# A supply rounded to the nearest m³ drifts by up to 4 m³ over the eight periods.
@table.part(Numbers("m³", absolute=5), "S = Σ(supply − demand), from 0 at midnight.")
def running_total(volumes: np.ndarray) -> np.ndarray:
    """List supply less demand, added up from midnight to the end of each of the eight periods."""
    return np.cumsum(volumes.mean() - volumes).round(6)


running_total.slip(
    "These are the periods one by one. Add them up as you go.", lambda volumes: volumes.mean() - volumes
)


@table.part("m³", "Storage = max S − min S.")
def balancing(running_total: np.ndarray) -> float:
    """What balancing storage is needed?"""
    return float(np.ptp(running_total))


balancing.slip(
    "That is max S alone. The curve also dips below zero.", lambda running_total: running_total.max()
)
balancing.slip(
    "You summed every surplus. Water stored in the afternoon reuses room that the morning emptied.",
    lambda volumes: np.abs(volumes.mean() - volumes).sum() / 2,
)
balancing.slip(
    "You added surpluses and deficits. The same water is in both.",
    lambda volumes: np.abs(volumes.mean() - volumes).sum(),
)

factory = Problem(
    "11-shift-formula",
    "A rule for factories",
    """A factory uses a volume V each day, at a steady rate during a shift of T hours. The water company will
    supply it only at a steady rate over all 24 hours, so the factory needs a tank.""",
    hints=[
        "The tank is fullest when the shift starts, and empty when it ends.",
        "What comes in while the factory is shut?",
    ],
)


@factory.part(
    Formula({"V": (100, 900), "T": (4, 11)}), "The tank stores V/24 an hour for 24 − T hours: V (1 − T/24)."
)
def tank_volume(V: float, T: float) -> float:
    """Derive the tank's balancing volume."""
    return V * (1 - T / 24)


tank_volume.slip("That is what arrives during the shift, and it needs no storing.", lambda V, T: V * T / 24)

district = Problem(
    "11-night-leakage",
    "A district at three in the morning",
    """A district of {homes} homes has a minimum night flow of {night}, at a pressure head of {head}. Each home
    really uses {night_use} at that hour. A valve could hold the night pressure at {new_head}.
    Tests show that leakage here goes as the pressure to the power {exponent}.""",
    hints=["What the homes do not use is leaking.", "Q₂ = Q₁ (h₂/h₁)^α applies to the leakage alone."],
    homes=between(1200, 2500, step=50),
    night=between(8, 14, "L/s", step=0.5),
    head=between(50, 60, "m", step=1),
    night_use=one_of(3, 4, 5, unit="L/h"),
    new_head=between(28, 36, "m", step=1),
    exponent=one_of(0.9, 1.1, 1.2, 1.3),
)


@district.part("L/s", "Leakage = night flow − homes × night use.")
def leakage(night: float, homes: float, night_use: float) -> float:
    """What is the leakage at night?"""
    return night - homes * night_use


leakage.slip("Some of the night flow is real use.", lambda night: night)


@district.part("L/s", "The leakage × (h₂/h₁)^α, plus the same real use as before.")
def new_night_flow(leakage: float, night: float, head: float, new_head: float, exponent: float) -> float:
    """What will the meter read at night, with the valve at work?"""
    return leakage * (new_head / head) ** exponent + night - leakage


new_night_flow.slip(
    "You used the square root of a rigid hole. These leaks open under pressure.",
    lambda leakage, night, head, new_head: leakage * (new_head / head) ** 0.5 + night - leakage,
)
new_night_flow.slip(
    "You scaled the whole night flow. The homes use as much as before: only the leaks shrink.",
    lambda night, head, new_head, exponent: night * (new_head / head) ** exponent,
)
new_night_flow.slip(
    "That is the new leakage. The meter sees the real use too.",
    lambda right, night, leakage: right - night + leakage,
)

design = Problem(
    "11-size-a-tank",
    "Sizing the tank",
    """A town uses {mean_day} on the mean day, with K₁ = {daily} and the pattern of `hk.demand_pattern("town")`.
    To avoid the evening tariff, its pumps start at {start}:00 and run steadily for {hours}.

    The tank must hold the balancing volume, a breakdown reserve of 20 % of the peak day, and {fire} for a
    fire of {fire_hours}. It will be round, with water {depth} deep, of which the bottom {dead} is never drawn.""",
    hints=[
        "`hk.balancing_storage(demand, hk.pumping_schedule(start, hours))` is a share of the peak day.",
        "The three volumes must fit above the dead layer. That gives the plan area.",
    ],
    mean_day=between(1500, 4000, "m³", step=100),
    daily=one_of(1.2, 1.3, 1.4, 1.5),
    start=one_of(22, 23, 2),
    hours=derived(lambda start: (18 - start) % 24, label="h"),
    fire=one_of(15, 20, 30, unit="L/s"),
    fire_hours=one_of(2, 3, label="h"),
    depth=one_of(3.5, 4, 4.5, unit="m"),
    dead=fixed(0.8, "m"),
)


@design.part("m³", "The mass curve's range for this schedule, times K₁ times the mean day.")
def swing(mean_day: float, daily: float, start: float, hours: float) -> float:
    """What is the balancing volume?"""
    return hk.balancing_storage(TOWN, hk.pumping_schedule(start, hours)) * daily * mean_day


swing.slip(
    "That is for the mean day. The tank must see the town through the peak day.",
    lambda right, daily: right / daily,
)
swing.slip(
    "That is for a supply that runs all 24 hours.",
    lambda mean_day, daily: hk.balancing_storage(TOWN) * daily * mean_day,
)


@design.part("m³", "Balancing + 0.20 × peak day + fire flow × its duration.")
def usable(swing: float, mean_day: float, daily: float, fire: float, fire_hours: float) -> float:
    """What usable volume is needed in all?"""
    return swing + 0.2 * daily * mean_day + fire * 3600 * fire_hours


@design.part("m", "A = V / (depth − dead), and D = √(4A/π).")
def tank_diameter(usable: float, depth: float, dead: float) -> float:
    """What is the tank's diameter?"""
    return (4 * usable / (depth - dead) / np.pi) ** 0.5


tank_diameter.slip(
    "You counted the dead layer as usable.", lambda usable, depth: (4 * usable / depth / np.pi) ** 0.5
)

shortage = Problem(
    "11-pumps-or-repairs",
    "More pumps, or fewer leaks?",
    """A town with no tank is fed directly by pumps that can deliver {capacity}. Its customers use {used} on the
    peak day, 8.5 % of it in the peak hour. The network loses {lost} of its input, at a steady rate. The taps
    run dry at noon, and the mayor wants more pumps. A repair campaign could halve the leakage flow.""",
    hints=[
        "Input = use/(1 − share), and the leakage is the difference.",
        "Leakage has no peak: add a 24th of it to the customers' peak hour.",
    ],
    used=between(2500, 5000, "m³", step=100),
    lost=between(36, 50, "%", step=1),
    capacity=derived(
        lambda used, lost: (
            used * (0.085 + (0.75 if round(100 * lost) % 2 else 0.25) * lost / (1 - lost) / 24) / 3600
        ),
        "m³/h",
    ),
)


@shortage.part("m³", "Leakage = use/(1 − share) − use.")
def daily_leakage(used: float, lost: float) -> float:
    """How much leaks away in a day?"""
    return used * lost / (1 - lost)


daily_leakage.slip(
    "You took the loss as a share of the use. It is a share of the input.", lambda used, lost: used * lost
)


@shortage.part("m³/h", "0.085 × use + leakage/24.")
def peak_now(used: float, daily_leakage: float) -> float:
    """What flow does the peak hour call for today?"""
    return (0.085 * used + daily_leakage / 24) / 3600


peak_now.slip(
    "You gave the leaks a peak hour. They run steadily.",
    lambda used, daily_leakage: 0.085 * (used + daily_leakage) / 3600,
)


@shortage.part(
    Choice(["repairs are enough", "more is needed"]), "Compare 0.085 × use + leakage/48 with the pumps."
)
def verdict(used: float, daily_leakage: float, capacity: float) -> str:
    """Would the pumps meet the peak after the repairs?"""
    return (
        "repairs are enough" if (0.085 * used + daily_leakage / 48) / 3600 <= capacity else "more is needed"
    )


@shortage.part(Written())
def alternative() -> str:
    """Over 24 hours these pumps could deliver more than the whole day's input. What else would you propose, and why?"""
    return (
        "A service tank: the pumps would fill it at night and it would meet the noon peak. More pumps would raise "
        "the pressure, and with it the leakage. Repair the leaks in any case, and meter the night flow"
    )
