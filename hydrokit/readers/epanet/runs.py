"""A run of the EPANET engine through time."""

import math
import re
from dataclasses import dataclass, replace

import numpy as np

from ...errors import HydrokitError
from ...physics.networks.elements import ByName
from ...physics.networks.graph import spanning_tree
from ...physics.networks.network import Network
from ...physics.networks.solution import NetworkSolution, assemble
from ...physics.results import Result, hidden, shown
from ...units import Array, Quantity, number
from .project import Project

MAX_VALUES = 20_000_000  # heads and flows kept from one run
_MAX_WARNINGS = 10
_CLOCK = re.compile(r" at (\d+:\d\d):\d\d hrs\.?")


@dataclass(frozen=True, repr=False)
class EpanetRun(Result):
    """`flow[link]`, `head[node]` and `pressure_head[node]` in SI, as arrays against `time` in s.

    The times are uneven: EPANET adds one whenever a tank fills or a control acts.
    """

    solver: str = shown()
    time: Array = shown("time", "h")
    flow: ByName[Array] = hidden()
    head: ByName[Array] = hidden()
    pressure_head: ByName[Array] = hidden()
    notes: tuple[str, ...] = hidden()
    _network: Network = hidden()
    _areas: dict[str, float] = hidden()
    _warnings: list[str] = hidden()

    def at(self, time: Quantity) -> NetworkSolution:
        """The state in force at a time since the start, such as "18 h", to check or to map."""
        moment = number("time", time, "time", least=0, most=self.time[-1])
        i = int(np.searchsorted(self.time, moment, "right")) - 1
        flow, head = ({name: float(row[i]) for name, row in rows.items()} for rows in (self.flow, self.head))
        clock = "{}:{:02}".format(*divmod(int(self.time[i]) // 60, 60))
        notes = _summary([text for text in self._warnings if f" at {clock}:" in text])
        nodes, links = self._network.nodes, self._network.links
        # A reservoir's level may follow a pattern, and its surface is never under pressure.
        nodes = ByName(
            {n: replace(v, elevation=head[n]) if v.kind == "reservoir" else v for n, v in nodes.items()}
        )
        return assemble(nodes, links, flow, head, self._areas, self.solver, notes)


def simulate(project: Project, network: Network, duration: float | None) -> EpanetRun:
    """Step an open project to the end of its own duration, or of this one."""
    spanning_tree(network.nodes, network.links)  # EPANET would only say that it cannot solve
    if duration is not None:
        project("settimeparam", "DURATION", round(duration))
    nodes, links, end = project.ids("node"), project.ids("link"), project("gettimeparam", "DURATION")
    most = MAX_VALUES // (len(nodes) + len(links))
    too_long = HydrokitError(
        f"A run keeps at most {most} time steps of this network. Give a shorter duration."
    )
    if end / project("gettimeparam", "HYDSTEP") > most:
        raise too_long
    times, heads, flows = [], [], []
    project("openH")
    project("initH", "NOSAVE")
    while True:
        times.append(project("runH"))
        heads.append(np.array(project("getnodevalues", "HEAD")))
        flows.append(np.array(project("getlinkvalues", "FLOW")))
        if len(times) > most:
            raise too_long
        if project("nextH") <= 0:
            break
    project("closeH")
    bores = {name: project("getlinkvalue", i, "DIAMETER") * project.bore for i, name in enumerate(links, 1)}
    warnings = re.findall(r"WARNING: (.*)", project.close())
    notes = _summary(warnings)
    if times[-1] < end:
        notes.append(f"EPANET stopped after {times[-1] / 3600:.1f} h of the {end / 3600:g} h.")
    head = ByName(zip(nodes, np.transpose(heads) * project.length, strict=True))
    flow = ByName(zip(links, np.transpose(flows) * project.flow, strict=True))
    ground = {name: head[name] if v.kind == "reservoir" else v.elevation for name, v in network.nodes.items()}
    pressure = ByName({name: head[name] - level for name, level in ground.items()})
    areas = {
        name: math.pi * bore**2 / 4 for name, bore in bores.items() if network.links[name].kind != "pump"
    }
    time = np.array(times, dtype=float)
    return EpanetRun("EPANET", time, flow, head, pressure, tuple(notes), network.what_if(), areas, warnings)


def _summary(warnings: list[str]) -> list[str]:
    """Each of EPANET's warnings once, with when it first came and how often."""
    clocks: dict[str, list[str]] = {}
    for text in warnings:
        clocks.setdefault(_CLOCK.sub("", text).strip(), []).extend(_CLOCK.findall(text))
    notes = [
        f"EPANET warns: {text}"
        + (f" at {when[0]} h" if when else "")
        + (f" and {len(when) - 1} more times." if when[1:] else ".")
        for text, when in clocks.items()
    ]
    notes.sort(key=lambda note: "unbalanced" not in note)  # the gravest must outlast the cut
    if len(notes) > _MAX_WARNINGS:
        notes[_MAX_WARNINGS:] = [f"EPANET gave {len(notes) - _MAX_WARNINGS} other warnings."]
    return notes
