"""The gradient method (Todini and Pilati, 1988): Newton's method on every flow and head together.

Each link has one energy equation, h(Q) = H_start - H_end, and each junction one balance of flows.
Straighten every h(Q) about the present flow, and the flows drop out. What is left is one sparse
linear system for the changes in head.
"""

from collections.abc import Mapping
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from ...errors import NoSolutionError
from ...units import Array
from .elements import Link, Node, some
from .graph import cut_off
from .losses import PipeLosses, PumpLoss

Mask = NDArray[np.bool_]

MAX_ITERATIONS = 200
_LEAST_SLOPE = 1e-6  # m per m³/s, so that a pipe without loss does not divide by zero
_SHUT_SLOPE = 1e8  # a shut link seeps this stiffly, where the nodes behind it would otherwise have no head
_STILL = 1e-11  # m³/s
_DENSE_UP_TO = 60  # junctions, below which sparse storage costs more than it saves


class Equations:
    """A network as arrays. `solve` fills in `flow`, `head` and `shut`."""

    def __init__(
        self, nodes: Mapping[str, Node], links: Mapping[str, Link], demands: Mapping[str, float]
    ) -> None:
        self.node_names, self.link_names = list(nodes), list(links)
        place, every = {name: i for i, name in enumerate(nodes)}, list(links.values())
        self.start = np.array([place[link.start] for link in every], dtype=int)
        self.end = np.array([place[link.end] for link in every], dtype=int)
        self.head = np.array([node.head for node in nodes.values()], dtype=float)
        self.free = np.isnan(self.head)
        self.demand = np.array(list(demands.values()))[self.free]
        self.is_pipe = np.array([link.pipe is not None for link in every], dtype=bool)
        self.pipes = PipeLosses([link.pipe for link in every if link.pipe is not None])
        self.pumps = {i: PumpLoss(self.link_names[i], every[i].pump) for i in np.flatnonzero(~self.is_pipe)}

        # A link puts four entries in the matrix, less those that belong to a node of known head.
        rows, columns = (
            np.r_[self.start, self.end, self.start, self.end],
            np.r_[self.start, self.end, self.end, self.start],
        )
        self._entries, unknown = self.free[rows] & self.free[columns], np.cumsum(self.free) - 1
        self._places = unknown[rows[self._entries]], unknown[columns[self._entries]]

        empty = self.head <= np.array([node.lowest for node in nodes.values()], dtype=float) + 1e-6
        full = self.head >= np.array([node.highest for node in nodes.values()], dtype=float) - 1e-6
        self.closed = np.array([link.closed for link in every], dtype=bool)
        one_way = ~self.is_pipe | np.array([link.check_valve for link in every], dtype=bool)
        self.no_forward = self.closed | empty[self.start] | full[self.end]
        self.no_backward = self.closed | one_way | empty[self.end] | full[self.start]
        self.shut = self.no_forward & self.no_backward
        self.flow = np.zeros(len(every))

    def solve(self) -> None:
        """Balance the network, shut or open its one-way links to suit, and repeat until none changes."""
        if (lost := self._unfed(np.ones_like(self.shut))).any():
            raise cut_off(list(compress(self.node_names, lost)))
        first_guess, lift = np.zeros_like(self.flow), np.zeros_like(self.flow)
        first_guess[self.is_pipe] = 0.3 * self.pipes.area
        for i, pump in self.pumps.items():
            first_guess[i], lift[i] = pump.typical_flow, pump.shut_off
        self.flow = first_guess.copy()
        self.head[self.free] = self.head[~self.free].max()
        for attempt in range(MAX_ITERATIONS):
            unfed = self._unfed(~self.shut) if self.shut.any() else np.zeros_like(self.free)
            self._balance(seeping=self.shut & (unfed[self.start] | unfed[self.end]))
            push = self.head[self.start] - self.head[self.end] + lift
            wrong_way = (self.no_backward & (self.flow < -_STILL)) | (self.no_forward & (self.flow > _STILL))
            pushed_open = (~self.no_forward & (push > 1e-6)) | (~self.no_backward & (push < -1e-6))
            changes = np.flatnonzero(np.where(self.shut, pushed_open, wrong_way))
            if not changes.size:
                return self._finish(unfed)
            if attempt >= 4:  # valves that all move at once can chase one another for ever
                changes = changes[:1]
            self.shut[changes] ^= True
            self.flow[changes] = first_guess[changes]
        raise NoSolutionError(
            f"{some([self.link_names[i] for i in changes])} keeps opening and shutting, so there is no steady "
            "state. Look for a pump that works near its highest head."
        )

    def _balance(self, seeping: Mask) -> None:
        live = ~self.shut | seeping
        self.flow[self.shut] = 0
        for _ in range(MAX_ITERATIONS):
            loss, slope = self._losses()
            energy_error = live * (loss - (self.head[self.start] - self.head[self.end]))
            flow_error = self._leaving(self.flow) + self.demand
            closes = np.abs(energy_error).max(initial=0) < 1e-9 * max(10, np.ptp(self.head))
            if closes and np.abs(flow_error).max(initial=0) < _STILL * max(
                1, np.abs(self.flow).max(initial=0)
            ):
                return
            ease = live / np.maximum(slope, _LEAST_SLOPE)  # the flow gained for a metre of head
            rise = np.zeros_like(self.head)
            rise[self.free] = self._rises(ease, self._leaving(ease * energy_error) - flow_error)
            self.head += rise
            self.flow += ease * (rise[self.start] - rise[self.end] - energy_error)
        worst = self.link_names[int(np.argmax(np.abs(energy_error)))]
        raise NoSolutionError(
            f'The flows did not settle in {MAX_ITERATIONS} iterations, least of all in "{worst}". '
            "Look there for a pipe without friction between two levels, or a pump whose curve does not fall."
        )

    def _leaving(self, flow: Array) -> Array:
        """What the links carry away from each junction, less what they bring."""
        count = self.free.size
        return (np.bincount(self.start, flow, count) - np.bincount(self.end, flow, count))[self.free]

    def _rises(self, ease: Array, surplus: Array) -> Array:
        """The rise in each junction's head that would drive its surplus away."""
        entries, shape = np.concatenate([ease, ease, -ease, -ease])[self._entries], (surplus.size,) * 2
        if surplus.size <= _DENSE_UP_TO:
            matrix = np.zeros(shape)
            np.add.at(matrix, self._places, entries)
            return np.linalg.solve(matrix, surplus).astype(float)
        from scipy.sparse import csc_array
        from scipy.sparse.linalg import splu

        # The matrix is symmetric and positive definite, so it needs no pivoting.
        sparse = csc_array((entries, self._places), shape)
        return splu(sparse, "MMD_AT_PLUS_A", 0, panel_size=2, options={"SymmetricMode": True}).solve(surplus)

    def _losses(self) -> tuple[Array, Array]:
        loss, slope = np.empty_like(self.flow), np.empty_like(self.flow)
        loss[self.is_pipe], slope[self.is_pipe] = self.pipes.loss_and_slope(self.flow[self.is_pipe])
        for i, pump in self.pumps.items():
            loss[i], slope[i] = pump.loss_and_slope(float(self.flow[i]))
        loss[self.shut], slope[self.shut] = _SHUT_SLOPE * self.flow[self.shut], _SHUT_SLOPE
        return loss, slope

    def _unfed(self, through: Mask) -> Mask:
        """The nodes that these links do not join to a source."""
        from scipy.sparse import coo_array
        from scipy.sparse.csgraph import connected_components

        joins = coo_array(
            (np.ones(through.sum()), (self.start[through], self.end[through])), (self.free.size,) * 2
        )
        zone = connected_components(joins, directed=False)[1]
        return ~np.isin(zone, zone[~self.free])

    def _finish(self, unfed: Mask) -> None:
        thirsty = unfed.copy()
        thirsty[self.free] &= self.demand != 0
        if thirsty.any():
            raise cut_off(list(compress(self.node_names, thirsty)))
        self.head[unfed] = np.nan
        self.flow[self.shut | unfed[self.start] | (np.abs(self.flow) < _STILL)] = 0.0
