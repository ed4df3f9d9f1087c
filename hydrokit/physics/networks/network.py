"""A network, built a line at a time."""

import copy
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, Self

import numpy as np

from ...errors import HydrokitError
from ...units import Quantity, number, values
from .. import liquids
from ..liquids import WATER, Liquid
from ..pipes import Pipe
from .branched import branch_table
from .elements import ByName, Link, Node, some
from .gradient import Equations
from .hardy_cross import HardyCross, hardy_cross
from .solution import NetworkSolution, assemble


class Network:
    """Junctions, reservoirs and tanks, joined by pipes and pumps.

    At each junction the flows balance, ΣQ_in = ΣQ_out + demand, and along each link the heads do,
    H_start - H_end = h(Q). Demands are met whatever the pressure, and velocity heads are left out.
    `roughness`, `hazen_williams` or `friction` (see `Pipe`) serves every pipe that has none of its own.

    >>> town = Network(roughness="pvc")
    >>> town.add_reservoir("R", head="60 m")
    >>> town.add_junction("A", elevation="20 m", demand="5 L/s")
    >>> town.add_junction("B", elevation="25 m", demand="8 L/s")
    >>> for start, end in ["RA", "AB", "RB"]:
    ...     town.add_pipe(start, end, length="400 m", diameter="100 mm")
    >>> solution = town.solve()
    >>> round(solution.head["B"], 1), round(solution.flow["A-B"], 4)
    (57.2, 0.0014)
    """

    def __init__(
        self,
        *,
        roughness: Quantity = None,
        hazen_williams: float | None = None,
        friction: str | float | None = None,
        liquid: Liquid | str = WATER,
    ) -> None:
        self.nodes: ByName[Node] = ByName()
        self.links: ByName[Link] = ByName()
        self.liquid = liquids.liquid(liquid)
        self._wall = _given(roughness=roughness, hazen_williams=hazen_williams, friction=friction)

    def __repr__(self) -> str:
        kinds = [node.kind for node in self.nodes.values()] + [link.kind for link in self.links.values()]
        counts = {
            kind: kinds.count(kind) for kind in ("junction", "reservoir", "tank", "pipe", "pump", "valve")
        }
        return "Network of " + (
            ", ".join(f"{n} {kind}{'s' * (n > 1)}" for kind, n in counts.items() if n) or "nothing"
        )

    def add_junction(
        self, name: str, elevation: Quantity = 0, demand: Quantity = 0, *, at: Quantity = None
    ) -> None:
        """A point where pipes meet or water leaves. A negative demand is an inflow; `at` is (x, y) on the map."""
        level, flow = number("elevation", elevation, "length"), number("demand", demand, "flow")
        self._add_node(name, Node("junction", level, flow, at=_point(at)))

    def add_reservoir(self, name: str, head: Quantity, *, at: Quantity = None) -> None:
        """A water surface that stays at the level `head`, whatever flows in or out."""
        level = number("head", head, "head")
        self._add_node(name, Node("reservoir", level, head=level, at=_point(at)))

    def add_tank(
        self,
        name: str,
        elevation: Quantity,
        depth: Quantity,
        diameter: Quantity,
        height: Quantity,
        *,
        at: Quantity = None,
    ) -> None:
        """A round tank with its floor at `elevation`. Empty, it gives no water; full to `height`, it takes none."""
        floor, top = number("elevation", elevation, "length"), number("height", height, "length", above=0)
        head = floor + number("depth", depth, "length", least=0, most=top)
        width = number("diameter", diameter, "length", above=0)
        self._add_node(name, Node("tank", floor, 0.0, head, _point(at), width, floor, floor + top))

    def add_pipe(
        self,
        start: str,
        end: str,
        length: Quantity,
        diameter: Quantity,
        roughness: Quantity = None,
        minor_loss: Quantity = 0,
        *,
        hazen_williams: float | None = None,
        friction: str | float | None = None,
        check_valve: bool = False,
        name: str | None = None,
    ) -> None:
        """A pipe, called "start-end" unless you name it. A check valve lets water go only from start to end."""
        wall = _given(roughness=roughness, hazen_williams=hazen_williams, friction=friction)
        if not wall or (list(wall) == ["friction"] and isinstance(friction, str)):
            wall = self._wall | wall
        pipe = Pipe(length, diameter, minor_loss=minor_loss, liquid=self.liquid, **wall)
        self._add_link(name, Link("pipe", str(start), str(end), pipe, check_valve=bool(check_valve)))

    def add_pump(self, start: str, end: str, pump: Any, *, name: str | None = None) -> None:
        """A `Pump`, or a set of pumps, that lifts from `start` to `end` through a check valve."""
        if not callable(getattr(pump, "head", None)):
            raise HydrokitError(f"pump = {pump!r:.60} is not a pump. Make one with hk.Pump.from_points.")
        self._add_link(name, Link("pump", str(start), str(end), pump=pump))

    def _add_node(self, name: str, node: Node) -> None:
        if not str(name).strip() or str(name) in self.nodes:
            raise HydrokitError(f'The node name "{name}" is empty or taken. {_RUN_AGAIN}')
        self.nodes[str(name)] = node

    def _add_link(self, name: str | None, link: Link) -> None:
        name = f"{link.start}-{link.end}" if name is None else str(name)
        if missing := [end for end in (link.start, link.end) if end not in self.nodes]:
            raise HydrokitError(
                f'"{name}" leads to {some(missing)}, which is not a node yet. Add the node first.'
            )
        if link.start == link.end:
            raise HydrokitError(
                f'"{name}" starts and ends at "{link.end}". A link joins two different nodes.'
            )
        if name in self.links:
            raise HydrokitError(
                f'The link name "{name}" is taken. Give a twin its own name="...". {_RUN_AGAIN}'
            )
        self.links[name] = link

    def spread_demand(self, total: Quantity, pipes: Iterable[str] | None = None) -> None:
        """Draw `total` evenly along the named pipes, or all of them, in place of what they gave before.

        Half of each pipe's share is taken at either end, so the flow found for it is its mean flow.
        """
        flow = number("total", total, "flow", least=0)
        names = [name for name, link in self.links.items() if link.pipe] if pipes is None else _names(pipes)
        lengths = {name: self._pipe(name).length for name in names}
        if not (whole := sum(lengths.values())):
            raise HydrokitError("There is no length of pipe to spread the demand along. Add the pipes first.")
        for name, length in lengths.items():
            self.links[name] = replace(self.links[name], draw_off=flow * length / whole)

    def what_if(
        self,
        *,
        demand_factor: Quantity = 1,
        extra_demand: Mapping[str, Quantity] | None = None,
        closed: Iterable[str] = (),
        diameter: Mapping[str, Quantity] | None = None,
    ) -> Self:
        """A copy with its demands scaled, then extra ones added, some links closed and some bores changed.

        The original stays as it is. With no arguments you get a plain copy, to add pipes to.
        """
        factor = number("demand_factor", demand_factor, "number", least=0)
        other = copy.copy(self)
        other.nodes, other.links = ByName(self.nodes), ByName(self.links)
        if factor != 1:
            other._scale_demands(factor)
        for name, flow in _by_name("extra_demand", extra_demand, "15 L/s").items():
            if (node := other.nodes[name]).head is not None:
                raise HydrokitError(f'"{name}" is a {node.kind}. Put the extra demand at a junction.')
            other.nodes[name] = replace(node, demand=node.demand + number("extra_demand", flow, "flow"))
        for name in _names(closed):
            other.links[name] = replace(other.links[name], closed=True)
        for name, bore in _by_name("diameter", diameter, "150 mm").items():
            other.links[name] = replace(other.links[name], pipe=replace(self._pipe(name), diameter=bore))
        return other

    def _scale_demands(self, factor: float) -> None:
        for name, node in self.nodes.items():
            self.nodes[name] = replace(node, demand=factor * node.demand)
        for name, link in self.links.items():
            if link.draw_off:
                self.links[name] = replace(link, draw_off=factor * link.draw_off)

    def _pipe(self, name: str) -> Pipe:
        if (pipe := self.links[name].pipe) is None:
            raise HydrokitError(f'"{name}" is not a pipe that hydrokit can change. Name an ordinary pipe.')
        return pipe

    def demands(self) -> dict[str, float]:
        """What leaves at each node, in m³/s: its own demand, and half of that along each of its pipes."""
        demands = {name: node.demand for name, node in self.nodes.items()}
        for link in self.links.values():
            if link.draw_off:
                demands[link.start] += link.draw_off / 2
                demands[link.end] += link.draw_off / 2
        return demands

    def solve(self) -> NetworkSolution:
        """Every flow and head, by the gradient method."""
        if not self.nodes:
            raise HydrokitError("The network is empty. Add a reservoir, junctions and pipes.")
        state = Equations(self.nodes, self.links, self.demands())
        state.solve()
        flow = dict(zip(self.links, state.flow.tolist(), strict=True))
        head = dict(zip(self.nodes, state.head.tolist(), strict=True))
        notes = []
        if shut := [state.link_names[i] for i in np.flatnonzero(state.shut & ~state.closed)]:
            notes.append(f"No water passes {some(shut)}: a check valve has shut, or a tank is empty or full.")
        for name in (state.link_names[i] for i in state.pumps):
            link = self.links[name]
            first, last = getattr(link.pump, "flow_range", None) or (0, np.inf)
            if flow[name] > 0 and head[link.end] < head[link.start]:
                notes.append(f'The pump "{name}" is pushed past the end of its curve, and takes head away.')
            elif flow[name] > 0 and not first <= flow[name] <= last:
                notes.append(f'The pump "{name}" works outside its catalogue, so its head is extrapolated.')
        pipes = (state.link_names[i] for i in np.flatnonzero(state.is_pipe).tolist())
        areas = dict(zip(pipes, state.pipes.area.tolist(), strict=True))
        return assemble(self.nodes, self.links, flow, head, areas, "hydrokit", notes)

    def hardy_cross(
        self, flows: Mapping[str, Quantity] | None = None, tolerance: Quantity = 0.001
    ) -> HardyCross:
        """Balance the loops one at a time by ΔQ = -Σh / (n Σ h/Q), keeping each step.

        n is 2, or 1.852 under Hazen-Williams. `flows` is a first guess, {pipe: flow}, in which a pipe left
        out carries nothing; without it one is found. Each loop ends within `tolerance`, a head.
        """
        closure = number("tolerance", tolerance, "head", above=0)
        return hardy_cross(self.nodes, self._plain_pipes(), self.demands(), flows, closure)

    def branch_table(self) -> Any:
        """The hand calculation of a branched network, as a pandas DataFrame rounded to two decimals."""
        return branch_table(self.nodes, self._plain_pipes(), self.demands())

    def _plain_pipes(self) -> dict[str, Link]:
        links = {name: link for name, link in self.links.items() if not link.closed}
        spent = {
            name
            for name, node in self.nodes.items()
            if any(
                edge is not None and abs((node.head or 0) - edge) <= 1e-6
                for edge in (node.lowest, node.highest)
            )
        }
        odd = [
            name
            for name, link in links.items()
            if not link.pipe or link.check_valve or {link.start, link.end} & spent
        ]
        if odd:
            raise HydrokitError(
                f"The hand methods take plain pipes, but {some(odd)} has a pump, a valve, or a full or empty tank. Use solve()."
            )
        return links


_RUN_AGAIN = "If you ran this cell twice, run it again from the line that makes the network."


def _given(**options: Any) -> dict[str, Any]:
    return {name: value for name, value in options.items() if value is not None}


def _names(names: Iterable[str]) -> list[str]:
    return [str(names)] if isinstance(names, str | int) else [str(name) for name in names]


def _by_name(argument: str, given: Mapping[str, Quantity] | None, example: str) -> dict[str, Quantity]:
    if given is not None and not isinstance(given, Mapping):
        raise HydrokitError(f'Say where the {argument} applies, as in {argument}={{"name": "{example}"}}.')
    return {str(name): value for name, value in (given or {}).items()}


def _point(at: Quantity) -> tuple[float, float] | None:
    if at is None:
        return None
    point = values("at", at, "length")
    if np.shape(point) != (2,):
        raise HydrokitError(f"at = {at!r:.60} is not a place on the map. Give (x, y).")
    return float(point[0]), float(point[1])
