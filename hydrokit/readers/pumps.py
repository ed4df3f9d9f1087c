"""Pumps from a maker's table, and the course's made-up catalogue."""

import math
import re
import tomllib
import unicodedata
from dataclasses import replace
from importlib.resources import files
from pathlib import Path

import numpy as np

from ..errors import HydrokitError
from ..physics.pumps.pump import Pump
from ..units import KINDS, Array, Quantity, from_unit
from .tables import Table, fold, read_table

MAX_POINTS = 10_000
_HEADINGS = {
    "flow": "q, flow, flow rate, flowrate, discharge, capacity, vazao, caudal, debito",
    "head": "h, head, total head, pump head, tdh, altura, altura manometrica, altura manometrica total, "
    "altura total, amt, hm, hman, hb, carga",
    "efficiency": "η, eta, eff, efficiency, pump efficiency, rend, rendimento, eficiencia",
    "power": "p, p2, bhp, power, shaft power, pot, potencia, potencia no eixo, potencia motriz",
    "npsh": "npsh, npshr, npsh r, npsh3, npsh req, npsh required, required npsh, npsh requerido",
    # These tell one curve from another, where a table holds several.
    "variant": "pump, model, impeller, diameter, impeller diameter, speed, rpm, bomba, modelo, rotor, "
    "diametro, diametro do rotor, rotacao",
}
_QUANTITY = {name: quantity for quantity, names in _HEADINGS.items() for name in names.split(", ")}
_KIND = {"flow": "flow", "head": "head", "power": "power", "npsh": "head"}
_EXPECTED = 'a column of flows and one of heads, such as "Flow (L/s)" and "Head (m)", or "Vazão" and "Altura"'


def _heading(cell: str) -> tuple[str | None, str]:
    """The quantity that a heading names, and its unit: "Vazão Q (m³/h)" and "flow_m3_h" are flows in m³/h."""
    text = unicodedata.normalize("NFKC", cell)[:100]
    if bracket := re.fullmatch(r"(.*?)[(\[]([^()\[\]]*)[)\]]\W*", text, re.DOTALL):
        name, unit = bracket[1], bracket[2]
    else:
        ends = [word.end() for word in re.finditer(r"[^\W_]+", text)]
        end = next((end for end in reversed(ends) if _quantity(text[:end])), len(text))
        name, unit = text[:end], re.sub(r"^[\s_,:/.-]*((in|em)[ _])?", "", text[end:])
    return _quantity(name), re.sub(r"(?i)_(per_)?", "/", unit.strip())


def _quantity(name: str) -> str | None:
    words = fold(name)
    first, _, symbol = words.rpartition(" ")
    twice = _QUANTITY.get(first) == _QUANTITY.get(symbol)  # a name, and then its symbol
    return _QUANTITY.get(words) or (_QUANTITY.get(first) if twice else None)


def _is_header(cells: list[str]) -> bool:
    return {"flow", "head"} <= {_heading(cell)[0] for cell in cells}


