"""What a station and each of its pumps are doing, with warnings."""

import math
from dataclasses import dataclass
from html import escape

from ...errors import HydrokitError, NoSolutionError
from ...units import Quantity, figures, number
from ..liquids import WATER, Liquid
from ..results import Result, hidden, html_table, shown
from .machine import Machine
from .pump import Pump, litres
from .system import System

PREFERRED_RANGE = (0.5, 1.2)  # of the best-efficiency flow


@dataclass(frozen=True, repr=False)
class PumpDuty(Result):
    """One pump's part in an operating point. What its curves cannot tell is None.

    `outlet_pressure` is the gauge pressure on its casing, neglecting velocity heads.
    """

    flow: float = shown("flow", "L/s")
    head: float = shown("head")
    efficiency: float | None = shown("number", "%")
    power: float | None = shown("power", "kW")
    npsh_required: float | None = shown("head")
    outlet_pressure: float = shown("pressure", "kPa")
    share_of_best_flow: float | None = shown("number", "%")
    shut_out: bool = hidden()
    extrapolated: bool = hidden()
    pump: Pump = hidden()
    notes: tuple[str, ...] = ()


@dataclass(frozen=True, repr=False)
class OperatingPoint(Result):
    """Where a pump or a set runs. `pumps` has each single pump's duty, in the order written.

    `head` is net of branch losses, and `power` and `kwh_per_m3` are at the shafts.
    """

    flow: float = shown("flow", "L/s")
    head: float = shown("head")
    efficiency: float | None = shown("number", "%")
    power: float | None = shown("power", "kW")
    kwh_per_m3: float | None = shown("number")
    pumps: tuple[PumpDuty, ...] = hidden()
    pump: Machine = hidden()
    system: System = hidden()
    liquid: Liquid = hidden()
    inlet_pressure: float = hidden()
    valve_loss: float | None = shown("head", default=None)
    speed_ratio: float | None = shown("number", "%", default=None)
    diameter_ratio: float | None = shown("number", "%", default=None)
    notes: tuple[str, ...] = ()

    @property
    def extrapolated(self) -> bool:
        """Whether any pump runs outside its catalogue's points."""
        return any(duty.extrapolated for duty in self.pumps)

    def alone(self, index: int = 0) -> "OperatingPoint":
        """The run-out: where `pumps[index]` goes when every branch in parallel with it stops."""
        from .operation import operating_point

        if index not in range(len(self.pumps)):
            raise HydrokitError(f"There is no pump {index!r}. Count from 0 to {len(self.pumps) - 1}.")
        left = self.pump._alone(int(index))
        return operating_point(left, self.system, liquid=self.liquid, inlet_pressure=self.inlet_pressure)

    def yearly_cost(self, hours_per_day: float, tariff: float, motor_efficiency: Quantity) -> float:
        """The bill for 365 days, P / η_motor × hours × `tariff`, which is the price of a kWh."""
        if self.power is None:
            raise HydrokitError("The power at this point is not known. Give each pump's efficiency or power.")
        hours = 365 * number("hours_per_day", hours_per_day, "number", least=0, most=24)
        motor = number("motor_efficiency", motor_efficiency, "number", above=0, most=1)
        return self.power / 1000 / motor * hours * number("tariff", tariff, "number", least=0)

    def _run_out(self, index: int) -> float | None:
        if len(self.pump._alone(index).pumps) == len(self.pumps):
            return None
        try:
            return self.alone(index).flow
        except NoSolutionError:
            return 0.0

    def _each_pump(self) -> list[list[str]]:
        """A table of the pumps, header first, without the columns that are empty."""
        columns = {
            "flow (L/s)": (1e3, [duty.flow for duty in self.pumps]),
            "head (m)": (1, [duty.head for duty in self.pumps]),
            "efficiency (%)": (100, [duty.efficiency for duty in self.pumps]),
            "power (kW)": (1e-3, [duty.power for duty in self.pumps]),
            "outlet (kPa)": (1e-3, [duty.outlet_pressure for duty in self.pumps]),
            "flow alone (L/s)": (1e3, [self._run_out(i) for i in range(len(self.pumps))]),
        }
        table = [["pump", *(label(duty.pump, i) for i, duty in enumerate(self.pumps))]]
        for title, (factor, found) in columns.items():
            if any(value is not None for value in found):
                table.append([title, *("-" if value is None else figures(value * factor) for value in found)])
        return [list(row) for row in zip(*table, strict=True)]

    def __repr__(self) -> str:
        rows = self._each_pump() if len(self.pumps) > 1 else []
        return "\n  ".join([super().__repr__(), *(" | ".join(row) for row in rows)])

    def _repr_html_(self) -> str:
        html = html_table(self._rows(), [type(self).__name__, "", ""])
        if len(self.pumps) > 1:
            header, *rows = self._each_pump()
            html += html_table(rows, header)
        return html + "".join(f"<p><b>Note:</b> {escape(note)}</p>" for note in self.notes)


