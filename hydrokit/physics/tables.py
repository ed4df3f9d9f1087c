"""The course's reference tables, and wall roughness and fittings by name."""

import re
import tomllib
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import Any

from ..errors import HydrokitError, unknown
from ..units import Quantity, number

# Everyday names, for the rows of the tables that they stand for
_MATERIALS = {
    "pvc": "PVC or HDPE main, new",
    "hdpe": "PVC or HDPE main, new",
    "plastic": "plastic, general",
    "copper": "drawn copper",
    "steel": "commercial steel, new",
    "commercial steel": "commercial steel, new",
    "galvanised steel": "galvanised steel, new",
    "cast iron": "cast iron, unlined",
    "concrete": "concrete, ordinary",
    "asbestos cement": "asbestos cement, ordinary",
}
_FITTINGS = {
    "bend 45": "bend 45 deg, flanged",
    "bend 90": "bend 90 deg, flanged",
    "elbow 90": "elbow 90 deg, short radius",
}


@cache
def _tables() -> dict[str, Any]:
    return tomllib.loads((files("hydrokit") / "data" / "tables.toml").read_text(encoding="utf-8"))


def rows(name: str) -> list[list[Any]]:
    """The rows of a reference table, as plain lists."""
    if name not in _tables():
        raise unknown("table", name, _tables())
    return _tables()[name]["rows"]


def table(name: str | None = None) -> Any:
    """A reference table as a pandas DataFrame; with no name, the list of tables.

    >>> float(table("roughness").loc["ductile iron", "k_mm"])
    0.1
    """
    import pandas as pd

    if name is None:
        return pd.DataFrame({"about": {key: entry["about"] for key, entry in _tables().items()}})
    frame = pd.DataFrame(rows(name), columns=_tables()[name]["columns"])
    return frame.set_index(frame.columns[0])


def look_up(what: str, name: str, entries: Mapping[str, Any]) -> Any:
    """The entry of that name, whatever its letter case, punctuation and order of words."""
    if name in entries:
        return entries[name]
    wanted = _words(str(name))
    for key, entry in entries.items():
        if _words(key) == wanted:
            return entry
    raise unknown(what, name, entries)


def _words(name: str) -> list[str]:
    return sorted(re.findall(r"[^\W_]+", name.lower().replace("galvanized", "galvanised")))


@cache
def _roughnesses() -> dict[str, float]:
    walls = {material: millimetres / 1000 for material, millimetres in rows("roughness")}
    return {"smooth": 0.0} | {short: walls[full] for short, full in _MATERIALS.items()} | walls


def roughness(material: str) -> float:
    """The equivalent sand roughness of a pipe wall, in m. See `table("roughness")`.

    >>> roughness("cast iron")
    0.00025
    """
    return look_up("pipe material", material, _roughnesses())


@cache
def _coefficients() -> dict[str, float]:
    listed = {fitting: high for fitting, _, high in rows("fitting_k")}
    return (
        {"entrance": 0.5, "exit": 1.0} | {short: listed[full] for short, full in _FITTINGS.items()} | listed
    )


def loss_coefficient(fittings: Quantity) -> float:
    """The summed K of fittings: a name, a number, a list of these, or {name: how many}.

    The names are "entrance", "exit", "bend 45", "bend 90", "elbow 90" and those of
    `table("fitting_k")`. Where the table gives a range, its upper end is taken.

    >>> loss_coefficient({"entrance": 1, "bend 90": 2, "exit": 1})
    2.3
    """
    if isinstance(fittings, Mapping):
        return sum(
            loss_coefficient(k) * number(f"count of {k}", n, "number", least=0) for k, n in fittings.items()
        )
    if isinstance(fittings, list | tuple):
        return float(sum(map(loss_coefficient, fittings)))
    if is_name(fittings):
        return look_up("fitting", fittings, _coefficients())
    if isinstance(fittings, set):
        raise HydrokitError("A set drops repeated fittings. Give a list, in square brackets.")
    return number("minor_loss", fittings, "number")


def is_name(value: object) -> bool:
    """Whether an argument is a name to look up, as opposed to a quantity."""
    return isinstance(value, str) and value.strip()[:1].isalpha()
