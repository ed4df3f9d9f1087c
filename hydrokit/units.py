"""Text and quantities in, SI floats out.

Three quantities keep the unit that engineers think in: temperature is in °C, angles are in
degrees and shaft speed is in rpm.
"""

import math
import re
from functools import cache, lru_cache
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .errors import HydrokitError, unknown

Array: TypeAlias = NDArray[np.float64]
Quantity: TypeAlias = Any  # an SI number, text with a unit, a pint quantity, or a list of these
Values: TypeAlias = Any  # a float for a single input, an array for several

METRE_OF_WATER = 9806.65  # Pa, by convention, so that 1 kgf/cm² is exactly 10 m
MAX_TEXT = 200  # characters in one quantity

# kind: (the unit that hydrokit computes in, an example for messages)
KINDS = {
    "number": ("", "0.75"),
    "length": ("m", "250 mm"),
    "head": ("m", "35 m"),
    "area": ("m²", "12 m2"),
    "volume": ("m³", "500 m3"),
    "time": ("s", "30 s"),
    "velocity": ("m/s", "1.2 m/s"),
    "acceleration": ("m/s²", "9.81 m/s2"),
    "flow": ("m³/s", "40 L/s"),
    "mass": ("kg", "70 kg"),
    "mass flow": ("kg/s", "24 kg/day"),
    "density": ("kg/m³", "998 kg/m3"),
    "force": ("N", "15 kN"),
    "specific weight": ("N/m³", "9810 N/m3"),
    "pressure": ("Pa", "350 kPa"),
    "energy": ("J", "12 kWh"),
    "power": ("W", "15 kW"),
    "kinematic viscosity": ("m²/s", "1e-6 m2/s"),
    "dynamic viscosity": ("Pa·s", "1 mPa s"),
    "resistance": ("s²/m⁵", "0.005 m/(L/s)^2"),
    "inertia": ("kg·m²", "2.5 kg m2"),
    "voltage": ("V", "380 V"),
    "current": ("A", "80 A"),
    "temperature": ("°C", "20 °C"),
    "angle": ("°", "90 deg"),
    "shaft speed": ("rpm", "1750 rpm"),
}

# Matched in any letter case. Left to itself, pint reads mca as microyears and L/S as litres per siemens.
_SPELLINGS = {
    "meter": "m metro metros",
    "millimeter": "mm",
    "centimeter": "cm",
    "kilometer": "km",
    "inch": "in pol",
    "liter": "l lt litro litros",
    "second": "s seg sec",
    "minute": "min",
    "hour": "h hr hora horas",
    "day": "d dia dias",
    "year": "year years yr ano anos",
    "kilogram": "kg",
    "force_kilogram": "kgf",
    "pascal": "pa",
    "kilopascal": "kpa",
    "megapascal": "mpa",
    "gigapascal": "gpa",
    "bar": "bar",
    "psi": "psi",
    "atm": "atm",
    "mmHg": "mmhg",
    "meter_H2O": "mca mwc mce",
    "watt": "w",
    "kilowatt": "kw",
    "kilowatt_hour": "kwh",
    "kilonewton": "kn",
    "metric_horsepower": "cv",
    "horsepower": "hp",
    "rpm": "rpm",
    "degree": "deg graus",
    "(liter/second)": "lps",
    "(liter/minute)": "lpm",
    "(meter**3/hour)": "cmh",
    "(gallon/minute)": "gpm",
    "(foot**3/second)": "cfs",
    "dimensionless": "hab person people capita",
}
_WORDS = {word: name for name, words in _SPELLINGS.items() for word in words.split()}
_TEMPERATURES = {"c": "degC", "f": "degF", "k": "kelvin", "celsius": "degC", "kelvin": "kelvin"}
_TO_CELSIUS = {"degree_Celsius": (1.0, 0.0), "kelvin": (1.0, -273.15), "degree_Fahrenheit": (5 / 9, -160 / 9)}
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_NUMBER = re.compile(r"([-+]?(?:\d+ )?\d+/\d+|[-+]?(?:\d|[.,]\d)(?:[\d.,]| (?=\d))*(?:[eE][-+]?\d+)?)\s*(.*)")


def si(value: Quantity, kind: str | None = None) -> Values:
    """A quantity as a plain SI number, or several as an array.

    `kind` ("length", "flow", "head", ...) makes sure that the quantity is of that kind.
    A pressure asked for as a "head" is given in conventional metres of water.

    >>> si("250 L/s"), si("3,5 m"), si("10 mca"), si("10 mca", "head")
    (0.25, 3.5, 98066.5, 10.0)
    """
    if kind is not None and kind not in KINDS:
        raise unknown("kind of quantity", kind, KINDS)
    result = _convert(value, kind)
    if not (math.isfinite(result) if isinstance(result, float) else np.isfinite(result).all()):
        raise HydrokitError("NaN or infinity is not a usable number. Look for a gap or a division by zero.")
    return result


