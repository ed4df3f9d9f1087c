"""An EPANET project's nodes and links at time zero, in SI."""

import math
from dataclasses import dataclass

import numpy as np

from ...errors import HydrokitError
from ...physics.liquids import Liquid
from ...physics.networks.elements import Link, Node, some
from ...physics.pipes import Pipe
from .project import EPANET_VISCOSITY, Project


@dataclass(frozen=True)
class FilePump:
    """A pump as EPANET sees it: H = a - b Qⁿ through one point or three, or else straight lines."""

    flows: tuple[float, ...]
    heads: tuple[float, ...]

    def head(self, flow: float) -> float:
        q, h = self.flows, self.heads
        if len(q) == 1:
            q, h = (0, q[0], 2 * q[0]), (4 / 3 * h[0], h[0], 0)
        if len(q) == 3 and q[0] == 0:
            power = math.log((h[0] - h[2]) / (h[0] - h[1])) / math.log(q[2] / q[1])
            return h[0] - (h[0] - h[1]) * (flow / q[1]) ** power
        i = int(np.clip(np.searchsorted(q, flow), 1, len(q) - 1))
        return h[i - 1] + (h[i] - h[i - 1]) * (flow - q[i - 1]) / (q[i] - q[i - 1])


class Elements:
    """`nodes` and `links`, and in `beyond` whatever hydrokit's own solver does not model."""

    def __init__(self, project: Project) -> None:
        self._project, self._found = project, dict[str, list[str]]()
        self._period = project("gettimeparam", "PATTERNSTART") // max(
            1, project("gettimeparam", "PATTERNSTEP")
        )
        self._law = int(project("getoption", "HEADLOSSFORM"))
        self.liquid = Liquid(
            1000 * project("getoption", "SP_GRAVITY"), EPANET_VISCOSITY * project("getoption", "SP_VISCOS")
        )
        self._names = project.ids("node")
        self.nodes = {name: self._node(i, name) for i, name in enumerate(self._names, 1)}
        self.links = {name: self._link(i, name) for i, name in enumerate(project.ids("link"), 1)}
        general = {
            "controls": project("getcount", "CONTROLCOUNT"),
            "rules": project("getcount", "RULECOUNT"),
            "pressure-driven demand": project("getdemandmodel")[0] == project.constant("PDA"),
            "Chezy-Manning friction": self._law == project.constant("CM"),
        }
        self.beyond = [f"{what} ({some(names, 3)})" for what, names in self._found.items()]
        self.beyond += [what for what, present in general.items() if present]

    def _hand_over(self, what: str, name: str) -> None:
        self._found.setdefault(what, []).append(name)

    def _factor(self, pattern: float) -> float:
        """A pattern's value at time zero."""
        if not pattern:
            return 1.0
        period = self._period % self._project("getpatternlen", int(pattern))
        return self._project("getpatternvalue", int(pattern), period + 1)

    def _node(self, i: int, name: str) -> Node:
        project = self._project

        def value(what: str) -> float:
            return project("getnodevalue", i, what)

        kind, level = project("getnodetype", i), value("ELEVATION") * project.length
        missing, x, y = project.attempt("getcoord", i)
        at = None if missing else (x, y)
        if kind == project.constant("RESERVOIR"):
            level *= self._factor(value("PATTERN"))
            return Node("reservoir", level, head=level, at=at)
        if kind == project.constant("TANK"):
            head, low, high = (
                level + value(what) * project.length for what in ("TANKLEVEL", "MINLEVEL", "MAXLEVEL")
            )
            width = value("TANKDIAM") * project.length
            return Node("tank", level, 0.0, head, at, width, low, None if value("CANOVERFLOW") else high)
        if value("EMITTER"):
            self._hand_over("emitters", name)
        usual = project("getoption", "DEMANDPATTERN")
        demand = sum(
            project("getbasedemand", i, k) * self._factor(project("getdemandpattern", i, k) or usual)
            for k in range(1, project("getnumdemands", i) + 1)
        )
        return Node("junction", level, demand * project("getoption", "DEMANDMULT") * project.flow, at=at)

    def _link(self, i: int, name: str) -> Link:
        project = self._project

        def value(what: str) -> float:
            return project("getlinkvalue", i, what)

        kind, closed = project("getlinktype", i), not value("INITSTATUS")
        start, end = (self._names[node - 1] for node in project("getlinknodes", i))
        if kind == project.constant("PUMP"):
            speed = value("INITSETTING")
            if pattern := value("LINKPATTERN"):
                speed, closed = self._factor(pattern), False
            pump = self._pump(int(value("PUMP_HCURVE")), speed or 1, name)
            return Link("pump", start, end, pump=pump, closed=closed or not speed)
        if kind > project.constant("PUMP"):
            self._hand_over("valves", name)
            return Link("valve", start, end, closed=closed)
        if value("LEAK_AREA") or value("LEAK_EXPAN"):
            self._hand_over("leaking pipes", name)
        size, wall = (value("LENGTH") * project.length, value("DIAMETER") * project.bore), value("ROUGHNESS")
        pipe, minor_loss = None, value("MINORLOSS")
        try:
            if self._law == project.constant("HW"):
                pipe = Pipe(*size, None, minor_loss, hazen_williams=wall, liquid=self.liquid)
            elif self._law == project.constant("DW"):
                pipe = Pipe(*size, wall * project.roughness, minor_loss, liquid=self.liquid)
        except HydrokitError:
            self._hand_over("pipes of an unlikely size or roughness", name)
        return Link("pipe", start, end, pipe, check_valve=kind == project.constant("CVPIPE"), closed=closed)

    def _pump(self, curve: int, speed: float, name: str) -> FilePump | None:
        project = self._project
        if not curve:
            self._hand_over("pumps of constant power", name)
            return None
        points = [project("getcurvevalue", curve, k + 1) for k in range(project("getcurvelen", curve))]
        if len(points) > 1 and points[0][0] != 0:  # EPANET shuts such a pump above its first point's head
            self._hand_over("pump curves that do not start at zero flow", name)
        flows = tuple(q * project.flow * speed for q, _ in points)
        return FilePump(flows, tuple(h * project.length * speed**2 for _, h in points))
