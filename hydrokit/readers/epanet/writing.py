"""Hand a network to EPANET, as a file or as a run."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ...errors import HydrokitError
from ...physics.networks.elements import some
from ...physics.networks.losses import PumpLoss
from ...physics.networks.network import Network
from ...units import Quantity, number, values
from .project import EPANET_VISCOSITY, Id, opened
from .reading import FileNetwork
from .runs import EpanetRun, simulate
from .screening import MAX_ID

_CURVE_POINTS = 60
_YEAR = 366 * 86400


def write_inp(network: Network, path: str | Path, pattern: Quantity = None) -> None:
    """Save a network as a new EPANET input file, in UTF-8. An existing file is never replaced.

    A network built here is written in L/s and metres. `pattern` lists hourly factors for all its demands,
    and makes the run last that many hours. One read from a file keeps everything that the file had.

    >>> write_inp(town, "town.inp", pattern=[0.5] * 6 + [1.5] * 12 + [0.5] * 6)  # doctest: +SKIP
    """
    text = _text(network, pattern)
    if isinstance(network, FileNetwork) and network.edited:
        with network.project() as project:
            project("saveinpfile", Id(project.folder / "saved.inp"))
            text = (project.folder / "saved.inp").read_text(encoding="utf-8", errors="replace")
    try:
        with Path(path).expanduser().open("x", encoding="utf-8") as file:
            file.write(text)
    except FileExistsError:
        raise HydrokitError(f"{path} exists already. Choose another name, or delete it first.") from None
    except OSError as fault:
        raise HydrokitError(f"Cannot write {path}: {fault.strerror}. Check the folder.") from None


def run_epanet(network: Network, duration: Quantity = None, pattern: Quantity = None) -> EpanetRun:
    """Follow a network through time in EPANET, as its tanks rise and fall and its controls act.

    `duration` is by default the file's own, or the length of `pattern`, which lists hourly factors for the
    demands of a network built here. This needs the package epanet-plus.

    >>> day = run_epanet(read_inp("town.inp"), "24 h")  # doctest: +SKIP
    >>> day.pressure_head["22"].min(), day.at("18 h").critical_node  # doctest: +SKIP
    """
    seconds = None if duration is None else number("duration", duration, "time", least=0, most=_YEAR)
    if seconds and seconds < 300 and not isinstance(duration, str):
        raise HydrokitError(f'duration = {seconds:g} s is very short. Did you mean "{seconds:g} h"?')
    text = _text(network, pattern)
    with network.project() if isinstance(network, FileNetwork) else opened(text, "this network") as project:
        run = simulate(project, network, seconds)
    return replace(run, notes=(*getattr(network, "notes", ()), *run.notes))


def _text(network: Network, pattern: Quantity) -> str:
    if not isinstance(network, Network):
        raise HydrokitError(
            f"network = {network!r:.60} is not a network. Give an hk.Network, or hk.read_inp(path)."
        )
    if isinstance(network, FileNetwork):
        if pattern is not None:
            raise HydrokitError(f"{network.name} has its own patterns. Leave pattern out, or edit the file.")
        return network.text
    names = (*network.nodes, *network.links)
    if bad := [name for name in names if len(name.encode()) > MAX_ID or re.search(r'[\s;"]|^\[|^$', name)]:
        raise HydrokitError(
            f"EPANET cannot take the name {some(bad)}. Use up to {MAX_ID} characters, without spaces, quotes or semicolons."
        )
    factors = [] if pattern is None else np.ravel(values("pattern", pattern, "number", least=0)).tolist()
    sections = _node_rows(network, "hourly" if factors else "") | _link_rows(network)
    sections["PATTERNS"] = [["hourly", *factors[i : i + 6]] for i in range(0, len(factors), 6)]
    sections["TIMES"] = [["Duration", f"{len(factors)}:00"]]
    sections["OPTIONS"] = [
        ["Units", "LPS"],
        ["Headloss", _law(network)],
        ["Specific Gravity", network.liquid.density / 1000],
        ["Viscosity", network.liquid.kinematic_viscosity / EPANET_VISCOSITY],
        ["Accuracy", 1e-5],
    ]
    sections["COORDINATES"] = [[name, *node.at] for name, node in network.nodes.items() if node.at]
    lines = ["[TITLE]", "Written by hydrokit"]
    for title, rows in sections.items():
        lines += ["", f"[{title}]"]
        lines += [
            " ".join(f"{v:<12}" if isinstance(v, str) else f"{v:<12.10g}" for v in row).rstrip()
            for row in rows
        ]
    return "\n".join([*lines, "", "[END]", ""])


def _law(network: Network) -> str:
    pipes = {name: link.pipe for name, link in network.links.items() if link.pipe}
    if odd := [name for name, pipe in pipes.items() if not isinstance(pipe.friction, str) or not pipe.length]:
        raise HydrokitError(
            f"EPANET cannot take a fixed f or a length of zero, as in {some(odd)}. Give a roughness and a length."
        )
    hazen = [name for name, pipe in pipes.items() if pipe.hazen_williams]
    if 0 < len(hazen) < len(pipes):
        raise HydrokitError(
            f"EPANET takes one friction law, but only {some(hazen)} follows Hazen-Williams. Use one law for all."
        )
    return "H-W" if hazen else "D-W"


def _node_rows(network: Network, pattern: str) -> dict[str, list[list[Any]]]:
    rows: dict[str, list[list[Any]]] = {
        "JUNCTIONS": [[";ID", "Elevation", "Demand", "Pattern"]],
        "RESERVOIRS": [[";ID", "Head"]],
        "TANKS": [[";ID", "Elevation", "Level", "Lowest", "Highest", "Diameter", "Volume"]],
    }
    for name, demand in network.demands().items():
        node = network.nodes[name]
        if node.kind == "junction":
            rows["JUNCTIONS"].append([name, node.elevation, 1000 * demand, pattern])
        elif node.kind == "reservoir":
            rows["RESERVOIRS"].append([name, node.head])
        else:
            depths = [(level or 0) - node.elevation for level in (node.head, node.lowest, node.highest)]
            rows["TANKS"].append([name, node.elevation, *depths, node.diameter, 0])
    return rows


def _link_rows(network: Network) -> dict[str, list[list[Any]]]:
    rows: dict[str, list[list[Any]]] = {
        "PIPES": [[";ID", "Start", "End", "Length", "Diameter", "Roughness", "MinorLoss", "Status"]],
        "PUMPS": [],
        "CURVES": [],
        "STATUS": [],
    }
    for name, link in network.links.items():
        if pipe := link.pipe:
            wall = pipe.hazen_williams or max(1000 * (pipe.roughness or 0), 1e-6)  # EPANET refuses zero
            status = "Closed" if link.closed else "CV" if link.check_valve else "Open"
            rows["PIPES"].append(
                [name, link.start, link.end, pipe.length, 1000 * pipe.diameter, wall, pipe.minor_loss, status]
            )
        else:
            rows["PUMPS"].append([name, link.start, link.end, "HEAD", name])
            rows["CURVES"] += [[name, 1000 * flow, head] for flow, head in _falling_points(name, link.pump)]
            rows["STATUS"] += [[name, "Closed"]] * link.closed
    return rows


def _falling_points(name: str, pump: Any) -> list[tuple[float, float]]:
    """Points on a pump's curve down to zero head. EPANET takes only a falling curve, so a hump is left out."""
    last = PumpLoss(name, pump).typical_flow
    while pump.head(last) > 0 and last < 1e3:
        last *= 1.1
    points: list[tuple[float, float]] = []
    for flow in np.linspace(last, 0, _CURVE_POINTS).tolist():
        if not points or pump.head(flow) > points[-1][1] + 1e-6:
            points.append((flow, pump.head(flow)))
    return points[::-1]
