"""Explorers for consumption patterns and forecasts."""

import numpy as np

from ..course import master
from ..errors import NoSolutionError
from ..physics.consumption import DAY, MODELS, demand_pattern, fit_growth
from ..plots.demand import HOURS, clock_axis, date_axis
from ..plots.style import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED, SKY, Picture
from ..readers.demand import read_demand
from .controls import Slider
from .engine import explorer
from .scene import Move, Readings

YEARS, CENSUSES = np.array([1980, 1990, 2000, 2010, 2020]), np.array([4100, 5900, 8000, 10100, 11900])


@explorer(
    "10-forecast",
    (8, 4.2),
    design=Slider("Design year", "", 2020, 2060, 2045, step=5),
    last=Slider("Last census known", "", 2000, 2020, 2020, step=10),
)
def forecasts(figure: Picture) -> Move:
    """Arithmetic, geometric and logistic curves fitted to a town's censuses. They agree over the past,
    and fan out towards the design year."""
    ax = figure.subplots()
    ax.set(xlim=(1977, 2062), ylim=(0, 45), xlabel="Year", ylabel="Population (thousands)")
    looks = dict(zip(MODELS, [(BLUE, "-"), (RED, "--"), (GREEN, "-.")], strict=True))
    for model, (colour, dashes) in looks.items():
        ax.plot([], [], color=colour, linestyle=dashes, label=model)
    ax.plot([], [], "o", color=INK, label="census used")
    ax.plot(YEARS, CENSUSES / 1000, "o", color=INK, markerfacecolor="white", label="census still to come")
    ax.legend(loc="upper left")
    span = np.arange(1980, 2063)

    def move(last: float, design: float) -> Readings:
        known, readings = last >= YEARS, {}
        ax.axvline(design, color=GREY, linestyle=":", linewidth=1.5)
        for model, (colour, dashes) in looks.items():
            try:
                growth = fit_growth(YEARS[known], CENSUSES[known], model)
            except NoSolutionError:
                readings[model.title()] = "no curve fits"
                continue
            ax.plot(span, growth.population(span) / 1000, color=colour, linestyle=dashes)
            ax.plot(design, growth.population(design) / 1000, "s", color=colour)
            readings[model.title()] = f"{round(growth.population(design), -2):,.0f} people".replace(",", " ")
        ax.plot(YEARS[known], CENSUSES[known] / 1000, "o", color=INK)
        return readings

    return move


@explorer(
    "10-mix",
    (8, 4.2),
    town=Slider("Homes", "", 200, 3000, 2400, label="m³/day", step=100),
    commerce=Slider("Shops and offices", "", 0, 1000, 0, label="m³/day", step=100),
    industry=Slider("Round-the-clock industry", "", 0, 2000, 0, label="m³/day", step=100),
    standposts=Slider("Standposts", "", 0, 1000, 0, label="m³/day", step=100),
)
def mix_of_users(figure: Picture) -> Move:
    """A town's flow through the day, stacked by kind of user, with a dashed line at the mean."""
    ax = figure.subplots()
    clock_axis(ax)
    ax.set(ylim=(0, 160), ylabel="Flow, Q (L/s)")
    looks = {
        "industry": ("industry", "#BBBBBB", ""),
        "town": ("homes", SKY, ""),
        "commerce": ("shops and offices", ORANGE, "//"),
        "standposts": ("standposts", PURPLE, ".."),
    }
    for name, colour, hatch in looks.values():
        ax.fill_between([], [], facecolor=colour, hatch=hatch, edgecolor="white", label=name)
    ax.plot([], [], "--", color=INK, linewidth=1.5, label="mean")
    ax.legend(loc="upper center", ncols=3, borderaxespad=0)

    def move(**volumes: float) -> Readings:
        total, own_peaks = np.zeros(24), 0.0
        for user, (_, colour, hatch) in looks.items():
            flow = volumes[user] * demand_pattern(user) / 3.6  # m³ in an hour, as L/s
            if flow.any():
                ax.stairs(
                    total + flow, HOURS, baseline=total, fill=True, fc=colour, hatch=hatch, ec="white", lw=0
                )
            total, own_peaks = total + flow, own_peaks + flow.max()
        ax.stairs(total, HOURS, baseline=None, color=INK, linewidth=1.5)
        ax.axhline(total.mean(), color=INK, linestyle="--", linewidth=1.5)
        return {
            "Mean flow": f"{total.mean():.1f} L/s",
            "Peak flow": f"{total.max():.1f} L/s",
            "Peak hour starts at": f"{total.argmax():02d}:00",
            "Hourly peak factor, K₂": f"{total.max() / total.mean():.2f}",
            "Sum of each user's own peak": f"{own_peaks:.1f} L/s",
        }

    return move


@explorer(
    "10-record",
    (8, 4),
    first=Slider("Logger fitted in week", "", 1, 52, 6),
    weeks=Slider("Weeks of logging", "", 1, 52, 2),
)
def part_of_a_record(figure: Picture) -> Move:
    """A year of daily flows with the logged weeks shaded, and beside it the hourly flows of the busiest
    day in those weeks against those of the busiest day in the year."""
    record = read_demand(master() / "notebooks" / "data" / "town_meter.csv")
    daily, dates = 1000 * record.daily_flow, record.time.astype("datetime64[D]")

    def hours_of(day: int) -> tuple[np.ndarray, np.ndarray]:
        rows = dates == record.days[day]
        return (record.time[rows].astype(np.int64) % DAY) / 3600 + 0.5, 1000 * record.flow[rows]

    left, right = figure.subplots(1, 2, width_ratios=(3, 2))
    left.plot(record.days, daily, "-", color=BLUE, linewidth=1.1)
    left.set(xlim=(record.days[0], record.days[-1]), ylim=(20, 40), ylabel="Mean flow of the day (L/s)")
    date_axis(left)
    year = hours_of(int(np.nanargmax(daily)))
    right.plot(*year, ":", color=INK, linewidth=1.6, label="year's peak day")
    right.plot([], [], "-", color=RED, label="logged peak day")
    right.set(ylim=(0, 100), ylabel="Hourly flow (L/s)")
    clock_axis(right, 6)
    right.legend(loc="upper left")

    def move(first: float, weeks: float) -> Readings:
        start = 7 * (int(first) - 1)
        logged = daily[start : start + 7 * int(weeks)]
        peak = start + int(np.nanargmax(logged))
        hours, flows = hours_of(peak)
        left.axvspan(record.days[start], record.days[start + len(logged) - 1], color=ORANGE, alpha=0.25, lw=0)
        left.plot(record.days[peak], daily[peak], "o", color=RED, markersize=9, markeredgecolor="white")
        right.plot(hours, flows, "-", color=RED)
        return {
            "Mean of the logged weeks": f"{np.nanmean(logged):.1f} L/s",
            "Their K₁": f"{daily[peak] / np.nanmean(logged):.2f}",
            "Their K₂": f"{flows.max() / daily[peak]:.2f}",
            "Their peak day's peak hour": f"{flows.max():.0f} L/s",
            "The year's": f"{year[1].max():.0f} L/s",
        }

    return move
