"""Where a pump meets its system, and how to move that point to the flow that is wanted."""

import math
from dataclasses import replace

from ...errors import HydrokitError, NoSolutionError, unknown
from ...units import Quantity, figures, number
from .. import liquids
from ..liquids import Liquid
from ..roots import root
from .duty import OperatingPoint, describe
from .machine import Machine, falling_root, highest, machine
from .pump import DEEPEST_TRIM, MAX_SPEED_RATIO, litres
from .sets import PumpSet, PumpsInParallel
from .system import System


def operating_point(
    pump: Machine, system: System, *, liquid: Liquid | str | None = None, inlet_pressure: Quantity = 0
) -> OperatingPoint:
    """The flow at which a pump or a set gives just the head that the system needs.

    Where a humped curve is crossed twice, this is the stable crossing. `liquid` sets the power and the
    pressures, and is that of the system's pipes unless told. `inlet_pressure` is the gauge pressure at
    the first pump's inlet. Read the result's `notes`.

    >>> from hydrokit import Pump
    >>> pump = Pump.from_coefficients([50, 0, -0.02], flow_unit="L/s")
    >>> point = operating_point(pump, System(27.5, resistance="0.005 m/(L/s)^2"))
    >>> round(point.flow, 3), round(point.head, 1)
    (0.03, 32.0)
    """
    _check(pump, system)

    def spare(flow: float) -> float:
        return pump._head(flow) - system.head(flow)

    start = pump.peak_flow if spare(pump.peak_flow) > 0 else highest(spare, pump.peak_flow)
    if spare(start) <= 0:
        raise NoSolutionError(_too_weak(pump, system))
    flow = falling_root(spare, start)
    fluid = system.liquid if liquid is None else liquids.liquid(liquid)
    point = describe(pump, system, flow, fluid, number("inlet_pressure", inlet_pressure, "pressure"))
    notes = list(point.notes)
    guessed = any(single._outside(single.peak_flow) for single in pump.pumps if single.peak_flow)
    caveat = " The hump is extrapolated, so ask the maker for the shut-off head." if guessed else ""
    if spare(0.0) < 0:
        notes.append(
            "The curves cross twice, and this is the stable crossing. The lift is above the shut-off head of "
            f"{figures(pump.shutoff_head, 3)} m, so the flow cannot start from rest.{caveat}"
        )
    elif _hard_to_join(pump, flow):
        notes.append(
            "A pump with a humped curve works above its own shut-off head. Started last, it may fail to open "
            f"its check valve.{caveat}"
        )
    return replace(point, notes=tuple(notes))


def _check(pump: Machine, system: System) -> None:
    machine(pump)
    if not isinstance(system, System):
        raise HydrokitError(
            f"A {type(system).__name__} is not a system. Build one with hk.System(static_head, pipes)."
        )


def _too_weak(pump: Machine, system: System) -> str:
    lift, top = figures(system.static_head), figures(pump.peak_head)
    if not pump.peak_flow:
        cause = f"the lift of {lift} m is not below the {top} m shut-off head"
    else:
        cause = f"with a lift of {lift} m, the system needs more than the pump gives at every flow (at most {top} m)"
    guessed = " (That head is extrapolated.)" * any(
        single._outside(single.peak_flow) for single in pump.pumps
    )
    return f"No water flows: {cause}.{guessed} Use more speed, a larger impeller or pumps in series."


def _hard_to_join(pump: Machine, flow: float) -> bool:
    """Whether some running branch of a parallel set faces more than its shut-off head."""
    if not isinstance(pump, PumpSet):
        return False
    if not isinstance(pump, PumpsInParallel) or len(pump.members) == 1:
        return any(_hard_to_join(member, flow) for member in pump.members)
    head, shares = pump._split(flow)
    branches = zip(pump.members, shares, strict=True)
    return any(q > 0 and (member.shutoff_head < head or _hard_to_join(member, q)) for member, q in branches)


def regulate(
    pump: Machine, system: System, flow: Quantity, by: str = "speed", *, liquid: Liquid | str | None = None
) -> OperatingPoint:
    """The operating point once a pump or a set is brought to `flow`, by "speed", "trim" or "throttle".

    The result has the `speed_ratio`, `diameter_ratio` or `valve_loss` that does it. For a parabola the
    ratio s solves c₀s² + c₁sQ + c₂Q² = H_system(Q), which is the ratio of flows only without static head.

    >>> from hydrokit import Pump
    >>> pump, system = Pump.from_coefficients([50, 0, -20000]), System(22, resistance=5000)
    >>> round(regulate(pump, system, "20 L/s").speed_ratio, 3)
    0.8
    >>> round(regulate(pump, system, "20 L/s", by="throttle").valve_loss, 1)
    18.0
    """
    _check(pump, system)
    if by not in ("speed", "trim", "throttle"):
        raise unknown("way to regulate", by, ["speed", "trim", "throttle"])
    wanted = number("flow", flow, "flow", above=0)
    needed = system.head(wanted)
    spare = pump._head(wanted) - needed
    if by != "speed" and spare < -1e-9:
        raise NoSolutionError(
            f"At {litres(wanted)} the pump is {figures(-spare, 3)} m short of the system's head, and a {by} "
            "can only take head away. Ask for less, or raise the speed."
        )
    if by == "throttle":
        loss = max(spare, 0.0)
        throttled = System(system.static_head, system.pipes, system.resistance + loss / wanted**2)
        point = replace(operating_point(pump, throttled, liquid=liquid), valve_loss=loss)
    else:
        change = pump.at_speed if by == "speed" else pump.trimmed
        ratio = _ratio(pump, wanted, needed) if by == "speed" or spare > 0 else 1.0
        point = operating_point(change(ratio), system, liquid=liquid)
        if by == "speed":
            fast = (
                f"This is above rated speed, and power goes as its cube (× {ratio**3:.2f}). Check the motor."
            )
            point = replace(point, speed_ratio=ratio, notes=point.notes + (fast,) * (ratio > 1 + 1e-9))
        else:
            deep = "The trim rule is not reliable below 80 %. Choose a smaller pump."
            point = replace(point, diameter_ratio=ratio, notes=point.notes + (deep,) * (ratio < DEEPEST_TRIM))
    if not math.isclose(point.flow, wanted, rel_tol=1e-5):
        raise NoSolutionError(
            f"{litres(wanted)} lies on the unstable side of the pump's hump, and the flow would run on to "
            f"{litres(point.flow)}. Ask for more, or choose a curve that falls steadily."
        )
    return point


def _ratio(pump: Machine, flow: float, head: float) -> float:
    """The speed ratio at which the curve passes through a point. A trim scales the curve in the same way."""

    def spare(ratio: float) -> float:
        return pump.at_speed(ratio)._head(flow) - head

    low, high = (1.0, MAX_SPEED_RATIO) if spare(1.0) < 0 else (0.01, 1.0)
    if spare(high) < 0:
        raise NoSolutionError(
            f"Even {high:g} times the speed cannot give {litres(flow)}. Check the flow's unit."
        )
    if spare(low) > 0:
        raise NoSolutionError(f"Gravity alone drives more than {litres(flow)}. Stop the pump, and throttle.")
    return root(spare, low, high)
