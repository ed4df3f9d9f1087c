"""Reynolds number and Darcy's friction factor."""

import math
from collections.abc import Callable

import numpy as np

from ..errors import HydrokitError
from ..units import Quantity, Values, values
from . import liquids
from .liquids import WATER, Liquid
from .tables import look_up

LAMINAR_BELOW = 2000.0
TURBULENT_ABOVE = 4000.0
MAX_RELATIVE_ROUGHNESS = 0.2  # the Moody chart ends at 0.05; a choked old main may go somewhat past it


def reynolds(velocity: Quantity, diameter: Quantity, liquid: Liquid | str = WATER) -> Values:
    """Re = |v| D / ν.

    >>> round(reynolds("1 m/s", "100 mm"), -2)
    99700.0
    """
    speed = abs(values("velocity", velocity, "velocity"))
    return (
        speed * values("diameter", diameter, "length", above=0) / liquids.liquid(liquid).kinematic_viscosity
    )


def hydraulic_diameter(width: Quantity, height: Quantity) -> Values:
    """The diameter that stands in for a full rectangular duct, 4A/P = 2ab / (a + b), in m.

    >>> hydraulic_diameter(1, 3)
    1.5
    """
    a, b = values("width", width, "length", above=0), values("height", height, "length", above=0)
    return 2 * a * b / (a + b)


def _log10(x: Values) -> Values:
    # Solvers ask for one number at a time, for which math is several times faster than numpy.
    return math.log10(x) if isinstance(x, float) else np.log10(x)


def _colebrook(re: Values, e: Values) -> Values:
    """Solve x = -2 log10(e/3.7 + 2.51 x/Re) for x = 1/√f, by Newton's method."""
    wall, viscous = e / 3.7, 2.51 / re
    x = -2 * _log10(wall + 7 * viscous)  # one substitution, from the typical f = 0.02
    for _ in range(3):  # each step more than doubles the right digits: the third reaches the last one
        inside = wall + viscous * x
        x = x - (x + 2 * _log10(inside)) / (1 + 2 / math.log(10) * viscous / inside)
    return 1 / x**2


def _shacham(re: Values, e: Values) -> Values:
    return 0.25 / _log10(e / 3.7 - 5.02 / re * _log10(e / 3.7 + 14.5 / re)) ** 2


def _swamee_jain(re: Values, e: Values) -> Values:
    return 0.25 / _log10(e / 3.7 + 5.74 / re**0.9) ** 2


def _haaland(re: Values, e: Values) -> Values:
    return (-1.8 * _log10((e / 3.7) ** 1.11 + 6.9 / re)) ** -2


def _churchill(re: Values, e: Values) -> Values:
    a = (2.457 * math.log(10) * _log10((7 / re) ** 0.9 + 0.27 * e)) ** 16
    return 8 * ((8 / re) ** 12 + (a + (37530 / re) ** 16) ** -1.5) ** (1 / 12)


def _fully_rough(re: Values, e: Values) -> Values:
    if np.any(e == 0):
        raise HydrokitError('A smooth wall is never "fully-rough". Give a roughness, or use "colebrook".')
    return 0.25 / _log10(e / 3.7) ** 2


METHODS: dict[str, Callable[[Values, Values], Values]] = {
    "colebrook": _colebrook,
    "shacham": _shacham,
    "swamee-jain": _swamee_jain,
    "haaland": _haaland,
    "churchill": _churchill,
    "fully-rough": _fully_rough,
}


def friction_factor(
    reynolds: Quantity, relative_roughness: Quantity = 0, method: str = "colebrook"
) -> Values:
    """Darcy's friction factor f, for numbers or arrays.

    Below Re 2000, f = 64/Re (infinite at rest). Above Re 4000 it follows `method`:

    - "colebrook": 1/√f = -2 log10(ε/3.7D + 2.51/(Re √f)) (Colebrook, 1939), to machine precision
    - "shacham" (1980), "swamee-jain" (1976), "haaland" (1983), "churchill" (1977): explicit fits to it
    - "fully-rough": its limit at high Re

    In between, real flow flickers from one regime to the other. f is blended smoothly there, so
    that solvers converge; do not design in that range.

    >>> round(friction_factor(1e5, 1e-4), 6)
    0.018514
    """
    re = values("reynolds", reynolds, "number", least=0)
    e = values("relative_roughness", relative_roughness, "number", least=0)
    if (roughest := e if isinstance(e, float) else e.max(initial=0)) > MAX_RELATIVE_ROUGHNESS:
        raise HydrokitError(
            f"relative_roughness = {roughest:g} is far beyond the Moody chart, which ends at 0.05. "
            "Are the roughness and the diameter in the same unit?"
        )
    turbulent = look_up("friction method", method, METHODS)
    if isinstance(re, float) and isinstance(e, float) and re >= TURBULENT_ABOVE:
        return turbulent(re, e)
    re, e = np.broadcast_arrays(re, e)
    f = np.array(turbulent(np.maximum(re, LAMINAR_BELOW), e))
    if (slow := re < TURBULENT_ABOVE).any():
        way = np.clip((re[slow] - LAMINAR_BELOW) / (TURBULENT_ABOVE - LAMINAR_BELOW), 0, 1)
        weight = way**2 * (3 - 2 * way)  # level at both ends, so that the slope of f has no jump either
        with np.errstate(divide="ignore", over="ignore"):
            f[slow] = (1 - weight) * 64 / re[slow] + weight * f[slow]
    return f if f.ndim else float(f)
