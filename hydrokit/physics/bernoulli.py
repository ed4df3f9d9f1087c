"""Continuity and energy in flow with little or no loss."""

import math
from dataclasses import dataclass

import numpy as np

from ..errors import HydrokitError
from ..units import Quantity, Values, number, plain, values
from . import liquids
from .liquids import WATER, G, Liquid
from .results import Result, shown
from .statics import atmospheric_pressure


def area(diameter: Quantity) -> Values:
    """The area of a round bore, π D² / 4, in m².

    >>> round(area("300 mm"), 4)
    0.0707
    """
    return math.pi * values("diameter", diameter, "length", above=0) ** 2 / 4


def velocity(flow: Quantity, diameter: Quantity) -> Values:
    """The mean velocity in a full round pipe, v = Q / A, in m/s.

    >>> round(velocity("20 m3/h", "50 mm"), 2)
    2.83
    """
    return values("flow", flow, "flow") / area(diameter)


def velocity_head(velocity: Quantity) -> Values:
    """Kinetic energy per unit weight, v² / 2g, in m.

    >>> round(velocity_head(2), 3)
    0.204
    """
    return values("velocity", velocity, "velocity") ** 2 / (2 * G)


def total_head(elevation: Quantity, pressure_head: Quantity, velocity: Quantity, alpha: float = 1) -> Values:
    """H = z + p/(ρg) + α v²/2g, in m. α is about 1 in turbulent flow, and 2 in laminar flow.

    >>> round(total_head(1.5, 6.9, 6), 2)
    10.23
    """
    level = values("elevation", elevation, "length") + values("pressure_head", pressure_head, "head")
    return level + number("alpha", alpha, "number", least=1) * velocity_head(velocity)


def hydraulic_power(flow: Quantity, head: Quantity, liquid: Liquid | str = WATER) -> Values:
    """The power that a flow gains or gives up over a head, P = ρ g Q H, in W.

    >>> round(hydraulic_power("50 L/s", "20 m"))
    9792
    """
    return (
        liquids.liquid(liquid).specific_weight * values("flow", flow, "flow") * values("head", head, "head")
    )


def _discharge_coefficient(value: Quantity) -> float:
    return number("discharge_coefficient", value, "number", above=0, most=1)


def orifice_flow(head: Quantity, diameter: Quantity, discharge_coefficient: float = 0.61) -> Values:
    """Torricelli's flow through a small hole, Q = C_d A √(2 g h), in m³/s. 0.61 suits a sharp edge.

    >>> round(orifice_flow("2 m", "50 mm"), 4)
    0.0075
    """
    jet = np.sqrt(2 * G * values("head", head, "head", least=0))
    return plain(_discharge_coefficient(discharge_coefficient) * area(diameter) * jet)


def venturi_flow(
    head_difference: Quantity, diameter: Quantity, throat: Quantity, discharge_coefficient: float = 0.98
) -> Values:
    """Q = C_d A_t √(2 g Δh / (1 - β⁴)), in m³/s, from the fall of the grade line into the throat.

    >>> round(venturi_flow("0.5 m", "200 mm", "100 mm"), 4)
    0.0249
    """
    beta = number("throat", throat, "length", above=0) / number("diameter", diameter, "length", above=0)
    if beta >= 1:
        raise HydrokitError("The throat must be narrower than the pipe. Are the two diameters swapped?")
    fall = values("head_difference", head_difference, "head", least=0)
    return orifice_flow(fall / (1 - beta**4), throat, discharge_coefficient)


def draining_time(
    tank_area: Quantity,
    diameter: Quantity,
    start_head: Quantity,
    end_head: Quantity = 0,
    discharge_coefficient: float = 0.61,
) -> Values:
    """The time for an upright tank to fall between two heads over its orifice, in s.

    t = 2 A_tank (√h₁ - √h₂) / (C_d A √(2g)), for a tank much wider than the orifice.

    >>> round(draining_time("10 m2", "100 mm", "4 m"))
    1885
    """
    start, end = (
        values("start_head", start_head, "head", least=0),
        values("end_head", end_head, "head", least=0),
    )
    if np.any(end > start):
        raise HydrokitError("end_head is above start_head, but a draining tank falls. Are the two swapped?")
    plan = values("tank_area", tank_area, "area", above=0)
    return plain(
        2 * plan * (np.sqrt(start) - np.sqrt(end)) / orifice_flow(1.0, diameter, discharge_coefficient)
    )


@dataclass(frozen=True, repr=False)
class Siphon(Result):
    """A siphon as it would run full. Where it `cavitates`, it cannot."""

    flow: float = shown("flow", "L/s")
    velocity: float = shown("velocity")
    crest_pressure_head: float = shown("head")
    crest_absolute_pressure: float = shown("pressure", "kPa")
    highest_crest: float = shown("length")
    cavitates: bool = shown()
    notes: tuple[str, ...] = ()


def siphon(
    drop: Quantity,
    crest: Quantity,
    diameter: Quantity,
    *,
    loss_before: float = 0,
    loss_after: float = 0,
    altitude: Quantity = 0,
    liquid: Liquid | str = WATER,
) -> Siphon:
    """A siphon with its free outlet `drop` below the tank's surface, and its `crest` above that surface.

    The losses are in velocity heads, before and after the crest.

    >>> round(siphon(drop="3 m", crest="2 m", diameter="50 mm").crest_pressure_head, 2)
    -5.0
    """
    fluid, height = liquids.liquid(liquid), number("crest", crest, "length", least=0)
    before = number("loss_before", loss_before, "number", least=0)
    after = number("loss_after", loss_after, "number", least=0)
    kinetic = number("drop", drop, "length", least=0) / (1 + before + after)
    speed = math.sqrt(2 * G * kinetic)
    gauge = -height - (1 + before) * kinetic
    absolute = atmospheric_pressure(number("altitude", altitude, "length")) + fluid.specific_weight * gauge
    spare = (absolute - fluid.vapour_pressure) / fluid.specific_weight
    warning = (
        "The crest would be below vapour pressure: the liquid boils there, and this flow is not reached."
    )
    return Siphon(
        flow=speed * area(number("diameter", diameter, "length")),
        velocity=speed,
        crest_pressure_head=gauge,
        crest_absolute_pressure=absolute,
        highest_crest=height + spare,
        cavitates=spare < 0,
        notes=(warning,) if spare < 0 else (),
    )


def v_notch_flow(head: Quantity, degrees: Quantity = 90, coefficient: float = 1.39) -> Values:
    """The flow over a thin triangular weir, Q = C tan(θ/2) h^2.5, in m³/s, for notches of 10° to 120°.

    >>> round(v_notch_flow("20 cm"), 4)
    0.0249
    """
    half = np.radians(values("degrees", degrees, "angle", least=10, most=120)) / 2
    c = number("coefficient", coefficient, "number", above=0)
    return plain(c * np.tan(half) * values("head", head, "length", least=0) ** 2.5)
