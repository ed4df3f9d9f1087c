"""Water from 0 to 100 °C, and a few other liquids."""

import math
from dataclasses import dataclass
from functools import lru_cache

from ..errors import HydrokitError
from ..units import Quantity, number
from .results import Result, shown
from .tables import look_up

G = 9.81  # m/s², throughout the course


@dataclass(frozen=True, repr=False, init=False)
class Liquid(Result):
    """A liquid of your own. What you leave out is near that of cold water, as in hand calculations.

    >>> Liquid(density=1000, kinematic_viscosity=1.31e-6).specific_weight
    9810.0
    """

    density: float = shown("density")
    kinematic_viscosity: float = shown("kinematic viscosity")
    vapour_pressure: float = shown("pressure", "kPa")
    bulk_modulus: float = shown("pressure", "GPa")

    def __init__(
        self,
        density: Quantity = 1000.0,
        kinematic_viscosity: Quantity = 1e-6,
        vapour_pressure: Quantity = 2339.0,
        bulk_modulus: Quantity = 2.2e9,
    ) -> None:
        vars(self).update(
            density=number("density", density, "density", above=0),
            kinematic_viscosity=number(
                "kinematic_viscosity", kinematic_viscosity, "kinematic viscosity", above=0
            ),
            vapour_pressure=number("vapour_pressure", vapour_pressure, "pressure", least=0),
            bulk_modulus=number("bulk_modulus", bulk_modulus, "pressure", above=0),
        )

    @property
    def dynamic_viscosity(self) -> float:
        """μ = ρ ν, in Pa·s."""
        return self.density * self.kinematic_viscosity

    @property
    def specific_weight(self) -> float:
        """γ = ρ g, in N/m³."""
        return self.density * G


def water(celsius: Quantity = 20) -> Liquid:
    """Fresh water at atmospheric pressure, from 0 to 100 °C.

    Density follows Kell (1975), viscosity Pátek and others (2009), vapour pressure Wagner and
    Pruss (1993), and the bulk modulus is ρc² with Marczak's (1997) speed of sound.

    >>> round(water(20).density, 1)
    998.2
    """
    return _water(number("celsius", celsius, "temperature", least=0, most=100))


@lru_cache(maxsize=256)
def _water(t: float) -> Liquid:
    def polynomial(*coefficients: float) -> float:
        return sum(c * t**power for power, c in enumerate(coefficients))

    kelvin = t + 273.15
    density = polynomial(999.83952, 16.945176, -7.9870401e-3, -46.170461e-6, 105.56302e-9, -280.54253e-12)
    density /= 1 + 16.879850e-3 * t
    terms = (280.68, -1.9), (511.45, -7.7), (61.131, -19.6), (0.45903, -40.0)
    viscosity = 1e-6 * sum(a * (kelvin / 300) ** b for a, b in terms)
    below_critical = 1 - kelvin / 647.096
    factors = -7.85951783, 1.84408259, -11.7866497, 22.6807411, -15.9618719, 1.80122502
    series = sum(a * below_critical**b for a, b in zip(factors, (1, 1.5, 3, 3.5, 4, 7.5), strict=True))
    vapour_pressure = 22.064e6 * math.exp(647.096 / kelvin * series)
    sound = polynomial(1402.385, 5.038813, -5.799136e-2, 3.287156e-4, -1.398845e-6, 2.787860e-9)
    return Liquid(density, viscosity / density, vapour_pressure, density * sound**2)


WATER = water()

# Typical handbook values at 20 °C; oils and fuels vary from one product to the next.
_LIQUIDS = {
    "water": WATER,
    "sea water": Liquid(1025, 1.05e-6, 2300, 2.37e9),
    "mercury": Liquid(13546, 1.15e-7, 0.17, 28.5e9),
    "glycerine": Liquid(1261, 1.12e-3, 0.01, 4.5e9),
    "lubricating oil": Liquid(890, 3.3e-4, 1, 1.5e9),
    "diesel": Liquid(840, 4e-6, 300, 1.5e9),
    "ethanol": Liquid(789, 1.52e-6, 5900, 1.06e9),
}


def liquid(name: str | Liquid) -> Liquid:
    """A liquid at 20 °C: water, sea water, mercury, glycerine, lubricating oil, diesel or ethanol.

    Every `liquid=` argument in hydrokit takes one of these names, `water(celsius)` or a `Liquid`.

    >>> liquid("mercury").density
    13546.0
    """
    if isinstance(name, Liquid):
        return name
    if not isinstance(name, str):
        raise HydrokitError(
            f'liquid = {name!r} is not a liquid. Give hk.water(30) or a name, such as "diesel".'
        )
    return look_up("liquid", name, _LIQUIDS)
