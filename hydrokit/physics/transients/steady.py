"""The steady flow from which a transient starts, and the ends and devices as the kernel takes them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...errors import HydrokitError, NoSolutionError
from ...units import Array, Quantity, number
from ..liquids import G
from ..roots import root
from . import kernel
from .boundaries import AirVessel, ClosingValve, Device, PumpTrip, ReliefValve, SurgeTank
from .estimates import rundown_time
from .kernel import End
from .mains import ElasticMain, Grid, lay_grid


@dataclass(frozen=True)
class Start:
    """A main in steady flow, on its grid."""

    main: ElasticMain
    grid: Grid
    flow: float
    head: Array
    ends: tuple[End, End]
    trip: PumpTrip | None
    valve: ClosingValve | None
    rundown: float
    notes: tuple[str, ...]

    def settings(self, time: Array) -> Array:
        """The pump's speed ratio and the valve's opening at each time."""
        both = np.ones((2, len(time)))
        if self.trip:
            off = time > self.trip.start
            both[0, off] = self.rundown / (self.rundown + time[off] - self.trip.start)
        if self.valve:
            both[1] = self.valve.opening_at(time)
        return both


def steady_state(main: ElasticMain, upstream: Quantity, downstream: Quantity, reaches: int) -> Start:
    """Find the flow and the grade line. Like the solver, this leaves out the velocity head."""
    if not isinstance(main, ElasticMain):
        raise HydrokitError(f"A {type(main).__name__} is not a main. Give hk.ElasticMain(pipe, wave_speed).")
    trip = upstream if isinstance(upstream, PumpTrip) else None
    valve = downstream if isinstance(downstream, ClosingValve) else None
    if not (trip or valve) or isinstance(upstream, ClosingValve) or isinstance(downstream, PumpTrip):
        raise HydrokitError(
            "Something must start the surge: make upstream an hk.PumpTrip, or downstream an hk.ClosingValve. "
            "The other end may be a reservoir, given by its level."
        )
    if valve and trip and not trip.pump:
        raise HydrokitError("With a valve downstream, only a pump's curve can fix the head. Give the pump.")

    if valve:
        flow = valve.flow
        first = trip.suction_head + trip.pump.head(flow) if trip else number("upstream", upstream, "head")
        down = _valve_end(valve, main, first - main.head_loss(flow))
    else:
        down = End(kernel.RESERVOIR, number("downstream", downstream, "head"))
        flow = upstream.flow or _duty(upstream, main, down.level)
        first = down.level + main.head_loss(flow)

    notes: list[str] = []
    up, rundown = End(kernel.FEED if trip else kernel.RESERVOIR, float(first), flow), 0.0
    if trip and trip.pump:
        lift = first - trip.suction_head
        if flow == 0 or lift <= 0:
            raise NoSolutionError(
                f"The pump does no work: it adds {lift:.1f} m to {flow:g} m³/s. Check the levels."
            )
        up = End(kernel.PUMP, trip.suction_head, 0.0, *_parabola(trip.pump, flow, notes))
        power = main.pipes[0].liquid.specific_weight * flow * lift / _efficiency(trip, flow)
        rundown = rundown_time(trip.inertia, trip.speed, power)

    grid = lay_grid(main, reaches, flow)
    head = first - np.cumsum(np.append(0, grid.resistance)) * flow**2
    x = np.append(grid.chainage, main.chainage)
    pressure = np.interp(x, grid.chainage, head) - np.append(grid.elevation, main.elevation)
    if pressure.min() <= main.vapour_head:
        raise NoSolutionError(
            f"In steady flow the pressure head at chainage {x[pressure.argmin()]:.0f} m is {pressure.min():.1f} m, "
            "below vapour pressure. Check that the levels and the profile share one datum."
        )
    for pipe, given, fitted in zip(main.pipes, main.wave_speed, grid.wave_speed, strict=True):
        if abs(fitted - given) >= 0.05:
            notes.append(
                f"To fit the grid, the wave speed in the {pipe.length:g} m pipe is {fitted:.1f} m/s, not {given:.1f}."
            )
    return Start(main, grid, flow, head, (up, down), trip, valve, rundown, tuple(notes))


def _valve_end(valve: ClosingValve, main: ElasticMain, head: float) -> End:
    outlet = float(main.elevation[-1]) if valve.outlet_head is None else valve.outlet_head
    if head <= outlet:
        raise NoSolutionError(
            f"The main cannot carry {valve.flow:g} m³/s: the head left at the valve would be {head:.1f} m, "
            f"and its outlet is at {outlet:g} m. Lower the flow, or raise the head upstream."
        )
    return End(kernel.VALVE, outlet, valve.flow / math.sqrt(head - outlet))


def _duty(trip: PumpTrip, main: ElasticMain, level: float) -> float:
    def spare(flow: float) -> float:
        return trip.suction_head + trip.pump.head(flow) - level - main.head_loss(flow)

    # Coming down from 20 m/s finds the stable crossing of a curve that rises before it falls.
    flows = 20 * main.pipes[0].area * 0.9 ** np.arange(100)
    for high, low in zip(flows[:-1], flows[1:], strict=True):
        if spare(low) > 0 >= spare(high):
            return root(spare, low, high)
    raise NoSolutionError(
        f"The pump finds no steady flow against a lift of {level - trip.suction_head:g} m: its shut-off head is "
        f"{trip.pump.head(0.0):.1f} m. Check the levels and the pump's units."
    )


def _parabola(pump: Any, flow: float, notes: list[str]) -> tuple[float, float, float]:
    """c₀, c₁ and c₂ through the pump's duty, since a parabola can be scaled right down to rest."""
    shut, half, duty = (float(pump.head(share * flow)) for share in (0, 0.5, 1))
    c2 = min(2 * (shut - 2 * half + duty), -0.01 * duty) / flow**2  # a stopped rotor must resist the flow
    c1 = (duty - shut) / flow - c2 * flow
    misfit = max(
        abs(shut + c1 * q + c2 * q**2 - pump.head(q)) for q in flow * np.array([0.25, 0.5, 0.75, 1.2])
    )
    if misfit > 0.02 * duty:
        notes.append(f"The pump's curve is taken as a parabola, which misses it by up to {misfit:.1f} m.")
    return shut, float(c1), float(c2)


