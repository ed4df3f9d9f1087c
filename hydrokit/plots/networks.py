"""Maps of a solved network."""

import math
from collections import Counter
from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import LineCollection
from matplotlib.colors import Normalize
from matplotlib.figure import Figure

from ..errors import HydrokitError, unknown
from ..physics.networks.elements import Link, Node
from ..physics.networks.graph import spanning_tree
from ..physics.networks.solution import NetworkSolution
from ..units import Array, Quantity
from .style import BACKING, BLUE, GREY, INK, RED, axes, diagram

MAX_LABELLED = 25  # nodes


def places(nodes: Mapping[str, Node], links: Mapping[str, Link]) -> dict[str, Array]:
    """Where to draw each node. If the junctions have no coordinates, they go in columns by steps from a source."""
    tree = spanning_tree(nodes, links)
    found = {name: np.array(node.at) for name, node in nodes.items() if node.at}
    if len(found) > len(nodes) / 2:
        step = 0.04 * max(np.ptp(list(found.values()), axis=0).max(), 1e-9)
        while len(found) < len(nodes):  # the few without a place go beside a neighbour
            known = len(found)
            for link in links.values():
                for here, there in (link.start, link.end), (link.end, link.start):
                    if here in found and there not in found:
                        found[there] = found[here] + step * np.array(
                            [math.cos(len(found)), math.sin(len(found))]
                        )
            if len(found) == known:
                break
        else:
            return found
    column = {name: 0 for name in nodes if name not in tree}
    for name, (before, _, _) in tree.items():
        column[name] = column[before] + 1
    sizes, taken, found = Counter(column.values()), Counter[int](), {}
    for name, x in column.items():
        found[name] = np.array([x, (sizes[x] - 1) / 2 - taken[x] + 0.15 * (x % 2)])
        taken[x] += 1
    return found


