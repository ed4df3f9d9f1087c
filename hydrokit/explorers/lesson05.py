"""Explorers for pipe networks."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection

from ..physics.networks.hardy_cross import HardyCross
from ..physics.networks.network import Network
from ..plots.networks import places, routes
from ..plots.style import BLUE, GREY, INK, RED, SKY, WATER, Picture
from ..units import Array
from .controls import Choice, Slider
from .engine import explorer
from .scene import Move, Readings

# name: ground level (m), peak demand (L/s), place on the map (m)
JUNCTIONS = {
    "A": (40, 4, (0, 400)),
    "B": (38, 6, (500, 400)),
    "C": (45, 5, (1000, 400)),
    "D": (34, 5, (0, 0)),
    "E": (30, 8, (500, 0)),
    "F": (26, 6, (1000, 0)),
}
BORES = {"T-A": 250, "A-B": 150, "B-C": 100, "A-D": 150, "D-E": 150, "E-F": 100, "B-E": 100, "C-F": 100}  # mm
LEAST_PRESSURE = 10.0  # m
STEPS = 12
RIM = 31  # a junction's radius, in metres on the map


def town() -> Network:
    """The lesson's made-up town, with both of its loops."""
    network = Network(roughness=1e-4)
    network.add_reservoir("T", 75, at=(-300, 400))
    for name, (level, demand, at) in JUNCTIONS.items():
        network.add_junction(name, level, demand / 1000, at=at)
    for name, bore in BORES.items():
        network.add_pipe(name[0], name[2], 400 if name in ("A-D", "B-E", "C-F") else 500, bore / 1000)
    return network


def _plan(ax: Axes, network: Network) -> tuple[dict[str, Array], dict[str, Array]]:
    place = places(network.nodes, network.links)
    ax.set(xlim=(-370, 1210), ylim=(-135, 535), aspect="equal")
    ax.set_axis_off()
    return place, routes(network.links, place)


def _node(ax: Axes, at: Array, name: str, marker: str, fill: str, ink: str = INK) -> None:
    ax.plot(*at, marker, markersize=22, color=fill, markeredgecolor=INK, zorder=4)
    ax.text(at[0], at[1], name, color=ink, ha="center", va="center", weight="bold", zorder=5)


def _flows(ax: Axes, route: Mapping[str, Array], flow: Mapping[str, float], ink: str, shut: str = "") -> None:
    """Label each pipe with its flow. The arrowheads are one artist, since each artist costs drawing time."""
    heads = []
    for name, q in flow.items():
        start, (x, y), end = route[name]
        text = "shut" if name == shut else f"{1000 * abs(q):.1f}"
        if start[1] == end[1]:
            ax.text(x, y + 35, text, color=ink, fontsize=11, ha="center")
        else:
            ax.text(x + 28, y - 12, text, color=ink, fontsize=11)
        if abs(q) > 1e-7:
            way = q * complex(*(end - start))
            corners = np.array([24, -16 + 14j, -16 - 14j]) * way / abs(way)
            heads.append(np.column_stack([x + corners.real, y + corners.imag]))
    ax.add_collection(PolyCollection(heads, color=INK, zorder=3), autolim=False)


@explorer(
    "05-hardy-cross",
    (8, 5.2),
    step=Slider("Corrections made", "", 0, STEPS, 0),
    middle=Slider("First guess in B-E", "Q", -15, 15, 0, unit="L/s"),
    far=Slider("First guess in C-F", "Q", -10, 10, 0, unit="L/s"),
)
def hardy_cross_by_steps(figure: Picture) -> Move:
    """The town's two loops, with the flow in each pipe and the head by which each loop fails to close. Below,
    those errors shrink from one correction to the next, on a logarithmic scale."""
    ax, chart = figure.subplots(2, 1, height_ratios=[2, 1])
    network = town()
    place, route = _plan(ax, network)
    for points in route.values():
        ax.plot(*points.T, "-", color=GREY, linewidth=2.5)
    _node(ax, place["T"], "T", "s", WATER)
    for name in JUNCTIONS:
        _node(ax, place[name], name, "o", "white")
    ax.text(-360, 20, "Flows in L/s.\nΣh and ΔQ\nare positive\nclockwise.", color=GREY)
    chart.set(xlim=(-0.3, STEPS + 0.3), yscale="log", ylim=(1e-4, 300), xticks=range(STEPS + 1))
    chart.set(xlabel="Corrections made", ylabel="Error (m)")
    chart.set_yticks([1e-4, 0.01, 1, 100], ["0.0001", "0.01", "1", "100"])
    chart.axhspan(1e-4, 0.01, color="#E3F3EC", zorder=0)
    chart.text(0, 5e-4, "closed to within 1 cm", color=GREY, fontsize=11)
    looks = ("o-", BLUE), ("s--", RED)
    for loop, (style, colour) in enumerate(looks, 1):
        chart.plot([], [], style, color=colour, label=f"loop {loop}, before its turn")
    chart.legend(loc="upper right", ncols=2)
    exact = network.solve().flow

    @lru_cache(maxsize=1)
    def balanced(middle: float, far: float) -> HardyCross:
        # The other six flows follow from continuity.
        guess = {"T-A": 0.034, "B-E": middle, "C-F": far, "B-C": 0.005 + far, "E-F": 0.006 - far}
        guess |= {"A-B": 0.011 + middle + far, "A-D": 0.019 - middle - far, "D-E": 0.014 - middle - far}
        return network.hardy_cross(guess, tolerance=1e-9)

    def move(step: float, middle: float, far: float) -> Readings:
        method, made = balanced(middle, far), round(step)
        now = method.steps[made]
        _flows(ax, route, now.flow, INK)
        for index, (loop, (style, colour)) in enumerate(zip(method.loops, looks, strict=True)):
            error = round(sum(sign * now.head_loss[name] for name, sign in loop.items()), 2) + 0.0
            box = (
                {"boxstyle": "round", "facecolor": "white", "edgecolor": colour}
                if now.loop == index + 1
                else None
            )
            text = f"loop {index + 1}\nΣh = {error:+.2f} m"
            ax.text(290 + 500 * index, 200, text, color=colour, ha="center", va="center", bbox=box)
            turns = range(index, made + 1, 2)
            chart.plot(turns, [max(abs(method.steps[i].error), 1e-9) for i in turns], style, color=colour)
        return {
            "Next to correct": f"loop {now.loop}",
            "Its error, Σh": f"{round(now.error, 3) + 0.0:+.3f} m",
            "Its correction, ΔQ": f"{round(1000 * now.correction, 2) + 0.0:+.2f} L/s",
            "Worst flow is off by": f"{1000 * max(abs(now.flow[name] - exact[name]) for name in exact):.2f} L/s",
        }

    return move


