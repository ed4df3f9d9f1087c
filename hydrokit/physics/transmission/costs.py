"""The yearly cost of the 54 km main. Every price is made up."""

from collections.abc import Mapping

from ..bernoulli import hydraulic_power
from .route import LAKE_WATER, Leg

PRICE = 1100.0  # $ for a metre of pipe, laid, for each metre of nominal diameter
TARIFF = 0.12  # $/kWh
HOURS = 6000.0  # of pumping in a year
INTEREST, YEARS = 0.08, 30
MOTOR_EFFICIENCY = 0.95


def recovery_factor(interest: float) -> float:
    """The share of a loan that is paid each year, so as to clear it in `YEARS`."""
    return interest / (1 - (1 + interest) ** -YEARS)


def pump_head(leg: Leg, flow: float) -> float:
    """The lift, with the losses in the main and in the station, in m."""
    return leg.to_level - leg.from_level + leg.head_loss(flow) + leg.station_resistance * flow**2


def yearly_costs(route: Mapping[str, Leg], diameter: float, flow: float) -> tuple[float, float]:
    """The instalment on the pipes, and the bill for energy, in $ a year."""
    pipes = recovery_factor(INTEREST) * PRICE * diameter * sum(leg.length for leg in route.values())
    shafts = sum(
        hydraulic_power(flow, pump_head(leg, flow), LAKE_WATER) / leg.efficiency
        for leg in route.values()
        if leg.efficiency
    )
    return pipes, shafts / 1000 / MOTOR_EFFICIENCY * HOURS * TARIFF
