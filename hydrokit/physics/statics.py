"""Water at rest: pressure, head, the atmosphere and manometers."""

from ..errors import unknown
from ..units import Quantity, Values, values
from . import liquids
from .liquids import WATER, G, Liquid

SEA_LEVEL_PRESSURE = 101325.0  # Pa


def pressure(head: Quantity, liquid: Liquid | str = WATER) -> Values:
    """The pressure under a column of liquid, p = ρ g h, in Pa.

    >>> round(pressure("10 m"))
    97924
    """
    return liquids.liquid(liquid).specific_weight * values("head", head, "head")


def pressure_head(pressure: Quantity, liquid: Liquid | str = WATER) -> Values:
    """The height of liquid that a pressure holds up, h = p / (ρ g), in m.

    >>> round(pressure_head("1 atm", "mercury"), 2)
    0.76
    """
    return values("pressure", pressure, "pressure") / liquids.liquid(liquid).specific_weight


def atmospheric_pressure(altitude: Quantity = 0, method: str = "standard") -> Values:
    """The absolute pressure of the air, in Pa.

    "standard" is the International Standard Atmosphere, up to 11 km. "rule" is the design rule
    H = 13.6 (760 - 0.081 z) / 1000 metres of water of 1000 kg/m³, up to 2000 m.

    >>> round(atmospheric_pressure("1000 m"))
    89875
    """
    if method == "rule":
        z = values("altitude", altitude, "length", least=-500, most=2000)
        return 13.6 * (760 - 0.081 * z) * G
    if method != "standard":
        raise unknown("method", method, ["standard", "rule"])
    z = values("altitude", altitude, "length", least=-500, most=11000)
    return SEA_LEVEL_PRESSURE * (1 - 2.25577e-5 * z) ** 5.25588


def manometer(
    reading: Quantity, gauge_liquid: Liquid | str = "mercury", liquid: Liquid | str = WATER
) -> Values:
    """The pressure difference across a U-tube whose taps are level, Δp = (ρ_m - ρ) g R, in Pa.

    A gauge liquid lighter than the pipe's stands in an inverted U, and the difference keeps its sign.

    >>> round(manometer("100 mm"))
    12309
    """
    contrast = abs(liquids.liquid(gauge_liquid).density - liquids.liquid(liquid).density)
    return contrast * G * values("reading", reading, "length")