def _convert(value: Quantity, kind: str | None) -> Values:
    if isinstance(value, float | int) and not isinstance(value, bool):
        return float(value)
    if isinstance(value, str):
        magnitude, unit = split(value)
        return from_unit(magnitude, unit, kind) if unit else magnitude
    if hasattr(value, "magnitude") and hasattr(value, "units"):
        return from_unit(_convert(value.magnitude, None), f"{value.units:D}", kind)
    if isinstance(value, list | tuple) or getattr(getattr(value, "dtype", None), "kind", "") in ("O", "U"):
        items = value if isinstance(value, list | tuple) else value.tolist()
        if not isinstance(items, list | tuple):
            return _convert(items, kind)
        converted = [_convert(item, kind) for item in items]
        if len({np.shape(item) for item in converted}) > 1:
            raise HydrokitError("The rows of this list differ in length. Give a flat list of numbers.")
        return np.array(converted, dtype=float)
    try:
        if value is None or np.iscomplexobj(value) or np.asarray(value).dtype == bool:
            raise TypeError
        array = np.asarray(value, dtype=float)
    except (TypeError, ValueError):
        example = KINDS[kind or "length"][1]
        shown = "..." if value is ... else repr(value)[:60]
        raise HydrokitError(f'{shown} is not a real number. Give one, or text such as "{example}".') from None
    return float(array) if array.ndim == 0 else array


def split(text: str) -> tuple[float, str]:
    """The number in a text such as "3,5 m", and the unit that follows it."""
    tidy = " ".join(text.replace("−", "-").split())
    found = _NUMBER.fullmatch(tidy) if len(tidy) <= MAX_TEXT else None
    if not found:
        raise HydrokitError(f'Cannot read "{tidy[:60]}". Write a number and then its unit, as in "250 mm".')
    return _read_number(found[1]), found[2]


def _read_number(text: str) -> float:
    sign, digits = (-1 if text[0] == "-" else 1), text.lstrip("+-")
    if fraction := re.fullmatch(r"(?:(\d+) )?(\d+)/(0*[1-9]\d*)", digits):
        return sign * (int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3]))
    digits, _, exponent = digits.lower().partition("e")
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits) and not exponent:
        raise HydrokitError(
            f'"{text}" can be read as {text.replace(",", ".")} or as {text.replace(",", "")}. '
            "Write the one that you mean."
        )
    for point, group in (".,", ",.", ". ", ", "):
        if re.fullmatch(rf"\d*[{point}]?\d*", digits):
            return sign * float(f"{digits.replace(point, '.')}e{exponent or 0}")
        if re.fullmatch(rf"[1-9]\d{{0,2}}([{group}]\d{{3}})+([{point}]\d*)?", digits) and not exponent:
            return sign * float(digits.replace(group, "").replace(point, "."))
    raise HydrokitError(f'Cannot read the number "{text}". Write it plainly, as in 1234.5 or 1234,5.')


def from_unit(magnitude: Values, unit: str, kind: str | None = None) -> Values:
    """Numbers in `unit`, as SI. NaN passes through, so that a record's gaps stay gaps."""
    factor, offset = _scale(unit, kind)
    return _tidy(magnitude * factor + offset)


def _tidy(value: Values) -> Values:
    """Drops the rounding noise of a conversion, so that "200 mm" equals 0.2."""
    return float(f"{value:.14g}") if isinstance(value, float) else value


def to_unit(value: Values, unit: str, kind: str | None = None) -> Values:
    """An SI value expressed in another unit.

    >>> to_unit(0.01, "m3/h")
    36.0
    """
    factor, offset = _scale(unit, kind)
    return _tidy((si(value, kind or kind_of(unit)) - offset) / factor)


@lru_cache(maxsize=512)
def kind_of(unit: str) -> str | None:
    """What a unit measures ("flow" for L/s), or None where hydrokit has no name for it."""
    parsed = _parse(unit)
    # To pint an angle is a pure number and rpm a frequency; root units tell them apart.
    root = _registry().get_root_units(parsed)[1]
    return _kinds_by_root().get(root)


@cache
def _kinds_by_root() -> dict[Any, str]:
    roots = {kind: _registry().get_root_units(_parse(unit))[1] for kind, (unit, _) in KINDS.items()}
    return {root: kind for kind, root in reversed(roots.items())}


