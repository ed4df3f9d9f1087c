"""The method of characteristics, one grid point at a time.

Reach i joins point i to point i + 1. Two equations reach each point from its neighbours' last values:

    C+ from upstream:    H = CP - BP Q,   CP = H + B Q,   BP = B + R |Q|
    C- from downstream:  H = CM + BM Q,   CM = H - B Q,   BM = B + R |Q|

with B = a/(g A) and R = f Δx/(2 g D A²). Friction is R Q |Q_old|, which is stable on any grid.
An end has only one of the two, and its valve, pump or reservoir supplies the other equation.

numba compiles these functions where it is installed. Without it they run as they stand.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from ...units import Array

try:
    from numba import njit
except ImportError:
    COMPILED = False
else:
    COMPILED = True

RESERVOIR, VALVE, PUMP, FEED = range(4)
TANK, VESSEL, RELIEF = range(3)


def compiled(function: Any) -> Any:
    if not COMPILED:
        return function
    try:
        return njit(cache=True, error_model="numpy")(function)
    except RuntimeError:  # no folder to keep the machine code in, so compile it in each session
        return njit(error_model="numpy")(function)


class End(NamedTuple):
    """An end of the main. `level` is the water beyond it, and `size` a feed's flow or a valve's Q/√ΔH."""

    kind: int
    level: float
    size: float = 0.0
    c0: float = 0.0  # a pump's curve, H = c0 s² + c1 s Q + c2 Q²
    c1: float = 0.0
    c2: float = 0.0


# `size` is a tank's area, a vessel's H_abs Vⁿ, or a relief valve's Q/√h. `state` is the tank's level, the volume
# of air, or the head at which the valve lifts. `datum` is the level at which the air or the jet has no pressure.
DEVICE = np.dtype(
    [("kind", "i8"), ("point", "i8")]
    + [(name, "f8") for name in ("size", "state", "datum", "exponent", "r_in", "r_out", "flow")]
)


@compiled
def c_plus(H: float, Q: float, B: float, R: float) -> tuple[float, float]:
    """CP and BP, from the last head and flow at the point upstream."""
    return H + B * Q, B + R * abs(Q)


@compiled
def c_minus(H: float, Q: float, B: float, R: float) -> tuple[float, float]:
    """CM and BM, from the last head and flow at the point downstream."""
    return H - B * Q, B + R * abs(Q)


@compiled
def both(
    i: int, H: Array, Q_in: Array, Q_out: Array, B: Array, R: Array
) -> tuple[float, float, float, float]:
    """CP, BP, CM and BM at any point. At an end, the pair from beyond it means nothing."""
    behind, ahead = max(i - 1, 0), min(i + 1, len(H) - 1)
    CP, BP = c_plus(H[behind], Q_out[behind], B[behind], R[behind])
    CM, BM = c_minus(H[ahead], Q_in[ahead], B[ahead - 1], R[ahead - 1])
    return CP, BP, CM, BM


@compiled
def inflow(end: End, s: float, CM: float, BM: float) -> float:
    """The flow in at the upstream end, where H = CM + BM Q and a pump turns at the speed ratio s."""
    if end.kind == RESERVOIR:
        return (end.level - CM) / BM
    if end.kind == FEED:
        return s * end.size
    push, slope = end.level + end.c0 * s * s - CM, BM - end.c1 * s
    if push <= 0:
        return 0.0  # the check valve is shut
    return 2 * push / (slope + math.sqrt(slope * slope - 4 * end.c2 * push))


@compiled
def outflow(end: End, opening: float, CP: float, BP: float) -> float:
    """The flow out at the downstream end, where H = CP - BP Q and a valve passes Q = k √ΔH."""
    push, k = CP - end.level, opening * end.size
    if end.kind == RESERVOIR:
        return push / BP
    if k == 0 or push == 0:
        return 0.0
    return 2 * k * push / (k * BP + math.sqrt((k * BP) ** 2 + 4 * abs(push)))


@compiled
def after(device: Any, q: float, dt: float) -> tuple[float, float]:
    """A device's state and the head at its foot, if its inflow reaches q by the end of the step."""
    if device["kind"] == RELIEF:
        return device["state"], max(device["state"], device["datum"] + q * abs(q) / device["size"] ** 2)
    volume = (device["flow"] + q) / 2 * dt
    throttle = (device["r_in"] if q > 0 else device["r_out"]) * q * abs(q)
    if device["kind"] == TANK:
        level = device["state"] + volume / device["size"]
        return level, level + throttle
    air = device["state"] - volume
    if air <= 0:
        return air, math.inf
    return air, device["datum"] + device["size"] / air ** device["exponent"] + throttle


@compiled
def tapped(
    q: float, place: int, end: End, setting: float, CP: float, BP: float, CM: float, BM: float
) -> tuple[float, float, float]:
    """H and the flows in and out of a point from which q is drawn. `place` is -1 or 1 at an end, else 0."""
    if place < 0:
        Q = inflow(end, setting, CM - BM * q, BM)
        return CM + BM * (Q - q), Q, Q - q
    Q = outflow(end, setting, CP - BP * q, BP) if place > 0 else (CP - BP * q - CM) / (BP + BM)
    return CP - BP * (Q + q), Q + q, Q


