"""Water hammer by hand: wave speed, Joukowsky, Michaud and a pump's run-down."""

import math
from dataclasses import dataclass

import numpy as np

from ...errors import HydrokitError
from ...units import Quantity, Values, number, plain, values
from .. import liquids, tables
from ..liquids import WATER, G, Liquid
from ..results import Result, shown
from ..statics import atmospheric_pressure

WAVE_SPEEDS = {"least": 10.0, "most": 2500.0}  # m/s, from a rubber hose to beyond any liquid in a rigid pipe


def vapour_head(liquid: Liquid = WATER, altitude: float = 0.0) -> float:
    """The gauge pressure head at which the liquid boils: about -10 m."""
    return (liquid.vapour_pressure - atmospheric_pressure(altitude)) / liquid.specific_weight


def _slenderness(diameter: Quantity, wall: Quantity) -> Values:
    bore = values("diameter", diameter, "length", above=0, most=20)
    thickness = values("wall", wall, "length", above=0)
    if np.any(thickness > bore / 2):
        raise HydrokitError(
            f'wall = {np.max(thickness):g} m is over half the bore. Did you mean "{np.max(thickness):g} mm"?'
        )
    return bore / thickness


def wave_speed(
    diameter: Quantity,
    wall: Quantity,
    material: Quantity,
    *,
    anchoring: str = "joints",
    poisson: Quantity = 0.3,
    liquid: Liquid | str = WATER,
) -> Values:
    """The speed of a pressure wave in a thin-walled pipe, a = 1/√[ρ (1/E_w + ψ D/(E e))], in m/s.

    `diameter` is the bore and `wall` the thickness e. `material` is a name from `table("pipe_elasticity")`
    or the modulus E. `anchoring` gives ψ from Poisson's ratio ν: "joints" (free to slide) is 1, "upstream"
    (held at that end only) is 1 - ν/2, and "throughout" is 1 - ν². Under D/e = 25 the result is a little high.

    >>> round(wave_speed("300 mm", "6 mm", "steel")), round(wave_speed("300 mm", "12 mm", "pvc"))
    (1191, 338)
    """
    if tables.is_name(material):
        moduli = {name: 1e9 * gigapascals for name, gigapascals, _ in tables.rows("pipe_elasticity")}
        material = tables.look_up("pipe material", material, moduli)
    modulus = values("material (the wall's modulus)", material, "pressure", least=1e6)
    nu = values("poisson", poisson, "number", least=0, most=0.5)
    restraints = {"joints": 1.0, "upstream": 1 - nu / 2, "throughout": 1 - nu**2}
    stretch = tables.look_up("anchoring", anchoring, restraints) * _slenderness(diameter, wall) / modulus
    fluid = liquids.liquid(liquid)
    return plain((fluid.density * (1 / fluid.bulk_modulus + stretch)) ** -0.5)


def allievi_wave_speed(diameter: Quantity, wall: Quantity, k: Quantity) -> Values:
    """Allievi's form of the wave speed, a = 9900/√(48.3 + k D/e), in m/s, for cold water only.

    `k` is 98.1/E with E in GPa, or a material's name from `table("pipe_elasticity")`.

    >>> round(allievi_wave_speed("53 mm", "3.65 mm", "steel"))
    1330
    """
    if tables.is_name(k):
        k = tables.look_up("pipe material", k, {row[0]: row[2] for row in tables.rows("pipe_elasticity")})
    return plain(9900 / np.sqrt(48.3 + values("k", k, "number", least=0) * _slenderness(diameter, wall)))


@dataclass(frozen=True, repr=False)
class SurgeEstimate(Result):
    """The surge at a valve or pump by the hand formulas. Heads are pressure heads at that place."""

    reflection_time: float = shown("time")
    period: float = shown("time")
    slow: bool = shown()
    joukowsky: float = shown("head")
    surge: float = shown("head")
    max_head: float = shown("head")
    min_head: float = shown("head")
    below_vapour: bool = shown()
    within_class: bool | None = shown()
    notes: tuple[str, ...] = ()


