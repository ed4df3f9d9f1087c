"""A whole design of the 54 km main, worked out from a few choices."""

from dataclasses import dataclass
from functools import lru_cache
from html import escape

import numpy as np

from ...errors import HydrokitError
from ...units import METRE_OF_WATER, Array, Quantity, number, values
from ..bernoulli import hydraulic_power
from ..momentum import thrust
from ..pipelines import pipes_in_series
from ..results import html_table
from ..transients.boundaries import AirVessel, ClosingValve, PumpTrip
from ..transients.estimates import air_valve_size
from ..transients.mains import ElasticMain
from ..transients.outcome import Transient
from ..transients.solver import transient
from .checks import Check, filter_checks, pressure_checks, station_checks
from .costs import pump_head, yearly_costs
from .route import LAKE_WATER, Leg, transmission_route

OPEN_VALVE = 1.0  # m, taken as lost in the gravity main's end valve when it is wide open
VALVE_SIZES = 50, 80, 100, 150, 200  # mm
KGF_CM2 = 10 * METRE_OF_WATER
CAVEATS = (
    "The ground profile and the prices are made up. Costs leave out stations, vessels and the pipes' class.",
    "Not checked: the intake line's surge, the motors, the line valves' spacing and the village branches.",
    "Surges are simulated with the pumps stopping at once, and with no help from air valves.",
    "The standards' limits are as one design report quotes them. Check the current editions.",
)


@dataclass(frozen=True, repr=False)
class TransmissionDesign:
    """The `choices`, the `sizes` that follow from them, and the `checks`. `runs` holds each leg's surge.

    `yearly_cost` is in $, and `failures` names the checks that fail.
    """

    flow: float
    route: dict[str, Leg]
    runs: dict[str, Transient]
    yearly_cost: float
    choices: dict[str, str]
    sizes: dict[str, str]
    checks: tuple[Check, ...]

    @property
    def failures(self) -> list[str]:
        return [check.name for check in self.checks if not check.passed]

    @property
    def verdict(self) -> str:
        if not self.failures:
            return f"All {len(self.checks)} checks pass."
        return f"Failed, {len(self.failures)} of {len(self.checks)} checks: {'; '.join(self.failures)}."

    def __repr__(self) -> str:
        lines = [f"{name}: {text}" for name, text in (self.choices | self.sizes).items()]
        return "\n".join([self.verdict, *lines, *(", ".join(check.row()) for check in self.checks), *CAVEATS])

    def _repr_html_(self) -> str:
        parts = [
            f"<p><b>{escape(self.verdict)}</b></p>",
            html_table([*map(list, self.choices.items())], ["Choice", ""]),
            html_table([*map(list, self.sizes.items())], ["What follows", ""]),
            html_table(
                [check.row() for check in self.checks], ["Check", "Found", "Limit", "Set by", "Verdict"]
            ),
            f"<ul>{''.join(f'<li>{escape(caveat)}</li>' for caveat in CAVEATS)}</ul>",
        ]
        return f'<div class="tex2jax_ignore">{"".join(parts)}</div>'  # or dollar signs would start maths


_route = lru_cache(maxsize=8)(transmission_route)


@lru_cache(maxsize=32)  # a slider then runs only the leg that it changes
def _surge(
    name: str, diameter: float, flow: float, iron: float, plastic: float, protection: float
) -> Transient:
    """A power cut with so much air in the vessel or, on the gravity leg, a closure in so many seconds."""
    leg = _route(diameter, flow)[name]
    ratings = [iron if material == "iron" else plastic for material in leg.materials]
    main = ElasticMain(
        leg.pipes,
        leg.wave_speed,
        leg.chainage,
        leg.elevation,
        max_pressure=ratings,
        min_pressure=0,
        altitude=300,
    )
    if leg.efficiency is None:
        most = pipes_in_series(*leg.pipes).flow(leg.from_level - leg.to_level - OPEN_VALVE)
        valve = ClosingValve(most, protection, exponent=2, outlet_head=leg.to_level)
        return transient(main, leg.from_level, valve, protection + 300, reaches=30, column_separation=True)
    vessels = [AirVessel(protection)] if protection else []
    return transient(main, PumpTrip(flow=flow), leg.to_level, 900, protection=vessels, column_separation=True)


def _pair(name: str, value: Quantity, kind: str, least: float, most: float) -> Array:
    pair = np.ravel(values(name, value, kind, least=least, most=most))
    if len(pair) != 2:
        raise HydrokitError(f"{name} needs two values, and has {len(pair)}. Write it as [first, second].")
    return pair


def _valves(route: dict[str, Leg], summits: bool, least: float) -> str:
    """How many valves, of what stock size, and where."""
    places = [(leg.start + x) / 1000 for leg in route.values() for x in leg.turning_points(summits)]
    size = min(size for size in VALVE_SIZES if size >= 1000 * least)
    return f"{len(places)} of DN {size}, at km {', '.join(f'{km:.1f}' for km in places)}"


