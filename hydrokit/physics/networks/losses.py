"""The head lost in many pipes at once, and the head given by a pump."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...errors import HydrokitError
from ...units import Array
from ..friction import friction_factor
from ..liquids import G
from ..pipes import Pipe

# Q|Q| has no slope at rest, which stalls Newton's method. Below this speed the loss is taken as
# proportional to the flow, as it really is in laminar flow.
CREEP = 1e-3  # m/s
HAZEN_WILLIAMS_POWER = 1.852
_NUDGE = 1e-5


class PipeLosses:
    """`Pipe.head_loss` for a list of pipes, each at its own flow.

    Hazen-Williams is rounded as EPANET rounds it, h = 10.667 L Q^1.852 / (C^1.852 D^4.871), so that
    models agree with it to the centimetre. That is within 0.2 % of `Pipe`'s form.
    """

    def __init__(self, pipes: Sequence[Pipe]) -> None:
        rows = [
            (
                p.length,
                p.diameter,
                p.roughness or 0,
                p.minor_loss,
                p.hazen_williams or 0,
                p.liquid.kinematic_viscosity,
            )
            for p in pipes
        ]
        length, bore, roughness, minor, c, viscosity = np.array(rows, dtype=float).reshape(-1, 6).T
        laws = ["" if p.hazen_williams or not isinstance(p.friction, str) else p.friction for p in pipes]
        fixed_f = np.array([0.0 if isinstance(p.friction, str) else p.friction for p in pipes])
        self.area = np.pi * bore**2 / 4
        self.power = np.where(c > 0, HAZEN_WILLIAMS_POWER, 2.0)
        self._per_f = length / bore / (2 * G * self.area**2)
        self._square = fixed_f * self._per_f + minor / (2 * G * self.area**2)
        self._hazen = (c > 0) * 10.6668 * length / (np.maximum(c, 1) ** HAZEN_WILLIAMS_POWER * bore**4.871)
        self._reynolds, self._relative = bore / (self.area * viscosity), roughness / bore
        self._methods = {law: np.flatnonzero([law == other for other in laws]) for law in set(laws) - {""}}

    def loss_per_flow(self, flow: Array) -> Array:
        """h/Q, which stays positive at rest."""
        size = np.maximum(np.abs(flow), CREEP * self.area)
        ratio = self._square * size + self._hazen * size ** (HAZEN_WILLIAMS_POWER - 1)
        for method, which in self._methods.items():
            f = friction_factor(self._reynolds[which] * size[which], self._relative[which], method)
            ratio[which] += f * self._per_f[which] * size[which]
        return ratio

    def loss_and_slope(self, flow: Array) -> tuple[Array, Array]:
        """h and dh/dQ. The slope is found by nudging the flow, so it includes the change in f."""
        ratio = self.loss_per_flow(flow)
        return ratio * flow, ratio + (self.loss_per_flow(flow * (1 + _NUDGE)) - ratio) / _NUDGE


class PumpLoss:
    """A pump seen as a link whose loss is negative."""

    def __init__(self, name: str, pump: Any) -> None:
        self.head, self.shut_off = pump.head, float(pump.head(0.0))
        self.typical_flow = 1e-6  # grows to lie on the falling part of the curve
        while self.head(self.typical_flow) > 0.7 * self.shut_off and self.typical_flow < 1e3:
            self.typical_flow *= 1.5
        if self.shut_off <= 0:
            raise HydrokitError(f'The pump "{name}" gives no head at zero flow. Check its curve.')

    def loss_and_slope(self, flow: float) -> tuple[float, float]:
        """h and dh/dQ. The slope is kept positive over a hump, which leads to the stable duty."""
        typical_slope = self.shut_off / self.typical_flow
        if flow < 0:  # only on the way to finding that its check valve shuts
            return typical_slope * flow - self.shut_off, typical_slope
        step = _NUDGE * self.typical_flow
        head = float(self.head(flow))
        return -head, max((head - float(self.head(flow + step))) / step, 1e-3 * typical_slope)
