import numpy as np
import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hydrokit as hk


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("3,5 m", 3.5),
        ("1.234,5 m", 1234.5),
        ("1,234.5 m", 1234.5),
        ("1 234 m", 1234),
        ("1\u202f234,5 m", 1234.5),
        ("0,125 m", 0.125),
        ("1.234.567 m", 1234567),
        ("−2e-3 km", -2),
        ("10 mca", 98066.5),
        ("10 m.c.a.", 98066.5),
        ("10 MCA", 98066.5),
        ("1 kgf/cm2", 98066.5),
        ("1 kgf/cm²", 98066.5),
        ("5 cv", 3677.49375),
        ("36 m3/h", 0.01),
        ("36m³/h", 0.01),
        ("10 l/s", 0.01),
        ("10 L/S", 0.01),
        ("200 MM", 0.2),
        ("30 °C", 30),
        ("30 ºC", 30),
        ("86 °F", 30),
        ("303.15 K", 30),
        ('4"', 0.1016),
        ("1 1/2 in", 0.0381),
        ("80 %", 0.8),
        ("1750 rpm", 1750),
        ("1 mPa s", 0.001),
        ("1 MPa", 1e6),
        ("86.4 L/hab/dia", 1e-6),
    ],
)
def test_text_as_engineers_write_it(text, expected):
    assert hk.si(text) == pytest.approx(expected, rel=1e-12)


def test_a_pressure_as_a_head():
    assert hk.si("10 mca", "head") == hk.si("1 kg/cm2", "head") == hk.si("10 m", "head") == 10


@pytest.mark.parametrize(
    ("value", "kind", "message"),
    [
        ("1,234 m", None, "1.234 or as 1234"),
        ("1,2,3 m", None, "Cannot read"),
        ("1/0 m", None, "not a unit|Cannot read"),
        ("m", None, "a number and then its unit"),
        ("5 blorps", None, "not a unit that"),
        ("1 m**9**9**9", None, "not a unit that"),
        ("1e999 m", None, "infinity"),
        ("3 m", "flow", "unit of length"),
        ("10 m", "pressure", "mca"),
        ("90 deg", "number", "plain number"),
        (float("nan"), None, "NaN"),
        ([1, np.nan], None, "NaN"),
        (None, None, "not a real number"),
        (True, None, "not a real number"),
        (1j, None, "not a real number"),
        (1, "lenght", '"length"'),
    ],
)
def test_refusals_name_the_cause(value, kind, message):
    with pytest.raises(ValueError, match=message):
        hk.si(value, kind)


def test_pint_quantities_and_lists():
    assert hk.si(pint.Quantity(30, "degC")) == 30
    assert hk.si(pint.Quantity([36, 72], "m**3/hour"), "flow") == pytest.approx([0.01, 0.02])
    assert hk.si(["1 km", 2, np.float32(0.5)]).tolist() == [1000, 2, 0.5]


@given(st.floats(-1e6, 1e6), st.sampled_from(["mm", "L/s", "m3/h", "mca", "kgf/cm2", "cv", "°F", "rpm"]))
def test_round_trip(value, unit):
    assert hk.to_unit(hk.si(f"{value!r} {unit}"), unit) == pytest.approx(value, rel=1e-12, abs=1e-11)


@given(st.text(max_size=12))
def test_any_text_gives_a_number_or_a_refusal(text):
    try:
        assert np.isfinite(hk.si(f"1 {text}"))
    except hk.HydrokitError as refusal:
        assert str(refusal)