def _sizes(route: dict[str, Leg], runs: dict[str, Transient], diameter: float, flow: float) -> dict[str, str]:
    sizes, service = {}, 0.0
    for name, leg in route.items():
        if leg.efficiency:
            head = pump_head(leg, flow)
            power = hydraulic_power(flow / 2, head, LAKE_WATER) / leg.efficiency / 1000
            sizes[f"Pumps, {name}"] = (
                f"two at work, each {1800 * flow:.0f} m³/h at {head:.0f} m, {power:.0f} kW"
            )
    for name, run in runs.items():
        service = max(service, float((run.steady_head - run.elevation).max()) * METRE_OF_WATER)
        for vessel in run.protection:
            most = np.asarray(vessel.air_volume).max()
            sizes[f"Air vessel, {name}"] = f"{1.3 * most:.0f} m³, for air that swells to {most:.0f} m³"
    air = air_valve_size(flow)
    sizes["Air valves at summits"] = _valves(route, True, max(air.filling, air.draining))
    sizes["Drains at low points"] = _valves(route, False, diameter / 6)
    test = max(service, min(1.5 * service, 25 * KGF_CM2))
    force = thrust(test, diameter * 0.532 / 0.5, bend=45)  # a socket joint exposes the outside diameter
    sizes["Worst 45° bend"] = (
        f"{force / 1000:.0f} kN when tested at {test / KGF_CM2:.1f} kgf/cm², "
        f"on a block that bears on {1.5 * force / KGF_CM2:.1f} m² of trench wall"
    )
    return sizes


def transmission_design(
    flow: Quantity,
    diameter: Quantity,
    *,
    iron_class: Quantity = "25 bar",
    plastic_class: Quantity = "10 bar",
    air_volumes: Quantity = (10, 35),
    closure_time: Quantity = 600,
    pump_limit: Quantity = "630 m3/h",
    filter_diameters: Quantity = (1.0, 0.8),
) -> TransmissionDesign:
    """Size and check lesson 16's main, for a `flow` of 0.05 to 1 m³/s and a nominal `diameter` of 0.3 to 1 m.

    The classes are the greatest pressures allowed in the iron and the PVC: a bare number is a head in m.
    `air_volumes` is the air in the vessels of stations 1 and 2, in m³, with 0 for no vessel. The gravity
    main's end valve shuts from wide open in `closure_time`, as φ = (1 − t/t_c)². A limiter holds each pump
    to `pump_limit`. `filter_diameters` are those of a village's gravel and sand filters.

    >>> transmission_design("281 L/s", "500 mm").failures
    ['Upflow gravel filter: rate', 'Sand filter: rate']
    """
    q = number("flow", flow, "flow", least=0.05, most=1)
    size = number("diameter", diameter, "length", least=0.3, most=1)
    iron, plastic = _rating("iron_class", iron_class), _rating("plastic_class", plastic_class)
    air = _pair("air_volumes", air_volumes, "volume", 0, 100)
    closure = number("closure_time", closure_time, "time", least=0, most=3600)
    limit = number("pump_limit", pump_limit, "flow", above=0, most=1)
    filters = _pair("filter_diameters", filter_diameters, "length", 0.1, 10)

    route = dict(_route(size, q))
    protection = {"first lift": air[0], "gravity": closure, "second lift": air[1]}
    runs = {name: _surge(name, size, q, iron, plastic, float(how)) for name, how in protection.items()}
    checks = [
        *station_checks(q, limit),
        Check("Gravity: capacity", 1000 * runs["gravity"].steady_flow, "L/s", "design flow", least=1000 * q),
        *(check for name, run in runs.items() for check in pressure_checks(name, route[name], run)),
        *filter_checks(filters),
    ]
    choices = {
        "Design flow": f"{1000 * q:.0f} L/s",
        "Diameter": f"DN {1000 * size:.0f}",
        "Pressure head allowed": f"{iron:.0f} m in iron, {plastic:.0f} m in PVC",
        "Air in the vessels": f"{air[0]:g} m³ and {air[1]:g} m³",
        "Gravity main's closure": f"{closure:g} s",
        "Flow limiter": f"{3600 * limit:.0f} m³/h a pump",
        "Filters": f"gravel {filters[0]:g} m, sand {filters[1]:g} m across",
    }
    pipes, energy = yearly_costs(route, size, q)
    cost = f"${(pipes + energy) / 1e6:.2f} million: pipes {pipes / 1e6:.2f}, energy {energy / 1e6:.2f}"
    sizes = _sizes(route, runs, size, q) | {"Yearly cost": cost}
    return TransmissionDesign(q, route, runs, pipes + energy, choices, sizes, tuple(checks))


def _rating(name: str, value: Quantity) -> float:
    head = number(name, value, "head", above=0, most=1000)
    if head <= 40:  # no main is this weak, and the usual classes in bar are these very numbers
        raise HydrokitError(f'{name} is a head of only {head:g} m. For PN {head:g}, write "{head:g} bar".')
    return head
