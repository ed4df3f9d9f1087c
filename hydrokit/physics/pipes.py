"""One pipe, and its three problems: the loss, the flow and the diameter."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import HydrokitError, NoSolutionError
from ..units import Quantity, Values, figures, number, plain, values
from . import liquids, tables
from .friction import MAX_RELATIVE_ROUGHNESS, METHODS, friction_factor
from .liquids import WATER, G, Liquid
from .results import Result, hidden, shown
from .roots import invert, root

MAX_DIAMETER = 20.0  # m, wider than any water tunnel
NOMINAL_SIZES = (
    50,
    75,
    100,
    150,
    200,
    250,
    300,
    350,
    400,
    450,
    500,
    600,
    700,
    800,
    900,
    1000,
    1200,
    1500,
    2000,
)


@dataclass(frozen=True, repr=False, init=False)
class Pipe(Result):
    """A round pipe that runs full: h = (f L/D + K) v²/2g.

    `diameter` is the bore. `roughness` is a length or a material's name, and `minor_loss` is ΣK
    or the fittings by name (see `loss_coefficient`). `friction` is a method of `friction_factor`,
    or a fixed f. With `hazen_williams=C`, friction follows Q = 0.2785 C D^2.63 i^0.54 instead.
    A fixed f or a C needs no roughness.

    >>> main = Pipe("1.2 km", "200 mm", "cast iron", minor_loss=["entrance", "exit"])
    >>> round(main.head_loss("35 L/s"), 2), round(main.flow("10 m"), 4)
    (8.39, 0.0383)
    """

    length: float = shown("length")
    diameter: float = shown("length", "mm")
    roughness: float | None = shown("length", "mm")
    minor_loss: float = shown("number")
    liquid: Liquid = hidden()
    friction: str | float = hidden()
    hazen_williams: float | None = shown("number")

    def __init__(
        self,
        length: Quantity,
        diameter: Quantity,
        roughness: Quantity = None,
        minor_loss: Quantity = 0,
        *,
        liquid: Liquid | str = WATER,
        friction: str | float = "colebrook",
        hazen_williams: float | None = None,
    ) -> None:
        bore = number("diameter", diameter, "length", above=0, most=MAX_DIAMETER)
        if hazen_williams is not None:
            if friction != "colebrook":
                raise HydrokitError("Give either friction or hazen_williams: a pipe follows one law.")
            hazen_williams = number("hazen_williams", hazen_williams, "number", least=20, most=170)
        if tables.is_name(friction):
            tables.look_up("friction method", str(friction), METHODS)
        else:
            friction = number("friction", friction, "number", least=0, most=1)
        if roughness is None and hazen_williams is None and isinstance(friction, str):
            raise HydrokitError('The pipe needs a roughness, such as "0.1 mm" or "ductile iron".')
        vars(self).update(
            length=number("length", length, "length", least=0),
            diameter=bore,
            roughness=None if roughness is None else _wall(roughness, bore),
            minor_loss=number("minor_loss", tables.loss_coefficient(minor_loss), "number", least=0),
            liquid=liquids.liquid(liquid),
            friction=friction,
            hazen_williams=hazen_williams,
        )

    @property
    def area(self) -> float:
        """The area of the bore, in m²."""
        return math.pi * self.diameter**2 / 4

    def velocity(self, flow: Quantity) -> Values:
        """The mean velocity, in m/s, signed like the flow."""
        return values("flow", flow, "flow") / self.area

    def reynolds(self, flow: Quantity) -> Values:
        """The Reynolds number at a flow."""
        return abs(self.velocity(flow)) * self.diameter / self.liquid.kinematic_viscosity

    def friction_factor(self, flow: Quantity) -> Values:
        """Darcy's f at a flow; under Hazen-Williams, the f that gives the same loss."""
        return self._factor(abs(self.velocity(flow)))

    def _factor(self, speed: Values) -> Values:
        if self.hazen_williams is not None:
            unit_gradient_speed = 0.2785 * self.hazen_williams * self.diameter**2.63 / self.area
            with np.errstate(divide="ignore"):
                gradient_over_v2 = np.power(speed, 1 / 0.54 - 2) / unit_gradient_speed ** (1 / 0.54)
            return plain(2 * G * self.diameter * gradient_over_v2)
        if not isinstance(self.friction, str):
            return self.friction + 0 * speed
        reynolds = speed * self.diameter / self.liquid.kinematic_viscosity
        return friction_factor(reynolds, (self.roughness or 0.0) / self.diameter, self.friction)

    def head_loss(self, flow: Quantity) -> Values:
        """The head lost to friction and fittings, in m, signed like the flow."""
        v = self.velocity(flow)
        # At rest f is infinite and the loss is nil, so f is taken there at any other speed.
        f = self._factor(abs(v) + (abs(v) < 1e-200))
        return (f * self.length / self.diameter + self.minor_loss) * v * abs(v) / (2 * G)

    def flow(self, head_loss: Quantity) -> Values:
        """The flow that uses up a head, in m³/s, signed like the head."""
        return invert(self.head_loss, values("head_loss", head_loss, "head"), guess=self.area)

    def equivalent_length(self, flow: Quantity) -> Values:
        """The straight length that loses as much as the pipe's fittings at a flow, K D / f, in m."""
        f = self.friction_factor(flow)
        if np.any(f == 0):
            raise NoSolutionError("No length of frictionless pipe equals a fitting. Give a friction above 0.")
        return self.minor_loss * self.diameter / f