def routes(links: Mapping[str, Link], place: Mapping[str, Array]) -> dict[str, Array]:
    """The start, middle and end of each link. Twins bow out, so that both show."""
    found, seen = {}, Counter[frozenset[str]]()
    for name, link in links.items():
        a, b = place[link.start], place[link.end]
        twin = seen[pair := frozenset((link.start, link.end))]
        seen[pair] += 1
        bow = 0.22 * ((twin + 1) // 2) * (-1) ** twin * (1 if link.start < link.end else -1)
        found[name] = np.array([a, (a + b) / 2 + bow * np.array([a[1] - b[1], b[0] - a[0]]), b])
    return found


def flow_arrow(ax: Axes, route: Array, flow: float, colour: str = INK) -> None:
    """An arrowhead at the middle of a link, pointing the way that the water goes."""
    if abs(flow) > 1e-7:
        dx, dy = np.sign(flow) * (route[2] - route[0])
        corners = np.array([1.2, -0.8 + 0.7j, -0.8 - 0.7j, 1.2]) * np.exp(1j * math.atan2(dy, dx))
        ax.plot(
            *route[1],
            marker=np.c_[corners.real, corners.imag],
            markersize=15,
            color=colour,
            linestyle="",
            zorder=3,
        )


def link_label(ax: Axes, route: Array, text: str, colour: str = BLUE) -> None:
    """Text above a level link, or to the right of an upright one."""
    dx, dy = np.abs(route[2] - route[0])
    offset, ha, va = ((0, 9), "center", "bottom") if dx >= dy else ((10, 0), "left", "center")
    ax.annotate(
        text, tuple(route[1]), offset, textcoords="offset points", ha=ha, va=va, color=colour, fontsize=11
    )


@diagram
def network_map(
    solution: NetworkSolution,
    show: str = "pressure",
    *,
    low: Quantity = None,
    high: Quantity = None,
    ax: Axes | None = None,
) -> Figure:
    """A plan with its junctions coloured by "pressure", or its pipes by "velocity".

    Whatever is below `low` or above `high` is ringed. A network of up to 25 nodes is labelled too.

    >>> import hydrokit as hk
    >>> main = hk.Network(roughness="pvc")
    >>> main.add_reservoir("R", head=50)
    >>> main.add_junction("A", elevation=20, demand="10 L/s")
    >>> main.add_pipe("R", "A", "500 m", "100 mm")
    >>> figure = network_map(main.solve(), low="22 m")
    """
    if not isinstance(solution, NetworkSolution):
        raise HydrokitError("A map shows a solved network. Give network.solve(), or run.at(time).")
    if show not in ("pressure", "velocity"):
        raise unknown("map", show, ["pressure", "velocity"])
    by_pressure, nodes = show == "pressure", solution.nodes
    title = "Pressure head (m)" if by_pressure else "Velocity (m/s)"
    place, small = places(nodes, solution.links), len(nodes) <= MAX_LABELLED
    width, height = np.ptp(list(place.values()), axis=0)
    if small and 0 < width < 1.3 * height:  # a tall plan is drawn wider, to leave room for its labels
        place = {name: point * [1.3 * height / width, 1] for name, point in place.items()}
    inches = 4.2 if small and height < width / 2 else 6.2
    figure, ax = axes(ax, f"Plan of a pipe network, coloured by {title.lower()}.", (8, inches))
    route = routes(solution.links, place)
    junctions = [name for name, node in nodes.items() if node.kind == "junction"]
    value = {name: solution.pressure_head[name] for name in junctions}
    if not by_pressure:
        value = {name: abs(speed) for name, speed in solution.velocity.items()}
    finite = [x for x in value.values() if math.isfinite(x)] or [0.0]
    scale = ScalarMappable(Normalize(min(0, *finite), max(0.1, *finite)), "viridis")

    plain: dict[str, Any] = {"colors": GREY, "linewidths": 2 if small else 0.8, "zorder": 1}
    dashes = [":" if link.closed else "-" for link in solution.links.values()]
    ax.add_collection(LineCollection(list(route.values()), linestyles=dashes, **plain))
    size = 260 if small else max(4, min(60, 8000 / len(nodes)))
    spots = np.array([place[name] for name in junctions]).reshape(-1, 2).T
    shades = scale.to_rgba(np.array(list(value.values())))
    ax.scatter(
        spots[0], spots[1], s=size if by_pressure else size / 5, c=shades if by_pressure else INK, zorder=4
    )
    if not by_pressure:
        ax.add_collection(
            LineCollection([route[name] for name in value], colors=shades, linewidths=5 if small else 2)
        )
    for name in nodes.keys() - junctions:
        ax.plot(*place[name], "s", color=BLUE, markeredgecolor=INK, markersize=15 if small else 9, zorder=5)
    for name, link in solution.links.items():
        if link.kind != "pipe":
            marker = "P" if link.kind == "pump" else "X"
            ax.plot(
                *route[name][1],
                marker,
                color="white",
                markeredgecolor=INK,
                markersize=13 if small else 6,
                zorder=5,
            )

    if low is not None or high is not None:
        check = solution.check(**{f"min_{show}": low, f"max_{show}": high})
        broken = [*getattr(check, f"low_{show}"), *getattr(check, f"high_{show}")]
        rings = np.array([place[name] if by_pressure else route[name][1] for name in broken]).reshape(-1, 2)
        ax.scatter(
            rings[:, 0],
            rings[:, 1],
            s=max(110, 2.4 * size),
            facecolors="none",
            edgecolors=RED,
            linewidths=2.2 if small else 1.5,
            zorder=6,
        )
        ax.set_title(f"Ringed: {len(broken)} outside the limits" if broken else "All within the limits")
    if small:
        _label(ax, solution, place, route, by_pressure)
    ax.set_aspect("equal", "datalim")
    ax.margins(0.1 if small else 0.03, 0.15 if small else 0.03)
    ax.set_axis_off()
    figure.colorbar(scale, ax=ax, label=title, shrink=0.85)
    return figure


def _label(
    ax: Axes,
    solution: NetworkSolution,
    place: Mapping[str, Array],
    route: Mapping[str, Array],
    by_pressure: bool,
) -> None:
    span = np.ptp(list(place.values()), axis=0).max()
    middle = np.median([y for _, y in place.values()])
    for name, node in solution.nodes.items():
        text = (
            f"{name}\n{solution.pressure_head[name]:.1f} m"
            if by_pressure and node.kind == "junction"
            else name
        )
        up = 1 if place[name][1] >= middle else -1
        where: dict[str, Any] = {"textcoords": "offset points", "ha": "center", "va": "center", "zorder": 7}
        ax.annotate(text, tuple(place[name]), (0, 31 * up), bbox=BACKING, parse_math=False, **where)
    for name, link in solution.links.items():
        flow = solution.flow[name]
        if link.kind == "pipe":
            flow_arrow(ax, route[name], flow)
        if np.hypot(*(route[name][2] - route[name][0])) < span / 4.5:
            continue  # too short to carry a label
        speed = not by_pressure and name in solution.velocity
        text = f"{abs(solution.velocity[name]):.2f} m/s" if speed else f"{1000 * abs(flow):.1f} L/s"
        link_label(ax, route[name], "closed" if link.closed else text)
