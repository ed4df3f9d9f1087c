"""Explorers for filters and boosters."""

import numpy as np

from ..physics.boosters import booster
from ..physics.liquids import water
from ..physics.pipes import Pipe
from ..plots.style import BLUE, GREEN, GREY, GROUND, INK, ORANGE, RED, SKY, Picture, warn
from .controls import Choice, Slider
from .engine import explorer
from .scene import Move, Readings

OUTPUT = 4100  # m³ a day
LIMITS = {"Single layer, 7.5 m/h": 7.5, "Dual layer, 15 m/h": 15.0, "Upflow, 5 m/h": 5.0}
CHAINAGE = 1000 * np.array([0, 4, 8, 11, 15, 20, 30, 40, 51])
ELEVATION = np.array([44, 22, 8, 7, 9.5, 5, 0, -4, -3])


@explorer(
    "12-filters",
    (8, 4.2),
    count=Slider("Number of filters", "", 2, 8, 2),
    area=Slider("Area of them all", "A", 20, 70, 30, unit="m²"),
    hours=Slider("Plant runs for", "", 12, 24, 20, label="h a day"),
    bed=Choice("Bed, and its highest rate", list(LIMITS)),
)
def filter_rates(figure: Picture) -> Move:
    """The filtration rate in each filter of a plant, with all of them at work and with the first one
    being washed, against a dashed line at the highest rate allowed."""
    left, right = figure.subplots(1, 2, sharey=True)
    left.set(ylim=(0, 36), ylabel="Filtration rate (m/h)")
    for ax, title in (left, "All at work"), (right, "Filter 1 in backwash"):
        ax.set(xlim=(0.4, 8.6), xticks=range(1, 9), xlabel="Filter", title=title)
        ax.grid(axis="x", visible=False)

    def move(count: float, area: float, hours: float, bed: str) -> Readings:
        flow, units, limit = OUTPUT / hours, int(count), LIMITS[bed]
        usual, washing = flow / area, flow / area * units / (units - 1)
        for ax, first, rate in (left, 1, usual), (right, 2, washing):
            over = rate > limit + 1e-9
            look = {"color": ORANGE if over else SKY, "hatch": "//" if over else "", "edgecolor": "white"}
            ax.bar(range(first, units + 1), rate, **look)
            ax.axhline(limit, color=RED, linestyle="--", linewidth=1.8)
        right.plot(1, 1.5, "x", color=INK, markersize=11, markeredgewidth=2)
        if washing > limit + 1e-9:
            always = usual > limit + 1e-9
            warn(left if always else right, "Too fast " + ("all day." if always else "during a wash."), 0.88)
        return {
            "Plant's flow": f"{flow:.0f} m³/h",
            "Area of each": f"{area / units:.1f} m²",
            "Rate, all at work": f"{usual:.1f} m/h",
            "Rate, one in backwash": f"{washing:.1f} m/h",
            "Wash flow at 0.6 m/min": f"{36 * area / units:.0f} m³/h",
        }

    return move


@explorer(
    "12-booster",
    (8, 4.6),
    at=Slider("Booster's chainage", "x", 0, 51, 2, unit="km", step=0.5),
    flow=Slider("Flow", "Q", 200, 360, 300, unit="m³/h", step=5),
    rating=Slider("Pipe's working pressure head", "", 60, 90, 60, unit="m", step=30),
)
def booster_site(figure: Picture) -> Move:
    """The profile of a 51 km gravity main and its grade line, which steps up at the booster. The line must
    stay above the pipe, and under a dotted ceiling set by the pipe's class."""
    ax = figure.subplots()
    km = CHAINAGE / 1000
    ax.set(xlim=(-0.5, 51.5), ylim=(-85, 140), xlabel="Chainage (km)", ylabel="Level (m)")
    ax.fill_between(km, ELEVATION, -85, color=GROUND, linewidth=0, alpha=0.6)
    ax.plot(km, ELEVATION, "-", color=INK, linewidth=3, label="pipe")
    ax.plot([0, 51], [47, 0], "--", color=GREY, linewidth=1.2, label="by gravity alone")
    ax.plot([], [], "-", color=BLUE, label="grade line")
    ax.plot([], [], ":", color=RED, label="pipe's limit")
    ax.plot([], [], "-", color=GREEN, linewidth=7, label="sites that work")
    ax.legend(loc="upper right", ncols=2)
    main = Pipe("51 km", "350 mm", "0.05 mm", liquid=water(10))
    sites = np.arange(0, 51001, 500)
    ground = np.interp(sites, CHAINAGE, ELEVATION)

    def move(at: float, flow: float, rating: float) -> Readings:
        duty = booster(main, flow, 47, 0, CHAINAGE, ELEVATION, at=at, maximum_pressure=rating)
        ax.plot(km, ELEVATION + rating, ":", color=RED)
        ax.plot(duty.chainage / 1000, duty.grade, "-", color=BLUE)
        ax.plot(
            at / 1000, np.interp(at, CHAINAGE, ELEVATION), "o", color=BLUE, ms=12, mec="white", clip_on=False
        )
        # A site works if the main is full all the way up to it, and within its class all the way down.
        unboosted = 47 - main.head_loss(flow) * sites / main.length - ground
        full = np.minimum.accumulate(unboosted) >= 0
        works = full & (np.maximum.accumulate(unboosted[::-1])[::-1] + duty.head <= rating)
        span = sites[works] / 1000
        if len(span):
            ax.plot(span, np.full(len(span), -78), "-", color=GREEN, linewidth=7)
        faults = ["below atmospheric upstream"] * duty.low_pressure + [
            "over its limit downstream"
        ] * duty.high_pressure
        if faults:
            warn(ax, f"The main is {' and '.join(faults)}.", 0.15)
        return {
            "Booster head, H": f"{duty.head:.1f} m" if duty.head else "none: gravity is enough",
            "Suction pressure head": f"{duty.suction_pressure_head:.1f} m",
            "Delivery pressure head": f"{duty.delivery_pressure_head:.1f} m",
            "Highest in the main": f"{duty.highest_pressure_head:.1f} m",
            "Sites that work": f"{span[0]:g} to {span[-1]:g} km" if len(span) else "none",
        }

    return move
