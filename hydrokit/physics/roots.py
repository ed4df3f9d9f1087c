"""Root finding, for the equations that cannot be turned round by algebra."""

import math
from collections.abc import Callable

import numpy as np

from ..errors import NoSolutionError
from ..units import Values


def root(function: Callable[[float], float], low: float, high: float) -> float:
    """Where `function` crosses zero between two points at which its signs differ."""
    from scipy.optimize import brentq

    return brentq(function, low, high, xtol=1e-15 * abs(high - low) + 1e-300, rtol=1e-14, maxiter=200)


def invert(rising: Callable[[float], float], target: Values, guess: float = 1.0) -> Values:
    """The x at which `rising(x)` equals each target, for an odd function that rises without bound."""
    if not isinstance(target, float):
        return np.array([invert(rising, float(each), guess) for each in target.flat]).reshape(target.shape)
    if target == 0:
        return 0.0
    high = guess
    while rising(high) < abs(target):
        high *= 8
        if high > 1e30:
            raise NoSolutionError(f"Nothing here resists the flow enough to use up {abs(target):g}.")
    while rising(high / 8) > abs(target):
        high /= 8
    return math.copysign(root(lambda x: rising(x) / abs(target) - 1, high / 8, high), target)