def _wall(roughness: Quantity, diameter: float = math.inf) -> float:
    if tables.is_name(roughness):
        height, advice = tables.roughness(roughness), "Check the diameter."
    else:
        height = number("roughness", roughness, "length", least=0)
        advice = f'Did you mean "{height:g} mm"?'
    # A bare 0.02 or more is millimetres taken for metres, however wide the pipe.
    suspect = isinstance(roughness, float | int) and height >= 0.02
    if suspect or height > MAX_RELATIVE_ROUGHNESS * diameter:
        pipe = f"a diameter of {diameter:g} m" if math.isfinite(diameter) else "a pipe"
        raise HydrokitError(f"roughness = {height:g} m is too large for {pipe}. {advice}")
    return height


@dataclass(frozen=True, repr=False)
class PipeSize(Result):
    """The exact diameter for a duty, and how the next size up behaves."""

    required_diameter: float = shown("length", "mm")
    diameter: float = shown("length", "mm")
    velocity: float = shown("velocity")
    head_loss: float = shown("head")
    capacity: float = shown("flow", "L/s")
    pipe: Pipe = hidden()


def size_pipe(
    flow: Quantity,
    head_loss: Quantity,
    length: Quantity,
    roughness: Quantity = None,
    minor_loss: Quantity = 0,
    *,
    sizes: Quantity = None,
    **options: Any,
) -> PipeSize:
    """The smallest commercial pipe that carries `flow` within `head_loss`.

    `sizes` lists the bores on sale; by default they are the nominal sizes from 50 to 2000 mm.
    Other keywords go to `Pipe`.

    >>> size_pipe("85 L/s", "45 m", "4.9 km", "ductile iron").diameter
    0.3
    """
    duty, head = number("flow", flow, "flow", above=0), number("head_loss", head_loss, "head", above=0)
    on_sale = [size / 1000 for size in NOMINAL_SIZES] if sizes is None else sizes
    bores = np.sort(np.ravel(values("sizes", on_sale, "length", above=0, most=MAX_DIAMETER)))
    wall = 0.0 if roughness is None else _wall(roughness)

    def pipe(diameter: float) -> Pipe:
        return Pipe(length, diameter, roughness, minor_loss, **options)

    narrowest = max(1e-4, 1.001 * wall / MAX_RELATIVE_ROUGHNESS)
    if not pipe(MAX_DIAMETER).head_loss(duty) < head < pipe(narrowest).head_loss(duty):
        raise NoSolutionError(
            f"No bore from {figures(narrowest)} to {MAX_DIAMETER:g} m loses {head:g} m at {duty:g} m³/s. "
            "Check the units of the flow, the head and the length."
        )

    def excess(log_diameter: float) -> float:  # nearly a straight line, since the loss goes as 1/D⁵
        return math.log(pipe(min(math.exp(log_diameter), MAX_DIAMETER)).head_loss(duty) / head)

    required = math.exp(root(excess, math.log(narrowest), math.log(MAX_DIAMETER)))
    large_enough = bores[bores >= required * (1 - 1e-9)]
    if not large_enough.size:
        raise NoSolutionError(
            f"The duty needs a bore of {required * 1000:.0f} mm, more than any of the sizes. "
            "Add a larger size, allow more head, or share the flow between two pipes."
        )
    chosen = pipe(float(large_enough[0]))
    return PipeSize(
        required, chosen.diameter, chosen.velocity(duty), chosen.head_loss(duty), chosen.flow(head), chosen
    )
