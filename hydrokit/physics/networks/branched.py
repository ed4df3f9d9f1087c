"""The hand method for a branched network, as its table."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...errors import HydrokitError
from .elements import Link, Node, some
from .graph import spanning_tree, tree_flows, tree_heads
from .losses import PipeLosses
from .solution import frame


def branch_table(nodes: Mapping[str, Node], links: Mapping[str, Link], demands: Mapping[str, float]) -> Any:
    """One row for each pipe, from the source outwards. Each loses head as if it carried its mean flow."""
    tree = spanning_tree(nodes, links)
    flows = tree_flows(tree, demands)
    if spare := [name for name in links if name not in flows]:
        raise HydrokitError(
            f"The table needs one route to each junction, but {some(spare)} makes another. Use solve() or hardy_cross()."
        )
    names = [link for _, link, _ in tree.values()]
    pipes = [pipe for name in names if (pipe := links[name].pipe)]
    outwards = np.array([sign for _, _, sign in tree.values()])
    mean = outwards * np.array([flows[name] for name in names])
    along = np.array([links[name].draw_off for name in names])
    loss = PipeLosses(pipes).loss_per_flow(mean) * mean
    heads = tree_heads(tree, nodes, dict(zip(names, outwards * loss, strict=True)))
    columns = {
        "L (m)": [pipe.length for pipe in pipes],
        "D (mm)": [1000 * pipe.diameter for pipe in pipes],
        "Q out (L/s)": 1000 * (mean - along / 2),
        "drawn (L/s)": 1000 * along,
        "Q in (L/s)": 1000 * (mean + along / 2),
        "Q mean (L/s)": 1000 * mean,
        "h (m)": loss,
        "H end (m)": [heads[node] for node in tree],
        "p/γ end (m)": [heads[node] - nodes[node].elevation for node in tree],
    }
    return frame(columns, names)