@explorer(
    "05-fire-flow",
    (8, 3.7),
    fire=Slider("Fire flow", "Q", 0, 30, 15, unit="L/s"),
    hydrant=Choice("Hydrant at", list("FEDCBA")),
    share=Slider("Demand, as a share of the peak", "", 0, 150, 100, unit="%", step=10),
    layout=Choice("Layout", ["two loops", "branched"]),
    wider=Choice("Pipe laid 50 mm wider", ["none", *BORES]),
    shut=Choice("Pipe shut for repair", ["none", *list(BORES)[1:-2]]),
)
def pressure_map(figure: Picture) -> Move:
    """A map of the town with the pressure head at each junction and the flow in each pipe, while a hydrant draws
    water. A junction below 10 m turns into a red diamond."""
    ax = figure.subplots()
    network = town()
    place, route = _plan(ax, network)
    ax.text(
        -360, -20, "Flows in L/s.\nA diamond\nmarks less\nthan 10 m of\npressure.", color=GREY, fontsize=11
    )
    _node(ax, place["T"], "T", "s", WATER)
    for name in JUNCTIONS:
        _node(ax, place[name], name, "o", BLUE, "white")
    # Pipes are painted over the junctions, so they stop at the rims.
    inward = {name: RIM * np.sign(end - start) for name, (start, _, end) in route.items()}
    span = {name: [start + inward[name], end - inward[name]] for name, (start, _, end) in route.items()}

    def move(fire: float, hydrant: str, share: float, layout: str, wider: str, shut: str) -> Readings:
        absent = ["B-E", "C-F"] if layout == "branched" else []
        case = network.what_if(
            demand_factor=share,
            extra_demand={hydrant: fire},
            closed=absent + [shut] * (shut != "none"),
            diameter={wider: BORES[wider] / 1000 + 0.05} if wider != "none" else None,
        )
        # What a shut pipe cuts off runs dry, and the rest of the town carries on without it.
        dry = _beyond(shut) if absent else []
        solution = case.what_if(extra_demand={name: -case.nodes[name].demand for name in dry}).solve()
        laid = [name for name in BORES if name not in absent]
        pipes = LineCollection(
            [span[name] for name in laid],
            colors=[GREY if name == shut else SKY for name in laid],
            linestyles=[":" if name == shut else "-" for name in laid],
            linewidths=[0.03 * (BORES[name] + 50 * (name == wider)) for name in laid],
        )
        ax.add_collection(pipes, autolim=False)
        _flows(ax, route, {name: solution.flow[name] for name in laid}, BLUE, shut)
        for name in JUNCTIONS:
            (x, y), pressure = place[name], solution.pressure_head[name]
            low = not pressure >= LEAST_PRESSURE
            if low:
                _node(ax, place[name], name, "D", RED, "white")
            text = (
                "no water"
                if np.isnan(pressure)
                else f"{pressure:.1f} m" + ", fire" * (name == hydrant and fire > 0)
            )
            ax.text(x, y + (90 if y else -95), text, color=RED if low else INK, ha="center", va="center")
        worst, fastest = (
            solution.critical_node,
            max(solution.velocity, key=lambda name: abs(solution.velocity[name])),
        )
        least = solution.pressure_head[worst]
        verdict = (
            "all have 10 m"
            if least >= LEAST_PRESSURE
            else "too low"
            if least >= 0
            else "suction: cannot be supplied"
        )
        return {
            "Lowest pressure head": f"{least:.1f} m at {worst}",
            "Highest velocity": f"{abs(solution.velocity[fastest]):.2f} m/s in {fastest}",
            "From the tank": f"{1000 * solution.flow['T-A']:.1f} L/s",
            "Verdict": f"no water at {', '.join(dry)}" if dry else verdict,
        }

    return move


def _beyond(pipe: str) -> list[str]:
    """The junctions that the branched town feeds through a pipe."""
    return list({"A-B": "BC", "B-C": "C", "A-D": "DEF", "D-E": "EF", "E-F": "F"}.get(pipe, ""))
