"""A grain that sinks through still water."""

import math

from ..errors import HydrokitError, NoSolutionError
from ..units import Quantity, number
from .liquids import G, Liquid, water

MAX_REYNOLDS = 1e4


def settling_velocity(diameter: Quantity, density: Quantity = 2650, liquid: Liquid | None = None) -> float:
    """The terminal velocity of a lone sphere, in m/s: v² = 4 g d (ρ_s/ρ − 1) / (3 C_D).

    The drag coefficient C_D = 24/Re + 3/√Re + 0.34 holds up to Re = 10 000, and tends to Stokes's law
    as Re falls below 1. The grain is sand and the liquid is water at 20 °C, unless told.

    >>> round(settling_velocity("0.2 mm"), 3)
    0.026
    """
    fluid = liquid or water()
    d = number("diameter", diameter, "length", least=1e-9, most=1)
    grain = number("density", density, "density", above=0)
    if grain <= fluid.density:
        raise NoSolutionError(
            f"A grain of density {grain:g} kg/m³ does not sink in a liquid of {fluid.density:.0f} kg/m³. "
            "Give its density in kg/m³, such as 2650 for sand."
        )
    weight = 4 * G * d * (grain / fluid.density - 1) / 3
    speed = math.sqrt(weight)
    for _ in range(60):  # each pass at least halves the error in log v
        reynolds = speed * d / fluid.kinematic_viscosity
        speed = math.sqrt(weight / (24 / reynolds + 3 / math.sqrt(reynolds) + 0.34))
    if reynolds > MAX_REYNOLDS:
        raise HydrokitError(
            f"A grain of diameter = {d:g} m falls at Re = {reynolds:.3g}, beyond the drag law's "
            f'{MAX_REYNOLDS:.0f}. Did you mean "{d:g} mm"?'
        )
    return speed