def _efficiency(trip: PumpTrip, flow: float) -> float:
    if trip.efficiency is not None:
        return trip.efficiency
    try:
        return number("efficiency", trip.pump.efficiency(flow), "number", above=0, most=1)
    except (AttributeError, HydrokitError):
        raise HydrokitError(
            f"The pump has no efficiency at {flow:g} m³/s, and its run-down depends on it. "
            "Give one, as in PumpTrip(..., efficiency=0.75)."
        ) from None


def fit_devices(start: Start, protection: Sequence[Device]) -> Any:
    """The devices at rest on the steady grade line, as rows of `kernel.DEVICE`."""
    grid, liquid = start.grid, start.main.pipes[0].liquid
    rows: list[tuple[Any, ...]] = []
    for device in protection:
        if not isinstance(device, Device):
            raise HydrokitError(f"A {type(device).__name__} is not a SurgeTank, AirVessel or ReliefValve.")
        name = f"The {type(device).__name__} at {device.at:g} m"
        i = grid.point("at", device.at)
        at_reservoir = (i == 0 and not start.trip) or (i == len(grid.impedance) and not start.valve)
        if at_reservoir or any(row[1] == i for row in rows):
            other = "the reservoir" if at_reservoir else "another device"
            raise HydrokitError(f"{name} shares a grid point with {other}. Move it, or raise reaches.")
        head, z = start.head[i], float(np.interp(device.at, start.main.chainage, start.main.elevation))
        if isinstance(device, ReliefValve):
            lifts_at = z + device.set_pressure
            size = device.discharge_coefficient * math.pi * device.diameter**2 / 4 * math.sqrt(2 * G)
            rows.append((kernel.RELIEF, i, size, lifts_at, z, 0, 0, 0, 0))
            fault = "would spill: raise set_pressure" if head > lifts_at else ""
        elif isinstance(device, SurgeTank):
            throttle = device.inflow_resistance, device.outflow_resistance
            rows.append((kernel.TANK, i, device.area, head, z, 0, *throttle, 0))
            fault = "would be empty: move it" if head <= z else ""
        else:
            assert isinstance(device, AirVessel)
            atmosphere = liquid.vapour_pressure / liquid.specific_weight - start.main.vapour_head
            datum = (z if device.water_level is None else device.water_level) - atmosphere
            gas = (head - datum) * device.air_volume**device.exponent
            throttle = device.inflow_resistance, device.outflow_resistance
            rows.append((kernel.VESSEL, i, gas, device.air_volume, datum, device.exponent, *throttle, 0))
            fault = "would hold a vacuum: lower water_level" if gas <= 0 else ""
        if fault:
            raise NoSolutionError(
                f"{name} has a pressure head of {head - z:.1f} m in steady flow, and {fault}."
            )
    return np.array(rows, dtype=kernel.DEVICE)
