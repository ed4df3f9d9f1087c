"""Diagrams of a meter record, and of a tank's mass curve."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure

from ..errors import HydrokitError, unknown
from ..physics import storage
from ..physics.records import DemandRecord
from ..units import Quantity
from .style import BACKING, BLUE, GREY, INK, RED, axes, diagram

HOURS = np.arange(25)
_VIEWS = {
    "days": "The mean flow of each day in a meter record, with a break at every gap.",
    "nights": "The lowest hourly flow of each night in a meter record, with a break at every gap.",
    "patterns": "The share of the day's volume drawn in each hour, on weekdays and at weekends.",
    "duration": "The flow that is reached or passed, against the share of the time.",
}


def clock_axis(ax: Axes, every: int = 3, label: str = "Hour of the day") -> None:
    ax.set(xlim=(0, 24), xticks=HOURS[::every], xlabel=label)


def date_axis(ax: Axes) -> None:
    locator = AutoDateLocator(minticks=3, maxticks=8)
    ax.xaxis.set_major_locator(locator)
    ax.xaxis.set_major_formatter(ConciseDateFormatter(locator, show_offset=False))


@diagram
def meter_record(record: DemandRecord, view: str = "days", *, ax: Axes | None = None) -> Figure:
    """One view of what `read_demand` gave: "days", "nights", "patterns" or "duration".

    >>> from hydrokit import read_demand
    >>> record = read_demand("day,flow (L/s)\\n2024-01-01,30\\n2024-01-02,34\\n2024-01-03,31")
    >>> figure = meter_record(record, "duration")
    """
    if view not in _VIEWS:
        raise unknown("view", view, _VIEWS)
    series = record.daily_flow if view == "days" else record.daily_night_flow
    if record.pattern is None if view == "patterns" else view != "duration" and np.isnan(series).all():
        raise HydrokitError(f'This record is too short or too coarse to show its {view}. Try "duration".')
    figure, ax = axes(ax, _VIEWS[view], (8, 3.8))
    if view == "patterns":
        for name, pattern, colour, dashes in (
            ("Monday to Friday", record.weekday_pattern, BLUE, "-"),
            ("Saturday and Sunday", record.weekend_pattern, RED, "--"),
        ):
            if pattern is not None:
                ax.stairs(100 * pattern, HOURS, baseline=None, label=name, color=colour, ls=dashes, lw=2.2)
        ax.axhline(100 / 24, color=GREY, linestyle=":", label="mean hour")
        clock_axis(ax)
        ax.set_ylabel("Share of the day's volume (%)")
    elif view == "duration":
        share = np.linspace(0, 1, 501)
        ax.plot(100 * share, 1000 * record.exceeded(share), "-", color=BLUE)
        ax.axhline(1000 * record.mean, color=GREY, linestyle=":", label="mean")
        ax.set(xlim=(-1, 100), xlabel="Share of the time (%)", ylabel="Flow reached or passed (L/s)")
    else:
        usual, name = (record.mean, "mean") if view == "days" else (record.night_flow or 0.0, "median")
        ax.plot(record.days, 1000 * series, ".-", color=BLUE, linewidth=1.2, markersize=3)
        ax.axhline(1000 * usual, color=GREY, linestyle=":", label=name)
        date_axis(ax)
        ax.set_ylabel("Mean flow of the day (L/s)" if view == "days" else "Minimum night flow (L/s)")
    ax.set_ylim(min(0, ax.get_ylim()[0]), 1.08 * ax.get_ylim()[1])
    ax.legend()
    return figure


@diagram
def mass_curve(demand: Quantity, supply: Quantity = None, *, ax: Axes | None = None) -> Figure:
    """The running total of supply less demand through a day, with the balancing storage marked.

    The arguments are those of `balancing_storage`, from midnight.

    >>> figure = mass_curve([0] * 8 + [1] * 16)
    """
    stored = 100 * storage.mass_curve(demand, supply)
    alt = "The running total of supply less demand. Its range from top to bottom is the storage needed."
    figure, ax = axes(ax, alt, (8, 4))
    ax.plot(HOURS, stored, "o-", color=BLUE, markersize=4, clip_on=False)
    ax.axhline(0, color=INK, linestyle="-", linewidth=0.8)
    for hour, name, offset in (stored.argmax(), "fullest", 7), (stored.argmin(), "emptiest", -17):
        ax.axhline(stored[hour], color=RED, linestyle="--", linewidth=1.2)
        ax.annotate(
            name, (np.clip(hour, 2, 22), stored[hour]), (0, offset), textcoords="offset points", ha="center"
        )
    x = float(np.clip(stored.argmin(), 1, 23))
    ax.annotate("", (x, stored.max()), (x, stored.min()), arrowprops={"arrowstyle": "<|-|>", "color": RED})
    side = -1 if x > 12 else 1
    text = f"storage\n{np.ptp(stored):.1f} %"
    height = stored.min() + 0.8 * np.ptp(stored)
    ax.text(
        x + 0.3 * side, height, text, color=RED, ha="left" if side > 0 else "right", va="center", bbox=BACKING
    )
    clock_axis(ax)
    ax.margins(y=0.14)
    ax.set_ylabel("Running total, S (% of the day)")
    return figure
