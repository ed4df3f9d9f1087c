"""Choosing the kind of impeller, and the motor to turn it."""

from dataclasses import dataclass

import numpy as np

from ...errors import NoSolutionError
from ...units import Quantity, Values, figures, from_unit, number, values
from ..results import Result, shown
from ..tables import rows

MOTORS_CV = "0.25 0.33 0.5 0.75 1 1.5 2 3 4 5 6 7.5 10 12.5 15 20 25 30 40 50 60 75 100 125 150 175 200 250 300 350 400 450 500"


def specific_speed(speed: Quantity, flow: Quantity, head: Quantity) -> Values:
    """n_q = n √Q / H^0.75, in rpm, m³/s and m, for one stage at its best-efficiency point.

    `hk.table("specific_speed_conventions")` converts it to other conventions.

    >>> round(specific_speed("1430 rpm", "191 m3/h", "36 m"), 1)
    22.4
    """
    n, q = values("speed", speed, "shaft speed", above=0), values("flow", flow, "flow", above=0)
    return n * q**0.5 / values("head", head, "head", above=0) ** 0.75


@dataclass(frozen=True, repr=False)
class MotorSize(Result):
    """The least rating for a duty, and the next one on sale."""

    margin: float = shown("number", "%")
    derating: float = shown("number", "%")
    required_power: float = shown("power", "cv")
    rating: float = shown("power", "cv")


def size_motor(shaft_power: Quantity, celsius: Quantity = 40, *, sizes: Quantity = None) -> MotorSize:
    """The motor for a pump's greatest shaft power: rating ≥ P (1 + margin) / derating.

    The margin (50 % for the smallest, 10 % above 25 cv) and the derating in a room from 40 to 60 °C are
    those of the tables "motor_margins" and "motor_derating". `sizes` lists the ratings on sale; by
    default they are the usual ones from 0.25 to 500 cv.

    >>> round(size_motor("81 cv").rating / 735.5)
    100
    """
    power, cv = number("shaft_power", shaft_power, "power", above=0), from_unit(1.0, "cv")
    margin = (
        next(percent for limit, _, percent in rows("motor_margins") if power <= limit * cv * (1 + 1e-9)) / 100
    )
    rooms, usable = np.transpose(rows("motor_derating"))
    derating = (
        float(np.interp(number("celsius", celsius, "temperature", most=rooms[-1]), rooms, usable)) / 100
    )
    required = power * (1 + margin) / derating
    on_sale = [float(size) * cv for size in MOTORS_CV.split()] if sizes is None else sizes
    enough = [
        size for size in np.ravel(values("sizes", on_sale, "power", above=0)) if size >= required * (1 - 1e-9)
    ]
    if not enough:
        raise NoSolutionError(
            f"The duty needs a motor of {figures(required / cv)} cv, more than any of the sizes. "
            'List larger ones, as in sizes=["600 cv", "750 cv"].'
        )
    return MotorSize(margin, derating, required, float(min(enough)))