def label(pump: Pump, index: int) -> str:
    """A pump's place in its set, counted from 1, with its name if it has one."""
    return f"{index + 1} ({pump.name})" if pump.name else str(index + 1)


def _known(value: float) -> float | None:
    return None if math.isnan(value) else value


def _duty(pump: Pump, flow: float, inlet_pressure: float, liquid: Liquid) -> PumpDuty:
    head, power = pump._head(flow), _known(pump._water_power(flow) * liquid.density / WATER.density)
    rated = bool(pump.efficiency_curve or pump.power_curve)
    try:
        share = flow / pump.best.flow if rated else None
    except NoSolutionError:
        share = None
    npsh = pump.npsh_curve(flow) if pump.npsh_curve else -1.0
    notes = []
    if flow == 0:
        notes.append("is shut out: it cannot open its check valve, so it churns and heats up.")
    elif head < 0:
        notes.append(f"is pushed past its zero-head flow, and takes {figures(-head, 3)} m from the water.")
    elif flow < pump.peak_flow:
        notes.append("runs on the rising side of its curve, where the flow may hunt.")
    if flow and share is not None and not PREFERRED_RANGE[0] <= share <= PREFERRED_RANGE[1]:
        notes.append(
            f"runs at {share * 100:.0f} % of its best-efficiency flow, outside the preferred 50 to 120 %."
        )
    if pump.flow_range and pump._outside(flow):
        low, high = pump.flow_range
        where = f"{(flow / high - 1) * 100:.1f} % past its last" if flow > high else "below its first"
        notes.append(
            f"runs {where} catalogue point ({litres(high if flow > high else low)}): this is extrapolated."
        )
    if rated and power is None:
        notes.append("draws a power that its curves cannot give at this flow.")
    return PumpDuty(
        flow,
        head,
        _known(pump._efficiency(flow)) if rated else None,
        power,
        npsh if npsh >= 0 else None,
        inlet_pressure + liquid.specific_weight * head,
        share,
        flow == 0,
        pump._outside(flow),
        pump,
        tuple(f"The pump {note}" for note in notes),
    )


def describe(
    pump: Machine, system: System, flow: float, liquid: Liquid, inlet_pressure: float
) -> OperatingPoint:
    """The operating point of a machine that carries a known flow."""
    duties = tuple(
        _duty(single, share, inlet_pressure + liquid.specific_weight * inlet, liquid)
        for single, (share, inlet) in zip(pump.pumps, pump._shares(flow), strict=True)
    )
    head = pump._head(flow)
    power = _known(sum(math.nan if duty.power is None else duty.power for duty in duties))
    notes: list[str] = []
    for index, duty in enumerate(duties):
        name = f"Pump {label(duty.pump, index)}" if len(duties) > 1 else "The pump"
        notes += [note.replace("The pump", name, 1) for note in duty.notes]
    return OperatingPoint(
        flow,
        head,
        None if power is None else liquid.specific_weight * flow * head / power,
        power,
        None if power is None else power / flow / 3.6e6,
        duties,
        pump,
        system,
        liquid,
        inlet_pressure,
        notes=tuple(notes),
    )
