"""What joins what: sources, a tree that reaches every junction, and the loops that remain."""

from collections import deque
from collections.abc import Iterable, Mapping
from typing import TypeAlias

from ...errors import NoSolutionError
from .elements import Link, Node, some

Loop: TypeAlias = dict[str, int]  # link: +1 where the loop runs from its start to its end, and -1 against
Tree: TypeAlias = dict[str, tuple[str, str, int]]  # node: (the node before it, the link between, its sign)
Neighbours: TypeAlias = dict[str, list[tuple[str, str, int]]]

_SOURCES = ""  # every source taken as one node; no real node has an empty name


def _join(neighbours: Neighbours, name: str, start: str, end: str) -> None:
    neighbours.setdefault(start, []).append((end, name, 1))
    neighbours.setdefault(end, []).append((start, name, -1))


def _spread(neighbours: Neighbours, roots: Iterable[str]) -> Tree:
    """Walk outwards from the roots, nearest nodes first."""
    queue, tree = deque(roots), {}
    seen = set(queue)
    while queue:
        here = queue.popleft()
        for there, link, sign in neighbours.get(here, ()):
            if there not in seen:
                seen.add(there)
                tree[there] = here, link, sign
                queue.append(there)
    return tree


def cut_off(names: list[str]) -> NoSolutionError:
    """The refusal for junctions that water cannot reach."""
    return NoSolutionError(
        f"No reservoir or tank is open to {some(names)}. "
        "Add a source or the missing pipe, open a closed one, or turn a check valve or pump round."
    )


def spanning_tree(nodes: Mapping[str, Node], links: Mapping[str, Link]) -> Tree:
    """One route from a source to each junction, listed from the sources outwards."""
    neighbours: Neighbours = {}
    for name, link in links.items():
        _join(neighbours, name, link.start, link.end)
    tree = _spread(neighbours, (name for name, node in nodes.items() if node.head is not None))
    if lost := [name for name, node in nodes.items() if node.head is None and name not in tree]:
        raise cut_off(lost)
    return tree


def tree_flows(tree: Tree, demands: Mapping[str, float]) -> dict[str, float]:
    """The flows in a tree: add the demands from the far ends towards the sources."""
    beyond, flows = dict(demands), {}
    for node, (before, link, sign) in reversed(tree.items()):
        flows[link] = sign * beyond[node]
        beyond[before] += beyond[node]
    return flows


def tree_heads(tree: Tree, nodes: Mapping[str, Node], losses: Mapping[str, float]) -> dict[str, float]:
    """The heads in a tree: subtract the losses from the sources outwards."""
    heads = {name: node.head for name, node in nodes.items() if node.head is not None}
    for node, (before, link, sign) in tree.items():
        heads[node] = heads[before] - sign * losses[link]
    return {name: heads[name] for name in nodes}


def find_loops(nodes: Mapping[str, Node], links: Mapping[str, Link], tree: Tree) -> list[Loop]:
    """One loop for each link outside the tree, by the shortest way round, and clockwise on the map.

    A path from one source to another counts as a loop, which closes through the air.
    """
    ends = {
        name: [end if nodes[end].head is None else _SOURCES for end in (link.start, link.end)]
        for name, link in links.items()
    }
    in_tree = dict.fromkeys(link for _, link, _ in tree.values())
    rank = {node: place for place, node in enumerate([_SOURCES, *tree])}
    spare = sorted(
        (name for name in links if name not in in_tree), key=lambda n: max(map(rank.__getitem__, ends[n]))
    )
    neighbours: Neighbours = {}
    for name in in_tree:
        _join(neighbours, name, *ends[name])
    loops = []
    for name in spare:
        start, here = ends[name]
        routes, loop = _spread(neighbours, [start]), {name: 1}
        while here != start:
            here, link, sign = routes[here]
            loop[link] = -sign
        loops.append(_clockwise(loop, nodes, links))
        _join(neighbours, name, *ends[name])  # later loops may use it, and so stay small
    return loops


def _clockwise(loop: Loop, nodes: Mapping[str, Node], links: Mapping[str, Link]) -> Loop:
    twice_area = 0.0  # by the shoelace formula, positive anticlockwise
    for name, sign in loop.items():
        a, b = nodes[links[name].start].at, nodes[links[name].end].at
        if a is None or b is None:
            return loop
        twice_area += sign * (a[0] * b[1] - b[0] * a[1])
    return {name: -sign for name, sign in reversed(loop.items())} if twice_area > 0 else loop