@compiled
def exchange(
    device: Any, dt: float, place: int, end: End, setting: float, CP: float, BP: float, CM: float, BM: float
) -> tuple[float, float, float]:
    """Find the flow into a device at which it and the main agree on the head, and move the device on."""
    q = 0.0
    if device["kind"] != RELIEF or tapped(q, place, end, setting, CP, BP, CM, BM)[0] > device["state"]:
        # Drawing more lowers the main's head and raises the device's, so they cross once.
        # Stride towards the crossing until it is passed, and then halve the stride.
        stride, passed, first = 1 / BP, False, 0.0
        while stride * BP > 1e-10:
            excess = tapped(q, place, end, setting, CP, BP, CM, BM)[0] - after(device, q, dt)[1]
            way = 1.0 if excess > 0 else -1.0
            first = first or way
            passed = passed or way != first or stride > 1e12
            stride *= 0.5 if passed else 2.0
            q += way * stride
    device["state"] = after(device, q, dt)[0]
    device["flow"] = q
    return tapped(q, place, end, setting, CP, BP, CM, BM)


@compiled
def march(
    steps: tuple[int, int],
    dt: float,
    grid: Array,
    state: Array,
    ends: tuple[End, End],
    settings: Array,
    devices: Any,
    cavities: bool,
    watched: Any,
    traces: Array,
    logs: Array,
) -> None:
    """Take the time steps from `steps[0]` up to `steps[1]`, in place."""
    B, R, boils_at = grid[0], grid[1], grid[2]
    cavity, largest, highest, lowest = state[6], state[7], state[8], state[9]
    (up, down), n = ends, len(B) - 1
    # The flows into and out of a point differ only at a cavity or a device.
    H, Q_in, Q_out = state[0], state[1], state[2]
    H_old, Q_in_old, Q_out_old = state[3], state[4], state[5]

    for step in range(steps[0], steps[1]):
        H, Q_in, Q_out, H_old, Q_in_old, Q_out_old = H_old, Q_in_old, Q_out_old, H, Q_in, Q_out
        speed, opening = settings[0, step], settings[1, step]

        for i in range(1, n):
            CP, BP = c_plus(H_old[i - 1], Q_out_old[i - 1], B[i - 1], R[i - 1])
            CM, BM = c_minus(H_old[i + 1], Q_in_old[i + 1], B[i], R[i])
            Q = (CP - CM) / (BP + BM)
            H[i], Q_in[i], Q_out[i] = CP - BP * Q, Q, Q

        CM, BM = c_minus(H_old[1], Q_in_old[1], B[0], R[0])
        Q = inflow(up, speed, CM, BM)
        H[0], Q_in[0], Q_out[0] = CM + BM * Q, Q, Q
        CP, BP = c_plus(H_old[n - 1], Q_out_old[n - 1], B[n - 1], R[n - 1])
        Q = outflow(down, opening, CP, BP)
        H[n], Q_in[n], Q_out[n] = CP - BP * Q, Q, Q

        for i in range(n + 1 if cavities else 0):
            if cavity[i] > 0 or H[i] < boils_at[i]:
                # Vapour holds the head, and the columns on its two sides move apart or close in.
                CP, BP, CM, BM = both(i, H_old, Q_in_old, Q_out_old, B, R)
                held = boils_at[i]
                arriving = (CP - held) / BP if i > 0 else inflow(up, speed, held, 0.0)
                leaving = (held - CM) / BM if i < n else outflow(down, opening, held, 0.0)
                volume = cavity[i] + (leaving - arriving) * dt
                if volume > 0:
                    H[i], Q_in[i], Q_out[i] = held, arriving, leaving
                else:
                    # It closes within the step. The water that fills it must come from the two columns:
                    # otherwise each collapse adds energy, and a fine grid grows false spikes.
                    place, end, setting = (-1, up, speed) if i == 0 else (i // n, down, opening)
                    H[i], Q_in[i], Q_out[i] = tapped(cavity[i] / dt, place, end, setting, CP, BP, CM, BM)
                cavity[i], largest[i] = max(volume, 0.0), max(largest[i], volume)

        for k in range(len(devices)):
            i = devices[k]["point"]
            if cavity[i] == 0:
                CP, BP, CM, BM = both(i, H_old, Q_in_old, Q_out_old, B, R)
                place, end, setting = (-1, up, speed) if i == 0 else (i // n, down, opening)
                H[i], Q_in[i], Q_out[i] = exchange(devices[k], dt, place, end, setting, CP, BP, CM, BM)
                logs[0, step, k] = devices[k]["flow"]
            logs[1, step, k] = devices[k]["state"]

        for i in range(n + 1):  # numpy's maximum compiles to faster code than Python's max
            highest[i], lowest[i] = np.maximum(highest[i], H[i]), np.minimum(lowest[i], H[i])
        for k in range(len(watched)):
            i = watched[k]
            traces[0, step, k], traces[1, step, k] = H[i], Q_out[i] if i < n else Q_in[i]

    for i in range(n + 1):  # the next call looks for the newest values in the first rows
        state[0, i], state[1, i], state[2, i] = H[i], Q_in[i], Q_out[i]