@lru_cache(maxsize=512)
def _scale(unit: str, kind: str | None) -> tuple[float, float]:
    """The factor and offset that take `unit` to SI."""
    if kind is not None and unit == KINDS[kind][0]:
        return 1.0, 0.0
    if kind in ("pressure", "head") and re.fullmatch(r"kg ?/ ?cm\^?[2²]", unit, re.IGNORECASE):
        unit = "kgf/cm2"  # as old gauges are marked
    found = kind_of(unit)
    if kind == "head" and found == "pressure":
        return _scale(unit, "pressure")[0] / METRE_OF_WATER, 0.0
    if kind is not None and found != {"head": "length"}.get(kind, kind):
        measures = f"a unit of {found}" if found not in (None, "number") else f"not a unit of {kind}"
        advice = ' For metres of water, write "mca".' if (found, kind) == ("length", "pressure") else ""
        wanted = "a plain number" if kind == "number" else f"a value of {kind}"
        raise HydrokitError(f'"{unit}" is {measures}. Give {wanted}, such as "{KINDS[kind][1]}".{advice}')
    one = _registry().Quantity(1.0, _parse(unit))
    if found == "temperature":
        if str(one.units) not in _TO_CELSIUS:
            raise HydrokitError(f'"{unit}" is not a temperature scale that hydrokit knows. Use °C, °F or K.')
        return _TO_CELSIUS[str(one.units)]
    return (one.to(_parse(KINDS[found][0])) if found else one.to_base_units()).magnitude, 0.0


@lru_cache(maxsize=512)
def _parse(unit: str) -> Any:
    text = unit.strip().replace("º", "°").replace("℃", "°C")
    if (scale := re.sub(r"^(°|deg)\s*", "", text.lower())) in _TEMPERATURES:
        return _registry().Unit(_TEMPERATURES[scale])
    text = {'"': "in", "''": "in", "″": "in", "”": "in", "'": "ft", "°": "deg", "%": "percent"}.get(
        text, text
    )
    text = re.sub(r"\bm\.? ?c\.? ?a\b\.?|\bm[ _]?h[2₂]o\b", "mca", text, flags=re.IGNORECASE)
    text = re.sub(r"[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda power: "^" + power[0].translate(_SUPERSCRIPTS), text)
    text = re.sub(r"(?<=[a-zA-Z)])(-?\d)\b", r"^\1", re.sub(r" ?\*\* ?", "^", text))
    text = re.sub(r"[·⋅]|(?<=[\w)])\.(?=[^\W\d])", "*", text.rstrip("."))
    text = re.sub(r"[^\W\d]\w*", lambda word: _spell(word[0]), text)
    try:
        # pint evaluates what it is given, so only names, products and small powers may reach it.
        if not re.fullmatch(r"(1 ?/)?([^\W\d]\w*+|[ */()]|(\^|\*\*)-?\d(?![\d^]| *\*\*| *\^))*", text):
            raise ValueError(text)
        return _registry().parse_units(text)
    except Exception:  # pint's parser fails with many types
        raise HydrokitError(
            f'"{unit}" is not a unit that hydrokit knows. '
            "Examples: m, mm, in, L/s, m3/h, kPa, bar, mca, kgf/cm2, kW, cv, °C."
        ) from None


def _spell(word: str) -> str:
    return word if word in ("mPa", "MW", "mW") else _WORDS.get(word.lower(), word)


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def values(
    name: str,
    value: Quantity,
    kind: str,
    *,
    above: float | None = None,
    least: float | None = None,
    most: float | None = None,
) -> Values:
    """The argument `name` in SI, one number or an array, refused unless it lies within the limits."""
    try:
        result = si(value, kind)
    except HydrokitError as error:
        raise HydrokitError(f"{name}: {error}") from None
    if isinstance(result, float):
        low = high = result
    else:
        low, high = result.min(initial=math.inf), result.max(initial=-math.inf)
    if above is not None and low <= above:
        bad, rule = low, f"greater than {above:g}"
    elif least is not None and low < least:
        bad, rule = low, f"at least {least:g}"
    elif most is not None and high > most:
        bad, rule = high, f"at most {most:g}"
    else:
        return result
    unit, example = KINDS[kind]
    unit = f" {unit}".rstrip()
    advice = f' A bare number is taken in{unit}; for another unit write text, such as "{example}".'
    raise HydrokitError(f"{name} = {bad:g}{unit}, but it must be {rule}{unit}.{advice if unit else ''}")


def number(name: str, value: Quantity, kind: str, **limits: float | None) -> float:
    """Like `values`, for an argument that must be a single number."""
    result = values(name, value, kind, **limits)
    if not isinstance(result, float):
        raise HydrokitError(f"{name} must be one number, and not a list of {result.size}.")
    return result


def plain(value: Any) -> Values:
    """A numpy result as a Python float where it is a single number, so that it prints plainly."""
    return float(value) if np.ndim(value) == 0 else value


def figures(value: float, digits: int = 4) -> str:
    """A number to so many significant figures, without an exponent where it reads well so."""
    if not math.isfinite(value):
        return str(value)
    rounded = float(f"{value:.{digits}g}") + 0.0  # adding 0.0 turns -0.0 into 0.0
    if rounded == 0 or 1e-4 <= abs(rounded) < 1e9:
        return np.format_float_positional(rounded, trim="-")
    return f"{rounded:.{digits}g}"
