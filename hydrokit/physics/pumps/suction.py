"""The suction side: how far the water at a pump's inlet is from boiling."""

import numpy as np

from ...errors import HydrokitError
from ...units import Quantity, Values, plain, values
from .. import liquids
from ..liquids import WATER, Liquid
from ..statics import atmospheric_pressure


def npsh_available(
    suction_lift: Quantity,
    suction_loss: Quantity = 0,
    liquid: Liquid | str = WATER,
    altitude: Quantity = 0,
    *,
    surface_pressure: Quantity = None,
) -> Values:
    """NPSH_a = (p_surface − p_vapour)/(ρ g) − lift − loss, in m.

    `suction_lift` is the pump's height above the water surface, and is negative for a flooded suction.
    The surface is under the standard atmosphere at `altitude`, or under an absolute `surface_pressure`.

    >>> round(npsh_available("4 m", "0.8 m"), 2)
    5.31
    """
    fluid, height = liquids.liquid(liquid), values("altitude", altitude, "length")
    if surface_pressure is None:
        surface = atmospheric_pressure(height)
    elif np.any(height != 0):
        raise HydrokitError("Give either altitude or surface_pressure: each sets the pressure on the water.")
    else:
        surface = values("surface_pressure", surface_pressure, "pressure", above=0)
    lift, loss = (
        values("suction_lift", suction_lift, "length"),
        values("suction_loss", suction_loss, "head", least=0),
    )
    return (surface - fluid.vapour_pressure) / fluid.specific_weight - lift - loss


def max_suction_lift(
    npsh_required: Quantity,
    suction_loss: Quantity = 0,
    liquid: Liquid | str = WATER,
    altitude: Quantity = 0,
    *,
    margin: Quantity = None,
    surface_pressure: Quantity = None,
) -> Values:
    """The highest that a pump may sit above the water, in m; negative where it must sit below.

    It leaves NPSH_a = NPSH_r + `margin`. Unless told, the margin is the larger of 0.5 m and 20 % of NPSH_r.

    >>> round(max_suction_lift("3.5 m", "0.4 m"), 2)
    5.51
    """
    needed = values("npsh_required", npsh_required, "head", least=0)
    spare = np.maximum(0.5, 0.2 * needed) if margin is None else values("margin", margin, "head", least=0)
    return plain(
        npsh_available(0, suction_loss, liquid, altitude, surface_pressure=surface_pressure) - needed - spare
    )
