"""A network from an EPANET input file."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from ...errors import HydrokitError, NoSolutionError
from ...physics.networks.elements import Link, some
from ...physics.networks.graph import spanning_tree
from ...physics.networks.network import Network
from ...physics.networks.solution import NetworkSolution
from ..text import decode, read_bytes
from .elements import Elements
from .project import Id, Project, opened
from .runs import simulate
from .screening import screened

MAX_BYTES = 50_000_000
_STEADY = Id("hydrokit-steady")


class FileNetwork(Network):
    """A file's network as it stands at time zero. It keeps the text, so that EPANET gets all of it."""

    def __init__(self, text: str, name: str, notes: list[str]) -> None:
        with opened(text, name) as project:
            self._read = Elements(project)
            self._duration = project("gettimeparam", "DURATION")
            spanning_tree(self._read.nodes, self._read.links)  # names a node that is cut off
            project("openH")  # where EPANET checks tanks and curves
            project("closeH")
        super().__init__(liquid=self._read.liquid)
        self.nodes.update(self._read.nodes)
        self.links.update(self._read.links)
        self.text, self.name, self.notes, self._factor = text, name, tuple(notes), 1.0

    def __repr__(self) -> str:
        return "\n".join([super().__repr__(), *(f"  Note: {note}" for note in self.notes)])

    def _scale_demands(self, factor: float) -> None:
        super()._scale_demands(factor)
        self._factor *= factor

    def _plain_pipes(self) -> dict[str, Link]:
        if self._read.beyond:
            raise HydrokitError(f"The hand methods do not take {', '.join(self._read.beyond)}. Use solve().")
        return super()._plain_pipes()

    @property
    def edited(self) -> bool:
        """Whether it differs from its file."""
        return self.nodes != self._read.nodes or self.links != self._read.links or self._factor != 1

    def solve(self) -> NetworkSolution:
        """The state at time zero: by hydrokit where it models everything in the file, or else by EPANET."""
        notes = list(self.notes)
        if self._read.beyond:
            solution = self._by_epanet()
            notes.append(f"EPANET solved this, because it has {', '.join(self._read.beyond)}.")
        else:
            try:
                solution = super().solve()
            except NoSolutionError as refusal:  # the file may still be worth seeing as EPANET shows it
                solution = self._by_epanet()
                notes.append(
                    f"Do not trust these heads. EPANET gave them, but hydrokit finds no solution: {refusal}"
                )
        if self._duration:
            notes.append(
                f"This is the start of a run of {self._duration / 3600:g} h. hk.run_epanet gives all of it."
            )
        return replace(solution, notes=(*notes, *solution.notes))

    def _by_epanet(self) -> NetworkSolution:
        with self.project() as project:
            solution = simulate(project, self, 0).at(0)
        if any("unbalanced" in note for note in solution.notes):
            raise NoSolutionError(
                f"EPANET could not balance {self.name}. Raise Trials under [OPTIONS], and check the valves."
            )
        return solution

    @contextmanager
    def project(self) -> Iterator[Project]:
        """The file in EPANET, with the changes made to it since it was read."""
        with opened(self.text, self.name) as project:
            if self.edited:
                self._change_nodes(project)
                for name, link in self.links.items():
                    if link != self._read.links.get(name):
                        self._change_link(project, name, link)
            yield project

    def _change_nodes(self, project: Project) -> None:
        project.attempt("addpattern", _STEADY)  # a file that hydrokit wrote may have it already
        multiplier = project("getoption", "DEMANDMULT")
        for name, demand in self.demands().items():
            node, before = self.nodes[name], self._read.nodes.get(name)
            if node.kind != "junction":
                if before is None:
                    raise _cannot_add(name, "a reservoir or tank")
                continue
            if before is None:
                i = project("addnode", Id(name), "JUNCTION")
                project("setnodevalue", i, "ELEVATION", node.elevation / project.length)
                if node.at:
                    project("setcoord", i, *node.at)
            i = project("getnodeindex", Id(name))
            for k in range(1, project("getnumdemands", i) + 1):
                project("setbasedemand", i, k, self._factor * project("getbasedemand", i, k))
            if abs(extra := demand - self._factor * (before.demand if before else 0)) > 1e-12:
                project("adddemand", i, extra / project.flow / multiplier, _STEADY, Id("added"))

    def _change_link(self, project: Project, name: str, link: Link) -> None:
        before, pipe = self._read.links.get(name), link.pipe
        if before is None:
            if pipe is None:
                raise _cannot_add(name, "a pump")
            project(
                "addlink", Id(name), "CVPIPE" if link.check_valve else "PIPE", Id(link.start), Id(link.end)
            )
        i = project("getlinkindex", Id(name))
        if pipe is not None:
            law = project("getoption", "HEADLOSSFORM")
            if law == project.constant("HW") and pipe.hazen_williams:
                wall = pipe.hazen_williams
            elif law == project.constant("DW") and not pipe.hazen_williams and isinstance(pipe.friction, str):
                wall = max((pipe.roughness or 0) / project.roughness, 1e-6)
            else:
                raise HydrokitError(
                    f'The pipe "{name}" must follow the friction law of {self.name}: EPANET takes only one.'
                )
            project(
                "setpipedata",
                i,
                pipe.length / project.length,
                pipe.diameter / project.bore,
                wall,
                pipe.minor_loss,
            )
        if link.closed and not (before and before.closed):
            if project("getlinkvalue", i, "LINK_INCONTROL"):
                raise HydrokitError(
                    f"A control or rule operates {name!r}, and could open it again. Edit it in the file."
                )
            if link.check_valve:
                i = project("setlinktype", i, "PIPE", "CONDITIONAL")
            if link.kind == "pump":
                project("setlinkvalue", i, "LINKPATTERN", 0)
            project("setlinkvalue", i, "INITSTATUS", 0)


def _cannot_add(name: str, what: str) -> HydrokitError:
    return HydrokitError(
        f'"{name}" is {what}, which hydrokit cannot add to a file on its way to EPANET. Add it in the file.'
    )


def read_inp(path: str | Path, encoding: str | None = None) -> Network:
    """The network in an EPANET input file of up to 50 MB, in SI whatever the file's units.

    Its `solve()` gives the state at time zero. hydrokit solves that where it models everything in the
    file; valves, controls, emitters and the like go to EPANET, and the result says so. `run_epanet`
    gives a whole day. A file that is not Unicode is taken as Windows-1252 unless you name an `encoding`.
    This needs the package epanet-plus.

    >>> town = read_inp("town.inp")  # doctest: +SKIP
    >>> town.what_if(extra_demand={"22": "15 L/s"}).solve().critical_node  # doctest: +SKIP
    """
    name = Path(path).name
    text, guessed = decode(read_bytes(path, MAX_BYTES), name, encoding)
    text, notes = screened(text, name)
    network = FileNetwork(text, name, notes)
    if guessed and (accented := [id for id in (*network.nodes, *network.links) if not id.isascii()]):
        network.notes += (
            f'The file was taken as Windows-1252. If {some(accented, 3)} looks wrong, pass encoding="cp1250" or the like.',
        )
    return network
