"""Two small problems, to learn how checking works."""

import math

from hydrokit.practice import Problem, between

round_tank = Problem(
    "00-round-tank",
    "A round tank",
    "A village's round tank is {diameter} across, and holds water {depth} deep.",
    hints=[
        "The volume is the area of the floor times the depth.",
        "A circle of diameter D has an area of π D²/4.",
    ],
    quick=True,
    diameter=between(5, 12, "m", step=0.5),
    depth=between(2.5, 5, "m", step=0.1),
)


@round_tank.part("m³", "V = (π D²/4) h.")
def volume(diameter: float, depth: float) -> float:
    """How much water is in it?"""
    return math.pi * diameter**2 / 4 * depth


volume.slip("This looks like the diameter used as a radius. The area is π D²/4.", lambda right: 4 * right)
volume.slip("This is the area of the floor. The depth is still to come.", lambda right, depth: right / depth)

tanker = Problem(
    "00-tanker",
    "Filling a tanker",
    "While a main is mended, a tanker takes water to a hospital. It holds {capacity}, and a hydrant fills it at {flow}.",
    hints=[
        "Time is volume over flow. `given.capacity` is in m³, and `given.flow` is already in m³/s.",
        "SI numbers give a time in seconds, and the answer is asked for in minutes.",
    ],
    quick=True,
    capacity=between(8, 20, "m³", step=1),
    flow=between(4, 12, "L/s", step=0.5),
)


@tanker.part("min", "t = V/Q, and there are 60 s in a minute.")
def filling_time(capacity: float, flow: float) -> float:
    """How long does it take to fill?"""
    return capacity / flow


filling_time.slip(
    "This looks like cubic metres divided by litres per second. Put the flow in m³/s first.",
    lambda right: right * 60 / 1000,
)
