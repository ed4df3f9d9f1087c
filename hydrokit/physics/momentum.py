"""The forces that water puts on plates and fittings."""

import numpy as np

from ..units import Quantity, Values, plain, values
from . import liquids
from .bernoulli import area, velocity
from .liquids import WATER, Liquid


def jet_force(flow: Quantity, diameter: Quantity, liquid: Liquid | str = WATER) -> Values:
    """The force of a jet on a fixed plate square to it, F = ρ Q v, in N.

    >>> round(jet_force("20 m3/h", "50 mm"), 1)
    15.7
    """
    return liquids.liquid(liquid).density * values("flow", flow, "flow") * velocity(flow, diameter)


def thrust(
    pressure: Quantity,
    diameter: Quantity,
    *,
    bend: Quantity = None,
    flow: Quantity = 0,
    liquid: Liquid | str = WATER,
) -> Values:
    """The force that a fitting's anchor must hold, in N, at a gauge pressure.

    R = 2 (p A + ρ Q v) sin(θ/2) on a bend of `bend` degrees. Without a bend it is p A + ρ Q v, as on
    a cap, a shut valve or a tee's branch. On a reducer it is the difference between its two ends.

    >>> round(thrust("600 kPa", "300 mm", bend=90))
    59979
    """
    push = values("pressure", pressure, "pressure") * area(diameter) + jet_force(flow, diameter, liquid)
    if bend is None:
        return push
    return plain(2 * push * np.sin(np.radians(values("bend", bend, "angle", least=0, most=180)) / 2))
