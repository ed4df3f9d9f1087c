"""One quantity against flow: a parabola, or straight lines between points."""

import math
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from ...units import Array, Values, plain

Coefficients: TypeAlias = tuple[float, float, float]


@dataclass(frozen=True)
class Parabola:
    """y = c₀ + c₁Q + c₂Q², continued along its tangent past the flow `straight_after`."""

    coefficients: Coefficients
    straight_after: float = math.inf

    def __call__(self, flow: Values) -> Values:
        c0, c1, c2 = self.coefficients
        y = c0 + (c1 + c2 * flow) * flow
        if self.straight_after < math.inf:
            y = plain(y - c2 * np.maximum(flow - self.straight_after, 0) ** 2)
        return y

    def scaled(self, along: float, up: float) -> "Parabola":
        """The curve with every point (Q, y) moved to (along·Q, up·y)."""
        c0, c1, c2 = self.coefficients
        return Parabola((c0 * up, c1 * up / along, c2 * up / along**2), self.straight_after * along)

    @property
    def summit(self) -> float:
        """The flow at the top of the curve, or 0 where it has no top at a positive flow."""
        _, c1, c2 = self.coefficients
        return -c1 / (2 * c2) if c2 < 0 < c1 else 0.0

    @property
    def falls(self) -> bool:
        """Whether the curve falls for ever after its summit."""
        _, c1, c2 = self.coefficients
        return c2 < 0 or (c1 < 0 if c2 == 0 else c1 + 2 * c2 * self.straight_after < 0)


@dataclass(frozen=True)
class Lines:
    """Straight lines from point to point, with the first and the last carried on outwards."""

    flows: tuple[float, ...]
    heights: tuple[float, ...]

    def __call__(self, flow: Values) -> Values:
        x, y = np.array(self.flows), np.array(self.heights)
        i = np.searchsorted(x[1:-1], flow)
        return plain(y[i] + (y[i + 1] - y[i]) * (flow - x[i]) / (x[i + 1] - x[i]))

    def scaled(self, along: float, up: float) -> "Lines":
        """The curve with every point (Q, y) moved to (along·Q, up·y)."""
        return Lines(tuple(along * x for x in self.flows), tuple(up * y for y in self.heights))

    @property
    def summit(self) -> float:
        """The flow at the top of the curve; the last such, where the top is level."""
        top = max(range(len(self.flows)), key=lambda i: (self.heights[i], i))
        return self.flows[top] if top else 0.0

    @property
    def falls(self) -> bool:
        """Whether the curve falls for ever after its summit."""
        after = [y for x, y in zip(self.flows, self.heights, strict=True) if x >= self.summit]
        return len(after) > 1 and bool(np.all(np.diff(after) < 0))


Curve: TypeAlias = Parabola | Lines


def parabola_through(flows: Array, heights: Array) -> Parabola:
    """The least-squares parabola; a line or a level where there are only two flows, or one."""
    scale = float(flows.max()) or 1.0  # so that tiny and huge flows fit equally well
    degree = min(2, len(np.unique(flows)) - 1)
    found = np.polynomial.polynomial.polyfit(flows / scale, heights, degree)
    found[np.abs(found) < 1e-12 * np.abs(heights).max()] = 0  # rounding noise would bend a straight line
    c0, c1, c2 = map(float, np.pad(found, (0, 2 - degree)))
    return Parabola((c0, c1, c2)).scaled(scale, 1)


def lines_through(flows: Array, heights: Array) -> Curve:
    """Lines through the points in order of flow. Readings at the same flow are averaged."""
    distinct, group = np.unique(flows, return_inverse=True)
    if len(distinct) < 2:
        return parabola_through(flows, heights)
    means = np.bincount(group, heights) / np.bincount(group)
    return Lines(tuple(distinct.tolist()), tuple(means.tolist()))
