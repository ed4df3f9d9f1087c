"""A solved network, its tables, and its check against design limits."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ...errors import HydrokitError
from ...units import Quantity, number
from ..results import Result, hidden, shown
from .elements import ByName, Link, Node, some

_ABSURD_SPEED = 15.0  # m/s


@dataclass(frozen=True, repr=False)
class LimitCheck(Result):
    """The junctions and pipes that break a limit, each with its value in m or m/s, the worst first."""

    passed: bool = shown()
    low_pressure: dict[str, float] = hidden()
    high_pressure: dict[str, float] = hidden()
    low_velocity: dict[str, float] = hidden()
    high_velocity: dict[str, float] = hidden()

    def __bool__(self) -> bool:
        return self.passed

    def _rows(self) -> list[list[str]]:
        rows = super()._rows()
        for name in "low_pressure", "high_pressure", "low_velocity", "high_velocity":
            form = "{}: {:.1f} m" if name.endswith("pressure") else "{}: {:.2f} m/s"
            if found := [form.format(*item) for item in getattr(self, name).items()]:
                rows.append([name, ", ".join(found[:8]), f"and {len(found) - 8} more" if found[8:] else ""])
        return rows


@dataclass(frozen=True, repr=False)
class NetworkSolution(Result):
    """The steady state of a network, in SI, by the names of its links and nodes.

    `flow`, `velocity` and `head_loss` are positive from a link's start to its end, so a running
    pump's loss is negative. `pressure_head` is `head` less the elevation. `solver` is "hydrokit"
    or "EPANET".

    >>> import hydrokit as hk
    >>> main = hk.Network(friction=0.02)
    >>> main.add_reservoir("R", head=50)
    >>> main.add_junction("A", elevation=20, demand="10 L/s")
    >>> main.add_pipe("R", "A", "500 m", "100 mm")
    >>> solution = main.solve()
    >>> round(solution.pressure_head["A"], 2), solution.check(min_pressure=22).passed
    (21.74, False)
    """

    flow: ByName[float]
    head: ByName[float]
    pressure_head: ByName[float]
    velocity: ByName[float]
    head_loss: ByName[float]
    nodes: Mapping[str, Node]
    links: Mapping[str, Link]
    solver: str
    notes: tuple[str, ...]

    @property
    def critical_node(self) -> str:
        """The junction with the least pressure."""
        if not (pressures := self._pressures()):
            raise HydrokitError("This network has no junction under pressure, so none is critical.")
        return min(pressures, key=pressures.__getitem__)

    def _pressures(self) -> dict[str, float]:
        pairs = self.pressure_head.items()
        return {name: p for name, p in pairs if self.nodes[name].kind == "junction" and not math.isnan(p)}

    def _speeds(self) -> dict[str, float]:
        return {name: abs(v) for name, v in self.velocity.items() if self.links[name].kind == "pipe"}

    def _rows(self) -> list[list[str]]:
        rows = [
            ["solver", self.solver, ""],
            ["size", f"{len(self.nodes)} nodes, {len(self.links)} links", ""],
        ]
        if pressures := self._pressures():
            for label, pick in ("lowest", min), ("highest", max):
                node = pick(pressures, key=pressures.__getitem__)
                rows.append([f"{label} pressure head", f"{pressures[node]:.1f} m", f"at {node}"])
        if speeds := self._speeds():
            pipe = max(speeds, key=speeds.__getitem__)
            rows.append(["highest velocity", f"{speeds[pipe]:.2f} m/s", f"in {pipe}"])
        return rows

    def node_table(self) -> Any:
        """Every node's elevation, head and pressure head, rounded, as a pandas DataFrame."""
        elevation = {name: node.elevation for name, node in self.nodes.items()}
        return frame({"z (m)": elevation, "H (m)": self.head, "p/γ (m)": self.pressure_head})

    def link_table(self) -> Any:
        """Every link's flow, velocity and loss, rounded, as a pandas DataFrame."""
        litres = {name: 1000 * flow for name, flow in self.flow.items()}
        return frame({"Q (L/s)": litres, "v (m/s)": self.velocity, "h (m)": self.head_loss})

    def check(
        self,
        *,
        min_pressure: Quantity = None,
        max_pressure: Quantity = None,
        min_velocity: Quantity = None,
        max_velocity: Quantity = None,
    ) -> LimitCheck:
        """Hold the junctions and pipes against the limits that you give. Pressures are heads, or text.

        This checks the one state that was solved. The highest pressures come at night, so check
        `max_pressure` on `network.what_if(demand_factor=0).solve()`.
        """
        if all(limit is None for limit in (min_pressure, max_pressure, min_velocity, max_velocity)):
            raise HydrokitError('Give a limit to check, such as min_pressure="10 m" or max_velocity="3 m/s".')

        def past(name: str, limit: Quantity, found: dict[str, float], kind: str) -> dict[str, float]:
            if limit is None:
                return {}
            edge, side = number(name, limit, kind), 1 if name.startswith("max") else -1
            broken = [(key, value) for key, value in found.items() if side * (value - edge) > 1e-9]
            return dict(sorted(broken, key=lambda item: -side * item[1]))

        pressures, speeds = self._pressures(), self._speeds()
        faults = (
            past("min_pressure", min_pressure, pressures, "head"),
            past("max_pressure", max_pressure, pressures, "head"),
            past("min_velocity", min_velocity, speeds, "velocity"),
            past("max_velocity", max_velocity, speeds, "velocity"),
        )
        return LimitCheck(not any(faults), *faults)


def frame(columns: Mapping[str, Any], index: Any = None) -> Any:
    """A table to read, with two decimals."""
    import pandas as pd

    return pd.DataFrame(columns, index=index).round(2) + 0  # adding 0 turns -0.0 into 0.0


def assemble(
    nodes: Mapping[str, Node],
    links: Mapping[str, Link],
    flow: Mapping[str, float],
    head: Mapping[str, float],
    areas: Mapping[str, float],
    solver: str,
    notes: list[str],
) -> NetworkSolution:
    """Work out what follows from the flows and heads, and warn of what cannot be so."""
    pressure = ByName({name: head[name] - node.elevation for name, node in nodes.items()})
    velocity = ByName({name: flow[name] / area for name, area in areas.items()})
    loss = ByName({name: head[link.start] - head[link.end] for name, link in links.items()})
    warnings = {
        "The pressure is negative at {}. The network cannot really deliver these demands.": sorted(
            (name for name, p in pressure.items() if p < -1e-3), key=pressure.__getitem__
        ),
        "Shut links cut off {}. With no demand there, no water moves and the head is unknown (nan).": [
            name for name, p in pressure.items() if math.isnan(p)
        ],
        f"Water runs at over {_ABSURD_SPEED:g} m/s in {{}}. Check the units: a bare demand is in m³/s.": [
            name for name, v in velocity.items() if abs(v) > _ABSURD_SPEED
        ],
    }
    said = (*notes, *(text.format(some(names)) for text, names in warnings.items() if names))
    return NetworkSolution(
        ByName(flow),
        ByName(head),
        pressure,
        velocity,
        loss,
        dict(nodes),
        dict(links),
        solver,
        said,
    )
