"""The route of the 54 km main. Lengths, bores and water levels are a real scheme's; the ground is made up."""

from dataclasses import dataclass

import numpy as np

from ...units import Array, Quantity, number
from ..liquids import G, Liquid
from ..pipes import Pipe
from ..results import Result, hidden, shown
from ..transients.estimates import allievi_wave_speed

LAKE_WATER = Liquid(1000, kinematic_viscosity=8.96e-7, vapour_pressure=3140)  # at 25 °C
FITTINGS = 1.05  # fittings add 5 % to the friction

# At DN 500: the bore, the roughness and the wall, in m, and the wall's modulus, in Pa
_MATERIALS = {
    "HDPE": (0.507, 1e-5, 0.0267, 1e9),
    "iron": (0.508, 1e-4, 0.012, 170e9),
    "PVC": (0.489, 1e-5, 0.0213, 3e9),
}
# The lengths of each material; the water levels at the two ends; the station's resistance; the pumps' efficiency
_LEGS = {
    "intake": ({"HDPE": 718, "iron": 33}, 185.0, 211.0, 46.0, 0.82),
    "first lift": ({"iron": 22000, "PVC": 1890}, 208.5, 337.0, 20.5, 0.70),
    "gravity": ({"PVC": 10610}, 337.0, 301.5, 0.0, None),
    "second lift": ({"iron": 10990, "PVC": 8380}, 299.0, 435.5, 20.5, 0.70),
}
_PROFILES = {
    "intake": {0: 186, 718: 204, 751: 208},
    "first lift": {0: 208, 3000: 226, 5500: 214, 9000: 252, 12000: 236, 16000: 305, 18500: 268, 22000: 290, 23890: 326},
    "gravity": {0: 326, 2000: 292, 4200: 309, 7000: 246, 10610: 298},
    "second lift": {0: 296, 3000: 322, 5000: 308, 8500: 354, 10990: 376, 13500: 422, 16000: 388, 19370: 430},
}  # fmt: skip


@dataclass(frozen=True, repr=False)
class Leg(Result):
    """The main from one free surface to the next. `chainage` runs from its own `start` along the route."""

    pipes: tuple[Pipe, ...] = hidden()
    chainage: Array = hidden()
    elevation: Array = hidden()
    materials: tuple[str, ...] = shown()
    start: float = shown("length", "km")
    length: float = shown("length", "km")
    from_level: float = shown("head")
    to_level: float = shown("head")
    wave_speed: Array = shown("velocity")
    station_resistance: float = shown("resistance")
    efficiency: float | None = shown("number", "%")

    def head_loss(self, flow: Quantity) -> float:
        """The loss in its pipes and their fittings, in m. The station's own is not included."""
        return sum(pipe.head_loss(flow) for pipe in self.pipes)

    def turning_points(self, summits: bool) -> Array:
        """The chainages of its summits, or else of its low points."""
        turn = np.diff(np.sign(np.diff(self.elevation)))
        return self.chainage[1:-1][turn < 0 if summits else turn > 0]


def transmission_route(diameter: Quantity = 0.5, flow: Quantity = 0.281) -> dict[str, Leg]:
    """The four legs of lesson 16's main, by name, for a nominal `diameter` from 0.3 to 1 m.

    Bores and walls keep their proportions at DN 500, and wave speeds are Allievi's. Each pipe has a
    `minor_loss` worth 5 % of its friction at `flow`. Pumps lift from their lowest level to a full tank.
    Lengths and levels are those of a real scheme, and the ground profile is made up to fit them.

    >>> leg = transmission_route("500 mm")["first lift"]
    >>> leg.length, round(leg.head_loss("281 L/s"))
    (23890.0, 72)
    """
    scale = number("diameter", diameter, "length", least=0.3, most=1) / 0.5
    q = number("flow", flow, "flow", least=0.05, most=1)
    route, start = {}, 0.0
    for name, (lengths, low, high, resistance, efficiency) in _LEGS.items():
        pipes, speeds = [], []
        for material, length in lengths.items():
            bore, roughness, wall, modulus = _MATERIALS[material]
            bare = Pipe(length, bore * scale, roughness, liquid=LAKE_WATER)
            fittings = (FITTINGS - 1) * bare.friction_factor(q) * length / bare.diameter
            pipes.append(Pipe(length, bare.diameter, roughness, fittings, liquid=LAKE_WATER))
            speeds.append(allievi_wave_speed(bore, wall, 1e10 * G / modulus))
        x, z = np.array(list(_PROFILES[name].items()), dtype=float).T
        route[name] = Leg(
            tuple(pipes), x, z, tuple(lengths), start, float(x[-1]), low, high, np.array(speeds), resistance, efficiency
        )  # fmt: skip
        start += float(x[-1])
    return route
