"""The limits that a design of the 54 km main is held to. The standards' are as its design report quotes them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...units import Array
from ..bernoulli import area, velocity
from ..pumps.suction import npsh_available
from ..transients.outcome import Transient
from .route import LAKE_WATER, Leg

SUCTION, BRANCH, HEADER = 0.4, 0.3, 0.4  # bores in a station, m
NPSH_REQUIRED = 4.0  # m
FILTER_FLOW = 10.0  # m³/h
FILTER_RATES = {"Upflow gravel filter": 120, "Sand filter": 180}  # m³/m² a day


@dataclass(frozen=True)
class Check:
    """A figure, the limits that it must lie between, and who sets them."""

    name: str
    value: float
    unit: str
    source: str
    least: float = -math.inf
    most: float = math.inf

    @property
    def passed(self) -> bool:
        return bool(self.least - 1e-9 <= self.value <= self.most + 1e-9)

    def row(self) -> list[str]:
        bounds = ("≥", self.least), ("≤", self.most)
        limit = " and ".join(f"{sign} {bound:.4g}" for sign, bound in bounds if math.isfinite(bound))
        found = f"{self.value:.{2 if self.unit == 'm/s' else 1}f} {self.unit}"
        return [self.name, found, limit, self.source, "passes" if self.passed else "FAILS"]


def station_checks(flow: float, pump_limit: float) -> Iterator[Check]:
    """Each station has two pumps at work, and no pump passes more than `pump_limit`."""
    each = flow / 2
    yield Check("Pump's flow limiter", 3600 * pump_limit, "m³/h", "half the design flow", least=3600 * each)
    for when, q in ("design flow", each), ("limiter", pump_limit):
        yield Check(f"Suction velocity, {when}", velocity(q, SUCTION), "m/s", "NBR 12214", 0.3, 1.5)
        yield Check(f"Branch velocity, {when}", velocity(q, BRANCH), "m/s", "NBR 12214", 0.6, 3)
        yield Check(f"Header velocity, {when}", velocity(2 * q, HEADER), "m/s", "NBR 12214", 0.6, 3)
    needed, most = max(1.2 * NPSH_REQUIRED, NPSH_REQUIRED + 0.5), max(pump_limit, each)
    # The floating pumps' height above the lake, 1 m, is made up. The others sit at their tank's lowest level.
    for name, lift, resistance, altitude in (
        ("floating station", 1, 56, 201),
        ("stations 1 and 2", 0, 10, 299),
    ):
        available = npsh_available(lift, resistance * most**2, LAKE_WATER, altitude)
        yield Check(f"NPSH available, {name}", available, "m", "NBR 12214", least=needed)


def pressure_checks(name: str, leg: Leg, run: Transient) -> Iterator[Check]:
    """The extremes of a surge, which starts from steady flow and so includes it."""
    main = run.main
    assert main.max_pressure is not None
    x = np.unique([*run.chainage, *main.chainage, *main.joints])
    highest = np.interp(x, run.chainage, run.max_head) - np.interp(x, main.chainage, main.elevation)
    for k, material in enumerate(leg.materials):
        peak = highest[(x >= main.joints[k]) & (x <= main.joints[k + 1])].max()
        title = f"{name.capitalize()}: highest pressure head in {material}"
        yield Check(title, peak, "m", "pipe's class", most=main.max_pressure[k])
    # At a summit between two grid points, the interpolated head can dip under that at which water boils.
    lowest = max(run.lowest_pressure_head, main.vapour_head)
    yield Check(f"{name.capitalize()}: lowest pressure head", lowest, "m", "no suction", least=0)


def filter_checks(diameters: Array) -> Iterator[Check]:
    """A filtration rate is a velocity, so it is taken while the filter runs."""
    for (name, limit), diameter in zip(FILTER_RATES.items(), diameters, strict=True):
        yield Check(f"{name}: rate", 24 * FILTER_FLOW / area(diameter), "m³/m²·day", "NBR 12216", most=limit)
