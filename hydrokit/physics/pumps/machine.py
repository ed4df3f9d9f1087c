"""What one pump and a set of pumps have in common."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from ...errors import HydrokitError, NoSolutionError
from ...units import Quantity, Values, figures, values
from .. import liquids
from ..liquids import WATER, Liquid
from ..pipelines import Conduit
from ..roots import root
from .curves import Coefficients

if TYPE_CHECKING:
    from .pump import Pump

MAX_FLOW = 1e6  # m³/s, several Amazons


def each(function: Callable[[float], float], given: Values) -> Values:
    """A function of one number, applied to a number or to every item of an array."""
    if isinstance(given, float):
        return function(given)
    return np.array([function(float(item)) for item in given.flat]).reshape(given.shape)


def falling_root(function: Callable[[float], float], start: float) -> float:
    """The flow past `start`, where `function` is not negative, at which it falls through zero."""
    low, high = start, max(2 * start, 1e-3)
    while function(high) > 0:
        low, high = high, 4 * high
        if low > MAX_FLOW:
            raise NoSolutionError("The head never runs out, however large the flow. Check the curve's units.")
    return root(function, low, high)


def highest(function: Callable[[float], float], end: float) -> float:
    """The flow from 0 to `end` at which `function` is greatest."""
    from scipy.optimize import minimize_scalar

    if end == 0:
        return 0.0
    grid = np.linspace(0, end, 25)
    best = float(grid[np.argmax(each(function, grid))])
    near = max(0, best - grid[1]), min(end, best + grid[1])
    finer = minimize_scalar(lambda q: -function(float(q)), bounds=near, options={"xatol": 1e-10 * end}).x
    return max(best, float(finer), key=function)


class Machine(ABC):
    """Anything that adds head to a flow. Its methods take one value or an array."""

    @property
    @abstractmethod
    def pumps(self) -> tuple["Pump", ...]:
        """The single pumps, in the order in which they were written."""

    @property
    @abstractmethod
    def coefficients(self) -> Coefficients | None:
        """(c₀, c₁, c₂) of H = c₀ + c₁Q + c₂Q², in m and m³/s; None where the curve is not one parabola."""

    @property
    @abstractmethod
    def peak_flow(self) -> float:
        """The flow at the highest head, in m³/s: 0 unless the curve has a hump."""

    @abstractmethod
    def at_speed(self, speed: Quantity) -> Self:
        """The same machine at another speed."""

    @abstractmethod
    def trimmed(self, diameter: Quantity) -> Self:
        """The same machine with its impellers cut down."""

    @abstractmethod
    def _head(self, flow: float) -> float: ...

    @abstractmethod
    def _shares(self, flow: float, inlet: float = 0.0) -> Iterator[tuple[float, float]]:
        """Each pump's flow and the head at its inlet, when the whole carries `flow`."""

    @abstractmethod
    def _alone(self, index: int) -> "Machine":
        """What is left running when every branch in parallel with one pump stops."""

    def head(self, flow: Quantity) -> Values:
        """The head added, in m. It is negative past the flow at which the pump becomes an obstacle."""
        return each(self._head, values("flow", flow, "flow", least=0))

    def flow(self, head: Quantity) -> Values:
        """The flow against a head, in m³/s, on the falling side of the curve; 0 above the peak."""
        return each(self._flow, values("head", head, "head"))

    def _flow(self, head: float) -> float:
        if head > self.peak_head:
            return 0.0
        parabola = self.coefficients
        if parabola is None or parabola[2] >= 0:
            return falling_root(lambda flow: self._head(flow) - head, self.peak_flow)
        c0, c1, c2 = parabola
        radical = math.sqrt(max(0.0, c1**2 - 4 * c2 * (c0 - head)))
        # Two forms of one root: each avoids subtracting nearly equal numbers on its own side.
        return 2 * (c0 - head) / (radical - c1) if c1 < 0 else (c1 + radical) / (-2 * c2)

    @property
    def shutoff_head(self) -> float:
        """The head at zero flow, in m."""
        return self._head(0.0)

    @property
    def peak_head(self) -> float:
        """The highest head on the curve, in m."""
        return self._head(self.peak_flow)

    def _water_power(self, flow: float) -> float:
        """The shaft power in water at 20 °C, or NaN where the curves cannot tell."""
        shares = zip(self.pumps, self._shares(flow), strict=True)
        return sum(pump._water_power(share) for pump, (share, _) in shares)

    def power(self, flow: Quantity, liquid: Liquid | str = WATER) -> Values:
        """The shaft power Σ ρ g Q H / η, in W. In an array, NaN marks flows that the curves cannot reach."""
        return self._known(self._water_power, flow) * liquids.liquid(liquid).density / WATER.density

    def efficiency(self, flow: Quantity) -> Values:
        """The power given to the water over the shaft power, as a fraction; NaN as for `power`."""
        return self._known(self._efficiency, flow)

    def _efficiency(self, flow: float) -> float:
        return WATER.specific_weight * flow * self._head(flow) / self._water_power(flow) if flow else 0.0

    def _known(self, function: Callable[[float], float], flow: Quantity) -> Values:
        if not all(pump.efficiency_curve or pump.power_curve for pump in self.pumps):
            raise HydrokitError("A pump has no efficiency curve. Give efficiency or power when you build it.")
        flows = values("flow", flow, "flow", least=0)
        found = each(function, flows)
        if isinstance(found, float) and math.isnan(found):
            raise NoSolutionError(
                f"The curves give no sensible efficiency or power at {figures(flows)} m³/s. "
                "Stay nearer the catalogue's points, or add some there."
            )
        return found

    def with_branch(self, pipes: Conduit | Sequence[Conduit] = (), resistance: Quantity = 0) -> "Machine":
        """This machine with pipework of its own, whose loss (pipes + resistance·Q²) comes off its curve.

        >>> from hydrokit import Pump
        >>> Pump.from_coefficients([50, 0, -20000]).with_branch(resistance=5000).head("20 L/s")
        40.0
        """
        from .sets import PumpsInSeries
        from .system import System

        return PumpsInSeries((self,), System(0, pipes, resistance))


def machine(pump: Any) -> Machine:
    """A pump or a set; anything else is refused."""
    if not isinstance(pump, Machine):
        raise HydrokitError(
            f"A {type(pump).__name__} is not a pump. Build one with hk.Pump.from_points(...) or hk.read_pump(...)."
        )
    return pump
