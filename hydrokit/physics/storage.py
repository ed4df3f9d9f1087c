"""The tank that stands between a supply and a demand."""

import numpy as np

from ..errors import HydrokitError
from ..units import Array, Quantity, number, values


def _shares(name: str, hourly: Quantity) -> Array:
    """Only the shape of a day matters, so its values may be flows, volumes or shares."""
    day = np.asarray(values(name, hourly, _kind(hourly), least=0))
    if day.shape != (24,):
        raise HydrokitError(f"{name} holds {day.size} values. Give a flat list of 24, one for each hour.")
    if not day.any():
        raise HydrokitError(f"{name} is zero in every hour. Give a day in which some water flows.")
    return day / day.sum()


def _kind(hourly: Quantity) -> str:
    for kind in "flow", "volume":
        try:
            values("", hourly, kind)
        except HydrokitError:
            continue
        return kind
    return "number"


def pumping_schedule(start: Quantity, hours: Quantity) -> Array:
    """The share of a day's volume supplied in each of 24 hours from midnight, by a steady pump.

    It starts at the clock hour `start` (5.5 is 05:30) and runs for `hours`, past midnight if need be.

    >>> pumping_schedule(22, 4)[[0, 1, 2, 21, 22, 23]].tolist()
    [0.25, 0.25, 0.0, 0.0, 0.25, 0.25]
    """
    on = number("start", start, "number", least=0, most=24)
    running = number("hours", hours, "number", least=0.01, most=24)
    pumped = np.clip(np.arange(49) - on, 0, running) / running  # by each hour of two days
    return np.diff(pumped).reshape(2, 24).sum(axis=0)


def mass_curve(demand: Quantity, supply: Quantity = None) -> Array:
    """The running total S = Σ(supply − demand) at hours 0 to 24, as a share of the day's volume.

    The arguments are those of `balancing_storage`. The curve starts and ends at 0.

    >>> mass_curve([0] * 12 + [1] * 12)[[0, 6, 12, 18]].round(2).tolist()
    [0.0, 0.25, 0.5, 0.25]
    """
    inflow = np.full(24, 1 / 24) if supply is None else _shares("supply", supply)
    return np.concatenate([[0.0], np.cumsum(inflow - _shares("demand", demand))[:-1], [0.0]])


def balancing_storage(demand: Quantity, supply: Quantity = None) -> float:
    """The share of the day's volume that a tank must hold: max S − min S on the mass curve.

    `demand` and `supply` are each 24 hourly values from the same starting hour: flows, volumes or shares,
    in any one unit. The supply is scaled so that it delivers the day's demand, so ones and zeros serve for
    a pump that is on or off. With no `supply`, it is steady. Reserves and dead volume come on top.

    >>> round(balancing_storage([0] * 8 + [1] * 16), 3)
    0.333
    """
    return float(np.ptp(mass_curve(demand, supply)))