def read_pump(
    path: str | Path,
    *,
    flow_unit: str | None = None,
    head_unit: str | None = None,
    power_unit: str | None = None,
    npsh_unit: str | None = None,
    fit: str = "parabola",
    speed: Quantity = None,
    diameter: Quantity = None,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> Pump:
    """A pump from one curve's table, in a CSV or xlsx file or pasted as text, of up to 10 000 rows.

    The columns are flow and head, and optionally efficiency, shaft power and NPSH, headed in English or
    Portuguese. Each unit comes from the heading, a row of units under it, or an argument. The pump's
    `fit_error` and `notes` tell how well the curve fits; see `Pump.from_points`.

    >>> pump = read_pump('''
    ... Vazão (m³/h); Altura (m); Rendimento (%)
    ... 300; 16,3; 73
    ... 400; 14,2; 80
    ... 500; 11,1; 75
    ... ''')
    >>> round(pump.head("450 m3/h"), 1), round(pump.best.efficiency, 2)
    (12.8, 0.8)
    """
    table = read_table(path, _is_header, _EXPECTED, sheet=sheet, encoding=encoding)
    if len(table.rows) > MAX_POINTS:
        raise HydrokitError(
            f"{table.name} has more than {MAX_POINTS:,} rows. A pump's curve needs a few dozen."
        )
    places, units, unused = _columns(table)
    if table.rows and not any(re.match(r"[-+.,]?\d", table.rows[0][at]) for at in places.values()):
        # No number stands in the first row, so it is a row of units.
        below = {quantity: table.rows[0][at].strip("()[]- ") for quantity, at in places.items()}
        units = {quantity: _agreed(table, quantity, units[quantity], below[quantity]) for quantity in places}
        table = replace(table, rows=table.rows[1:], lines=table.lines[1:])
    _one_curve(table, places["flow"])
    columns = dict(zip(places, table.numbers(list(places.values()), decimal, suffix="%"), strict=True))
    told = {"flow": flow_unit, "head": head_unit, "power": power_unit, "npsh": npsh_unit}
    for quantity, column in columns.items():
        marked = [row for row, cells in enumerate(table.rows) if cells[places[quantity]].endswith("%")]
        if quantity == "efficiency":
            columns[quantity] = _efficiency(table, column, units[quantity] or ("%" if marked else ""))
        elif marked:
            raise HydrokitError(
                f"{table.where(marked[0])}: the {quantity} is a percentage. Give its own value."
            )
        elif not np.isnan(column).all():
            unit = _agreed(table, quantity, units[quantity], told[quantity] or "")
            columns[quantity] = _in_si(table, quantity, column, unit)
    used = ~np.all(np.isnan(list(columns.values())), axis=0)
    for quantity in "flow", "head":
        if (gaps := np.flatnonzero(used & np.isnan(columns[quantity]))).size:
            raise HydrokitError(f"{table.where(gaps[0])} has no {quantity}. Fill it in, or delete the row.")
    found = {quantity: column[used] for quantity, column in columns.items()}
    try:
        pump = Pump.from_points(
            found["flow"],
            found["head"],
            found.get("efficiency"),
            found.get("npsh"),
            power=found.get("power"),
            fit=fit,
            speed=speed,
            diameter=diameter,
            name="" if "\n" in str(path) else Path(path).stem,
        )
    except HydrokitError as refusal:
        raise HydrokitError(f"{table.name}: {refusal}") from None
    skipped = (f"These columns were not used: {', '.join(unused)}.",) if unused else ()
    return replace(pump, notes=pump.notes + skipped)


def _columns(table: Table) -> tuple[dict[str, int], dict[str, str], list[str]]:
    """Each quantity's column and unit, and the headings that are left over."""
    places: dict[str, int] = {}
    units, unused = {}, []
    for at, cell in enumerate(table.header):
        quantity, unit = _heading(cell)
        if quantity is None or quantity == "variant":
            unused += [cell[:40]] if cell else []
        elif quantity in places:
            raise HydrokitError(
                f'{table.name} has two columns of {quantity}, "{table.header[places[quantity]]}" and "{cell}". '
                "Keep one pump's curve to a table."
            )
        else:
            places[quantity], units[quantity] = at, unit
    return places, units, unused


def _one_curve(table: Table, flow_column: int) -> None:
    for at, cell in enumerate(table.header):
        kinds = {row[at] for row in table.rows if row[at] and row[flow_column]}
        if _heading(cell)[0] == "variant" and len(kinds) > 1:
            raise HydrokitError(
                f'{table.name} holds several curves: "{cell}" takes {len(kinds)} values. Keep the rows of one.'
            )


def _agreed(table: Table, quantity: str, one: str, other: str) -> str:
    """The unit, where two places may state it."""
    if one and other and quantity in _KIND:
        sizes = [_in_si(table, quantity, np.ones(1), unit)[0] for unit in (one, other)]
        if not math.isclose(*sizes):
            raise HydrokitError(
                f'{table.name} gives the {quantity} in "{one}", and not "{other}". Keep one unit.'
            )
    return one or other


def _in_si(table: Table, quantity: str, column: Array, unit: str) -> Array:
    kind = _KIND[quantity]
    example = KINDS[kind][1].split()[1]
    if not unit:
        raise HydrokitError(
            f"{table.name} does not state the unit of {quantity}. "
            f'Add it to the heading, as in "{quantity} ({example})", or pass {quantity}_unit="{example}".'
        )
    if quantity != "head" and (negative := np.flatnonzero(column < 0)).size:
        raise HydrokitError(f"{table.where(negative[0])}: the {quantity} is negative. Mend that cell.")
    try:
        return from_unit(column, re.sub(r"(?i)^(m3|l)(h|s|min)$", r"\1/\2", unit), kind)
    except HydrokitError as refusal:
        raise HydrokitError(f"{table.name}, the {quantity} column: {refusal}") from None


def _efficiency(table: Table, column: Array, unit: str) -> Array:
    top = np.nanmax(column, initial=0)
    percent = unit == "%" or fold(unit) in ("pct", "percent", "per cent", "por cento")
    if not percent and fold(unit) not in ("", "fraction", "fracao", "1"):
        raise HydrokitError(
            f'{table.name} gives the efficiency in "{unit}". Head that column "Efficiency (%)".'
        )
    if percent and 0 < top <= 1:
        raise HydrokitError(
            f"{table.name} gives the efficiency in %, but it never passes 1. Remove the %, or use 0 to 100."
        )
    if (bad := np.flatnonzero((column < 0) | (column > 100))).size:
        raise HydrokitError(
            f"{table.where(bad[0])}: an efficiency of {column[bad[0]]:g} is impossible. Mend that cell."
        )
    if top > 1 and (low := np.flatnonzero((column > 0) & (column < 1))).size and not percent:
        raise HydrokitError(
            f"{table.where(low[0])}: the efficiency mixes fractions and percentages. Use one of them."
        )
    return column / 100 if top > 1 else column  # no fraction passes 1, and no pump's best is under 1 %


def pump_catalogue() -> dict[str, Pump]:
    """Six made-up pumps, for practice in choosing one. "M45-40" is at its best near 45 L/s and 40 m.

    >>> round(pump_catalogue()["M45-40"].head("40 L/s"), 1)
    42.0
    """
    entries = tomllib.loads((files("hydrokit") / "data" / "pumps.toml").read_text(encoding="utf-8"))
    return {
        name: Pump.from_points(
            entry["flow"],
            entry["head"],
            np.array(entry["efficiency"]) / 100,
            entry["npsh"],
            flow_unit="L/s",
            speed=entry["speed_rpm"],
            diameter=entry["diameter_mm"] / 1000,
            name=name,
        )
        for name, entry in entries.items()
    }