def surge_estimate(
    length: Quantity,
    wave_speed: Quantity,
    velocity: Quantity,
    closure_time: Quantity = 0,
    *,
    steady_head: Quantity,
    max_pressure: Quantity = None,
) -> SurgeEstimate:
    """The surge when `velocity` falls linearly to nothing in `closure_time`, without friction.

    Up to the reflection time 2L/a the closure is rapid, and ΔH = a v/g (Joukowsky). After it, it is slow, and
    ΔH = 2 L v/(g t_c) (Michaud). The extremes are the pressure head `steady_head` ± ΔH, and `max_pressure` is
    the pipe's class. Few valves cut the velocity linearly, so Michaud's figure is not a bound.

    >>> hand = surge_estimate("2 km", 1330, 2, "5 s", steady_head=30, max_pressure="16 bar")
    >>> hand.slow, round(hand.surge), hand.within_class
    (True, 163, False)
    """
    a = number("wave_speed", wave_speed, "velocity", **WAVE_SPEEDS)
    reflection = 2 * number("length", length, "length", above=0) / a
    closure = number("closure_time", closure_time, "time", least=0)
    steady = number("steady_head", steady_head, "head", above=vapour_head())
    joukowsky = a * number("velocity", velocity, "velocity", least=0) / G
    surge = joukowsky * reflection / max(closure, reflection)
    limit = None if max_pressure is None else number("max_pressure", max_pressure, "head", above=0)
    boils = steady - surge < vapour_head()
    note = "min_head is below vapour pressure and cannot occur: the column may part, and rejoin with a higher peak."
    return SurgeEstimate(
        reflection_time=reflection,
        period=2 * reflection,
        slow=closure > reflection,
        joukowsky=joukowsky,
        surge=surge,
        max_head=steady + surge,
        min_head=steady - surge,
        below_vapour=boils,
        within_class=None if limit is None else steady + surge <= limit,
        notes=(note,) if boils else (),
    )


def rundown_time(inertia: Quantity, speed: Quantity, power: Quantity) -> Values:
    """The time in which a pump that has lost its drive falls to half speed, I ω²/P, in s.

    `inertia` is that of all that turns, `speed` is in rpm and `power` is the shaft power before the trip.
    The torque is taken to fall with the square of the speed, so the speed ratio is 1/(1 + t/this time).

    >>> round(rundown_time("6.32 kg m2", 1750, "118.8 kW"), 2)
    1.79
    """
    omega = values("speed", speed, "shaft speed", above=0) * math.pi / 30
    stored = values("inertia", inertia, "inertia", least=0) * omega**2
    return stored / values("power", power, "power", above=0)


@dataclass(frozen=True, repr=False)
class AirValveSize(Result):
    """The orifices that let the air out of a main as it fills, and in as it drains."""

    filling: float = shown("length", "mm")
    draining: float = shown("length", "mm")


def air_valve_size(
    flow: Quantity, differential: Quantity = 3.5, discharge_coefficient: float = 0.6, celsius: Quantity = 25
) -> AirValveSize:
    """The air valve whose air keeps pace with a `flow` of water, at a `differential` head across it.

    The air flows as in an ideal nozzle, m = C_d A p₁ √[7 (r^(10/7) - r^(12/7))/(R T)] with r = p₂/p₁, at sea
    level. Beyond a differential of 4.8 m it would reach the speed of sound. Check against the maker's chart.

    >>> round(air_valve_size("281 L/s").filling, 3)
    0.058
    """
    water = number("flow", flow, "flow", above=0)
    step = 1000 * G * number("differential", differential, "head", above=0, most=4.8)
    coefficient = number("discharge_coefficient", discharge_coefficient, "number", above=0, most=1)
    rt = 287.05 * (273.15 + number("celsius", celsius, "temperature", least=-40, most=100))
    outside = atmospheric_pressure()

    def orifice(inside: float) -> float:
        before = max(inside, outside)
        r = min(inside, outside) / before
        mass_flux = coefficient * before * math.sqrt(7 * (r ** (10 / 7) - r ** (12 / 7)) / rt)
        return math.sqrt(4 / math.pi * water * inside / rt / mass_flux)

    return AirValveSize(orifice(outside + step), orifice(outside - step))
